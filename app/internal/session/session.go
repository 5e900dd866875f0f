// Package session knows who is signed in, and holds their data on this device:
// the replica, the courses that are open and what is typed but not saved. It draws nothing.
package session

import (
	"context"
	"slices"

	"gradebook/app/internal/drafts"
	"gradebook/app/internal/remote"
	"gradebook/app/internal/replica"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/tab"
	"gradebook/internal/protocol"
)

// Session is one account's data on this device.
type Session struct {
	protocol.Account
	Replica *replica.Replica
	// Entries lists the account's courses, as of this frame.
	Entries  []protocol.CourseEntry
	Drafts   *drafts.Store
	Presence Presence

	tab  *tab.Tab
	link *replica.Link
	stop context.CancelFunc
	wipe func(context.Context) error
	left bool // the person has signed out

	open         map[string]*OpenCourse
	readingAhead bool
	draftsStale  bool            // another tab may have changed them
	hadCourse    map[string]bool // the courses that this device is known to have had

	seen  map[string]bool // see Seen
	shown string
}

// run starts syncing. Another tab's writes to the device are told on written.
func (s *Session) run(written <-chan struct{}) {
	ctx, stop := context.WithCancel(context.Background())
	s.stop = stop
	events := remote.EventsPath(s.Login)
	dial := func(ctx context.Context) (replica.Socket, error) { return s.tab.Window.Dial(ctx, events) }
	s.link = replica.NewLink(s.Replica, dial, s.watchLink)
	s.Presence.moves = make(chan protocol.Place, 1)
	if !s.Family {
		s.tab.Window.AskToPersist()
		go s.tellPlaces(ctx)
	}
	go s.Replica.Run(ctx)
	go s.link.Run(ctx)
	go func() {
		for {
			select {
			case <-written:
				_ = s.Replica.Reload(ctx) // the status line reports a failure
			case <-ctx.Done():
				return
			}
		}
	}()
}

// Stop ends syncing.
func (s *Session) Stop() { s.stop() }

// Wake tries the server again now.
func (s *Session) Wake() { s.link.Wake() }

// Left reports whether the person has signed out, here or in another tab.
func (s *Session) Left() bool { return s.left }

// Refresh takes in what has changed since the last frame.
func (s *Session) Refresh() {
	s.Entries = s.Replica.Courses()
	for _, c := range s.open {
		c.Refresh()
	}
	s.refreshDrafts()
}

// Lists reports whether the course is one of the account's.
func (s *Session) Lists(course string) bool {
	return slices.ContainsFunc(s.Entries, func(entry protocol.CourseEntry) bool { return entry.ID == course })
}

// Course opens a course, which the device may not have.
func (s *Session) Course(id string) *OpenCourse {
	c := s.Glance(id)
	c.ReadScores()
	return c
}

// Glance is Course on the terms of sheet.Glance.
func (s *Session) Glance(id string) *OpenCourse {
	if s.open[id] == nil {
		s.open[id] = openCourse(s, id)
	}
	return s.open[id]
}

// IfOpen returns a course only if that takes no reading, and otherwise nil.
func (s *Session) IfOpen(id string) *OpenCourse { return s.open[id] }

// EachOpen calls do with every open course. There are none in a nil session.
func (s *Session) EachOpen(do func(*OpenCourse)) {
	if s != nil {
		for _, c := range s.open {
			do(c)
		}
	}
}

// Source is where a course is kept, for making a new one there.
func (s *Session) Source(course string) sheet.Source { return s.Replica.Course(course) }

// Undecided counts what waits for a person in the account's current courses. Reading a
// course takes a moment, so those not yet open are read one at a time, in lulls.
func (s *Session) Undecided() (count int) {
	for _, entry := range s.Entries {
		if c := s.open[entry.ID]; c != nil {
			count += c.Undecided()
		} else if !entry.Archived && !s.readingAhead {
			s.readingAhead = true
			s.tab.After(tab.Lull, func() {
				s.Course(entry.ID)
				s.readingAhead = false
			})
		}
	}
	return count
}
