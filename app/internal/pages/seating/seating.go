// Package seating is the page of a section's seating chart. It shows no grades, as it may be on the projector.
package seating

import (
	"math/rand/v2"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attend"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/shared/model"
)

// IsOn reports whether a course has seating charts.
func IsOn(features model.Features) bool { return features.Seating }

// mode is what a tap on a student does.
type mode string

const (
	looking   mode = "looking"
	arranging mode = "arranging"
	marking   mode = "marking"
	scoring   mode = "scoring"
)

type seatingPage struct {
	c        page.Course
	register *attend.Register
	mode     mode
	room     room
	// held is the student who has been picked up to be moved, and called the one who was picked at random.
	held, called string
	// focus is the mark of what last took the focus, and moves counts the times that anything has.
	focus string
	moves int
	// redraws counts the drawings of shared desks.
	redraws int
	// work is what scores are entered for.
	work        string
	showsTyping bool
}

// Open starts on the section that the course has in view or, failing that, on one that has a chart.
func Open(c page.Course) page.Page {
	p := &seatingPage{c: c, register: attend.NewRegister(c), mode: looking}
	if _, exists := c.Chart(p.register.Section); !exists && p.register.Section == "" {
		for _, section := range c.Sections() {
			if _, exists = c.Chart(section); exists {
				p.register.Section = section
				break
			}
		}
	}
	if c.Features().Attendance && c.May(access.Grade) {
		p.mode = marking
	} else if c.May(access.Teach) {
		p.mode = arranging
	}
	return p.view
}

func (p *seatingPage) view() page.View {
	c, title := p.c, say.Text("Seating")
	if len(c.Students) == 0 {
		return page.Headed(title, roster.Empty(c))
	}
	p.register.Follow()
	p.room = newRoom(c, p.register)
	sections := p.register.SectionChooser(say.Text("The whole class"))
	if !p.room.exists {
		return page.Show(title, h.Div(h.Class("controls"), ui.Heading(title), ui.Row(sections)), p.noChart())
	}
	heading := ui.Heading(title, ui.Action(say.Text("Pick a student"), p.callOn),
		ui.Action(say.Text("Print"), c.Tab.Window.Print))
	var tally attend.Tally
	chart := p.chart(&tally)
	tools := ui.Row(sections, p.modes(), p.tools(&tally))
	return page.Show(title, h.Div(h.Class("controls"), heading, tools, p.calledOn()), chart)
}

func (p *seatingPage) noChart() g.Node {
	title := say.Text("No seating chart yet")
	if !p.c.May(access.Teach) {
		return ui.Empty(title, say.Text("A teacher of the course can make one."))
	}
	advice := say.Text("Seat everyone in one go, and then move whom you like.")
	return ui.Empty(title, advice, p.seatingActions(ui.Action))
}

func (p *seatingPage) modes() g.Node {
	c := p.c
	toggle := func(offered bool, label string, to mode) g.Node {
		return g.If(offered, attend.Toggle(label, p.mode == to, func() {
			c.FinishTyping()
			p.mode, p.held, p.called, p.focus = to, "", "", ""
		}))
	}
	return h.Div(h.Class("toggles"),
		toggle(c.May(access.Teach), say.Text("Arrange"), arranging),
		toggle(c.May(access.Grade) && c.Features().Attendance, say.Text("Take attendance"), marking),
		toggle(c.May(access.Grade) && len(c.Assignments) > 0, say.Text("Enter scores"), scoring))
}

func (p *seatingPage) tools(tally *attend.Tally) g.Node {
	switch p.mode {
	case arranging:
		return p.arrangingTools()
	case marking:
		return g.Group{p.register.MeetingChooser(), p.register.Bar(tally, func() {})}
	case scoring:
		return p.scoringTools()
	}
	return nil
}

// callOn picks someone who is here today. Everyone who is has a turn before anyone has a second.
func (p *seatingPage) callOn() {
	var here, waiting []string
	called := p.c.CalledOn()
	for _, student := range p.room.students {
		status := p.register.Mark(student).Status
		if status != model.WasAbsent && status != model.WasExcused && attend.Expected(student, p.register.Roll.Date) {
			here = append(here, student.ID)
			if !slices.Contains(called, student.ID) {
				waiting = append(waiting, student.ID)
			}
		}
	}
	if len(here) == 0 {
		p.called = ""
		p.c.Notices.Tell(say.Text("Nobody is here to pick."))
		return
	}
	if len(waiting) == 0 {
		called = slices.DeleteFunc(called, func(id string) bool { return p.room.student(id) != nil })
		waiting = slices.DeleteFunc(here, func(id string) bool { return id == p.called && len(here) > 1 })
	}
	p.called = waiting[rand.IntN(len(waiting))]
	p.c.SetCalledOn(append(called, p.called))
}

func (p *seatingPage) calledOn() g.Node {
	var name string
	if student := p.room.student(p.called); student != nil {
		name = student.Name
	}
	return h.P(h.ID("called"), h.Role("status"), g.Text(name))
}
