package grades

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/gridview"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// rowState is everything that a student's row is drawn from.
type rowState struct {
	standing          *sheet.Standing
	layout, row       int
	columns, selected grid.Span
	cursor            int // -1 if it is in another row
	visitors          string
}

// keeps reports whether a cell was drawn before just as it would be now, as most are after a scroll or an arrow key.
func (s rowState) keeps(earlier rowState, column int) bool {
	return s.standing == earlier.standing && s.layout == earlier.layout && s.visitors == earlier.visitors &&
		(column < grid.Fixed || earlier.columns.Has(column)) &&
		(s.cursor == column) == (earlier.cursor == column) &&
		s.selected.Has(column) == earlier.selected.Has(column)
}

func (p *grades) studentRows(rows, columns grid.Span) g.Group {
	table := p.table
	selectedRows, selectedColumns := table.Selection()
	cursorRow, cursorColumn := table.Position(table.Cursor)
	nodes := make(g.Group, 0, rows.Len())
	for row := rows.First; row <= rows.Last; row++ {
		student := table.Rows[row]
		state := rowState{
			standing: table.Standing(student), layout: table.Layout, row: row, columns: columns,
			selected: grid.Span{Last: -1}, cursor: -1, visitors: p.c.Presence.RowState(student),
		}
		if selectedRows.Has(row) {
			state.selected = selectedColumns
		}
		if row == cursorRow {
			state.cursor = cursorColumn
		}
		draw := func(earlier rowState) g.Node { return p.studentRow(student, state, earlier) }
		nodes = append(nodes, ui.Revise("div", "row:"+student, state, draw))
	}
	return nodes
}

func (p *grades) studentRow(id string, state, earlier rowState) g.Node {
	_, present := p.c.Student(id)
	classes := ui.Classes(ui.When(state.cursor >= 0, "current"), ui.When(!present, "gone"))
	cells := gridview.Across(p.table, state.columns, func(i int, column grid.Column) g.Node {
		if state.keeps(earlier, i) {
			return ui.Same("div", gridview.CellID(state.row, i))
		}
		return p.studentCell(id, &state, i, column)
	})
	top := ui.CSS("top:" + strconv.Itoa(state.row*grid.RowHeight) + "px")
	return gridview.Row("row:"+id, state.row, top, g.If(classes != "", h.Class(classes)), cells)
}

func (p *grades) studentCell(student string, state *rowState, i int, column grid.Column) g.Node {
	role, look := "gridcell", ""
	var content g.Node
	switch column.Kind {
	case grid.Name:
		role, content = "rowheader", p.name(student)
	case grid.Score:
		cell := model.Cell{Assignment: column.ID, Student: student}
		look, content = score.Look(p.c.Sheet, cell, p.table.Period())
		if state.visitors != "" {
			look, content = ui.Classes(look, "watched"), g.Group{content, visitorMark(p.c.Presence.Visitor(cell))}
		}
	default:
		look, content = p.totalCell(student, column)
	}
	at := gridview.CellID(state.row, i)
	return h.Div(h.ID(at), ui.At(at), h.Role(role), gridview.ColumnIndex(i),
		h.Class(ui.Classes(columnClasses[column.Kind], look, ui.When(i == state.cursor, "cursor"))),
		g.If(state.selected.Has(i), h.Aria("selected", "true")), content)
}

func (p *grades) name(id string) g.Node {
	student, present := p.c.Student(id)
	content := g.Group{h.Span(g.Text(student.Name)), tags.Namesake(p.c.Sheet, student)}
	if !present {
		content = append(content, ui.Tag(say.Text("removed")))
	} else if p.c.Withdrawn(student) {
		content = append(content, ui.Tag(say.Text("withdrawn")))
	}
	if student.Note != "" {
		content = append(content, flag(ui.Comment, say.Text("has a note")))
	}
	return content
}

// visitorMark shows the colleague who is in a cell. It is nil for no name.
func visitorMark(name string) g.Node {
	if name == "" {
		return nil
	}
	label := say.Text("{{name}} is here", name)
	mark := h.Span(h.Class("visitor"), h.Data("initials", ui.Initials(name)), h.Title(label))
	return g.Group{mark, ui.ForScreenReaders(label)}
}
