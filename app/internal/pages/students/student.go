package students

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/charts"
	"gradebook/app/internal/parts/explain"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

type studentPage struct {
	c      page.Course
	id     string
	scores *score.List
}

// Open is the page of one student, across the assignments.
func Open(c page.Course) page.Page {
	return (&studentPage{c: c, id: c.ItemID(), scores: score.NewList(c)}).view
}

func (p *studentPage) private() bool { return p.c.PrivateTo() != "" }

func (p *studentPage) view() page.View {
	c := p.c
	s, present := c.Student(p.id)
	switch {
	case p.private() && c.PrivateTo() != p.id:
		return c.PrivacyScreen()
	case !present:
		return page.Missing(say.Text("This student is not in the course"))
	}
	setPrivacy := func(on bool) { c.SetPrivacy(ui.When(on, p.id)) }
	privacy := ui.Switch(say.Text("Privacy"), p.private(), setPrivacy, h.Role("switch"))
	grade := ui.Bold(words.Grade(c.Course, c.Standing(p.id).Result))
	// The space holds the grade's place in the line.
	details := ui.Facts(" ", s.Section, s.Number, s.Email, roster.Dates(c, s))
	neighbours := g.Iff(!p.private() && !roster.IsWithdrawn(c, s), p.neighbours)
	return page.Show(s.Name,
		ui.Heading(s.Name, privacy, neighbours, optionsButton(c, s)),
		h.P(h.Class("hint"), grade, g.Text(details)),
		h.Div(h.Class("split even"), p.scoreList(), p.cards(s)))
}

func (p *studentPage) neighbours() g.Node {
	all := p.c.Roster()
	at := slices.IndexFunc(all, func(s model.Student) bool { return s.ID == p.id })
	address := func(s model.Student) string { return p.c.At("students", s.ID) }
	return ui.Neighbours(say.Text("Previous student"), say.Text("Next student"), all, at, address)
}

func (p *studentPage) scoreList() g.Node {
	cells := make([]model.Cell, len(p.c.Assignments))
	for i, a := range p.c.Assignments {
		cells[i] = model.Cell{Assignment: a.ID, Student: p.id}
	}
	none := g.If(len(cells) == 0, ui.Hint(say.Text("This course has no assignments yet.")))
	return h.Div(none, p.scores.Draw(cells, p.assignmentLink))
}

func (p *studentPage) assignmentLink(cell model.Cell) g.Node {
	a, _ := p.c.Assignment(cell.Assignment)
	return g.Group{ui.LinkTo(p.c.At("assignments", a.ID), a.Name, h.TabIndex("-1")), tags.Assignment(p.c.Sheet, a)}
}

func (p *studentPage) cards(s model.Student) g.Node {
	c := p.c
	note := ui.Card(say.Text("Private note"), h.P(h.Class("prose"), g.Text(s.Note)))
	return h.Div(
		g.If(s.Note != "" && !p.private(), note),
		periodGrades(c, s),
		attended.Card(c.Book, c.Grader(), p.id, !p.private()),
		mastery.Student{Book: c.Book, ID: p.id, Results: c.Mastery(p.id)}.Card(),
		ui.Card(say.Text("Trend"), charts.Trend(c.Course, stats.Class{Sheet: c.Sheet}.Trend(p.id))),
		ui.Card(say.Text("How this grade is worked out"), explain.Grade(c.Book, c.Grader(), c.Showable(p.id))))
}
