package view

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

func (a *App) accountPage() component {
	var change protocol.PasswordChange
	var changing, ending request
	tokens := &tokens{App: a}
	tokens.load()
	changePassword := func() {
		a.call(&changing, "POST", "/session/password", change, nil, func() {
			change = protocol.PasswordChange{}
			tokens.load()
			a.announce(notice{text: "Your password is changed, and your other devices are signed out."})
		})
	}
	endOthers := func() {
		a.call(&ending, "POST", "/session/end-others", nil, nil, func() {
			tokens.load()
			a.announce(notice{text: "Your other devices are signed out."})
		})
	}
	return func() g.Node {
		return a.plainPage("Your account", ui.Hint(facts(a.session.Name, a.session.Login, when(a.session.Admin, "admin"))),
			h.Div(h.Class("split even"),
				ui.Card("Password", h.Form(h.Class("fields"), ui.OnSubmit(changePassword),
					h.Input(h.Hidden(""), h.AutoComplete("username"), h.Value(a.session.Login)), // for password managers
					ui.PasswordField("Current password", "current-password", &change.Current),
					ui.PasswordField("New password", "new-password", &change.New),
					ui.Problem(changing.err), ui.Row(ui.Submit("Change password")))),
				ui.Card("Other devices",
					ui.Hint("If you have lost a device or left one signed in, sign it out from here; this ends your API tokens too. It can then neither fetch nor change anything, "+
						"though it keeps the courses that it already has. Changes that it has not sent wait for your next sign-in there."),
					ui.Problem(ending.err), ui.Action("Sign out other devices", endOthers)),
				tokens.card()))
	}
}
