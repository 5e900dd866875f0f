package gridview

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
)

// Students says what is in a grid's body.
type Students struct {
	// Extra stands for whatever a student's row is drawn from besides their standing, such as who is visiting it.
	Extra func(student string) string
	// Cell is given its row's Extra.
	Cell func(place grid.Place, extra string) (classes string, content g.Node)
}

// rowState is everything that a student's row is drawn from.
type rowState struct {
	standing          *sheet.Standing
	layout, row       int
	columns, selected grid.Span
	cursor            int // -1 if it is in another row
	extra             string
}

// keeps reports whether a cell was drawn before just as it would be now, as most are after a scroll or an arrow key.
func (s rowState) keeps(earlier rowState, column int) bool {
	return s.standing == earlier.standing && s.layout == earlier.layout && s.extra == earlier.extra &&
		(column < grid.Fixed || earlier.columns.Has(column)) &&
		(s.cursor == column) == (earlier.cursor == column) &&
		s.selected.Has(column) == earlier.selected.Has(column)
}

// Draw draws the rows that are in sight. Cells that have not changed cost almost nothing.
func (s Students) Draw(table *grid.Grid) g.Group {
	rows, columns := table.Window()
	selectedRows, selectedColumns := table.Selection()
	cursorRow, cursorColumn := table.Position(table.Cursor)
	nodes := make(g.Group, 0, rows.Len())
	for row := rows.First; row <= rows.Last; row++ {
		student := table.Rows[row]
		state := rowState{
			standing: table.Standing(student), layout: table.Layout, row: row, columns: columns,
			selected: grid.Span{Last: -1}, cursor: -1, extra: s.Extra(student),
		}
		if selectedRows.Has(row) {
			state.selected = selectedColumns
		}
		if row == cursorRow {
			state.cursor = cursorColumn
		}
		draw := func(earlier rowState) g.Node { return s.row(table, student, state, earlier) }
		nodes = append(nodes, ui.Revise("div", "row:"+student, state, draw))
	}
	return nodes
}

func (s Students) row(table *grid.Grid, student string, state, earlier rowState) g.Node {
	_, present := table.Sheet.Student(student)
	classes := ui.Classes(ui.When(state.cursor >= 0, "current"), ui.When(!present, "gone"))
	cells := Across(table, state.columns, func(i int, column grid.Column) g.Node {
		at, role := CellID(state.row, i), "gridcell"
		if state.keeps(earlier, i) {
			return ui.Same("div", at)
		}
		if column.Kind == grid.Name {
			role = "rowheader"
		}
		look, content := s.Cell(grid.Place{Student: student, Column: column}, state.extra)
		return h.Div(h.ID(at), ui.At(at), h.Role(role), ColumnIndex(i),
			h.Class(ui.Classes(look, ui.When(i == state.cursor, "cursor"))),
			g.If(state.selected.Has(i), h.Aria("selected", "true")), content)
	})
	top := ui.CSS("top:" + strconv.Itoa(state.row*grid.RowHeight) + "px")
	return Row("row:"+student, state.row, top, g.If(classes != "", h.Class(classes)), cells)
}
