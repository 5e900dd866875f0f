package office

import (
	"cmp"
	"fmt"
	"net/url"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/server/internal/service"
)

const digestAddress = mailPrefix + "/digest"

func digestPage(v *visit) error {
	choices, err := v.service.DigestChoices(v.Context(), v.caller)
	if err != nil {
		return err
	}
	about := say("Hear of new scores, missing work and what is due. If nothing is new, nothing is sent.")
	if len(choices) == 0 {
		about = say("This needs a family code, which covers all of a child's classes. Ask the school office for one.")
	}
	return v.showDoorway(say("News by mail"), hint(about),
		g.Map(choices, func(choice service.DigestChoice) g.Node { return digestCard(v, choice) }),
		backToGradebook())
}

func digestCard(v *visit, choice service.DigestChoice) g.Node {
	email, weekly := cmp.Or(choice.Awaited, choice.Email), choice.Weekly
	if v.PostFormValue("guardian") == choice.ID { // keep what was typed
		email, weekly = v.PostFormValue("email"), v.PostFormValue("often") == "weekly"
	}
	hour := fmt.Sprintf("%02d:00", v.service.DigestHour())
	often := func(value, label string, checked bool) g.Node {
		return h.Label(h.Class("check"),
			h.Input(h.Type("radio"), h.Name("often"), h.Value(value), g.If(checked, h.Checked())), g.Text(label))
	}
	state := say("No news is being sent.")
	if choice.Email != "" {
		state = say("News is sent to {{address}}.", choice.Email)
	}
	return card(childNames(choice.FamilyMember), sentence(state),
		g.If(choice.Awaited != "",
			sentence(say("To confirm {{address}}, open the link that was sent there.", choice.Awaited))),
		form(digestAddress, hidden("guardian", choice.ID),
			field(say("Your e-mail address"), "email", email, h.Type("email"), h.Required(), h.AutoComplete("email")),
			h.FieldSet(h.Legend(g.Text(say("How often"))),
				often("daily", say("Each day at {{time}}", hour), !weekly),
				often("weekly", say("On Fridays at {{time}}", hour), weekly)),
			button(say("Save"), h.Class("primary"))),
		g.If(choice.Email+choice.Awaited != "",
			form(digestAddress+"/stop", hidden("guardian", choice.ID), button(say("Stop the mail")))))
}

func chooseDigest(v *visit) error {
	mustConfirm, err := v.service.ChooseDigest(v.Context(), v.caller,
		v.PostFormValue("guardian"), v.PostFormValue("email"), v.PostFormValue("often") == "weekly")
	if err != nil {
		return v.refuse(err, digestPage)
	}
	if mustConfirm {
		return v.done(digestAddress, say("Check your mail for a link."))
	}
	return v.done(digestAddress, say("Saved."))
}

func stopDigest(v *visit) error {
	if err := v.service.StopDigest(v.Context(), v.caller, v.PostFormValue("guardian")); err != nil {
		return err
	}
	return v.done(digestAddress, say("The mail has been stopped."))
}

func (v *visit) token() string { return v.URL.Query().Get("token") }

// tokenForm posts a link back to itself. Opening one does nothing, since mail filters open every link.
func tokenForm(v *visit, label string) g.Node {
	return form(v.URL.Path+"?token="+url.QueryEscape(v.token()), button(label, h.Class("primary")))
}

func confirmDigestPage(v *visit) error {
	request, err := v.service.DigestRequest(v.Context(), v.token())
	if err != nil {
		return err
	}
	question := say("Send news of grades and work to {{address}} each day?", request.Email)
	if request.Weekly {
		question = say("Send news of grades and work to {{address}} each week?", request.Email)
	}
	return v.showDoorway(say("Confirm your address"), sentence(question), tokenForm(v, say("Yes, send it")))
}

func confirmDigest(v *visit) error {
	if err := v.service.ConfirmDigest(v.Context(), v.token()); err != nil {
		return err
	}
	return v.showDoorway(say("Your address is confirmed"),
		sentence(say("You will hear when something is new. Every mail has a link to stop them.")), backToGradebook())
}

func unsubscribePage(v *visit) error {
	return v.showDoorway(say("Stop the news by mail?"),
		sentence(say("You can still sign in to see the grades.")), tokenForm(v, say("Unsubscribe")))
}

// unsubscribe does not redirect, as RFC 8058 requires.
func unsubscribe(v *visit) error {
	if err := v.service.Unsubscribe(v.Context(), v.token()); err != nil {
		return err
	}
	return v.showDoorway(say("You are unsubscribed"),
		sentence(say("To start again, sign in and choose News by mail in the menu.")), backToGradebook())
}
