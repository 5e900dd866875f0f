package seating

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

func (p *seatingPage) scoringTools() g.Node {
	c := p.c
	choices := []ui.Choice{{Label: say.Text("Choose the work")}}
	for i := len(c.Assignments) - 1; i >= 0; i-- {
		if a := &c.Assignments[i]; !c.Period(a.Period).Closed {
			choices = append(choices, ui.Choice{Value: a.ID, Label: a.Name})
		}
	}
	var details g.Node
	if work, present := c.Assignment(p.work); present {
		details = g.Group{
			ui.Aside(score.FieldLabel(work)), ui.Checkbox(say.Text("Show what I type"), &p.showsTyping),
		}
	}
	choose := func(id string) { p.work, p.focus = id, "" }
	return g.Group{ui.Chooser(p.work, choices, choose, h.Aria("label", say.Text("Work"))), details}
}

func (p *seatingPage) cell(student string) model.Cell {
	return model.Cell{Assignment: p.work, Student: student}
}

// lookAtScore never has a saved score in the field: it holds only what is typed and not saved.
func (p *seatingPage) lookAtScore(l *look) {
	c, cell := p.c, p.cell(l.student.ID)
	current, typing := c.Typing()
	_, unsaved := c.Unsaved(cell)
	if unsaved || typing && current == cell {
		l.typed = c.Text(cell)
	}
	switch work, _ := c.Assignment(p.work); {
	case unsaved:
		l.class = "unsaved"
	case c.Disputed(cell.ID()):
		l.class, l.detail = "disputed", say.Text("entered")
	case sheet.Suspicious(c.Scores[cell].Value, work): // the notice goes with the next score, and this was typed blind
		l.class, l.detail = "disputed", say.Text("check it")
	case c.Value(cell) != model.Value{}:
		l.class, l.detail = "entered", say.Text("entered")
	case !c.Duty(cell).Applies():
		l.detail = say.Text("n/a")
	}
}

func (p *seatingPage) scoreField(l look, focus g.Node) g.Node {
	work, _ := p.c.Assignment(p.work)
	_, unsaved := p.c.Unsaved(p.cell(l.student.ID))
	return g.Group{
		h.Input(ui.ScoreField, score.Keyboard(work, p.c.Course), h.EnterKeyHint("next"), h.AutoComplete("off"),
			h.Aria("label", p.c.Describe(p.cell(l.student.ID))), h.Placeholder(l.detail), ui.Holds(l.typed),
			h.Data("whole", ""), focus, g.If(unsaved, h.Aria("invalid", "true"))),
		g.If(unsaved, h.Small(ui.Text("not saved"))),
	}
}

// typeScore always replaces, as the field never held the score. Emptying it therefore clears nothing.
func (p *seatingPage) typeScore(e *ui.Event) {
	if e.Edit() != ui.NotTyped && p.room.student(e.At) != nil {
		p.c.Type(p.cell(e.At), e.Value)
	}
}

// finishScore reports whether nothing is left unsaved. What it says of a saved score does not give it away.
func (p *seatingPage) finishScore() bool {
	c := p.c
	cell, typing := c.Typing()
	if !typing {
		return true
	}
	typed := strings.TrimSpace(c.Text(cell))
	if err := c.Finish(); err != nil {
		problem := say.Error(err)
		if !p.showsTyping {
			problem = strings.ReplaceAll(problem, strconv.Quote(typed), "•••")
		}
		c.Notices.Show(page.Notice{Text: problem, Problem: true})
		return false
	}
	c.Notices.ClearProblem()
	score.TellOfGroup(c)
	if work, _ := c.Assignment(cell.Assignment); sheet.Suspicious(c.Scores[cell].Value, work) {
		text := say.Text("Saved, but the score is unusual for {{cell}}. Is it right?", c.Describe(cell))
		c.Notices.Show(page.Notice{Text: text, Problem: true})
	}
	return true
}

// scoreKey reports whether the key is dealt with.
func (p *seatingPage) scoreKey(e *ui.Event) bool {
	student := p.room.student(e.At)
	_, typing := p.c.Typing()
	switch {
	case student == nil:
		return false
	case e.Key == "Escape":
		p.c.Cancel(p.cell(student.ID))
		p.c.Notices.ClearProblem()
		e.Prevent = true // which draws at once, so that the next key finds the field empty
	case e.Shortcut() == "z" && typing:
		p.c.Withdraw()
		e.Prevent = true
	case e.Key == "Enter":
		if e.Prevent = true; p.finishScore() {
			p.focusAfter(student)
		}
	case e.Key == "ArrowUp" || e.Key == "ArrowDown":
		return !p.finishScore()
	default:
		return typing
	}
	return true
}

func (p *seatingPage) focusAfter(student *model.Student) {
	var all []*model.Student
	for _, sitters := range p.room.at {
		all = append(all, sitters...)
	}
	all = append(all, p.room.unseated...)
	p.focusOn(all[min(slices.Index(all, student)+1, len(all)-1)].ID)
}
