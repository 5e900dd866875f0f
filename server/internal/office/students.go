package office

import (
	"net/url"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/matching"
	"gradebook/server/internal/store"
)

const studentsPerPage = 100

func studentRoutes() []Route {
	return []Route{
		{"GET", "/office/students", studentsPage},
		{"POST", "/office/students", addStudent},
		{"GET", "/office/students/{number}", studentPage},
		{"POST", "/office/students/{number}", changeStudent},
		{"POST", "/office/students/{number}/link", settle(confirmRow, studentPage)},
		{"POST", "/office/students/{number}/unlink", settle(unlinkRow, studentPage)},
		{"GET", "/office/students/{number}/data", exportStudent},
		{"POST", "/office/students/{number}/erase", eraseStudent},
	}
}

func studentsPage(v *visit) error {
	search := v.FormValue("search")
	pupils, err := v.service.Pupils(v.Context(), v.caller, search)
	if err != nil {
		return err
	}
	title := say("Students")
	if len(pupils) == 0 && search == "" {
		return v.show(title, heading(title), empty(say("No students yet"),
			say("Import the school's roster to make every class at once, and to follow each student across them."),
			link(importAddress, say("Import a roster"), h.Class("button primary"))), addStudentForm(v))
	}
	pages := max(1, (len(pupils)+studentsPerPage-1)/studentsPerPage)
	page, _ := strconv.Atoi(v.FormValue("page")) // anything else is the first
	page = min(max(page, 1), pages)
	shown := pupils[(page-1)*studentsPerPage : min(page*studentsPerPage, len(pupils))]
	headings := []string{say("Name"), say("Number"), say("Year group"), say("Homeroom")}
	return v.show(title, heading(title, searchForm("/office/students", say("Name, number or homeroom"), search)),
		hint(sayCount(len(pupils), "{{count}} student", "{{count}} students")),
		g.If(len(shown) > 0, table(headings, g.Map(shown, pupilRow))),
		g.If(pages > 1, pager(search, page, pages)), addStudentForm(v))
}

func searchForm(address, label, search string) g.Node {
	return h.Form(h.Class("row"), h.Role("search"), h.Action(address),
		h.Input(h.Type("search"), h.Name("search"), h.Value(search), h.Placeholder(label), h.Aria("label", label)),
		button(say("Search")))
}

func pupilRow(p store.Pupil) g.Node {
	name := g.Group{link(studentAddress(p.Number), p.Name), g.If(p.Left != "", tag(say("Left")))}
	return row(name, g.Text(p.Number), g.Text(p.YearGroup), g.Text(p.Homeroom))
}

func pager(search string, page, pages int) g.Node {
	to := func(page int, label string) g.Node {
		query := url.Values{"search": {search}, "page": {strconv.Itoa(page)}}
		return g.If(page >= 1 && page <= pages, link("/office/students?"+query.Encode(), label, h.Class("button")))
	}
	return h.Nav(h.Class("row"), h.Aria("label", say("Pages")),
		to(page-1, say("Previous")), hint(say("Page {{page}} of {{pages}}", page, pages)), to(page+1, say("Next")))
}

func addStudentForm(v *visit) g.Node {
	typed := postedPupil(v, v.PostFormValue("number"))
	return h.Details(g.If(v.problem != "", g.Attr("open")), h.Summary(g.Text(say("Add one student…"))),
		form("/office/students", h.Class("fields"),
			field(say("Number"), "number", typed.Number, h.Required()), pupilFields(typed),
			h.Div(h.Class("whole"), button(say("Add")))))
}

func addStudent(v *visit) error {
	pupil := postedPupil(v, matching.OneLine(v.PostFormValue("number")))
	if err := v.service.AddPupil(v.Context(), v.caller, pupil); err != nil {
		return v.refuse(err, studentsPage)
	}
	return v.done(studentAddress(pupil.Number), say("Added {{name}}.", pupil.Name))
}
