package view

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
)

// overview is the admin's page of counts across the school.
type overview struct {
	*App
	school        protocol.SchoolSettings
	counts        *protocol.Overview // nil until the first answer
	request       request
	search, order string
	// asked is the address of the latest request, which is made again when the search or order changes.
	asked string
}

func (a *App) overviewPage() component {
	p := &overview{App: a, order: "name"}
	var school protocol.SchoolSettings
	var settings request
	a.call(&settings, "GET", "/school/settings", nil, &school, func() { p.school = school })
	return func() g.Node {
		p.load()
		var content g.Node
		if p.counts != nil {
			content = p.content()
		}
		return a.shell("School overview", h.Span(h.Class("top-title"), g.Text("Gradebook")), a.body("page",
			heading(cmp.Or(p.school.Name, "School overview"),
				g.If(a.session.Admin && settings == request{}, ui.Action("School settings", p.settingsDialog))),
			ui.Hint(facts(p.school.Term, "Courses that are not archived. No one's grades are shown here.")),
			ui.Problem(p.request.err), content))
	}
}

func (p *overview) load() {
	if path := address.With("/school/overview", "search", p.search, "order", p.order); path != p.asked && !p.request.busy {
		var counts protocol.Overview
		p.asked = path
		p.call(&p.request, "GET", path, nil, &counts, func() { p.counts = &counts })
	}
}

func (p *overview) content() g.Node {
	o := p.counts
	figure := func(label, value string) g.Node { return h.Div(h.Dt(g.Text(label)), h.Dd(g.Text(value))) }
	list := ui.Hint("No course matches. Courses appear here as soon as teachers make them.")
	if len(o.Rows) > 0 {
		list = h.Table(h.Class("overview"), h.THead(h.Tr(p.sorter("Course", "name", ""), p.sorter("Students", "-students", "number"),
			p.sorter("Assignments", "-assignments", "number wide-only"), h.Th(h.Scope("col"), h.Class("number"), g.Text("Graded")),
			p.sorter("Undecided", "-conflicts", "number wide-only"), p.sorter("Last change", "-changed", "number wide-only"))),
			h.TBody(g.Map(o.Rows, p.row)))
	}
	return g.Group{
		h.Dl(h.Class("card stats totals"), figure("Courses", strconv.Itoa(o.Courses)), figure("Course owners", strconv.Itoa(o.Owners)),
			figure("Enrolments", strconv.Itoa(o.Enrolments)), figure("Average class", strconv.FormatFloat(o.AverageSize, 'f', 1, 64)),
			figure("Class sizes", fmt.Sprintf("%d to %d", o.SmallestSize, o.LargestSize)), figure("Undecided edits", strconv.Itoa(o.Conflicts))),
		ui.Row(h.Input(h.ID("overview-search"), h.Type("search"), h.Placeholder("Find a course or owner"), h.Aria("label", "Find a course or owner"), ui.Bind(&p.search))),
		list,
		g.If(o.Courses > len(o.Rows), ui.Hint(fmt.Sprintf("These are the first %d of %d. Search to find the others.", len(o.Rows), o.Courses))),
		g.If(o.Conflicts > 0, ui.Hint("An edit is undecided when two people changed the same thing, until one of the course's teachers chooses.")),
	}
}

// sorter is a heading that sorts by its column, first in the given order and then the other way.
func (p *overview) sorter(title, order, class string) g.Node {
	field := strings.TrimPrefix(order, "-")
	var sorted, arrow g.Node
	switch p.order {
	case field:
		order, sorted, arrow = "-"+field, h.Aria("sort", "ascending"), ui.Up
	case "-" + field:
		order, sorted, arrow = field, h.Aria("sort", "descending"), ui.Down
	}
	return h.Th(h.Scope("col"), h.Class(class), sorted, h.Button(h.Type("button"), ui.OnClick(func() { p.order = order }), g.Text(title), arrow))
}

func (p *overview) row(course protocol.OverviewRow) g.Node {
	graded := "–"
	if cells := course.Students * course.Assignments; cells > 0 {
		graded = strconv.Itoa(100*course.Graded/cells) + "%"
	}
	wide := func(text string) g.Node { return h.Td(h.Class("number wide-only"), g.Text(text)) }
	return h.Tr(h.Td(h.Strong(g.Text(course.Name)), h.Span(h.Class("hint"), g.Text(course.OwnerName))),
		ui.Number(strconv.Itoa(course.Students)), wide(strconv.Itoa(course.Assignments)), ui.Number(graded),
		wide(cmp.Or(when(course.Conflicts > 0, strconv.Itoa(course.Conflicts)), "–")), wide(p.moment(course.Changed)))
}

func (p *overview) settingsDialog() {
	wanted := p.school
	var attempt request
	p.show(&dialog{title: "School settings", submit: "Save", stays: true, body: func() g.Node {
		return g.Group{ui.TextField("School name", &wanted.Name),
			ui.TextField("Term", &wanted.Term, h.Placeholder("Spring 2027")),
			ui.Hint("When a teacher copies a course, the term is added to its name."),
			ui.Checkbox("Only admins can make API tokens", &wanted.AdminTokensOnly), ui.Problem(attempt.err)}
	}, save: func() error {
		var saved protocol.SchoolSettings
		p.call(&attempt, "POST", "/school/settings", wanted, &saved, func() {
			p.school = saved
			p.closeDialog()
		})
		return nil
	}})
}
