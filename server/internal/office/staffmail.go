package office

import (
	"net/url"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/protocol"
)

const staffMailAddress = "/office/addresses"

func staffMailRoutes() []Route {
	return []Route{{"GET", staffMailAddress, staffMailPage}, {"POST", staffMailAddress + "/{login}", setStaffMail}}
}

func isAdminWithMail(v *visit) (bool, error) {
	admin, err := isAdmin(v)
	return admin && v.service.MailIsOn(), err
}

func staffMailPage(v *visit) error {
	accounts, err := v.service.StaffAddresses(v.Context(), v.caller)
	if err != nil {
		return err
	}
	title := say("Staff addresses")
	return v.show(title, heading(title),
		hint(say("Someone who forgets their password can have a link sent to their address. "+
			"Whoever reads that mailbox can take over the account.")),
		h.Ul(h.Class("list codes"), g.Map(accounts, func(account protocol.Account) g.Node {
			if account.Login == v.PathValue("login") { // keep what was typed
				account.Email = v.PostFormValue("email")
			}
			return h.Li(h.Div(h.Strong(g.Text(account.Name)), h.Span(h.Class("hint"), g.Text(account.Login))),
				form(staffMailAddress+"/"+url.PathEscape(account.Login), h.Class("row address"),
					h.Input(h.Type("email"), h.Name("email"), h.Value(account.Email), h.AutoComplete("off"),
						h.Aria("label", say("E-mail address of {{name}}", account.Name))),
					button(say("Save"), h.Aria("label", facts(say("Save"), account.Name)))))
		})))
}

func setStaffMail(v *visit) error {
	if err := v.service.SetEmail(v.Context(), v.caller, v.PathValue("login"), v.PostFormValue("email")); err != nil {
		return v.refuse(err, staffMailPage)
	}
	return v.done(staffMailAddress, say("Saved."))
}
