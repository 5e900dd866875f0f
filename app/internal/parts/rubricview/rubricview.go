// Package rubricview shows a rubric: to a marker, to a family, on paper, and as a class's results.
package rubricview

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// LevelName is a level's name or, if it has none, its points.
func LevelName(level *model.Level) string { return cmp.Or(level.Name, say.Number(level.Points)) }

// Level draws what a level says.
func Level(level *model.Level) g.Node {
	return g.Group{
		h.Span(ui.Bold(level.Name), g.Text(" "), h.Span(h.Class("number"), g.Text(say.Number(level.Points)))),
		g.If(level.Description != "", h.Small(h.Class("prose"), g.Text(level.Description))),
	}
}

// Criterion draws what a criterion says, before its levels.
func Criterion(criterion *model.Criterion, more ...g.Node) g.Node {
	return h.Div(ui.Bold(criterion.Name), g.Group(more),
		g.If(criterion.Description != "", h.P(h.Class("hint prose"), g.Text(criterion.Description))))
}

// line is what has been said of one criterion.
type line struct{ result, description, comment string }

// lines leaves out the criteria of which nothing has been said.
func lines(book *model.Book, work *model.Assignment, student string) (said []line) {
	rubric := book.Rubric(work.Rubric)
	for i := 0; rubric != nil && i < len(rubric.Criteria); i++ {
		criterion := &rubric.Criteria[i]
		pick := book.Pick(model.Cell{Assignment: work.ID, Student: student}, criterion.ID)
		if level := criterion.Level(pick.Level); level != nil {
			result := ui.Facts(level.Name, say.Text("{{points}} / {{maximum}}", level.Points, criterion.Most()))
			result = say.Text("{{label}}: {{value}}", criterion.Name, result)
			said = append(said, line{result, level.Description, pick.Comment})
		} else if pick.Comment != "" {
			said = append(said, line{criterion.Name, "", pick.Comment})
		}
	}
	return said
}

// standing says why the picks that there are do not give the score. It is "" if they do.
func standing(book *model.Book, work *model.Assignment, student string) string {
	if sheet.ComesBeforeRubric(book.Score(model.Cell{Assignment: work.ID, Student: student}).Value) {
		return say.Text("The rubric does not decide this score.")
	}
	result := book.RubricResult(work, student)
	return ui.When(result.Picked < result.Criteria, say.Text("The rubric is only partly marked."))
}

// Filled is a student's rubric with its comments, for their report. It is nil for work that has none.
func Filled(posted *model.Book, work *model.Assignment, student string) g.Node {
	rubric := posted.Rubric(work.Rubric)
	if rubric == nil {
		return nil
	}
	said, note := lines(posted, work, student), standing(posted, work, student)
	row := func(criterion model.Criterion) g.Node {
		picked := posted.Pick(model.Cell{Assignment: work.ID, Student: student}, criterion.ID).Level
		return h.Div(h.Class("criterion"), Criterion(&criterion),
			h.Div(h.Class("rubric-levels"), g.Map(criterion.Levels, func(level model.Level) g.Node {
				return h.Div(h.Class(ui.Classes("level", ui.When(level.ID == picked, "picked"))), Level(&level),
					g.If(level.ID == picked, ui.ForScreenReaders(say.Text("picked"))))
			})))
	}
	return h.Div(h.Class("filled-rubric"),
		g.Map(said, func(l line) g.Node {
			return h.Div(h.P(g.Text(l.result)),
				g.If(l.description != "", h.P(h.Class("prose"), h.Small(g.Text(l.description)))),
				g.If(l.comment != "", h.P(h.Class("prose remark"), g.Text(l.comment))))
		}),
		g.If(len(said) > 0 && note != "", ui.Hint(note)),
		h.Details(h.Summary(ui.Text("The whole rubric")), g.Map(rubric.Criteria, row)))
}

// OnPaper is Filled as short paragraphs, with the length of each.
func OnPaper(posted *model.Book, work *model.Assignment, student string, comments bool) (g.Group, []int) {
	var paragraphs g.Group
	var lengths []int
	write := func(text string) {
		if text != "" {
			paragraphs = append(paragraphs, h.Small(h.Class("rubric-line"), g.Text(text)))
			lengths = append(lengths, len(text))
		}
	}
	for _, l := range lines(posted, work, student) {
		comment := say.Text("“{{comment}}”", strings.Join(strings.Fields(l.comment), " "))
		write(ui.Facts(l.result, ui.When(comments && l.comment != "", comment)))
	}
	if len(paragraphs) > 0 {
		write(standing(posted, work, student))
	}
	return paragraphs, lengths
}
