package grades

import (
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
)

// headerRow is the index of the row above the first student's.
const headerRow = -1

var columnClasses = [...]string{
	grid.Name: "name", grid.Total: "total", grid.Score: "score", grid.PeriodTotal: "sum", grid.Subtotal: "sum",
}

// edgeState is everything that the header, or the row of averages, is drawn from.
type edgeState struct {
	layout, revision int
	columns          grid.Span
	averaged         bool
}

// scroller draws the part of the grid that is in sight. Rows that have not changed cost almost nothing.
func (p *grades) scroller() g.Node {
	table := p.table
	rows, columns := table.Window()
	header := ui.Memo("div", "grid-head", edgeState{layout: table.Layout, columns: columns}, func() g.Node {
		return gridRow("grid-head", headerRow, p.acrossRow(columns, p.headerCell))
	})
	foot := edgeState{table.Layout, p.c.Revision, columns, table.HasAverages()}
	averages := ui.Memo("div", "grid-foot", foot, func() g.Node {
		return gridRow("grid-foot", len(table.Rows), p.acrossRow(columns, p.averageCell))
	})
	return h.Div(h.ID("scroller"), p.pointerHandlers(),
		h.Data("scroll", fmt.Sprintf("%d,%d,%d", table.Scroll.Left, table.Scroll.Top, table.Scroll.Stamp)),
		ui.On("viewport", p.scrolled),
		h.Div(h.ID("grid"), h.Role("grid"), h.Aria("label", say.Text("Scores")), h.Aria("multiselectable", "true"),
			ui.CSS(sizes(table, columns)),
			h.Aria("rowcount", strconv.Itoa(len(table.Rows)+2)), h.Aria("colcount", strconv.Itoa(len(table.Columns))),
			header,
			h.Div(h.ID("grid-body"), h.Role("rowgroup"), p.studentRows(rows, columns)),
			g.If(p.c.PrivateTo() == "", averages)),
		p.field())
}

// sizes hands the grid's measures to the style sheet.
func sizes(table *grid.Grid, drawn grid.Span) string {
	width, height := table.Corner(len(table.Rows), len(table.Columns))
	skipped := (drawn.First - grid.Fixed) * grid.ColumnWidth
	return fmt.Sprintf(
		"--row:%dpx;--header:%dpx;--column:%dpx;--name:%dpx;--total:%dpx;--skipped:%dpx;width:%dpx;--body:%dpx",
		grid.RowHeight, grid.HeaderHeight, grid.ColumnWidth, grid.NameWidth, grid.TotalWidth,
		skipped, width, height-grid.HeaderHeight)
}

func (p *grades) scrolled(e *ui.Event) {
	table, box := p.table, e.Box
	table.Bare = table.Bare && table.Left == box.Left && table.Top == box.Top
	table.Left, table.Top, table.Width, table.Height = box.Left, box.Top, box.Width, box.Height
}

func gridRow(id string, row int, children ...g.Node) g.Node {
	return h.Div(h.ID(id), h.Role("row"), h.Aria("rowindex", strconv.Itoa(row+2)), g.Group(children))
}

// acrossRow draws the fixed cells of a row, and those in the columns given.
func (p *grades) acrossRow(columns grid.Span, cell func(index int, column grid.Column) g.Node) g.Group {
	all := p.table.Columns
	// Whatever sticks costs the browser a layer, so the fixed cells stick as one.
	fixed := h.Div(h.Class("fixed"), h.Role("none"), cell(0, all[0]), cell(1, all[1]))
	cells := append(make(g.Group, 0, 1+columns.Len()), fixed)
	for i := columns.First; i <= columns.Last; i++ {
		cells = append(cells, cell(i, all[i]))
	}
	return cells
}

func cellID(row, column int) string { return strconv.Itoa(row) + "/" + strconv.Itoa(column) }

func columnIndex(column int) g.Node { return h.Aria("colindex", strconv.Itoa(column+1)) }

// flag is an icon with its meaning for screen readers.
func flag(icon ui.Icon, meaning string) g.Node { return g.Group{icon, ui.ForScreenReaders(meaning)} }
