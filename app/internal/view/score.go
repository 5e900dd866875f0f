package view

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// scoreNote says what a cell holds and what it counts for, or what is wrong with it.
func (c *course) scoreNote(cell model.Cell) g.Node {
	if rejection := c.Rejected(cell); rejection.Reason != "" {
		return h.P(h.Class("problem"), g.Text("Not saved. "+ui.Sentence(rejection.Reason)))
	}
	if c.Disputed(cell.ID()) {
		return h.P(h.Class("warning"), ui.Alert, ui.LinkTo("/needs-you", "Two people changed this. Choose which to keep."))
	}
	if name := c.visitor(cell); name != "" {
		return ui.Warning(name + " is in this cell.")
	}
	assignment, _ := c.Assignment(cell.Assignment)
	score := c.Scores[cell]
	if sheet.Suspicious(score.Value, assignment) {
		return ui.Warning("Saved, but " + score.Value.Points.String() + " is unusual for work " + worth(assignment) + ". Is it right?")
	}
	share := score.Value.Points.Decimal.PercentOf(assignment.Possible())
	return ui.Hint(facts(
		joined(" ", score.Value.Points.String(), worth(assignment), when(score.Value.Points.Valid && share.Valid, "("+share.String()+"%)")),
		when(!c.Item(cell).Blank, itemWords(c.Item(cell), score)),
		when(c.Period(assignment.Period).Closed, "closed"),
		when(score.Comment != "", "“"+score.Comment+"”")))
}

// scoreDialog edits everything about one score, and shows its history.
func (c *course) scoreDialog(cell model.Cell) {
	seen := c.Score(cell)
	edited, points := seen, cmp.Or(c.Rejected(cell).Text, seen.Value.Points.String())
	assignment, _ := c.Assignment(cell.Assignment)
	var numbers ui.Numbers
	history := c.newHistory("", cell.ID())
	locked := c.Locked(cell.Assignment)
	d := &dialog{title: c.Describe(cell), body: func() g.Node {
		late := edited.Value.Mark == model.Late
		return g.Group{
			g.Iff(locked != nil, func() g.Node { return ui.Warning(ui.Sentence(locked.Error())) }),
			h.FieldSet(g.If(locked != nil, h.Disabled()),
				ui.Row(ui.TextField("Score, "+worth(assignment), &points, h.InputMode("decimal")),
					ui.SelectField("Mark", &edited.Value.Mark, ui.Choice{Label: "None"}, ui.Choice{Value: string(model.Late), Label: "Late"},
						ui.Choice{Value: string(model.Missing), Label: "Missing"}, ui.Choice{Value: string(model.Excused), Label: "Excused"}),
					g.If(late, ui.Field("Days late", numbers.Whole("Days late", &edited.Value.DaysLate)))),
				g.If(late, ui.Checkbox("Waive the late penalty", &edited.Waived)),
				ui.TextArea("Comment, which the student can read", &edited.Comment, g.If(!c.phone, ui.Focus(0)))),
			h.H3(g.Text("History")), history.list(c.closeDialog),
		}
	}}
	if locked == nil {
		d.submit, d.save = "Save", func() error {
			typed, err := c.Parse(cell.Assignment, points)
			if err := cmp.Or(err, numbers.Err()); err != nil {
				return err
			}
			if edited.Value.Points = typed.Points; typed.Mark != "" {
				edited.Value = typed
			} else if untouched := edited.Value.Mark == seen.Value.Mark; untouched && typed.Points.Valid && !seen.Value.Points.Valid && seen.Value.Mark != model.Late {
				edited.Value.Mark = "" // the work has turned up
			}
			if edited.Value.Mark != model.Late {
				edited.Value.DaysLate = 0
			}
			return c.AmendScore(seen, edited)
		}
	}
	c.show(d)
}

// scoreList is a column of score fields: one assignment down the roster, or one student across assignments.
type scoreList struct {
	*course
	// focused is the cell that Enter last moved to, and moves counts those moves.
	focused model.Cell
	moves   int
}

// render draws the cells, each beside its title.
func (l *scoreList) render(cells []model.Cell, title func(model.Cell) g.Node) g.Node {
	index := func(e *ui.Event) int {
		return slices.IndexFunc(cells, func(cell model.Cell) bool { return cell.ID() == e.At })
	}
	type state struct {
		standing      *sheet.Standing
		shape, moves  int
		text, visitor string
	}
	return h.Ul(h.ID("score-list"),
		ui.On("input", func(e *ui.Event) { l.Type(cells[index(e)], e.Value) }),
		ui.On("focusout", func(*ui.Event) { _ = l.Finish() }), // a failure shows in its row
		ui.On("keydown", func(e *ui.Event) {
			if at := index(e); at >= 0 {
				l.key(e, cells, at)
			}
		}),
		ui.On("click", func(e *ui.Event) {
			if id, isButton := strings.CutPrefix(e.At, ":"); isButton {
				l.scoreDialog(cells[index(&ui.Event{At: id})])
			}
		}),
		g.Map(cells, func(cell model.Cell) g.Node {
			moves := 0
			if cell == l.focused {
				moves = l.moves
			}
			return ui.Memo("li", "entry:"+cell.ID(), state{l.Standing(cell.Student), l.Shape, moves, l.Text(cell), l.visitor(cell)},
				func() g.Node { return l.row(cell, title(cell), moves) })
		}))
}

func (l *scoreList) row(cell model.Cell, title g.Node, moves int) g.Node {
	look, _ := l.scoreCell(cell)
	return h.Li(h.ID("entry:"+cell.ID()), h.Div(title, l.scoreNote(cell)),
		h.Input(ui.At(cell.ID()), h.Class(classes("number", look)), h.InputMode("decimal"), h.EnterKeyHint("next"), h.AutoComplete("off"),
			h.Aria("label", l.Describe(cell)), ui.Holds(l.Text(cell)), h.Data("whole", ""), g.If(moves > 0, ui.Focus(moves)),
			g.If(l.Locked(cell.Assignment) != nil, h.ReadOnly()), g.If(look == "rejected", h.Aria("invalid", "true"))),
		ui.IconButton(ui.Comment, "Comment and marks: "+l.Describe(cell), ui.At(":"+cell.ID())))
}

func (l *scoreList) key(e *ui.Event, cells []model.Cell, at int) {
	switch _, typing := l.Typing(); {
	case e.Key == "Escape":
		l.Cancel(cells[at])
		return
	case e.Key == "ArrowUp" || e.Key == "Enter" && e.Shift:
		at = max(at-1, 0)
	case e.Key == "ArrowDown" || e.Key == "Enter":
		at = min(at+1, len(cells)-1)
	case !typing:
		l.shortcut(e)
		return
	default:
		return
	}
	_ = l.Finish() // a failure shows in its row
	l.focused, l.moves, e.Prevent = cells[at], l.moves+1, true
}
