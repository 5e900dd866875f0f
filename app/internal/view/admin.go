package view

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

// admin is the page on which an admin looks after the school's staff and courses.
type admin struct {
	*App
	staff                  []protocol.Account
	courses                []protocol.SchoolCourse
	staffCall, coursesCall request
	attempt                request
	search                 string
}

func (a *App) adminPage() component {
	p := &admin{App: a}
	p.load()
	return func() g.Node {
		return a.plainPage("Staff and courses", ui.Problem(cmp.Or(p.coursesCall.err, p.staffCall.err, p.attempt.err)),
			g.If(a.session.Admin, g.Group{
				ui.Row(h.Input(h.Type("search"), h.Placeholder("Find"), h.Aria("label", "Find a person or course"), ui.Bind(&p.search)),
					ui.Action("Invite a colleague…", func() { a.inviteDialog(func(protocol.Account) { p.load() }) }, ui.Primary)),
				h.Div(h.Class("split even"),
					ui.Card("Staff", h.Ul(h.Class("list"), g.Map(p.staff, p.accountRow))),
					ui.Card("Courses", ui.Hint("Admins see no grades, except in courses that are theirs or shared with them."),
						h.Ul(h.Class("list"), g.Map(p.courses, p.courseRow))))}))
	}
}

func (p *admin) load() {
	var staff protocol.Accounts
	var courses protocol.SchoolCourses
	p.staffCall, p.coursesCall = request{}, request{}
	p.call(&p.staffCall, "GET", "/accounts", nil, &staff, func() { p.staff = staff.Accounts })
	p.call(&p.coursesCall, "GET", "/school/courses", nil, &courses, func() { p.courses = courses.Courses })
}

func (p *admin) change(path string, change any, done string) {
	p.call(&p.attempt, "POST", path, change, nil, func() {
		p.announce(notice{text: done})
		p.session.replica.Refresh()
		p.load()
	})
}

func (p *admin) finds(texts ...string) bool {
	return strings.Contains(strings.ToLower(strings.Join(texts, "\n")), strings.ToLower(strings.TrimSpace(p.search)))
}

func (p *admin) accountRow(account protocol.Account) g.Node {
	you := account.Login == p.session.Login
	return g.If(p.finds(account.Name, account.Login), h.Li(h.ID("account:"+account.Login),
		h.Div(h.Strong(g.Text(account.Name+when(you, " (you)"))), g.If(account.Admin, ui.Tag("admin")), g.If(account.Disabled, ui.Tag("disabled")),
			h.Span(h.Class("hint"), g.Text(facts(account.Login, when(account.Invited, "has not chosen a password yet"))))),
		g.If(!you, ui.IconButton(ui.More, "Options for "+account.Name, p.opensMenu(func() g.Node { return p.accountMenu(account) })))))
}

func (p *admin) accountMenu(account protocol.Account) g.Node {
	path := "/accounts/" + address.Escape(account.Login)
	if account.Disabled {
		return p.item("Enable", func() {
			p.change(path, protocol.AccountChange{Disabled: new(false)}, account.Name+" can sign in again.")
		})
	}
	return g.Group{
		p.item(cmp.Or(when(account.Invited, "New link…"), "Reset password…"), func() { p.resetDialog(path, account) }),
		p.item(cmp.Or(when(account.Admin, "Remove as admin"), "Make admin"), func() {
			p.change(path, protocol.AccountChange{Admin: new(!account.Admin)}, account.Name+cmp.Or(when(account.Admin, " is no longer an admin."), " is now an admin."))
		}),
		p.item("Disable", func() {
			p.change(path, protocol.AccountChange{Disabled: new(true)}, account.Name+" is signed out everywhere, and cannot sign in.")
		}, ui.Danger),
	}
}

func (p *admin) resetDialog(path string, account protocol.Account) {
	var attempt request
	p.show(&dialog{title: "Make a new link for " + account.Name, submit: "Make link", stays: true, body: func() g.Node {
		return g.Group{ui.Warning("Their password and any earlier link stop working, and they are signed out everywhere. Their courses stay."), ui.Problem(attempt.err)}
	}, save: func() error {
		var invitation protocol.Invitation
		p.call(&attempt, "POST", path+"/reset", nil, &invitation, func() {
			p.load()
			p.invitationDialog(invitation)
		})
		return nil
	}})
}

func (p *admin) courseRow(course protocol.SchoolCourse) g.Node {
	var owners []string
	for _, account := range p.staff {
		if slices.Contains(course.Owners, account.Login) {
			owners = append(owners, account.Name+when(account.Disabled, " (disabled)"))
		}
	}
	path := "/school/courses/" + address.Escape(course.ID)
	return g.If(p.finds(append(owners, course.Name)...), h.Li(h.ID("course:"+course.ID),
		h.Div(h.Strong(g.Text(course.Name)), g.If(course.Archived, ui.Tag("archived")), h.Span(h.Class("hint"), g.Text(strings.Join(owners, ", ")))),
		ui.IconButton(ui.More, "Options for "+course.Name, p.opensMenu(func() g.Node {
			return g.Group{p.item("Hand over…", func() { p.handOverDialog(path, course.Name) }),
				p.item(cmp.Or(when(course.Archived, "Reopen"), "Archive"), func() {
					p.change(path, protocol.CourseChange{Archived: new(!course.Archived)}, cmp.Or(when(course.Archived, "Reopened "), "Archived ")+course.Name+".")
				})}
		}))))
}

func (p *admin) handOverDialog(path, name string) {
	var change protocol.CourseChange
	choices := []ui.Choice{{Label: "Choose…"}}
	for _, account := range p.staff {
		if !account.Disabled {
			choices = append(choices, ui.Choice{Value: account.Login, Label: account.Name + " (" + account.Login + ")"})
		}
	}
	p.show(&dialog{title: "Hand over " + name, submit: "Hand over", body: func() g.Node {
		return g.Group{ui.Field("New owner", ui.Chooser(change.Owner, choices, func(login string) { change.Owner = login }, h.Required())),
			ui.Hint("The present owner stays on as a co-teacher. The course’s history records that you did this.")}
	}, save: func() error {
		p.change(path, change, "Handed over "+name+".")
		return nil
	}})
}
