package grades

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/gridview"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
)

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
	_, columns := table.Window()
	header := ui.Memo("div", "grid-head", edgeState{layout: table.Layout, columns: columns}, func() g.Node {
		return gridview.Row("grid-head", gridview.HeaderRow, gridview.Across(table, columns, p.headerCell))
	})
	foot := edgeState{table.Layout, p.c.Revision, columns, table.HasAverages()}
	averages := ui.Memo("div", "grid-foot", foot, func() g.Node {
		return gridview.Row("grid-foot", len(table.Rows), gridview.Across(table, columns, p.averageCell))
	})
	cell := p.studentCell
	if p.c.Display().Tint {
		cell = p.tintedCell
	}
	students := gridview.Students{Extra: p.c.Presence.RowState, Cell: cell}.Draw(table)
	scores := gridview.Table(table, say.Text("Scores"), header, students, g.If(p.c.PrivateTo() == "", averages))
	return gridview.Scroller(table, p.pointerHandlers(), scores, p.field())
}

// flag is an icon with its meaning for screen readers.
func flag(icon ui.Icon, meaning string) g.Node { return g.Group{icon, ui.ForScreenReaders(meaning)} }
