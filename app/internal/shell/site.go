package shell

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/page"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// Site is the pages and menus that the shell shows. It knows them in no other way.
type Site struct {
	// Entrances are open to anyone, by the first segment of their path.
	Entrances map[string]func(page.Visitor) page.Page
	// SignIn is at /sign-in, and at every other address while nobody is signed in.
	SignIn func(page.Visitor) page.Page
	// Family is at every address for a student or guardian.
	Family func(page.Account) page.Page
	// Staff are the pages outside any course, by the first segment of their path.
	Staff map[string]func(page.Account) page.Page
	// Course are the pages of a course.
	Course []CoursePage

	AccountMenu func(page.Account) g.Node
	CourseMenu  func(page.Account, page.Course) g.Node
	// Shortcut takes a key that is pressed outside any field, on any page of a course.
	Shortcut func(page.Course, *ui.Event)
	// Jump, if set, opens the search for a class, a student or a piece of work.
	Jump func(page.Account)
	// FileDropped takes a file that no page has taken, and returns the page that is to show it.
	FileDropped func(page.Account, *ui.Event) page.Page
	// DownloadUnsent saves a file of the changes that only this device has, and perhaps of its unsaved typing.
	DownloadUnsent func(account page.Account, withTyping bool)
}

// CoursePage is a page at /courses/COURSE/Section.
type CoursePage struct {
	Section string
	// ForItem has the address go on to an id, which the page reads with ItemID.
	ForItem bool
	Open    func(page.Course) page.Page
	// Tab, if set, labels a tab in the top bar that leads to it.
	Tab message.Key
	// TabIf, if set, shows the tab only in a course that has turned that feature on.
	TabIf func(model.Features) bool
	// Under, for a page with no Tab, is the section whose tab is marked while it shows.
	Under string
	// OnPhone, if set, is the section that a phone shows in its place.
	OnPhone string
	// KeepsPrivacy says that the page itself shows only one student while Privacy is on.
	// Any other page is hidden then.
	KeepsPrivacy bool
	// Glances says that the page can be drawn from a sheet.Glance. Its handlers get the whole course.
	Glances bool
}

func (s Site) coursePage(section string, forItem bool) (CoursePage, bool) {
	for _, p := range s.Course {
		if p.Section == section && p.ForItem == forItem {
			return p, true
		}
	}
	return CoursePage{}, false
}
