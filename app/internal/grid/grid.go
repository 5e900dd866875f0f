// Package grid is the score grid without its HTML: which rows and columns it
// has, where the cursor is, what keys do and what is in sight. It holds ids,
// never positions, so nothing that others do can move a score to another student.
package grid

import (
	"slices"

	"gradebook/app/internal/sheet"
	"gradebook/shared/model"
)

// Kind says what a column shows.
type Kind uint8

// The kinds of column.
const (
	Name Kind = iota
	Total
	Score
	PeriodTotal
	Subtotal
)

// Fixed is how many columns stay in sight at the left: Name and Total.
const Fixed = 2

// Column is one column; its ID is its assignment's, period's or category's.
type Column struct {
	Kind Kind
	ID   string
}

// Place is one cell of the grid.
type Place struct {
	Student string
	Column  Column
}

// Cell returns the place's score cell, if it is one.
func (p Place) Cell() (model.Cell, bool) {
	return model.Cell{Assignment: p.Column.ID, Student: p.Student}, p.Column.Kind == Score && p.Student != ""
}

// Grid shows one sheet.
type Grid struct {
	Sheet   *sheet.Sheet
	Rows    []string // student ids
	Columns []Column
	// Cursor is the active cell. The selection stretches from it to reach.
	Cursor Place
	reach  Place
	// Layout grows whenever rows or columns change.
	Layout int
	// Amending is true when arrows move the caret in the cell, not the cursor.
	Amending bool
	Viewport

	arrangement Arrangement
	rowAt       map[string]int
	known       map[string]bool // students who have been through the filters
	shape       int
	enrolled    int
	tallHeader  bool
	ghosts      bool   // the cursor's row or column has been deleted, or its student withdrawn
	tabbedFrom  Column // where a run of Tabs began, which is where Enter returns; zero if there is none
	averages    averages
	gradedAhead int // rows
	allGraded   bool
	// otherColumns is set by Across.
	otherColumns func() []string
}

// New returns a grid with the cursor on its first score.
func New(s *sheet.Sheet, arrangement Arrangement) *Grid {
	g := &Grid{Sheet: s, Cursor: Place{Column: Column{Kind: Score}}, Viewport: Viewport{Width: 1200, Height: 700}}
	g.Arrange(arrangement)
	return g
}

// Position returns a place's row and column, either of which is -1 if the grid lacks it.
func (g *Grid) Position(p Place) (row, column int) {
	row, found := g.rowAt[p.Student]
	if !found {
		row = -1
	}
	return row, slices.Index(g.Columns, p.Column)
}

// At returns the place nearest to a row and column.
func (g *Grid) At(row, column int) (p Place) {
	if len(g.Rows) > 0 {
		p.Student = g.Rows[clamp(row, len(g.Rows))]
	}
	p.Column = g.Columns[clamp(column, len(g.Columns))]
	return p
}

func clamp(index, length int) int { return max(0, min(index, length-1)) }

// MoveTo puts the cursor on a place, selects only that, and scrolls it into sight.
func (g *Grid) MoveTo(p Place) {
	if p != g.Cursor {
		g.tabbedFrom = Column{}
	}
	g.Cursor, g.reach = p, p
	if g.ghosts {
		g.follow(p)
	}
	g.Reveal(p)
}

// Show is MoveTo for a place that filters may be hiding, or that may be gone.
// It leaves Privacy on, and the period too unless the work is in another.
func (g *Grid) Show(p Place) {
	if row, column := g.Position(p); row < 0 || column < 0 {
		filter := Filter{Only: g.arrangement.Only, Period: g.Period()}
		work, present := g.Sheet.Assignment(p.Column.ID)
		if present && !g.periods()(work.Period) {
			filter.Period = work.Period
		}
		if student, _ := g.Sheet.Student(p.Student); g.Sheet.Withdrawn(student) {
			filter.Need = Withdrawn
		}
		g.Arrange(Arrangement{g.arrangement.Order, filter})
	}
	if row, column := g.Position(p); row >= 0 && column >= 0 {
		g.MoveTo(p)
	}
}

// ExtendTo stretches the selection from the cursor to a place.
func (g *Grid) ExtendTo(p Place) {
	g.reach = p
	g.Reveal(p)
}

// SelectAll selects all but the fixed columns.
func (g *Grid) SelectAll() { g.Cursor, g.reach = g.At(0, Fixed), g.At(len(g.Rows), len(g.Columns)) }

// Span is the indexes from First to Last, both included.
type Span struct{ First, Last int }

// Has reports whether the index is in the span.
func (s Span) Has(index int) bool { return s.First <= index && index <= s.Last }

// Len counts the span's indexes.
func (s Span) Len() int { return s.Last - s.First + 1 }

// Selection returns the selected rows and columns.
func (g *Grid) Selection() (rows, columns Span) {
	row, column := g.Position(g.Cursor)
	toRow, toColumn := g.Position(g.reach)
	if row < 0 {
		return Span{0, -1}, Span{0, -1}
	}
	return Span{min(row, toRow), max(row, toRow)}, Span{min(column, toColumn), max(column, toColumn)}
}
