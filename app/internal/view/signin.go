package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

func splash() g.Node {
	return h.Main(h.Class("splash"), logo(), h.H1(g.Text("Gradebook")), h.Progress(h.Aria("label", "Opening")))
}

func logo() g.Node { return h.Span(h.Class("logo"), h.Aria("hidden", "true")) }

// doorway is a page for someone who is not in yet.
func doorway(title string, children ...g.Node) g.Node {
	return h.Main(h.Class("doorway"), titled(title), logo(), h.H1(g.Text(title)), g.Group(children))
}

func loginField(login *string, more ...g.Node) g.Node {
	return ui.TextField("Username", login, h.AutoComplete("username"), h.AutoCapitalize("none"), h.SpellCheck("false"), h.Required(), g.Group(more))
}

func (a *App) signInPage() component {
	var credentials protocol.Credentials
	var attempt request
	if a.session != nil {
		credentials.Login = a.session.Login
	}
	submit := func() {
		var account protocol.Account
		a.call(&attempt, "POST", "/login", credentials, &account, func() {
			a.signedIn(account, strings.TrimSuffix(a.here.Page(), "sign-in"))
		})
	}
	return func() g.Node {
		return doorway("Sign in to Gradebook",
			g.If(a.session != nil, ui.Hint("Your changes are kept on this device, and will be sent when you have signed in.")),
			h.Form(ui.OnSubmit(submit),
				loginField(&credentials.Login, ui.Focus(0)),
				ui.PasswordField("Password", "current-password", &credentials.Password),
				ui.Problem(attempt.err),
				ui.Submit("Sign in")),
			ui.Hint("No account, or forgotten your password? Your school's admin can send you a link."),
			g.If(a.session == nil, ui.LinkTo("/code", "Student or guardian? Use your code", h.Class("button"))))
	}
}

// joinPage takes a one-time link, whose token is in the fragment.
func (a *App) joinPage() component {
	acceptance := protocol.Acceptance{Token: a.here.Fragment}
	var invitation protocol.Invitation
	var lookup, attempt request
	a.call(&lookup, "POST", "/invitations/read", protocol.Invitation{Token: acceptance.Token}, &invitation, func() {})
	submit := func() {
		var account protocol.Account
		a.call(&attempt, "POST", "/invitations/accept", acceptance, &account, func() { a.signedIn(account, "/") })
	}
	return func() g.Node {
		if lookup.busy {
			return splash()
		}
		if lookup.err != nil {
			return doorway("This link does not work", ui.Problem(lookup.err), ui.LinkTo("/", "Go to Gradebook", h.Class("button")))
		}
		invited := invitation.Account
		title, fields := "Welcome, "+invited.Name, g.Group{ui.Hint("Choose a password to finish."), loginField(&invited.Login, h.ReadOnly())}
		if invited.Login == "" {
			title, fields = "Welcome to Gradebook", g.Group{ui.Hint("Create the first account. It can teach, and invite colleagues."),
				ui.TextField("Your name", &acceptance.Name, h.AutoComplete("name"), h.Required(), ui.Focus(0)), loginField(&acceptance.Login)}
		}
		return doorway(title, h.Form(ui.OnSubmit(submit), fields,
			ui.PasswordField("Password", "new-password", &acceptance.Password, g.If(invited.Login != "", ui.Focus(0))),
			ui.Problem(attempt.err),
			ui.Submit("Get started")))
	}
}
