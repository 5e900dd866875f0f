// Package shell is the frame around the pages: it finds the page for the address, draws
// the top bar and status line, and tells the session what happens to the window.
package shell

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/tab"
	"gradebook/app/internal/ui"
)

// App runs a Site in a window. It is a browser.Program.
type App struct {
	site     Site
	tab      *tab.Tab
	sessions *session.Manager
	notices  *page.Notices
	forms    *page.Forms
	dialogs  page.Dialogs
	device   *device

	frame  ui.Frame
	screen ui.Component // nil until the address has been looked up
}

// Start begins with the account that last used the device, if any.
func Start(window tab.Window, site Site) *App {
	a := &App{site: site, device: newDevice(window)}
	a.tab = tab.New(window, a.leavePage)
	a.sessions = session.Resume(a.tab)
	a.notices = page.NewNotices(a.tab)
	a.forms = page.NewForms(a.tab, a.sessions, a.notices)
	a.dialogs = page.NewDialogs(a.forms)
	return a
}

// Visitor is what a page would be given now.
func (a *App) Visitor() page.Visitor {
	env := page.Env{
		Tab: a.tab, Server: page.NewServer(a.tab, a.sessions),
		Dialogs: a.dialogs, Notices: a.notices, Forms: a.forms,
	}
	v := page.Visitor{Env: env, Sessions: a.sessions}
	v.SignOut = func() { signOut(v, a.site) }
	return v
}

func accountOf(v page.Visitor) page.Account {
	return page.Account{Env: v.Env, Session: v.Sessions.Current}
}

// Render returns the page.
func (a *App) Render() string {
	a.tab.RunPosted()
	a.sessions.EndLapsedFamily()
	if view, stopped := a.stoppedView(); stopped {
		a.screen = nil
		return a.frame.Render(doorway(view))
	}
	if s := a.sessions.Current; s != nil {
		s.Refresh()
		defer s.Presence.FrameDrawn()
	}
	if a.screen == nil {
		a.screen = a.chrome().route()
	}
	return a.frame.Render(g.Group{a.screen(), a.notices.Draw(), a.dialogs.Draw()})
}

// stoppedView is what shows while there is no session to show a page of, nor a way to start one.
func (a *App) stoppedView() (view page.View, stopped bool) {
	switch {
	case a.sessions.Busy:
		return page.Splash(), true
	case a.sessions.OpenErr != nil:
		return page.Doorway(say.Text("Gradebook cannot open"), ui.Problem(a.sessions.OpenErr)), true
	case a.sessions.WipeFailed:
		advice := say.Text("The browser would not erase Gradebook's data. Clear this site's data in its settings.")
		done := ui.Action(say.Text("Done"), func() { go a.tab.Window.Load("/") })
		return page.Doorway(say.Text("You are signed out"), ui.Warning(advice), done), true
	}
	return page.View{}, false
}

func (a *App) chrome() chrome {
	return chrome{Visitor: a.Visitor(), site: a.site, device: a.device, show: func(s ui.Component) { a.screen = s }}
}

// Handle calls one of the page's handlers.
func (a *App) Handle(handler int, event *ui.Event) {
	if event.Type != "viewport" { // which only changes what is drawn
		a.readScores()
	}
	a.forms.Watch(event)
	a.frame.Handle(handler, event)
}

// Notify takes news of the window, and reports whether it should ask before closing.
func (a *App) Notify(what string) (stay bool) {
	switch what {
	case "incomplete":
		a.frame.Forget()
	case "update":
		a.device.updateReady = true
	case "address":
		a.tab.FollowAddress()
	case "back":
		a.setTypingAside()
		a.dialogs.Unsubmit()
	case "resize":
		if a.tab.Measure() {
			a.setTypingAside() // its field may be about to go
		}
	default:
		if s := a.sessions.Current; s != nil {
			return a.notifySession(s, what)
		}
	}
	return false
}

func (a *App) notifySession(s *session.Session, what string) (stay bool) {
	switch what {
	case "remembered":
		s.DraftsChangedElsewhere()
		if a.sessions.Replaced() {
			a.setTypingAside()
			accountOf(a.Visitor()).Restart(func() { a.tab.Window.Load("/") })
		}
	case "network":
		s.Wake()
	case "visible":
		s.Presence.Hidden = false
		s.Wake()
	case "hidden":
		s.Presence.Hidden = true
		s.EachOpen((*session.OpenCourse).Interrupt)
	case "leaving":
		if s.Left() {
			return false
		}
		// Typing that is cut short is kept, but its author may take it for saved.
		stay = s.Drafts.Unkept() > 0 || s.Replica.Status().Unkept > 0 || s.IsTyping() || a.forms.HoldTyping()
		s.EachOpen((*session.OpenCourse).Interrupt)
	}
	return stay
}

// leavePage ends all that belongs to the page, once the address has changed.
func (a *App) leavePage() {
	a.readScores()
	a.screen, a.forms.OnPage = nil, &page.Form{}
	a.notices.Clear()
	a.dialogs.Interrupt()
	a.sessions.Current.EachOpen(func(c *session.OpenCourse) { a.notices.Report(c.Finish()) })
}

func (a *App) readScores() { a.sessions.Current.EachOpen((*session.OpenCourse).ReadScores) }

// setTypingAside leaves what is being typed in its cell, unsaved.
func (a *App) setTypingAside() { a.sessions.Current.EachOpen((*session.OpenCourse).SetAside) }
