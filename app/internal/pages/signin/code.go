package signin

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

// WithCode returns the page that signs a student or guardian in, or adds to their sign-in.
// A slip's QR code brings the access code in the address's fragment.
func WithCode(v page.Visitor) page.Page {
	credentials := protocol.Credentials{Code: v.Tab.Here.Fragment}
	ended := v.Tab.Here.Param("ended") != ""
	v.Tab.Window.SetAddress("/code", true) // so that Back does not give the code away
	if s := v.Sessions.Current; s != nil && s.Family {
		return anotherCode(v, credentials)
	}
	return firstCode(v, credentials, ended)
}

func firstCode(v page.Visitor, credentials protocol.Credentials, ended bool) page.Page {
	var attempt page.Request
	submit := func() {
		var account protocol.Account
		v.Server.Call(&attempt, "POST", "/login", credentials, &account, func() { v.Sessions.SignedIn(account, "/") })
	}
	return func() page.View {
		removed := say.Text("Your sign-in has ended, and the grades have been removed from this device.")
		teacherHere := say.Text("A teacher is signed in here. Using a code signs them out.")
		nothingKept := say.Text("No grades will be kept on it, and you will be signed out after an hour. " +
			"Sign out when you are done.")
		return page.Doorway(say.Text("See your grades"),
			g.If(ended, ui.Warning(removed)),
			g.If(v.Sessions.Current != nil, ui.Warning(teacherHere)),
			ui.Hint(say.Text("Type the code on the slip from school. Capitals and dashes do not matter.")),
			h.Form(ui.OnSubmit(submit),
				codeField(&credentials.Code),
				ui.Checkbox(say.Text("This is a shared computer"), &credentials.Shared),
				g.If(credentials.Shared, ui.Hint(nothingKept)),
				ui.Problem(attempt.Err),
				ui.Submit(say.Text("See grades"))),
			ui.LinkTo("/sign-in", say.Text("I am a teacher")))
	}
}

func anotherCode(v page.Visitor, credentials protocol.Credentials) page.Page {
	var attempt page.Request
	family := v.Sessions.Current // which may have lapsed by the time the server answers
	submit := func() {
		v.Server.Call(&attempt, "POST", "/session/codes", credentials, nil, func() {
			family.Wake()
			v.Tab.Redirect("/")
		})
	}
	return func() page.View {
		return page.Doorway(say.Text("Add a code"),
			ui.Hint(say.Text("For another course, or another child. It is added on this device only.")),
			h.Form(ui.OnSubmit(submit),
				codeField(&credentials.Code),
				ui.Problem(attempt.Err),
				ui.Submit(say.Text("Add"))),
			ui.LinkTo("/", say.Text("Back to the grades")),
			ui.Action(say.Text("Not your sign-in? Sign out"), v.SignOut, ui.Quiet))
	}
}

func codeField(code *string) g.Node {
	return ui.TextField(say.Text("Access code"), code,
		ui.NotKept, h.Class("access-code"), h.Required(), h.Placeholder(say.Text("XXXX-XXXX-XXXX")),
		h.AutoCapitalize("characters"), h.SpellCheck("false"), ui.Focus(0))
}
