package office

import (
	h "maragu.dev/gomponents/html"
)

const passwordAddress = mailPrefix + "/password"

func passwordPage(v *visit) error {
	title := say("Forgot your password?")
	if !v.service.MailIsOn() {
		return v.showDoorway(title, sentence(say("Your school's admin can send you a link.")), backToGradebook())
	}
	return v.showDoorway(title, hint(say("A link to choose a new one will be sent to your account's e-mail address.")),
		form(passwordAddress,
			field(say("Username"), "login", "",
				h.Required(), h.AutoComplete("username"), h.AutoCapitalize("none"), h.AutoFocus()),
			button(say("Send the link"), h.Class("primary"))),
		backToGradebook())
}

func askForReset(v *visit) error {
	if err := v.service.AskForReset(v.office.Address(v.Request), v.PostFormValue("login")); err != nil {
		return err
	}
	return v.showDoorway(say("Check your mail"),
		sentence(say("If that account has an e-mail address, a link is on its way there. It works once, for an hour.")),
		hint(say("If nothing comes, look in your spam folder, or ask your school's admin for a link.")),
		backToGradebook())
}
