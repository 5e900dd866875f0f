// Package gridview draws the frame of a grid.Grid: its scroller, its rows and its one field. A page fills the cells.
package gridview

import (
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/ui"
)

// HeaderRow is the index of the row above the first student's.
const HeaderRow = -1

// Scroller holds the Table and the Field, and keeps the grid's Viewport up to date.
func Scroller(table *grid.Grid, children ...g.Node) g.Node {
	scrolled := func(e *ui.Event) {
		table.Bare = table.Bare && table.Left == e.Box.Left && table.Top == e.Box.Top
		table.Left, table.Top, table.Width, table.Height = e.Box.Left, e.Box.Top, e.Box.Width, e.Box.Height
	}
	return h.Div(h.ID("scroller"), ui.On("viewport", scrolled),
		h.Data("scroll", fmt.Sprintf("%d,%d,%d", table.Scroll.Left, table.Scroll.Top, table.Scroll.Stamp)),
		g.Group(children))
}

// Table puts the students' rows between a header and a foot, and hands the grid's measures to the style sheet.
func Table(table *grid.Grid, label string, header, students, foot g.Node) g.Node {
	_, drawn := table.Window()
	width, height := table.Corner(len(table.Rows), len(table.Columns))
	name, total := table.FixedWidths()
	sizes := fmt.Sprintf(
		"--row:%dpx;--header:%dpx;--column:%dpx;--name:%dpx;--total:%dpx;--skipped:%dpx;width:%dpx;--body:%dpx",
		grid.RowHeight, table.Header(), grid.ColumnWidth, name, total,
		(drawn.First-grid.Fixed)*grid.ColumnWidth, width, height-table.Header())
	return h.Div(h.ID("grid"), h.Role("grid"), h.Aria("label", label), h.Aria("multiselectable", "true"), ui.CSS(sizes),
		h.Aria("rowcount", strconv.Itoa(len(table.Rows)+2)), h.Aria("colcount", strconv.Itoa(len(table.Columns))),
		header, h.Div(h.ID("grid-body"), h.Role("rowgroup"), students), foot)
}

// Field is the grid's one field. It keeps the focus and moves over the
// cursor's cell, so there is no moment at which a key has nowhere to go.
func Field(table *grid.Grid, editing bool, more ...g.Node) g.Node {
	row, column := table.Position(table.Cursor)
	x, y := table.Corner(row, column)
	rows, columns := table.Window()
	drawn := rows.Has(row) && (column < grid.Fixed || columns.Has(column))
	return h.Input(h.ID("cell-input"), g.If(editing, h.Class("editing")),
		h.AutoComplete("off"), h.AutoCapitalize("none"), h.SpellCheck("false"), h.Aria("controls", "grid"),
		g.If(drawn && !editing, h.Aria("activedescendant", CellID(row, column))),
		ui.CSS(fmt.Sprintf("left:%dpx;top:%dpx;width:%dpx;height:%dpx", x, y, grid.ColumnWidth, grid.RowHeight)),
		h.Data("placed", ""), ui.ScoreField, g.Group(more))
}

// Row is the header, the foot or a student's row.
func Row(id string, row int, children ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Role("row"), h.Aria("rowindex", strconv.Itoa(row+2)), g.Group(children))
}

// Across draws the fixed cells of a row, and those in the columns given.
func Across(table *grid.Grid, columns grid.Span, cell func(index int, column grid.Column) g.Node) g.Group {
	all := table.Columns
	// Whatever sticks costs the browser a layer, so the fixed cells stick as one.
	fixed := h.Div(h.Class("fixed"), h.Role("none"), cell(0, all[0]), cell(1, all[1]))
	cells := append(make(g.Group, 0, 1+columns.Len()), fixed)
	for i := columns.First; i <= columns.Last; i++ {
		cells = append(cells, cell(i, all[i]))
	}
	return cells
}

// CellID is a cell's id, and the ui.At mark that Pointed reads.
func CellID(row, column int) string { return strconv.Itoa(row) + "/" + strconv.Itoa(column) }

// ColumnIndex says which column a cell is in.
func ColumnIndex(column int) g.Node { return h.Aria("colindex", strconv.Itoa(column+1)) }

// Region is a part of the grid that the pointer may be in.
type Region uint8

// The regions.
const (
	Outside Region = iota
	InHeader
	InBody
)

// Pointed returns the cell that an event was in.
func Pointed(table *grid.Grid, e *ui.Event) (grid.Place, Region) {
	rowText, columnText, found := strings.Cut(e.At, "/")
	if !found {
		return grid.Place{}, Outside
	}
	row, _ := strconv.Atoi(rowText)
	column, _ := strconv.Atoi(columnText)
	if row == HeaderRow {
		return table.At(row, column), InHeader
	}
	return table.At(row, column), InBody
}
