package grades

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/explain"
	"gradebook/app/internal/parts/periodgrade"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
)

// cellBar says in words what the cursor's cell holds.
func (p *grades) cellBar() g.Node {
	c, cursor := p.c, p.table.Cursor
	title, opens, open := p.placeTitle(cursor), say.Text("Explain this grade"), p.openCell
	var about, actions g.Node
	switch cell, isScore := cursor.Cell(); {
	case isScore:
		c.Presence.Drawn.Cell = cell.ID()
		opens = say.Text("Comment and marks")
		about, actions = score.Note(c, cell, p.table.Period()), g.Map(score.Actions(c, cell), p.actionButton)
	case cursor.Column.Kind == grid.Name:
		student, _ := c.Student(cursor.Student)
		title, opens = student.Name, say.Text("Open student")
		menu := func() g.Node { return roster.MenuItems(c, student.ID) }
		actions = g.If(p.mayTeach(), c.Dialogs.OptionsButton(student.Name, menu))
	default:
		about, open = p.totalNote(cursor), p.explain
		if held := p.heldDown(cursor.Student); held != "" && cursor.Column.Kind == grid.Total {
			about = g.Group{ui.Warning(held), about}
		}
		if c.Course.Mastery.DecidesLetter() && p.table.Period() != "" && cursor.Column.Kind == grid.Total {
			about = g.Group{about, explain.CourseLetter(c.Standing(cursor.Student).Result)}
		}
		if period := p.table.PeriodOf(cursor.Column); period != "" && p.mayTeach() {
			edit := func() { periodgrade.Open(c, period, cursor.Student) }
			actions = ui.Action(say.Text("Override or comment"), edit, ui.Quiet)
		}
	}
	if len(c.Assignments) == 0 {
		about = ui.Hint(say.Text("Add an assignment to start grading."))
	}
	return ui.Steady("div", "cell-bar", ui.Bold(title), h.Div(h.Class("about"), about), actions,
		ui.Action(opens, func() { open(cursor) }, ui.Quiet))
}

// mayTeach is false while Privacy is on too, since what it leads to shows what is for the staff alone.
func (p *grades) mayTeach() bool { return p.c.May(access.Teach) && p.c.PrivateTo() == "" }

func (p *grades) actionButton(action score.Action) g.Node {
	do := func() {
		action.Do()
		p.takeFocus()
	}
	return ui.Action(action.Label, do, ui.Quiet, ui.On("mousedown", score.LeaveFocus))
}

func (p *grades) placeTitle(place grid.Place) string {
	student, _ := p.c.Student(place.Student)
	return say.Text("{{student}}, {{column}}", student.Name, p.columnTitle(place.Column))
}

// openCell shows what is behind a cell: a student, a score's details, a total's working,
// or what stands in place of that.
func (p *grades) openCell(place grid.Place) {
	c, said := p.c, p.periodGrade(place)
	switch cell, isScore := place.Cell(); {
	case isScore:
		p.finishTyping()
		score.OpenDialog(c, cell)
	case place.Column.Kind == grid.Name:
		c.Tab.Navigate(c.At("students", place.Student))
	case p.mayTeach() && (said.Stored.Valid || isOverridden(said)):
		periodgrade.Open(c, said.Period, place.Student)
	default:
		p.explain(place)
	}
}

func (p *grades) explain(place grid.Place) {
	roster.OpenExplanation(p.c, place.Student, cmp.Or(p.table.PeriodOf(place.Column), p.table.Period()))
}
