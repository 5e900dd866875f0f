// Package signin has the pages that let people in: with a password, a one-time link or an access code.
package signin

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

// Open returns the page that takes a password, and then goes on to the address that was asked for.
func Open(v page.Visitor) page.Page {
	var credentials protocol.Credentials
	var attempt page.Request
	var mailIsOn bool
	if lapsed := v.Sessions.Current; lapsed != nil {
		credentials.Login = lapsed.Login
	}
	var mail protocol.MailState
	v.Server.Call(new(page.Request), "GET", "/mail", nil, &mail, func() { mailIsOn = mail.On })
	submit := func() {
		var account protocol.Account
		v.Server.Call(&attempt, "POST", "/login", credentials, &account, func() {
			v.Sessions.SignedIn(account, strings.TrimSuffix(v.Tab.Here.Page(), "sign-in"))
		})
	}
	return func() page.View {
		returning := v.Sessions.Current != nil
		kept := say.Text("Your changes are kept on this device, and will be sent when you have signed in.")
		return page.Doorway(say.Text("Sign in to Gradebook"),
			g.If(returning, ui.Hint(kept)),
			h.Form(ui.OnSubmit(submit),
				loginField(&credentials.Login, ui.Focus(0)),
				ui.PasswordField(say.Text("Password"), "current-password", &credentials.Password),
				ui.Problem(attempt.Err),
				ui.Submit(say.Text("Sign in"))),
			g.If(mailIsOn, ui.LinkTo("/mail/password", say.Text("Forgot your password?"), h.Target("_self"))),
			g.If(!mailIsOn,
				ui.Hint(say.Text("No account, or forgotten your password? Your school's admin can send you a link."))),
			g.If(!returning, ui.LinkButton("/code", say.Text("Student or guardian? Use your code"))))
	}
}

func loginField(login *string, more ...g.Node) g.Node {
	return ui.TextField(say.Text("Username"), login,
		h.AutoComplete("username"), h.AutoCapitalize("none"), h.SpellCheck("false"), h.Required(), g.Group(more))
}
