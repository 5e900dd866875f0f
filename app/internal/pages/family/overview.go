package family

import (
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/parts/report"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/protocol"
	"gradebook/internal/year"
)

// child has a Number only if a family code covers them.
type child struct {
	protocol.Child
	classes []enrolment
}

// group gives each class to its child: by the school's link or, for a course's own code, by name.
func group(known []protocol.Child, all []enrolment) (children []*child) {
	byRow, byName := map[string]*child{}, map[string]*child{}
	for _, one := range known {
		c := &child{Child: one}
		children, byName[c.Name] = append(children, c), c
		for _, row := range c.Rows {
			byRow[row] = c
		}
	}
	for _, e := range all {
		c := byRow[e.course.ID+":"+e.student.ID]
		if c == nil {
			c = byName[e.student.Name]
		}
		if c == nil {
			c = &child{Child: protocol.Child{Name: e.student.Name}}
			children, byName[c.Name] = append(children, c), c
		}
		c.classes = append(c.classes, e)
	}
	return children
}

func addCode() g.Node { return ui.LinkButton("/code", say.Text("Add a code")) }

func backIf(shown bool) g.Node {
	return g.If(shown, h.P(ui.LinkTo("/", say.Text("Back to the grades"), h.Class("back-up"))))
}

func (f family) overview(title string, children []*child, stamps []string) g.Node {
	seen := f.Session.Seen()
	anyNew := slices.ContainsFunc(stamps, func(stamp string) bool { return !seen[stamp] })
	markSeen := ui.Action(say.Text("Mark all as seen"), func() {
		for _, stamp := range stamps {
			seen[stamp] = true
		}
	})
	page := g.Group{ui.Heading(title, g.If(anyNew, markSeen))}
	for _, c := range children {
		page = append(page, c.draw(f.Tab.Now()))
	}
	return append(page, h.P(addCode()))
}

func (c *child) draw(now time.Time) g.Node {
	var current, earlier g.Group
	var lines []report.Line
	var missing, fresh int
	for _, e := range c.classes {
		if e.course.Course.Archived || year.Withdrawn(e.student, now.Format(time.DateOnly)) {
			earlier = append(earlier, e.row(0))
			continue
		}
		missedBefore := missing
		for _, line := range e.work {
			line.Address = e.address()
			if lines = append(lines, line); line.Missing() {
				missing++
			}
			if line.New {
				fresh++
			}
		}
		current = append(current, e.row(missing-missedBefore))
	}
	summary := ui.Facts(ui.When(missing == 0, say.Text("Nothing missing")),
		ui.When(missing > 0, missingCount(missing)), ui.When(fresh == 0, say.Text("nothing new")),
		ui.When(fresh > 0, say.Count(fresh, "{{count}} new", "{{count}} new")))
	if len(current) == 0 {
		summary = say.Text("Classes appear here when the school adds them.")
	}
	card := ui.LinkTo(address.With("/family/report-card", "number", c.Number), say.Text("Report card"),
		h.Class("button"), h.Target("_self")) // a target makes the browser load it
	return h.Section(h.Class("child"), h.Aria("label", c.Name),
		h.Div(h.Class("heading"), h.Div(h.H2(g.Text(c.Name)), ui.Hint(summary)), g.If(c.Number != "", card)),
		g.If(len(c.classes) > 0, h.Div(h.Class("split even"),
			h.Div(h.Class("card classes"), h.Ul(h.Class("list"), current), g.If(len(earlier) > 0,
				h.Details(h.Summary(ui.Text("Earlier classes")), h.Ul(h.Class("list"), earlier)))),
			h.Div(report.Agenda(lines, now)))))
}

func missingCount(count int) string {
	return say.Count(count, "{{count}} missing", "{{count}} missing")
}

func (e enrolment) row(missing int) g.Node {
	grade := report.Grade(e.course.Course, e.grade)
	if e.course.NeedsUpdate() {
		grade = say.Text("Update the app to see this course’s totals")
	}
	return h.Li(h.A(h.Href(e.address()), ui.Bold(e.course.Course.Name),
		g.If(missing > 0, report.Flag(missingCount(missing))), h.Span(h.Class("class-grade"), g.Text(grade))))
}
