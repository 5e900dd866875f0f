package view

import (
	"cmp"
	"errors"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// whatIf is the scores that a student is trying out.
type whatIf struct {
	on      bool
	points  map[string]*model.NullDecimal // by assignment
	numbers ui.Numbers
	aim     string // the assignment that they ask about
}

func (w *whatIf) turn(on bool) { *w = whatIf{on: on, aim: w.aim} }

func (w *whatIf) field(a model.Assignment, scale model.Scale) g.Node {
	if w.points == nil {
		w.points = map[string]*model.NullDecimal{}
	}
	if w.points[a.ID] == nil {
		w.points[a.ID] = &model.NullDecimal{}
	}
	return w.numbers.Parsed("What-if score for "+a.Name, w.points[a.ID], func(text string) (model.NullDecimal, error) {
		value, err := model.ParseValue(text, a.Points, scale)
		if err == nil && value.Mark != "" {
			err = errors.New("type a number, 85%, 17/20 or a letter")
		}
		return value.Points, err
	}, h.Placeholder("Try"))
}

// suppose returns a copy of the book with the what-if scores in it, and its grader.
func (w *whatIf) suppose(book *model.Book, student string) (*model.Book, *model.Grader) {
	book = book.Clone()
	grader := model.NewGrader(book) // first, so that a what-if is not taken for the class's best score
	for assignment, points := range w.points {
		if score := book.Score(model.Cell{Assignment: assignment, Student: student}); points.Valid {
			if score.Value.Points = *points; score.Value.Mark != model.Late {
				score.Value.Mark = ""
			}
			book.SetScore(score)
		}
	}
	return book, grader
}

func (w *whatIf) outcome(s standing, supposing *model.Grader) g.Node {
	content := g.Group{g.Text("With these scores: "),
		h.Strong(g.Text(grade(s.Course, supposing.Grade(model.Student{ID: s.student.ID}, model.Current)))),
		h.Small(g.Text(" Only you see this, and it is not saved."))}
	return h.Div(h.ID("what-if"), h.Class("formula"), h.Aria("live", "polite"), h.P(content), ui.Problem(w.numbers.Err()))
}

// needed answers "what do I need on the final?" for each letter. It starts from the largest ungraded piece of work.
func (w *whatIf) needed(book *model.Book, grader *model.Grader, student string) g.Node {
	items := grader.Grade(model.Student{ID: student}, model.Current).Items
	var open []model.Assignment
	var choices []ui.Choice
	for i, a := range book.Assignments {
		if tried := w.points[a.ID]; a.Points > 0 && (items[i].Status == model.Ungraded || tried != nil && tried.Valid) {
			open, choices = append(open, a), append(choices, ui.Choice{Value: a.ID, Label: a.Name})
		}
	}
	if len(open) == 0 {
		return nil
	}
	aim := slices.MaxFunc(open, func(a, b model.Assignment) int {
		return cmp.Or(cmp.Compare(when(a.ID == w.aim, "chosen"), when(b.ID == w.aim, "chosen")), cmp.Compare(a.Points, b.Points), cmp.Compare(a.Position, b.Position))
	})
	var rows []g.Node
	for _, band := range book.Course.Scale.OrDefault() {
		points, answer := grader.Needed(student, aim, band.Min), "Out of reach"
		if points == model.Some(0) {
			answer = "Even with 0"
		} else if points.Valid {
			answer = scoreWords(aim, model.Value{Points: points})
		}
		rows = append(rows, h.Tr(h.Th(h.Scope("row"), g.Text(band.Letter+" "), h.Small(g.Textf("from %s%%", band.Min))), ui.Number(answer)))
		if points == model.Some(0) {
			break
		}
	}
	return ui.Card("What do I need?",
		ui.Field("On", ui.Chooser(aim.ID, choices, func(id string) { w.aim = id }, h.Aria("label", "Work to aim for"))),
		h.Table(h.ID("needed"), ui.Columns("To get", "#You need"), h.TBody(rows...)),
		ui.Hint("Other ungraded work is left out, unless you give it a what-if score."))
}
