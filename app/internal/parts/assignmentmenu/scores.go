package assignmentmenu

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// ClearScores blanks every score in an assignment, and says how many there were.
func ClearScores(c page.Course, a model.Assignment) {
	cleared, err := blankColumn(c.Sheet, a)
	stays := ui.When(a.Rubric != "", say.Text("What its rubric gives stays, until you take the rubric off."))
	if cleared == 0 && err == nil {
		c.Notices.Tell(cmp.Or(stays, say.Text("{{assignment}} has no scores to clear.", a.Name)))
		return
	}
	c.Did(ui.Sentences(say.Count(cleared,
		"Cleared {{count}} score from {{assignment}}.", "Cleared {{count}} scores from {{assignment}}.", a.Name),
		stays), err)
}

func openFillBlanks(c page.Course, a model.Assignment) {
	var text string
	body := func() g.Node {
		advice := say.Text("Type a score, m for missing or ex for excused.")
		return g.Group{
			ui.TextField(score.FieldLabel(a), &text, h.Required()),
			ui.Hint(ui.Sentences(blanksWords(c, a), advice)),
		}
	}
	c.Dialogs.Show(&page.Dialog{
		Title: say.Text("Give every blank in {{assignment}}", a.Name), Body: body,
		Submit: say.Text("Fill blanks"), Save: func() error { return fillBlanks(c, a, text) },
	})
}

func blanksWords(c page.Course, a model.Assignment) string {
	table := c.Grid()
	count := len(table.Blanks(a.ID))
	if table.HidesStudents() {
		return say.Count(count,
			"This fills {{count}} blank, for the students whom the grid's filters show.",
			"This fills {{count}} blanks, for the students whom the grid's filters show.")
	}
	return say.Count(count, "This fills {{count}} blank.", "This fills {{count}} blanks.")
}

func fillBlanks(c page.Course, a model.Assignment, text string) error {
	if _, err := entry.Parse(text, &a, &c.Course); err != nil {
		return err
	}
	var entries []sheet.Entry
	for _, cell := range c.Grid().Blanks(a.ID) {
		entries = append(entries, sheet.Entry{Cell: cell, Text: text, Maximum: model.Some(a.Points)})
	}
	if len(entries) == 0 {
		return nil
	}
	_, err := c.Enter(say.Text("filling the blanks in {{assignment}}", a.Name), entries)
	return c.Announce(say.Count(len(entries), "Filled {{count}} blank.", "Filled {{count}} blanks."), err)
}

// blankColumn clears an assignment, leaving the comments, and counts the scores
// that it had. Those of the withdrawn stay, since nobody would see them go.
func blankColumn(s *sheet.Sheet, a model.Assignment) (cleared int, err error) {
	graded := persist.And(
		persist.Where("assignment", persist.Equal, a.ID),
		persist.Or(
			persist.Where("value.points", persist.NotEqual, nil),
			persist.Where("value.mark", persist.NotEqual, "")))
	for _, student := range s.Students {
		if s.Withdrawn(student) {
			graded = persist.And(graded, persist.Where("student", persist.NotEqual, student.ID))
		}
	}
	blank := func(score *model.Score) { score.Value = model.Value{} }
	err = s.Edit(say.Text("clearing {{assignment}}", a.Name), func(tx persist.Tx) (err error) {
		cleared, err = persist.Of[model.Score](tx).UpdateWhere(graded, blank)
		return err
	})
	return cleared, err
}
