package office

import (
	"cmp"
	"strconv"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/message"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

const accessAddress = "/office/access"

func accessRoutes() []Route {
	return []Route{{"GET", accessAddress, accessPage}, {"POST", accessAddress, changeGrant}}
}

func accessPage(v *visit) error {
	before, _ := strconv.ParseInt(v.FormValue("before"), 10, 64) // anything else is the newest
	entries, err := v.service.AccessRecord(v.Context(), v.caller, before)
	if err != nil {
		return err
	}
	staff, err := v.service.Accounts(v.Context(), v.caller)
	if err != nil {
		return err
	}
	names, accounts := staffNames{"": say("A command on the server")}, []option{{"", say("Choose…")}}
	for _, account := range staff.Accounts {
		names[account.Login] = say("{{name}} ({{login}})", account.Name, account.Login)
		if !account.Disabled {
			accounts = append(accounts, option{account.Login, names[account.Login]})
		}
	}
	grants, err := grantsCard(v, names, accounts)
	if err != nil {
		return err
	}
	title := say("Access")
	return v.show(title, heading(title),
		hint(say("Who may read report cards and transcripts. Being an admin is not enough.")),
		grants, recordCard(entries, names, v.service.Now().Location()))
}

// staffNames gives a name for each login.
type staffNames map[string]string

func (n staffNames) of(login string) string { return cmp.Or(n[login], login) }

func grantsCard(v *visit, names staffNames, accounts []option) (g.Node, error) {
	grants, err := v.service.Grants(v.Context(), v.caller)
	if err != nil {
		return nil, err
	}
	_, homerooms, err := v.service.StudentGroups(v.Context(), v.caller)
	groups := append([]option{{"", say("Choose…")}}, homeroomOptions(homerooms)...)
	groups = append(groups, option{allStudents, say("All students")})
	items := g.Map(grants, func(grant store.Grant) g.Node {
		group, whose := allStudents, say("All students")
		if grant.Homeroom != "" {
			group, whose = homeroomPrefix+grant.Homeroom, say("Homeroom {{name}}", grant.Homeroom)
		}
		return h.Li(h.Div(h.Strong(g.Text(names.of(grant.Login))), h.Span(h.Class("hint"), g.Text(whose))),
			form(accessAddress, hidden("login", grant.Login), hidden("group", group), hidden("take_back", "yes"),
				button(say("Take back"), h.Aria("label", facts(say("Take back"), names.of(grant.Login), whose)))))
	})
	return card(say("Who has access"),
		g.If(len(items) == 0, hint(say("Nobody yet."))), g.If(len(items) > 0, h.Ul(h.Class("list"), items)),
		form(accessAddress, h.Class("row bottom selection"),
			chooser(say("Member of staff"), "login", v.PostFormValue("login"), accounts, h.Required()),
			chooser(say("May read the grades of"), "group", v.PostFormValue("group"), groups, h.Required()),
			button(say("Grant access"), h.Class("primary")))), err
}

func changeGrant(v *visit) error {
	change := service.GrantChange{Login: v.PostFormValue("login"), Homeroom: v.wantedCards().Homeroom,
		All: v.PostFormValue("group") == allStudents, TakeBack: v.PostForm.Has("take_back")}
	if err := v.service.ChangeGrant(v.Context(), v.caller, change); err != nil {
		return v.refuse(err, accessPage)
	}
	if change.TakeBack {
		return v.done(accessAddress, say("Took back the access."))
	}
	return v.done(accessAddress, say("Granted access. They find it under School office in their account menu."))
}

func recordCard(entries []store.AccessEntry, names staffNames, zone *time.Location) g.Node {
	rows := g.Map(entries, func(entry store.AccessEntry) g.Node {
		at := time.UnixMicro(entry.At).In(zone)
		moment := say("{{day}}, {{time}}", message.Date(at.Format(time.DateOnly)), at.Format("15:04 MST"))
		return row(g.Text(moment), g.Text(names.of(entry.By)), g.Text(deedText(entry, names)))
	})
	var older g.Node
	if len(entries) == service.AccessEntriesPerPage {
		before := strconv.FormatInt(entries[len(entries)-1].At, 10)
		older = h.P(link(accessAddress+"?before="+before, say("Older entries"), h.Class("button")))
	}
	return card(say("Record"), hint(say("Every grant and every reading, newest first. Nobody can change it.")),
		g.If(len(rows) > 0, table([]string{say("When"), say("Who"), say("What")}, rows)), older)
}

func deedText(entry store.AccessEntry, names staffNames) string {
	whose := facts(
		when(entry.Number == store.ErasedNumber, say("a student who has been erased")),
		when(entry.Number != store.ErasedNumber && entry.Number != "", say("student {{number}}", entry.Number)),
		when(entry.YearGroup != "", say("year group {{name}}", entry.YearGroup)),
		when(entry.Homeroom != "", say("homeroom {{name}}", entry.Homeroom)))
	switch entry.Deed {
	case store.Granted:
		return say("Gave {{name}} access to {{whose}}", names.of(entry.Login), cmp.Or(whose, say("all students")))
	case store.TakenBack:
		return say("Took back from {{name}} access to {{whose}}",
			names.of(entry.Login), cmp.Or(whose, say("all students")))
	case store.ReadTranscript:
		return say("Read the transcript of {{whose}}", whose)
	case store.Exported:
		return say("Exported all the data of {{whose}}", whose)
	default:
		return facts(sayCount(entry.Students, "Read {{count}} report card", "Read {{count}} report cards"),
			whose, entry.Term)
	}
}
