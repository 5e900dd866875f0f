package office

import (
	"net/url"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
)

const childrenOffered = 10

func guardianAddress(id string) string { return guardiansAddress + "/" + url.PathEscape(id) }

func guardianPage(v *visit) error {
	guardian, err := v.service.Guardian(v.Context(), v.caller, v.PathValue("guardian"))
	if err != nil {
		return err
	}
	children, err := childrenCard(v, guardian)
	if err != nil {
		return err
	}
	address := guardianAddress(guardian.ID)
	return v.show(guardian.Name, heading(guardian.Name), hint(say("Guardian")), children,
		card(say("Family code"),
			h.Ul(h.Class("list codes"), codeItem(h.Strong(g.Text(guardian.Name)), guardian, ""))),
		card(say("Details"),
			form(address, h.Class("row bottom"), field(say("Name"), "name", guardian.Name, h.Required()),
				button(say("Save"))),
			h.Details(h.Summary(g.Text(say("Remove this guardian…"))),
				form(address+"/remove", button(say("Remove {{name}}", guardian.Name), h.Class("danger"))))))
}

// childrenCard adds a child only from a list of names, since a mistyped number would show another's grades.
func childrenCard(v *visit, guardian protocol.FamilyMember) (_ g.Node, err error) {
	address, search := guardianAddress(guardian.ID), v.FormValue("search")
	item := func(child protocol.Child, action, label string) g.Node {
		about := facts(say("Number {{number}}", child.Number), child.Homeroom)
		return h.Li(
			h.Div(link(studentAddress(child.Number), child.Name, h.Class("person")),
				h.Span(h.Class("hint"), g.Text(about))),
			form(address, hidden(action, child.Number), button(label, h.Aria("label", facts(label, child.Name)))))
	}
	var found []store.Pupil
	if search != "" {
		if found, err = v.service.Pupils(v.Context(), v.caller, search); err != nil {
			return nil, err
		}
	}
	found = slices.DeleteFunc(found, func(p store.Pupil) bool {
		return slices.ContainsFunc(guardian.Children, func(c protocol.Child) bool { return c.Number == p.Number })
	})
	return card(say("Children"),
		h.Ul(h.Class("list"), g.Map(guardian.Children, func(c protocol.Child) g.Node {
			return item(c, "remove", say("Remove"))
		})),
		h.H3(g.Text(say("Add a child"))),
		searchForm(address, say("Name, number or homeroom"), search),
		g.If(search != "" && len(found) == 0, hint(say("No other student matches."))),
		h.Ul(h.Class("list"), g.Map(found[:min(len(found), childrenOffered)], func(p store.Pupil) g.Node {
			return item(protocol.Child{Number: p.Number, Name: p.Name, Homeroom: p.Homeroom}, "add", say("Add"))
		})),
		andMore(len(found)-childrenOffered)), nil
}

func changeGuardian(v *visit) error {
	change := protocol.GuardianChange{Name: v.PostForm.Get("name"),
		Add: v.PostForm["add"], Remove: v.PostForm["remove"]}
	guardian, err := v.service.ChangeGuardian(v.Context(), v.caller, v.PathValue("guardian"), change)
	if err != nil {
		return v.refuse(err, guardianPage)
	}
	return v.done(guardianAddress(guardian.ID), say("Saved."))
}

func removeGuardian(v *visit) error {
	if err := v.service.RemoveGuardian(v.Context(), v.caller, v.PathValue("guardian")); err != nil {
		return err
	}
	return v.done(guardiansAddress, say("Removed the guardian. Any code that they had no longer works."))
}
