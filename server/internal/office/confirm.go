package office

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/server/internal/roster"
	"gradebook/server/internal/store"
)

const (
	confirmAddress = "/office/confirm"
	// claimsShown bounds the page. More come as these are settled.
	claimsShown = 200
)

func confirmRoutes() []Route {
	return []Route{
		{"GET", confirmAddress, confirmPage},
		{"POST", confirmAddress + "/all", confirmAll},
		{"POST", confirmAddress + "/link", settle(confirmRow, confirmPage)},
		{"POST", confirmAddress + "/unlink", settle(unlinkRow, confirmPage)},
	}
}

func confirmPage(v *visit) error {
	claims, err := v.service.ToConfirm(v.Context(), v.caller)
	if err != nil {
		return err
	}
	title := say("To confirm")
	if len(claims) == 0 {
		return v.show(title, heading(title), empty(say("Nothing to confirm"),
			say("When a teacher gives a row the number of one of the school's students, it waits here for you.")))
	}
	undoubted := roster.Undoubted(claims)
	doubted := slices.DeleteFunc(claims, func(c roster.Claim) bool { return c.Doubt == "" })
	all := form(confirmAddress+"/all", hidden("digest", roster.Digest(undoubted)),
		button(sayCount(len(undoubted), "Confirm {{count}} row", "Confirm all {{count}} rows"), h.Class("primary")))
	return v.show(title, heading(title),
		hint(say("A number that a teacher types shows nothing to families or on report cards until you confirm it.")),
		g.If(len(doubted) > 0, card(say("Look at these one by one"), claimList(doubted))),
		g.If(len(undoubted) > 0, card(say("The name and the number agree"), all, claimList(undoubted))))
}

func claimList(claims []roster.Claim) g.Node {
	shown := claims[:min(len(claims), claimsShown)]
	return g.Group{
		h.Ul(h.Class("claims"), g.Map(shown, func(c roster.Claim) g.Node { return claimItem(c, confirmAddress) })),
		andMore(len(claims) - len(shown)),
	}
}

// claimItem shows the row beside the pupil. Its forms post to the page at that address.
func claimItem(c roster.Claim, address string) g.Node {
	no := say("Not them")
	if c.Linked() {
		no = say("Unlink")
	}
	label := func(action string) g.Node { return h.Aria("label", facts(action, c.Name, c.CourseName)) }
	return h.Li(
		side(say("In {{class}}", c.CourseName), h.Strong(g.Text(c.Name)), c.Typed),
		side(say("In the school's records"), link(studentAddress(c.Pupil.Number), c.Pupil.Name),
			facts(c.Pupil.Number, c.Pupil.Homeroom)),
		form(address+"/link", h.Class("row"), rowFields(c.Row, c.Pupil.Number),
			button(say("Confirm"), label(say("Confirm"))),
			g.If(c.Doubt != roster.Refused, button(no, label(no), h.FormAction(address+"/unlink")))),
		g.If(c.Doubt != "" || address != confirmAddress, h.P(h.Class("warning"), g.Text(doubtText(c.Doubt)))))
}

// side is one of two people who are compared.
func side(label string, name g.Node, number string) g.Node {
	return h.Div(h.Small(g.Text(label)), name, h.Span(h.Class("hint"), g.Text(number)))
}

func doubtText(doubt roster.Doubt) string {
	switch doubt {
	case roster.OtherName:
		return say("The names differ. The number may be mistyped.")
	case roster.SecondRow:
		return say("The class has more than one row for this student.")
	case roster.Renamed:
		return say("A teacher has renamed this row. Families and report cards go without it until you confirm it.")
	case roster.Renumbered:
		return say("A teacher has changed this row's number. It is still linked to this student.")
	case roster.Refused:
		return say("Not linked: an admin has said that this is someone else.")
	}
	return say("Not linked yet: a teacher typed this number.")
}

func rowFields(row store.Row, number string) g.Node {
	return g.Group{hidden("course", row.Course), hidden("student", row.Student),
		hidden("name", row.Name), hidden("typed", row.Typed), hidden("number", number)}
}

// settle makes the handler of a form with rowFields, which goes back to the page that it is under.
func settle(do func(*visit) (notice string, err error), page func(*visit) error) func(*visit) error {
	return func(v *visit) error {
		notice, err := do(v)
		if err != nil {
			return v.refuse(err, page)
		}
		if number := v.PathValue("number"); number != "" {
			return v.done(studentAddress(number), notice)
		}
		return v.done(confirmAddress, notice)
	}
}

func confirmRow(v *visit) (string, error) {
	seen := store.Row{Course: v.FormValue("course"), Student: v.FormValue("student"),
		Name: v.FormValue("name"), Typed: v.FormValue("typed")}
	return say("Linked {{name}}.", seen.Name), v.service.Confirm(v.Context(), v.caller, seen, v.FormValue("number"))
}

func unlinkRow(v *visit) (string, error) {
	err := v.service.Unlink(v.Context(), v.caller, v.FormValue("course"), v.FormValue("student"), v.FormValue("number"))
	return say("That row is not linked. It stays in its class, with its grades."), err
}

func confirmAll(v *visit) error {
	count, err := v.service.ConfirmAll(v.Context(), v.caller, v.FormValue("digest"))
	if err != nil {
		return v.refuse(err, confirmPage)
	}
	return v.done(confirmAddress, sayCount(count, "Linked {{count}} row.", "Linked {{count}} rows."))
}
