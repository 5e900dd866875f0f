package session

import (
	"slices"
	"strings"

	"gradebook/app/internal/grid"
)

func calledKey(course string) string { return "gradebook:called:" + course }

// CalledOn lists the students who have been picked at random on this device, since everyone last had a turn.
func (c *OpenCourse) CalledOn() []string {
	return strings.Fields(c.session.tab.Window.Recall(calledKey(c.ID)))
}

// SetCalledOn replaces that list.
func (c *OpenCourse) SetCalledOn(students []string) {
	c.session.tab.Window.Remember(calledKey(c.ID), strings.Join(students, " "))
}

// SectionInView is the section that the grid shows, or "" for all of them.
func (c *OpenCourse) SectionInView() string {
	if slices.Contains(c.Sections(), c.remembered.Section) {
		return c.remembered.Section
	}
	return ""
}

// ViewSection chooses the SectionInView.
func (c *OpenCourse) ViewSection(section string) {
	c.Rearrange(func(a *grid.Arrangement) { a.Section = section })
}
