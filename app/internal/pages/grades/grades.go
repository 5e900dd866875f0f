// Package grades is the page with the score grid. Package grid knows where the cursor is and what is in sight;
// this one draws that, and passes on keys and clicks.
package grades

import (
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// At first the page grades and draws only what is in sight, so that its first frame comes sooner.
const (
	gradeAheadAfter = 100 * time.Millisecond
	gradeAheadSlice = 20 * time.Millisecond
	drawAheadAfter  = 300 * time.Millisecond
)

type grades struct {
	c page.Course
	// table is the course's grid as of the latest frame. A handler calls c.Grid, which takes in any change since.
	table *grid.Grid
	// focus grows whenever the grid should take the keyboard.
	focus    int
	dragging bool
	// released is true just after Escape, when Tab leaves the grid.
	released bool
	// stuckAt is the cell of the last score typed, if the cursor could not move on from it.
	stuckAt model.Cell
}

// Open is the page. Its address may name a cell, to put the cursor on.
func Open(c page.Course) page.Page {
	table := c.Grid()
	if period := c.PeriodFilter(); period != table.Period() { // a new one has begun, or the year has been divided
		c.SetPeriod(period)
	}
	if assignment, student, given := strings.Cut(c.Tab.Here.Param("cell"), ":"); given {
		table.Show(grid.Place{Student: student, Column: grid.Column{Kind: grid.Score, ID: assignment}})
		c.SetPeriod(table.Period())
	}
	table.Resume()
	table.Bare = true
	c.Tab.After(drawAheadAfter, func() { table.Bare = false })
	p := &grades{c: c}
	c.Tab.After(gradeAheadAfter, p.gradeAhead)
	return p.view
}

// gradeAhead works toward the averages a slice at a time, so that keys and scrolling come between.
func (p *grades) gradeAhead() {
	table, start := p.c.Grid(), time.Now()
	if !table.GradeAhead(func() bool { return time.Since(start) > gradeAheadSlice }) {
		p.c.Tab.After(0, p.gradeAhead)
	}
}

func (p *grades) view() page.View {
	p.table = p.c.Grid()
	title := say.Text("Grades")
	heading := h.H1(h.Class("unseen"), g.Text(title))
	return page.View{Title: title, Class: "grades", Content: g.Group{heading, p.toolbar(), p.content()}}
}

func (p *grades) content() g.Node {
	switch c := p.c; {
	case len(p.table.Rows) > 0:
		return g.Group{p.scroller(), p.cellBar()}
	case len(c.Students) == 0:
		return roster.Empty(c)
	case c.PrivateTo() != "":
		return ui.Empty(say.Text("Privacy is on"),
			say.Text("Its student is no longer in the course."), c.PrivacyOffButton())
	case p.table.Enrolled() == 0 && p.table.Arrangement().Need != grid.Withdrawn:
		return ui.Empty(say.Text("Every student has withdrawn"), say.Text("Their scores are kept."),
			ui.Action(say.Text("Show withdrawn students"), p.showWithdrawn))
	}
	return ui.Empty(say.Text("No student matches"), say.Text("Change the search or the filters to see more."),
		ui.Action(say.Text("Show everyone"), p.clearFilters))
}

func (p *grades) takeFocus() { p.focus++ }
