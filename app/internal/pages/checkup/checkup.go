// Package checkup is the page of what is allowed in a course but is probably a mistake.
package checkup

import (
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/checkup"
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// mostFindings is how many of one topic the page lists.
const mostFindings = 50

var cards = []struct {
	topic         checkup.Topic
	title, advice message.Key
}{
	{checkup.Weights, "Weights",
		"Under 100% they are scaled up in proportion; what is over 100% acts as extra credit."},
	{checkup.Unplaced, "Work with no place",
		"Give each a category and a grading period, or leave it out of the grade."},
	{checkup.OutsideDates, "Work due outside its period",
		"It counts in the period that it is in, whatever its date. Change the period if that is the wrong one."},
	{checkup.Unsettled, "Incomplete and absent",
		"These count as blank until you type a score, or mark them missing or excused."},
	{checkup.AboveMaximum, "Scores above the maximum",
		"They count as typed. That is right for extra credit, and wrong for a slip of the finger."},
	{checkup.Duplicates, "Students listed twice",
		"Keep the one that has the scores. If they are different people, give each their student number."},
	{checkup.InvalidObject, "Other things",
		"These cannot be changed until they are put right."},
}

// Open opens the page, which checks the course again whenever it changes.
func Open(c page.Course) page.Page {
	var findings []checkup.Finding
	checked := -1
	return func() page.View {
		if checked != c.Revision {
			checked = c.Revision
			today := c.Tab.Now().Format(time.DateOnly)
			c.Read(func(tx persist.Tx) { findings, _ = checkup.Run(tx, c.ID, today) })
		}
		return page.Headed(say.Text("Check-up"), draw(c, findings))
	}
}

func draw(c page.Course, findings []checkup.Finding) g.Node {
	if len(findings) == 0 {
		return ui.Empty(say.Text("Nothing looks amiss"),
			say.Text("The weights add up, all the work has its place, "+
				"no score is above its maximum and nobody is listed twice."),
			ui.LinkButton(c.At(), say.Text("Back to the course")))
	}
	row := func(f checkup.Finding) g.Node { return h.Li(h.Span(g.Text(say.Message(f.Message))), cure(c, f)) }
	content := g.Group{ui.Hint(say.Count(len(findings),
		"{{count}} thing to look at before grades go out.", "{{count}} things to look at before grades go out."))}
	for _, card := range cards {
		some := slices.DeleteFunc(slices.Clone(findings), func(f checkup.Finding) bool { return f.Topic != card.topic })
		if len(some) > 0 {
			list := ui.FirstOf(mostFindings, some, row)
			content = append(content, ui.Card(say.Text(card.title), ui.Hint(say.Text(card.advice)), list))
		}
	}
	return content
}

// cure leads to where a finding can be put right.
func cure(c page.Course, f checkup.Finding) g.Node {
	switch f.Kind {
	case kinds.CourseKind.Name, kinds.PeriodKind.Name:
		return ui.LinkButton(c.At("settings"), say.Text("Open settings"))
	case kinds.StudentKind.Name:
		return ui.LinkButton(c.At("students", f.ID), say.Text("Open student"))
	case kinds.AssignmentKind.Name:
		edit := ui.Action(say.Text("Edit assignment"), func() { assignmentform.Open(c, f.ID) })
		return g.If(c.May(access.Teach), edit)
	case kinds.ScoreKind.Name:
		found := model.Score{ID: f.ID}
		found.Derive()
		return ui.Action(say.Text("Open score"), func() { score.OpenDialog(c, found.Cell()) })
	}
	return nil
}
