// Package assignmentmenu is what can be done to a whole assignment, from the grid or from a list.
package assignmentmenu

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

type menu struct {
	c page.Course
	a model.Assignment
}

// Items draws the menu. Moving is labelled by the caller, who knows which way the assignments run.
func Items(c page.Course, a model.Assignment, moveEarlier, moveLater message.Key) g.Node {
	m, item := menu{c, a}, c.Dialogs.Item
	teaches, grades := c.May(access.Teach), c.Locked(a.ID) == nil
	// A filter would hide some of the scores that were about to go.
	mayClear := grades && !c.Grid().HidesStudents()
	visibility := item(say.Text("Hide from students"), m.hide)
	if a.Hidden {
		visibility = item(say.Text("Post to students"), m.post)
	}
	return g.Group{
		g.If(teaches, item(say.Text("Edit assignment…"), func() { assignmentform.Open(c, a.ID) })),
		g.If(len(c.Standards) > 0, ui.LinkTo(c.At("standards", a.ID), say.Text("Rate standards"))),
		g.If(a.Rubric != "", ui.LinkTo(c.At("marking", a.ID), say.Text("Mark with the rubric"))),
		g.If(grades, item(say.Text("Give every blank…"), func() { openFillBlanks(c, a) })),
		g.If(mayClear, item(say.Text("Clear every score"), func() { ClearScores(c, a) })),
		g.If(teaches, g.Group{
			visibility,
			item(say.Text(moveEarlier), func() { m.move(-1) }),
			item(say.Text(moveLater), func() { m.move(1) }),
			item(say.Text("Duplicate"), m.duplicate),
			h.Button(h.Type("button"), c.Dialogs.OpensMenu(m.more), ui.Text("More…")),
			item(say.Text("Delete"), func() { c.MoveToTrash(kinds.AssignmentKind, a.ID, a.Name) }, ui.Danger),
		}),
	}
}

// revise changes the book at the assignment's index, unless a colleague has just deleted it.
func (m menu) revise(label string, change func(book *model.Book, at int)) error {
	return m.c.Revise(label, func(book *model.Book) {
		at := slices.IndexFunc(book.Assignments, func(other model.Assignment) bool { return other.ID == m.a.ID })
		if at >= 0 {
			change(book, at)
			book.Number()
		}
	})
}

func (m menu) hide() {
	err := m.setHidden(say.Text("hiding {{name}}", m.a.Name), true)
	m.c.Did(say.Text("{{assignment}} is hidden from students.", m.a.Name), err)
}

func (m menu) post() {
	err := m.setHidden(say.Text("posting {{name}}", m.a.Name), false)
	m.c.Did(say.Text("{{assignment}} is posted to students.", m.a.Name), err)
}

func (m menu) setHidden(label string, hidden bool) error {
	return m.revise(label, func(book *model.Book, at int) { book.Assignments[at].Hidden = hidden })
}

func (m menu) move(by int) {
	m.c.Notices.Report(m.revise(say.Text("moving {{name}}", m.a.Name), func(book *model.Book, at int) {
		sheet.Move(book.Assignments, at, at+by)
	}))
}

func (m menu) duplicate() {
	twin := m.a
	twin.ID, twin.Name, twin.External = persist.NewID(), say.Text("{{name}} (copy)", m.a.Name), nil
	err := m.revise(say.Text("duplicating {{name}}", m.a.Name), func(book *model.Book, at int) {
		book.Assignments = slices.Insert(book.Assignments, at+1, twin)
	})
	m.c.Did(say.Text("Added {{assignment}}, without scores.", twin.Name), err)
}
