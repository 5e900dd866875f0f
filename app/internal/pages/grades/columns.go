package grades

import (
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/assignmentmenu"
	"gradebook/app/internal/parts/gridview"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

func (p *grades) columnTitle(column grid.Column) string {
	switch column.Kind {
	case grid.Name:
		return say.Text("Student")
	case grid.Total, grid.PeriodTotal:
		if period := p.table.PeriodOf(column); period != "" {
			return p.c.Period(period).Name
		}
		return say.Text("Course grade")
	case grid.Subtotal:
		return p.c.Category(column.ID).Name
	}
	assignment, _ := p.c.Assignment(column.ID)
	return assignment.Name
}

func (p *grades) headerCell(i int, column grid.Column) g.Node {
	at, title := gridview.CellID(gridview.HeaderRow, i), p.columnTitle(column)
	var work model.Assignment
	if column.Kind == grid.Score {
		work, _ = p.c.Assignment(column.ID)
	}
	category, due := p.c.Category(work.Category).Name, words.Due(work)
	return h.Div(h.ID(at), ui.At(at), h.Role("columnheader"), gridview.ColumnIndex(i),
		h.Class(columnClasses[column.Kind]), p.sortMark(column),
		h.Title(ui.Facts(title, category, due, p.columnWarning(column))),
		wholeWords(title), g.Text(" "), h.Small(p.subtitle(column)), overline(category), overline(due))
}

// wholeWords boxes each word of a heading, so that the browser breaks and cuts it only between them.
func wholeWords(title string) g.Node {
	const lettersThatFit = 9
	var boxes g.Group
	tight := false
	for word := range strings.FieldsSeq(title) {
		boxes = append(boxes, g.If(len(boxes) > 0, g.Text(" ")), h.Span(g.Text(word)))
		tight = tight || utf8.RuneCountInString(word) > lettersThatFit
	}
	return h.Span(h.Class(ui.Classes("words", ui.When(tight, "tight"))), boxes)
}

// overline is small print above a heading's name.
func overline(text string) g.Node {
	return g.If(text != "", h.Small(h.Class("over"), g.Text(" "+text)))
}

func (p *grades) sortMark(column grid.Column) g.Node {
	order, marks := p.table.Arrangement().Order, p.c.Course.Marks
	lessIsBetter := p.table.InMarks(column) && marks.Best < marks.Worst
	switch {
	case !order.Sorted || order.By != column:
		return nil
	case order.Descending != lessIsBetter:
		return h.Aria("sort", "descending")
	}
	return h.Aria("sort", "ascending")
}

func (p *grades) averageCell(i int, column grid.Column) g.Node {
	role := "gridcell"
	var text string
	switch column.Kind {
	case grid.Name:
		role, text = "rowheader", say.Text("Class average")
		if p.table.HidesStudents() {
			text = say.Text("Average of those shown")
		} else if p.c.Person.Limited() {
			text = say.Text("Average of your sections")
		}
	default:
		if p.table.HasAverages() {
			text = p.averageWords(column)
		}
	}
	return h.Div(h.Role(role), gridview.ColumnIndex(i), h.Class(columnClasses[column.Kind]), g.Text(text))
}

func (p *grades) averageWords(column grid.Column) string {
	mean := p.table.Average(column)
	work, _ := p.c.Assignment(column.ID)
	switch {
	case !mean.Valid || p.table.InMarks(column):
	case column.Kind != grid.Score:
		return words.Percent(model.Course{}, mean)
	case work.Entry != model.EntryPoints && work.Points > 0:
		return words.Percent(model.Course{}, p.table.AverageShare(column, work.Points))
	}
	return words.Figure(model.Course{}, mean)
}

func (p *grades) openColumnMenu(column grid.Column, under ui.Box) {
	p.c.Dialogs.ShowMenu(under, func() g.Node { return p.columnMenu(column) })
}

func (p *grades) columnMenu(column grid.Column) g.Node {
	c := p.c
	sorts := func(label message.Key, order grid.Order) g.Node {
		if order.By = column; column.Kind != grid.Name {
			order.LastName = p.table.Arrangement().LastName
		}
		return c.Dialogs.Item(say.Text(label), func() { p.sort(order) })
	}
	if column.Kind == grid.Name {
		return g.Group{
			sorts("Sort A to Z", grid.Order{Sorted: true}),
			sorts("Sort Z to A", grid.Order{Sorted: true, Descending: true}),
			sorts("Sort by last name", grid.Order{Sorted: true, LastName: true}),
			sorts("Roster order", grid.Order{}),
		}
	}
	bestFirst, worstFirst := grid.Order{Sorted: true, Descending: true}, grid.Order{Sorted: true}
	items := g.Group{sorts("Sort high to low", bestFirst), sorts("Sort low to high", worstFirst), h.Hr()}
	if p.table.InMarks(column) {
		items = g.Group{sorts("Sort best first", bestFirst), sorts("Sort worst first", worstFirst), h.Hr()}
	}
	if a, present := c.Assignment(column.ID); present && column.Kind == grid.Score {
		return append(items,
			ui.LinkTo(c.At("assignments", a.ID), say.Text("Open with its statistics")),
			assignmentmenu.Items(c, a, "Move left", "Move right"))
	}
	return append(items, p.tintItem(), ui.LinkTo(c.At("settings"), say.Text("Weights and rules")))
}

// sort reorders the rows, and puts the cursor at the top of its column.
func (p *grades) sort(order grid.Order) {
	p.c.Arrange(func(a *grid.Arrangement) { a.Order = order })
	table := p.c.Grid()
	_, column := table.Position(table.Cursor)
	table.MoveTo(table.At(0, column))
}
