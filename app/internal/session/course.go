package session

import (
	"context"
	"reflect"

	"gradebook/app/internal/address"
	"gradebook/app/internal/grid"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/tab"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// About how much of the window is above the grid, and below it.
const (
	GridTop       = 96
	cellBarHeight = 38
)

// OpenCourse is a course's sheet, with what its pages share and keep between visits.
type OpenCourse struct {
	*sheet.Sheet
	// Me is who is signed in.
	Me       *protocol.Account
	Presence *Presence

	session    *Session
	grid       *grid.Grid // made when first needed
	privateTo  string
	remembered remembered
	names      nameRanks
	kept       map[reflect.Type]any
}

func orderKey(course string) string   { return "gradebook:order:" + course }
func privacyKey(course string) string { return "gradebook:privacy:" + course }

func forgetPreferences(window tab.Window, course string) {
	window.Remember(orderKey(course), "")
	window.Remember(privacyKey(course), "")
	window.Remember(calledKey(course), "")
}

func openCourse(s *Session, id string) *OpenCourse {
	c := &OpenCourse{Sheet: sheet.Glance(s.Source(id), id, s.Login), Me: &s.Account, session: s}
	c.Presence, c.Clock = &s.Presence, s.tab.Now
	c.recall()
	c.RereadDrafts()
	if student, present := c.Student(s.tab.Window.Recall(privacyKey(id))); present {
		c.privateTo = student.ID // privacy stays on through a reload
	}
	return c
}

// Keep returns the course's one value of a type, for a page whose state outlives a visit. It starts as zero.
func Keep[T any](c *OpenCourse) *T {
	key := reflect.TypeFor[T]()
	if c.kept == nil {
		c.kept = map[reflect.Type]any{}
	}
	if c.kept[key] == nil {
		c.kept[key] = new(T)
	}
	return c.kept[key].(*T)
}

// At is the address of one of the course's pages.
func (c *OpenCourse) At(within ...string) string { return address.Course(c.ID, within...) }

// CellAddress leads to where a score is typed.
func (c *OpenCourse) CellAddress(cell model.Cell) string {
	if c.session.tab.Phone {
		return c.At("assignments", cell.Assignment)
	}
	return address.With(c.At(), "cell", cell.ID())
}

// NeedsUpdate reports whether the course holds something from a newer release, so that no total can be trusted.
func (c *OpenCourse) NeedsUpdate() bool { return c.session.Replica.Course(c.ID).NeedsUpdate() }

// RereadDrafts takes the course's unsaved cells from the device again.
func (c *OpenCourse) RereadDrafts() { c.KeepDraftsIn(c.session.Drafts) }

// RecentBatches returns the changes that this device has made to the course lately. It may wait.
func (c *OpenCourse) RecentBatches(ctx context.Context) []persist.Batch {
	return c.session.Replica.Recent(ctx, c.ID)
}

// Grid returns the course's score grid, sorted and filtered as it was last time.
func (c *OpenCourse) Grid() *grid.Grid {
	if c.grid == nil {
		c.grid = grid.New(c.Sheet, c.arrangement())
		// A close guess spares drawing every row again once the grid has been measured.
		width, height := c.session.tab.Window.Size()
		c.grid.Width, c.grid.Height = width, height-GridTop-cellBarHeight
	}
	c.grid.Follow()
	return c.grid
}

// DropDeleted takes out of the grid what the teacher has just deleted; only others' deletions linger there.
func (c *OpenCourse) DropDeleted() {
	if c.grid != nil {
		c.Grid().DropGhosts()
	}
}

// PrivateTo is the one student who may be shown while Privacy is on, or "" if all may.
func (c *OpenCourse) PrivateTo() string { return c.privateTo }

// ShowOnly turns Privacy on for a student, or off for "".
func (c *OpenCourse) ShowOnly(student string) {
	c.Rearrange(func(a *grid.Arrangement) { a.Only = student })
	c.privateTo = student
	c.Shelve(student != "") // earlier steps would name other students
	c.session.tab.Window.Remember(privacyKey(c.ID), student)
}

// Showable returns a student without what is for the staff alone, if Privacy is on.
func (c *OpenCourse) Showable(id string) model.Student {
	student, _ := c.Student(id)
	if c.privateTo != "" {
		student.Override.Reason = ""
	}
	return student
}
