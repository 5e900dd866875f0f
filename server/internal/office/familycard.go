package office

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

const familyCardAddress = "/family/report-card"

func familyCardPage(v *visit) error {
	number := v.FormValue("number")
	all, err := v.service.ChildsCard(v.Context(), v.caller, number, v.FormValue("term"))
	if err != nil {
		return err
	}
	terms, err := termOptions(v)
	if err != nil {
		return err
	}
	var shown string
	for _, term := range terms {
		if term.label == all.Term {
			shown = term.value
		}
	}
	title := say("Report card")
	return v.send(facts(title, all.Cards[0].Name), h.Main(h.Class("page"),
		h.Div(h.Class("controls"),
			heading(title, printButton(), link("/", say("Back to the grades"), h.Class("button"))),
			g.If(len(terms) > 1, h.Form(h.Action(familyCardAddress), h.Class("row bottom"),
				hidden("number", number), chooser(say("Term"), "term", shown, terms), button(say("Show")))),
			hint(say("This has only what teachers have posted. The school's own card may count more."))),
		cardSheet(all, all.Cards[0])))
}
