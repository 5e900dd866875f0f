package assignments

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/charts"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

type assignmentPage struct {
	c      page.Course
	id     string
	scores *score.List
	// students has the course's grid's order, but not its filters. As there, rows stay put under typing.
	students *grid.Grid
	// listed has those who have been in the list, so that clearing a score does not take its row away.
	listed map[string]bool
}

// Open is the page of one assignment, down the roster.
func Open(c page.Course) page.Page {
	arrangement := grid.Arrangement{Order: c.Grid().Arrangement().Order, Filter: grid.Filter{Only: c.PrivateTo()}}
	p := &assignmentPage{c: c, id: c.ItemID(), scores: score.NewList(c), students: grid.New(c.Sheet, arrangement)}
	p.listed = map[string]bool{}
	return p.view
}

func (p *assignmentPage) view() page.View {
	c := p.c
	a, present := c.Assignment(p.id)
	if !present {
		return page.Missing(say.Text("This assignment is not in the course"))
	}
	p.students.Follow()
	cells, uncounted := p.cells(), tags.WhyUncounted(c.Book, a)
	mark := g.If(a.Rubric != "", ui.LinkButton(c.At("marking", a.ID), say.Text("Mark with the rubric")))
	return page.Show(a.Name,
		ui.Heading(a.Name, mark, p.neighbours(), optionsButton(c, a, "Move earlier", "Move later")),
		h.P(h.Class("hint"), g.Text(facts(c, a)), tags.Assignment(c.Sheet, a)),
		g.If(uncounted != "", ui.Warning(uncounted)),
		h.Div(h.Class("split"),
			h.Div(g.If(len(p.students.Rows) == 0, roster.Empty(c)), p.scores.Draw(cells, p.studentLink),
				p.others(len(p.students.Rows)-len(cells))),
			p.statistics(a, cells)))
}

// cells are those of the students whose work it is.
func (p *assignmentPage) cells() (cells []model.Cell) {
	for _, student := range p.students.Rows {
		cell := model.Cell{Assignment: p.id, Student: student}
		if _, unsaved := p.c.Unsaved(cell); p.listed[student] || unsaved || p.c.Duty(cell).Applies() {
			cells, p.listed[student] = append(cells, cell), true
		}
	}
	return cells
}

// others offers the rest of the class, since anyone may be given a score.
func (p *assignmentPage) others(count int) g.Node {
	label := say.Count(count,
		"Show {{count}} student who need not do this", "Show {{count}} students who need not do this")
	return g.If(count > 0, ui.Action(label, func() {
		for _, student := range p.students.Rows {
			p.listed[student] = true
		}
	}, ui.Quiet))
}

func (p *assignmentPage) neighbours() g.Node {
	all, isThis := inView(p.c), func(a model.Assignment) bool { return a.ID == p.id }
	if !slices.ContainsFunc(all, isThis) {
		all = p.c.Assignments
	}
	at := slices.IndexFunc(all, isThis)
	address := func(a model.Assignment) string { return p.c.At("assignments", a.ID) }
	return ui.Neighbours(say.Text("Previous assignment"), say.Text("Next assignment"), all, at, address)
}

func (p *assignmentPage) studentLink(cell model.Cell) g.Node {
	student, _ := p.c.Student(cell.Student)
	link := ui.LinkTo(p.c.At("students", student.ID), student.Name, h.TabIndex("-1"))
	a, _ := p.c.Assignment(cell.Assignment)
	due, group := a.DueOf(student), a.Groups[student.ID]
	return g.Group{
		link, tags.Namesake(p.c.Sheet, student),
		g.If(group != "", ui.Tag(group)), g.If(due != a.Due, ui.Tag(words.DueOn(due))),
	}
}

func (p *assignmentPage) statistics(a model.Assignment, cells []model.Cell) g.Node {
	if p.c.PrivateTo() != "" {
		return nil
	}
	class := stats.Class{Sheet: p.c.Sheet}
	for _, cell := range cells {
		student, _ := p.c.Student(cell.Student)
		class.Students = append(class.Students, student)
	}
	return ui.Card(say.Text("How the class did"),
		tags.OwnSections(p.c.Sheet), charts.Work(p.c.Course, a, class.Figures(a)))
}
