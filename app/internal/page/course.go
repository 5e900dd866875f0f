package page

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/remote"
	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/persist"
)

// Course is given to a page of one course. It reaches no other, except through OtherCourses.
type Course struct {
	Env
	*session.OpenCourse
}

// ItemID is the id that ends the page's address, as in /courses/COURSE/students/ID.
func (c Course) ItemID() string {
	_, _, item := c.Tab.Here.InCourse()
	return item
}

// Route is the path of one of the course's routes in the API.
func (c Course) Route(path string) string { return remote.CoursePath(c.ID) + path }

// NameOf names a member of the course's staff, present or past.
func (c Course) NameOf(login string) string {
	if login == c.Me.Login {
		return say.Text("You")
	}
	return cmp.Or(c.Member(login).Name, login)
}

// FinishTyping saves what is being typed in a cell, and reports whether that worked.
func (c Course) FinishTyping() bool { return c.Notices.Report(c.Finish()) }

// Announce tells of the change just made, and offers to undo it. If err says that it failed, it only passes that on.
func (c Course) Announce(text string, err error) error {
	if err == nil {
		c.Notices.OfferUndo(text, c.UndoOfLatest())
		c.DropDeleted()
	}
	return err
}

// Did is Announce outside a form, where a failure is a notice too.
func (c Course) Did(text string, err error) { c.Notices.Report(c.Announce(text, err)) }

// MoveToTrash deletes an object.
func (c Course) MoveToTrash(kind *persist.Kind, id, name string) {
	err := c.Delete(say.Text("deleting {{name}}", name), kind, id)
	c.Did(say.Text("Moved {{name}} to the trash.", name), err)
}

// UndoOfLatest returns an undo for the change just made, which will not take back a later one instead.
func (c Course) UndoOfLatest() func() {
	label := c.UndoLabel()
	return func() {
		if c.UndoLabel() == label {
			c.UndoAndTell()
		} else {
			c.Notices.Report(message.Error("you have made other changes since; undo those first, or look in History"))
		}
	}
}

// UndoTitle labels a button that calls UndoAndTell.
func (c Course) UndoTitle() string {
	if c.UndoLabel() == "" {
		return say.Text("Undo")
	}
	return say.Text("Undo: {{change}}", c.UndoLabel())
}

// RedoTitle labels a button that calls RedoAndTell.
func (c Course) RedoTitle() string {
	if c.RedoLabel() == "" {
		return say.Text("Redo")
	}
	return say.Text("Redo: {{change}}", c.RedoLabel())
}

// UndoAndTell takes back the latest change, if there is one.
func (c Course) UndoAndTell() {
	if label := c.UndoLabel(); label != "" {
		c.reverse(c.UndoEverywhere, say.Text("Undone: {{change}}.", label))
	}
}

// RedoAndTell takes back the latest undo, if there is one.
func (c Course) RedoAndTell() {
	if label := c.RedoLabel(); label != "" {
		c.reverse(c.RedoEverywhere, say.Text("Redone: {{change}}.", label))
	}
}

func (c Course) reverse(step func() (sheet.Reversal, error), done string) {
	defer c.DropDeleted()
	r, err := step()
	if !c.Notices.Report(err) {
		return
	}
	text := ui.Sentences(done,
		ui.When(r.Spared > 0, say.Count(r.Spared,
			"Left {{count}} thing that someone has changed since.",
			"Left {{count}} things that someone has changed since.")),
		ui.When(len(r.Also) > 0, say.Text("Also in {{courses}}.", courseNames(r.Also))),
		ui.When(len(r.Behind) > 0, say.Text("But check {{courses}}: there have been changes there since, "+
			"so some or all of it was left as it is.", courseNames(r.Behind))))
	c.Notices.Show(Notice{Text: text, Problem: r.Spared > 0 || len(r.Behind) > 0})
	for _, other := range slices.Concat(r.Also, r.Behind) {
		c.Forms.sessions.Current.Course(other.ID).DropDeleted()
	}
}

func courseNames(sheets []*sheet.Sheet) (names []string) {
	for _, s := range sheets {
		names = append(names, s.Course.Name)
	}
	return names
}

// Arrange changes the grid's sorting or filters.
func (c Course) Arrange(change func(*grid.Arrangement)) {
	c.FinishTyping()
	c.Rearrange(change)
}

// SetPrivacy shows only one student, or everyone for "".
func (c Course) SetPrivacy(student string) {
	_ = c.Finish() // a failure stays in its cell; a notice could name another student
	c.Notices.Clear()
	c.ShowOnly(student)
}

// PrivacyOffButton turns Privacy off.
func (c Course) PrivacyOffButton() g.Node {
	return ui.Action(say.Text("Turn privacy off"), func() { c.SetPrivacy("") })
}

// PrivacyScreen stands in for a page that would show other students.
func (c Course) PrivacyScreen() View {
	return Headed(say.Text("Privacy is on"), ui.Empty(
		say.Text("Other students are hidden"), say.Text("This page would show them."), c.PrivacyOffButton()))
}
