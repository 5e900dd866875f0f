package view

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// conferenceKey keeps Privacy on through a reload.
func conferenceKey(course string) string { return "gradebook:privacy:" + course }

// resumeConference turns Privacy back on, if its student is still there.
func (c *course) resumeConference() {
	if student, present := c.Student(c.window.Recall(conferenceKey(c.ID))); present {
		c.onlyStudent = student.ID
	}
}

// conference is the one student who may be shown, or "" if all may.
func (c *course) conference() string { return c.onlyStudent }

func (c *course) setConference(student string) {
	c.arrange(func(a *grid.Arrangement) { a.Only = student })
	c.onlyStudent, c.notice = student, nil
	c.Shelve(student != "") // earlier steps would name other students
	c.window.Remember(conferenceKey(c.ID), student)
}

// discreet hides a page about the whole class during a conference.
func (c *course) discreet(page component) component {
	return func() g.Node {
		if c.conference() != "" {
			return c.privacyScreen()
		}
		return page()
	}
}

func (c *course) privacyScreen() g.Node {
	return c.coursePage("Privacy is on", heading("Privacy is on"), ui.Empty("Other students are hidden",
		"This page would show them.", ui.Action("Turn privacy off", func() { c.setConference("") })))
}

// showable returns a student without what is for the staff alone, if a family is looking.
func (c *course) showable(id string) model.Student {
	student, _ := c.Student(id)
	if c.conference() != "" {
		student.Override.Reason = ""
	}
	return student
}
