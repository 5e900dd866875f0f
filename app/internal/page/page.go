// Package page is what a page is given, and what it gives back.
//
// A page is a function that takes a Visitor, an Account or a Course, sets up its
// own state, and returns a Page. The shell calls that for every frame, and puts
// the top bar, notices and dialogs around the View that it returns.
package page

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/tab"
	"gradebook/app/internal/ui"
)

// Env is what every page has.
type Env struct {
	Tab     *tab.Tab
	Server  Server
	Dialogs Dialogs
	Notices *Notices
	Forms   *Forms
}

// Visitor is given to a page that signs people in, where somebody may be signed in already.
type Visitor struct {
	Env
	Sessions *session.Manager
	// SignOut asks first if the device holds anything that the server lacks.
	SignOut func()
}

// Account is given to a page about a person and all their courses.
type Account struct {
	Env
	Session *session.Session
}

// Course opens one of the account's courses.
func (a Account) Course(id string) Course { return a.In(a.Session.Course(id)) }

// In returns what a page of an open course is given.
func (a Account) In(course *session.OpenCourse) Course {
	env := a.Env
	env.Dialogs.course = course.ID
	return Course{env, course}
}

// Page draws a page as it is now.
type Page func() View

// View is a page in one frame.
type View struct {
	// Title names the page in the browser's tab and history.
	Title   string
	Content g.Node
	// Class is that of the content's element, if not "page".
	Class string
	// Above goes between the top bar and the content, and does not scroll.
	Above g.Node
}

// Show is an ordinary view. Its content starts with a ui.Heading of its own.
func Show(title string, content ...g.Node) View { return View{Title: title, Content: g.Group(content)} }

// Headed is Show for a page whose heading is only its title.
func Headed(title string, content ...g.Node) View {
	return Show(title, ui.Heading(title), g.Group(content))
}

// Missing is the view of an address that leads nowhere.
func Missing(title string) View {
	return Headed(title, ui.Empty(say.Text("Nothing is here"),
		say.Text("The address may be mistyped, or what it led to may have been deleted."),
		ui.LinkButton("/", say.Text("Go to your courses"))))
}

// Doorway is the view of a page that is given a Visitor.
func Doorway(title string, content ...g.Node) View {
	return Show(title, h.H1(g.Text(title)), g.Group(content))
}

// Splash is such a page's view while there is nothing to show yet.
func Splash() View {
	opening := h.Progress(h.Aria("label", say.Text("Opening")))
	return View{Class: "splash", Content: g.Group{h.H1(ui.Text("Gradebook")), opening}}
}
