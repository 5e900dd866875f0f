package office

import (
	"net/url"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/server/internal/reportcard"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

const (
	cardsAddress = "/office/report-cards"
	// The field "group" holds allStudents, or a prefix and a name.
	allStudents     = "all"
	yearGroupPrefix = "year:"
	homeroomPrefix  = "homeroom:"
	// studentsListed is about two homerooms.
	studentsListed = 60
)

func reportCardRoutes() []Route {
	return []Route{
		{"GET", cardsAddress, readinessPage},
		{"GET", cardsAddress + "/print", cardsPage},
		{"GET", cardsAddress + "/csv", downloadCards},
		{"GET", cardsAddress + "/transcript", transcriptPage},
	}
}

func isAdminOrGranted(v *visit) (bool, error) {
	if admin, err := isAdmin(v); admin || err != nil {
		return admin, err
	}
	return v.service.HasGrant(v.Context(), v.caller)
}

func (v *visit) wantedCards() service.CardRequest {
	request := service.CardRequest{Term: v.FormValue("term"), Number: v.FormValue("number")}
	if name, found := strings.CutPrefix(v.FormValue("group"), yearGroupPrefix); found {
		request.YearGroup = name
	}
	if name, found := strings.CutPrefix(v.FormValue("group"), homeroomPrefix); found {
		request.Homeroom = name
	}
	return request
}

func homeroomOptions(homerooms []string) (options []option) {
	for _, name := range homerooms {
		options = append(options, option{homeroomPrefix + name, say("Homeroom {{name}}", name)})
	}
	return options
}

func readinessPage(v *visit) error {
	ready, err := v.service.Readiness(v.Context(), v.caller, v.wantedCards())
	if err != nil {
		return err
	}
	granted, err := v.service.HasGrant(v.Context(), v.caller)
	if err != nil {
		return err
	}
	choices, err := cardChoices(v, ready.TermID, granted)
	if err != nil {
		return err
	}
	title := say("Report cards")
	return v.show(title, heading(title), choices,
		g.If(!granted, h.P(g.Text(say("To read grades you need access, which is recorded.")+" "),
			link(accessAddress, say("Grant access")))),
		unstoredCard(ready), g.If(granted, eachStudentCard(ready)))
}

func termOptions(v *visit) (terms []option, err error) {
	years, err := v.service.SchoolYears(v.Context())
	for _, y := range years {
		for _, term := range reportcard.InOrderOfEnding(y.Terms) {
			terms = append(terms, option{term.ID, reportcard.Term{Period: term, Year: y.Name}.Title()})
		}
	}
	return terms, err
}

// groupOptions starts with all the students, under that label.
func groupOptions(v *visit, all string) ([]option, error) {
	yearGroups, homerooms, err := v.service.StudentGroups(v.Context(), v.caller)
	groups := []option{{allStudents, all}}
	for _, name := range yearGroups {
		groups = append(groups, option{yearGroupPrefix + name, say("Year group {{name}}", name)})
	}
	return append(groups, homeroomOptions(homerooms)...), err
}

func cardChoices(v *visit, chosenTerm string, granted bool) (g.Node, error) {
	terms, err := termOptions(v)
	if err != nil {
		return nil, err
	}
	groups, err := groupOptions(v, say("All your students"))
	return h.Form(h.Action(cardsAddress), h.Class("card"),
		h.Div(h.Class("row bottom selection"),
			g.If(len(terms) > 0, chooser(say("Term"), "term", chosenTerm, terms)),
			chooser(say("Students"), "group", v.FormValue("group"), groups),
			button(say("Check"))),
		g.If(len(terms) == 0, hint(say("The school has set no terms, so cards show every class as it stands today."))),
		g.If(granted, h.Div(h.Class("row"),
			button(say("Show report cards"), h.Class("primary"), h.FormAction(cardsAddress+"/print")),
			button(say("Download CSV"), h.FormAction(cardsAddress+"/csv"))))), err
}

func unstoredCard(ready service.Readiness) g.Node {
	if ready.Courses == 0 {
		return empty(say("No classes yet"),
			say("A class counts here once the roster, or an admin, has linked its rows to the school's students."))
	}
	if len(ready.Unstored) == 0 {
		return card(say("Every grade is stored"), hint(facts(ready.Term,
			sayCount(ready.Courses, "{{count}} class", "{{count}} classes"))))
	}
	rows := g.Map(ready.Unstored, func(course reportcard.Unstored) g.Node {
		name := g.Group{g.Text(course.Name), g.If(course.NoTerms, hint(say("Does not use the school's terms")))}
		return row(name, g.Text(strings.Join(course.Teachers, ", ")), g.Text(strconv.Itoa(course.Students)))
	})
	return card(say("Not stored yet"),
		hint(facts(ready.Term, sayCount(ready.Courses,
			"{{waiting}} of {{count}} class", "{{waiting}} of {{count}} classes", len(ready.Unstored)))),
		table([]string{say("Class"), say("Teacher"), say("Students")}, rows),
		hint(say("A teacher stores grades by closing the period, under Period grades and comments.")))
}

func eachStudentCard(ready service.Readiness) g.Node {
	if len(ready.Pupils) == 0 {
		return nil
	}
	title := say("One student")
	if len(ready.Pupils) > studentsListed {
		return card(title, h.Form(h.Action(cardsAddress+"/print"), h.Class("row bottom selection"),
			hidden("term", ready.TermID), field(say("Student number"), "number", "", h.Required()),
			button(say("Report card")), button(say("Transcript"), h.FormAction(cardsAddress+"/transcript"))))
	}
	return card(title, h.Ul(h.Class("list each-student"), g.Map(ready.Pupils, func(pupil store.Pupil) g.Node {
		about := h.Span(h.Class("hint"), g.Text(facts(pupil.Number, pupil.Homeroom)))
		return h.Li(h.Div(h.Strong(g.Text(pupil.Name)), about), reportLinks(pupil, ready.TermID))
	})))
}

func reportLinks(pupil store.Pupil, term string) g.Node {
	to := func(page, label string, query url.Values) g.Node {
		return link(cardsAddress+page+"?"+query.Encode(),
			label, h.Class("button"), h.Aria("label", facts(label, pupil.Name)))
	}
	return h.P(h.Class("row"),
		to("/print", say("Report card"), url.Values{"number": {pupil.Number}, "term": {term}}),
		to("/transcript", say("Transcript"), url.Values{"number": {pupil.Number}}))
}

// gradesCard is for a student's page.
func gradesCard(_ *visit, pupil store.Pupil) (g.Node, error) {
	return card(say("Grades"), reportLinks(pupil, ""),
		hint(say("These need access to the student's grades, and each reading is recorded."))), nil
}

func downloadCards(v *visit) error {
	cards, err := v.service.ReportCards(v.Context(), v.caller, v.wantedCards())
	if err != nil {
		return err
	}
	name, data := cards.CSV()
	return v.download(name, reportcard.CSVType, data)
}
