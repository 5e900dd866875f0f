// Package standards has the pages for a course's standards: mastery, rating work, and their list.
package standards

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/gridview"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// board is a grid of students by standards, which the pages of mastery and of ratings fill in their own ways.
type board struct {
	c     page.Course
	table *grid.Grid
	// nodes has every standard that has been in the course since the page opened.
	nodes map[string]mastery.Node
	// focus grows whenever the grid should take the keyboard.
	focus int
	// dialogChanges is that of the last frame.
	dialogChanges int
	// released is true just after Escape, when Tab leaves the grid.
	released bool
}

// filling is what a page puts in a board.
type filling struct {
	label string
	// totalTitle heads the column beside the names.
	totalTitle string
	cell       func(grid.Place) (classes string, content g.Node)
	// extra stands for whatever a row depends on besides its student's standing.
	extra func(student string) string
	field g.Node
	foot  func(grid.Column) string
}

// open takes a function that picks the columns from the course's tree of standards.
func (b *board) open(c page.Course, pick func(tree []mastery.Node) []mastery.Node) {
	b.c, b.nodes = c, map[string]mastery.Node{}
	b.table = grid.Across(c.Sheet, b.arrangement(), func() (ids []string) {
		tree := mastery.Tree(c.Standards)
		for id, node := range b.nodes {
			node.Index = -1 // unless it is still there
			b.nodes[id] = node
		}
		for _, node := range tree {
			b.nodes[node.ID] = node
		}
		for _, node := range pick(tree) {
			ids = append(ids, node.ID)
		}
		return ids
	})
	// A close guess spares drawing every row again once the grid has been measured.
	width, height := c.Tab.Window.Size()
	b.table.Width, b.table.Height = width, height-session.GridTop
}

// arrangement has the score grid's section and order of names.
func (b *board) arrangement() grid.Arrangement {
	scores := b.c.Grid().Arrangement()
	return grid.Arrangement{Order: scores.ByName(), Filter: grid.Filter{Section: scores.Section, Only: b.c.PrivateTo()}}
}

// follow takes in what has changed since the last frame.
func (b *board) follow() {
	if wanted := b.arrangement(); wanted != b.table.Arrangement() {
		b.table.Arrange(wanted)
	}
	if b.table.Narrow != b.c.Tab.Phone {
		b.table.Narrow = b.c.Tab.Phone
		b.table.Layout++
	}
	b.table.Follow()
	// Only a colleague's deletion lingers under the cursor, and not what was just done in a dialog here.
	if changes := b.c.Dialogs.Changes(); changes != b.dialogChanges {
		b.dialogChanges = changes
		b.table.DropGhosts()
	}
}

// edgeState is everything that the header, or the foot, is drawn from.
type edgeState struct {
	layout, revision int
	columns          grid.Span
}

var columnClasses = [...]string{grid.Name: "name", grid.Total: "total", grid.Score: "level"}

// draw draws only what is in sight, and of that only the cells that have changed.
func (b *board) draw(f filling, handlers ...g.Node) g.Node {
	table := b.table
	_, columns := table.Window()
	edge := func(id string, row, revision int, cell func(int, grid.Column) g.Node) g.Node {
		return ui.Memo("div", id, edgeState{table.Layout, revision, columns}, func() g.Node {
			return gridview.Row(id, row, gridview.Across(table, columns, cell))
		})
	}
	header := edge("grid-head", gridview.HeaderRow, 0,
		func(i int, column grid.Column) g.Node { return b.heading(f, i, column) })
	foot := edge("grid-foot", len(table.Rows), b.c.Revision, func(i int, column grid.Column) g.Node {
		return h.Div(h.Role("gridcell"), gridview.ColumnIndex(i), h.Class(columnClasses[column.Kind]),
			g.Text(f.foot(column)))
	})
	students := gridview.Students{Extra: f.extra, Cell: func(place grid.Place, _ string) (string, g.Node) {
		if place.Column.Kind == grid.Name {
			student, _ := b.c.Student(place.Student)
			return "name", g.Group{h.Span(g.Text(student.Name)), tags.Namesake(b.c.Sheet, student)}
		}
		classes, content := f.cell(place)
		return ui.Classes(columnClasses[place.Column.Kind], classes), content
	}}
	return gridview.Scroller(table, g.Group(handlers),
		gridview.Table(table, f.label, header, students.Draw(table), g.If(b.c.PrivateTo() == "", foot)), f.field)
}

