package office

import (
	"slices"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
)

const (
	guardiansAddress = "/office/guardians"
	guardiansShown   = 100
)

func guardianRoutes() []Route {
	return []Route{
		{"GET", guardiansAddress, guardiansPage},
		{"POST", guardiansAddress, addGuardian},
		{"GET", guardiansAddress + "/{guardian}", guardianPage},
		{"POST", guardiansAddress + "/{guardian}", changeGuardian},
		{"POST", guardiansAddress + "/{guardian}/remove", removeGuardian},
		{"POST", slipsAddress, issueSlips},
		{"POST", revokeAddress, revokeCode},
	}
}

func guardiansPage(v *visit) error {
	guardians, err := v.service.Guardians(v.Context(), v.caller)
	if err != nil {
		return err
	}
	groups, err := groupOptions(v, say("The whole school"))
	if err != nil {
		return err
	}
	title, search := say("Families"), v.FormValue("search")
	found := findGuardians(guardians, search)
	return v.show(title, heading(title),
		hint(say("A family code shows every class of a guardian's children, or of one student, in one sign-in.")),
		slipsCard(groups),
		card(say("Guardians"),
			g.If(len(guardians) > 0, searchForm(guardiansAddress, say("Guardian or child"), search)),
			hint(facts(sayCount(len(found), "{{count}} guardian", "{{count}} guardians"),
				say("Add one on their child's page, under Students."))),
			h.Ul(h.Class("list"), g.Map(found[:min(len(found), guardiansShown)], guardianItem)),
			andMore(len(found)-guardiansShown)))
}

func findGuardians(guardians []protocol.FamilyMember, search string) []protocol.FamilyMember {
	matches := store.Search(search)
	return slices.DeleteFunc(slices.Clone(guardians), func(guardian protocol.FamilyMember) bool {
		return !matches(guardian.Name, childNames(guardian))
	})
}

// childLabel tells namesakes apart, so that neither's family is handed the other's code.
func childLabel(child protocol.Child) string {
	return child.Name + " (" + facts(child.Homeroom, child.Number) + ")"
}

func childNames(member protocol.FamilyMember) string {
	names := make([]string, len(member.Children))
	for i, child := range member.Children {
		names[i] = childLabel(child)
	}
	return strings.Join(names, "; ") // a name may have a comma
}

func guardianItem(guardian protocol.FamilyMember) g.Node {
	return h.Li(h.Div(link(guardianAddress(guardian.ID), guardian.Name, h.Class("person")),
		h.Span(h.Class("hint"), g.Text(facts(childNames(guardian), codeState(guardian))))))
}

func codeState(member protocol.FamilyMember) string {
	day := func(at int64) message.Arg { return message.Date(time.Unix(at, 0).Format(time.DateOnly)) }
	switch {
	case member.Issued == 0:
		return say("No code")
	case member.Used == 0:
		return say("Code made on {{day}}, not used yet", day(member.Issued))
	}
	return facts(say("Last signed in on {{day}}", day(member.Used)),
		when(member.Email != "", say("Gets news at {{address}}", member.Email)))
}

// familyCard is on a student's page: who can read their grades.
func familyCard(v *visit, pupil store.Pupil) (g.Node, error) {
	family, err := v.service.FamilyOf(v.Context(), v.caller, pupil.Number)
	if err != nil {
		return nil, err
	}
	own := protocol.FamilyMember{Name: pupil.Name, Holder: protocol.Student}
	var items g.Group
	for _, member := range family {
		if member.Holder == protocol.Student {
			own = member
			continue
		}
		name := link(guardianAddress(member.ID), member.Name, h.Class("person"))
		items = append(items,
			codeItem(name, member, pupil.Number))
	}
	return card(say("Family"),
		h.Ul(h.Class("list codes"), items,
			codeItem(h.Strong(g.Text(say("The student's own code"))), own, pupil.Number)),
		form(guardiansAddress, h.Class("row bottom"), hidden("child", pupil.Number),
			field(say("New guardian's name"), "guardian_name", "", h.Required(), h.AutoComplete("off")),
			button(say("Add guardian"))),
		hint(say("If a guardian has another child here, add this one on their page, so that one code covers both.")),
	), nil
}

// codeItem is someone's code, with what can be done about it. It is on the page of the child, or with "" their own.
func codeItem(name g.Node, member protocol.FamilyMember, child string) g.Node {
	whose := g.Group{hidden("holder", string(member.Holder)), hidden("child", child),
		g.If(member.Holder == protocol.Guardian, hidden("guardian", member.ID))}
	act := func(address, label string, more ...g.Node) g.Node {
		return form(address, whose, button(label, h.Aria("label", facts(label, member.Name)), g.Group(more)))
	}
	actions := act(slipsAddress, say("Make a code"))
	if member.Issued != 0 {
		actions = h.Details(h.Summary(g.Text(say("Replace or revoke…"))),
			h.P(g.Text(say("Either one signs {{name}} out on every device and ends their mail. "+
				"The old code cannot be brought back.", member.Name))),
			h.Div(h.Class("row"), act(slipsAddress, say("Replace"), h.Name("replace"), h.Value("yes")),
				act(revokeAddress, say("Revoke"), h.Class("danger"))))
	}
	return h.Li(h.Div(name, h.Span(h.Class("hint"), g.Text(codeState(member)))), actions)
}

func addGuardian(v *visit) error {
	child := v.FormValue("child")
	added, err := v.service.AddGuardian(v.Context(), v.caller,
		protocol.GuardianChange{Name: v.FormValue("guardian_name"), Add: []string{child}})
	if err != nil {
		v.SetPathValue("number", child)
		return v.refuse(err, studentPage)
	}
	return v.done(studentAddress(child), say("Added {{name}}, who has no code yet.", added.Name))
}
