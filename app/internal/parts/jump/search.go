package jump

import (
	"strings"

	"gradebook/app/internal/address"
	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/ui"
)

// place is somewhere to jump to.
type place struct{ name, about, address string }

// search gathers the places that have every word.
type search struct {
	words []string
	// best are those in whose name a word starts as the first one typed does.
	best, rest []place
	// unread says that a course has not been searched yet, and private that Privacy has left students out.
	unread, private bool
}

// find lists the classes, then what is in the course that is showing, then what is in
// the other current ones. It reads none: the session does that in lulls.
func find(a page.Account, text string) *search {
	s := &search{words: strings.Fields(grid.Fold(text))}
	here, _, _ := a.Tab.Here.InCourse()
	for _, entry := range a.Session.Entries {
		if !entry.Archived && s.matches(entry.Name, "") {
			s.add(place{entry.Name, say.Text("Course"), address.Course(entry.ID)})
		}
	}
	if len(s.words) == 0 {
		return s
	}
	familyPresent := false // and so other classes' students are not for this screen either
	if c := a.Session.IfOpen(here); c != nil {
		familyPresent = c.PrivateTo() != ""
		s.lookIn(c, familyPresent, c.PrivateTo())
	}
	for _, entry := range a.Session.Entries {
		switch c := a.Session.IfOpen(entry.ID); {
		case entry.Archived:
			if s.matches(entry.Name, "") {
				s.add(place{entry.Name, say.Text("Archived"), address.Course(entry.ID)})
			}
		case c == nil:
			s.unread = true
		case entry.ID != here:
			s.lookIn(c, familyPresent || c.PrivateTo() != "", "")
		}
	}
	return s
}

// lookIn searches a course. If it is private, that is for no student but the one allowed.
func (s *search) lookIn(c *session.OpenCourse, private bool, allowed string) {
	s.private = s.private || private
	course := grid.Fold(c.Course.Name)
	for i := range c.Students {
		student := &c.Students[i]
		if (!private || student.ID == allowed) && s.matches(student.Name+" "+student.Number, course) {
			about := ui.Facts(c.Distinction(*student), ui.When(c.Withdrawn(*student), say.Text("withdrawn")))
			s.add(place{student.Name, ui.Facts(about, c.Course.Name), c.At("students", student.ID)})
		}
	}
	for i := range c.Assignments {
		if a := &c.Assignments[i]; s.matches(a.Name, course) {
			s.add(place{a.Name, ui.Facts(words.Due(*a), c.Course.Name), c.At("assignments", a.ID)})
		}
	}
}

// matches reports whether each word is in the name or its course's, so that "ada bio" finds Ada in Biology.
func (s *search) matches(name, foldedCourse string) bool {
	name, named := grid.Fold(name), len(s.words) == 0
	for _, word := range s.words {
		if strings.Contains(name, word) {
			named = true
		} else if !strings.Contains(foldedCourse, word) {
			return false
		}
	}
	return named
}

func (s *search) add(p place) {
	if len(s.words) == 0 || strings.Contains(" "+grid.Fold(p.name), " "+s.words[0]) {
		s.best = append(s.best, p)
	} else {
		s.rest = append(s.rest, p)
	}
}