func (b *board) heading(f filling, i int, column grid.Column) g.Node {
	node, title, small := b.nodes[column.ID], f.totalTitle, ""
	switch {
	case column.Kind == grid.Name:
		title = say.Text("Student")
	case column.Kind == grid.Score && node.Code != "":
		title, small = node.Code, node.Name
	case column.Kind == grid.Score:
		title = node.Name
	}
	return h.Div(h.Role("columnheader"), gridview.ColumnIndex(i), h.Title(ui.Facts(title, small)),
		h.Class(ui.Classes(columnClasses[column.Kind], ui.When(node.Inside > 0, "group"))),
		h.Span(g.Text(title)), g.If(small != "", h.Small(g.Text(" "+small))))
}

// field takes the keys. On a phone it asks for no keyboard until a level is being typed.
func (b *board) field(editing bool, more ...g.Node) g.Node {
	keyboard := "none"
	if editing {
		keyboard = "decimal"
	}
	return gridview.Field(b.table, editing, h.Aria("label", b.title(b.table.Cursor)),
		g.If(b.c.Tab.Phone, h.InputMode(keyboard)), ui.Focus(b.focus+b.c.Dialogs.Changes()), g.Group(more))
}

// leaves reports whether a key is the browser's: one with Alt, or a Tab just after Escape.
func (b *board) leaves(e *ui.Event, editing bool) bool {
	released := b.released
	b.released = e.Key == "Escape" && !editing || released && e.Key == "Shift"
	return e.Alt || e.Key == "Tab" && released
}

func (b *board) title(place grid.Place) string {
	student, _ := b.c.Student(place.Student)
	if place.Column.Kind != grid.Score {
		return student.Name
	}
	return say.Text("{{student}}, {{column}}", student.Name, b.nodes[place.Column.ID].Title())
}

func (b *board) student(id string) mastery.Student {
	return mastery.Student{Book: b.c.Book, ID: id, Results: b.c.Mastery(id)}
}

// explain shows the working for one standard or, from a name or a total, for all of the student's.
func (b *board) explain(place grid.Place) {
	b.c.Dialogs.Show(&page.Dialog{Title: b.title(place), Wide: true, Body: func() g.Node {
		student := b.student(place.Student)
		if place.Column.Kind != grid.Score {
			return h.Div(h.Class("working"), g.Iff(b.c.Course.Mastery.DecidesLetter(), student.Letter), student.List())
		}
		at := b.nodes[place.Column.ID].Index
		if at < 0 {
			return ui.Hint(say.Text("This standard has been deleted."))
		}
		result := &student.Results.Standards[at]
		return h.Div(h.Class("working"),
			g.If(result.Level.Valid, h.P(h.Class("grade"), g.Text(mastery.Result(result)))), student.Working(at))
	}})
}

// sectionChooser sets the filter that the score grid has too.
func (b *board) sectionChooser() g.Node {
	choices, chosen := []ui.Choice{{Label: say.Text("All sections")}}, b.table.Arrangement().Section
	for _, section := range b.c.Sections() {
		choices = append(choices, ui.Choice{Value: section, Label: section})
	}
	choose := func(section string) { b.c.Arrange(func(a *grid.Arrangement) { a.Section = section }) }
	return g.If(b.c.PrivateTo() == "" && (len(choices) > 1 || chosen != ""),
		ui.Chooser(chosen, choices, choose,
			h.Aria("label", say.Text("Section")), g.If(chosen != "", h.Class("chosen"))))
}

// view puts a toolbar over the grid, or over the reason that there is none.
func (b *board) view(title string, tools g.Node, content func() g.Node) page.View {
	c := b.c
	switch {
	case len(b.table.Rows) > 0 || len(b.table.Columns) == grid.Fixed:
	case len(c.Students) == 0:
		content = func() g.Node { return roster.Empty(c) }
	default:
		content = func() g.Node {
			return ui.Empty(say.Text("No student matches"), say.Text("Change the search or the filters to see more."))
		}
	}
	toolbar := ui.Steady("div", "toolbar", h.Class("toolbar"), tools, g.If(c.PrivateTo() != "", c.PrivacyOffButton()))
	return page.View{Title: title, Class: "grades mastery", Content: g.Group{toolbar, content()}}
}

// ratedOn has the ids of the standards that some work, or any for "", is linked to or has ratings on.
func ratedOn(book *model.Book, work string) map[string]bool {
	ids := map[string]bool{}
	for i := range book.Assignments {
		a := &book.Assignments[i]
		if work != "" && a.ID != work {
			continue
		}
		for _, id := range a.Standards {
			ids[id] = true
		}
		if rubric := book.Rubric(a.Rubric); rubric != nil {
			for _, criterion := range rubric.Criteria {
				ids[criterion.Standard] = true
			}
		}
	}
	for _, student := range book.Students {
		for _, rating := range book.Ratings.Of(student.ID) {
			if rating.Level.Valid && (work == "" || rating.Assignment == work) {
				ids[rating.Standard] = true
			}
		}
	}
	return ids
}
