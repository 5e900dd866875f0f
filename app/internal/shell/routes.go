package shell

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
)

// route opens the page for the address, in its frame.
func (ch chrome) route() ui.Component {
	first := ch.Tab.Here.Segments()[0]
	course, section, item := ch.Tab.Here.InCourse()
	signedIn := ch.Sessions.Current
	switch {
	case ch.site.Entrances[first] != nil:
		return framed(ch.site.Entrances[first](ch.Visitor), doorway)
	case signedIn != nil && signedIn.Family:
		return framed(ch.site.Family(ch.account()), ch.familyFrame)
	case signedIn == nil || first == "sign-in":
		return framed(ch.site.SignIn(ch.Visitor), doorway)
	case course != "":
		return ch.courseRoute(ch.account().In(signedIn.Glance(course)), section, item)
	case ch.site.Staff[first] != nil:
		return framed(ch.site.Staff[first](ch.account()), ch.staffFrame)
	}
	return framed(noSuchPage, ch.staffFrame)
}

func framed(p page.Page, frame func(page.View) g.Node) ui.Component {
	return func() g.Node { return frame(p()) }
}

func noSuchPage() page.View { return page.Missing(say.Text("There is no such page")) }

// courseRoute waits for a course that has not arrived yet.
func (ch chrome) courseRoute(c page.Course, section, item string) ui.Component {
	var screen ui.Component
	return func() g.Node {
		if !c.Exists() {
			screen = nil
			return ch.staffFrame(ch.absentCourse(c.ID))
		}
		if screen == nil {
			screen = ch.openInCourse(c, section, item)
		}
		return screen()
	}
}

func (ch chrome) openInCourse(c page.Course, section, item string) ui.Component {
	route, found := ch.site.coursePage(section, item != "")
	if !found {
		return framed(noSuchPage, ch.staffFrame)
	}
	if !route.Glances {
		c.ReadScores()
	}
	opened := route.Open(c)
	var onPhone ui.Component
	return func() g.Node {
		switch {
		case c.NeedsUpdate():
			c.SetAside() // the field that it was typed in is gone
			return ch.staffFrame(page.Headed(c.Course.Name, ch.account().UpdateNeeded()))
		case route.OnPhone != "" && c.Tab.Phone:
			if onPhone == nil {
				onPhone = ch.openInCourse(c, route.OnPhone, "")
			}
			return onPhone()
		case c.PrivateTo() != "" && !route.KeepsPrivacy:
			return ch.courseFrame(c, route, c.PrivacyScreen())
		}
		return ch.courseFrame(c, route, opened())
	}
}

func (ch chrome) absentCourse(id string) page.View {
	s := ch.Sessions.Current
	status := s.Replica.Status()
	if s.Lists(id) || !status.Contacted && status.SyncErr == nil {
		return page.Headed(say.Text("Opening the course"),
			ui.Hint(say.Text("It has not reached this device yet. It will open as soon as it does.")))
	}
	return page.Headed(say.Text("This course is not here"), ui.Empty(
		say.Text("You may not have access to it"),
		say.Text("Ask its owner to share it with you. If they have, it will appear when this device is online."),
		ui.LinkButton("/", say.Text("Go to your courses"))))
}
