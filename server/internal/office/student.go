package office

import (
	"encoding/json"
	"net/url"
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/roster"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

// studentCards lists what a student's page shows under their classes.
func studentCards() []func(*visit, store.Pupil) (g.Node, error) {
	return []func(*visit, store.Pupil) (g.Node, error){
		familyCard,
		gradesCard,
		detailsCard,
		dataCard,
	}
}

func studentAddress(number string) string { return "/office/students/" + url.PathEscape(number) }

func studentPage(v *visit) error {
	record, err := v.service.Pupil(v.Context(), v.caller, v.PathValue("number"))
	if err != nil {
		return err
	}
	cards := g.Group{classesCard(record)}
	for _, draw := range studentCards() {
		drawn, err := draw(v, record.Pupil)
		if err != nil {
			return err
		}
		cards = append(cards, drawn)
	}
	about := facts(say("Number {{number}}", record.Number),
		when(record.YearGroup != "", say("Year group {{name}}", record.YearGroup)),
		when(record.Homeroom != "", say("Homeroom {{name}}", record.Homeroom)),
		when(record.Left != "", say("Left on {{day}}", message.Date(record.Left))))
	return v.show(record.Name, heading(record.Name), hint(about), cards)
}

func classesCard(record service.PupilRecord) g.Node {
	var items g.Group
	for _, row := range record.Rows {
		isRow := func(c roster.Claim) bool { return c.Course == row.Course && c.Student == row.Student }
		if !slices.ContainsFunc(record.Claims, isRow) {
			items = append(items, linkedItem(row))
		}
	}
	claims := g.Map(record.Claims, func(c roster.Claim) g.Node { return claimItem(c, studentAddress(record.Number)) })
	return card(say("Classes"),
		g.If(len(items)+len(claims) == 0, hint(say("They are in no class yet."))),
		g.If(len(items) > 0, h.Ul(h.Class("list"), items)),
		g.If(len(claims) > 0, h.Ul(h.Class("claims"), claims)))
}

func linkedItem(row store.LinkedRow) g.Node {
	day := message.Date(time.Unix(row.At, 0).Format(time.DateOnly))
	how := say("From the roster of {{day}}", day)
	if row.How == store.ByConfirmation {
		how = say("Confirmed by {{login}} on {{day}}", row.By, day)
	}
	about := facts(when(row.Name != row.PupilName, say("Listed as {{name}}", row.Name)),
		when(row.Joined != "", say("Joined on {{day}}", message.Date(row.Joined))),
		when(row.Left != "", say("Withdrawn on {{day}}", message.Date(row.Left))), how)
	return h.Li(
		h.Div(h.Strong(g.Text(row.CourseName)), g.If(!row.Present, tag(say("In the teacher's trash"))),
			h.Span(h.Class("hint"), g.Text(about))),
		form(studentAddress(row.Number)+"/unlink", rowFields(row.Row(), row.Number),
			button(say("Unlink"), h.Aria("label", say("Unlink {{class}}", row.CourseName)))))
}

func detailsCard(v *visit, pupil store.Pupil) (g.Node, error) {
	if v.problem != "" && v.PostForm.Has("homeroom") { // keep what was typed
		pupil = postedPupil(v, pupil.Number)
	}
	return card(say("Details"), form(studentAddress(pupil.Number), h.Class("fields"), pupilFields(pupil),
		field(say("Left the school on"), "left", pupil.Left, h.Type("date")),
		h.Div(h.Class("whole"), button(say("Save")))),
		hint(say("The next import replaces any of these that the school's file has."))), nil
}

func pupilFields(pupil store.Pupil) g.Node {
	return g.Group{
		field(say("Name"), "name", pupil.Name, h.Required()),
		field(say("E-mail address"), "email", pupil.Email),
		field(say("Year group"), "year_group", pupil.YearGroup),
		field(say("Homeroom"), "homeroom", pupil.Homeroom),
	}
}

func postedPupil(v *visit, number string) store.Pupil {
	text := func(name string) string { return matching.OneLine(v.PostFormValue(name)) }
	return store.Pupil{Number: number, Name: text("name"), Email: text("email"),
		YearGroup: text("year_group"), Homeroom: text("homeroom"), Left: text("left")}
}

func changeStudent(v *visit) error {
	pupil := postedPupil(v, v.PathValue("number"))
	if err := v.service.ChangePupil(v.Context(), v.caller, pupil); err != nil {
		return v.refuse(err, studentPage)
	}
	return v.done(studentAddress(pupil.Number), say("Saved."))
}

func dataCard(_ *visit, pupil store.Pupil) (g.Node, error) {
	address := studentAddress(pupil.Number)
	return card(say("Export or erase"),
		hint(say("Both cover the school's record and every linked class, with its scores, comments and history. "+
			"Confirm any other row above first.")),
		h.P(link(address+"/data", say("Export all their data"), h.Class("button"))),
		h.Details(h.Summary(g.Text(say("Erase everywhere…"))),
			h.P(g.Text(say("This cannot be undone. Take them out of the school's file too, "+
				"or the next import adds them as a new student."))),
			form(address+"/erase", h.Class("row bottom"),
				field(say("Type their number to erase them"), "number", "", h.Required(), h.AutoComplete("off")),
				button(say("Erase for good"), h.Class("danger"))))), nil
}

func exportStudent(v *visit) error {
	number := v.PathValue("number")
	data, err := v.service.PersonData(v.Context(), v.caller, number)
	if err != nil {
		return v.refuse(err, studentPage)
	}
	file, err := json.MarshalIndent(data, "", " ")
	if err != nil {
		return err
	}
	return v.download("student-"+number+".json", "application/json", file)
}

func eraseStudent(v *visit) error {
	number := v.PathValue("number")
	if matching.OneLine(v.PostFormValue("number")) != number {
		err := protocol.Fail(protocol.Invalid, "That is not their number, so nothing was erased.")
		return v.refuse(err, studentPage)
	}
	erased, err := v.service.ErasePerson(v.Context(), v.caller, number)
	if err != nil {
		return v.refuse(err, studentPage)
	}
	return v.done("/office/students", sayCount(erased,
		"Erased the student from the school's records and {{count}} class.",
		"Erased the student from the school's records and {{count}} classes."))
}
