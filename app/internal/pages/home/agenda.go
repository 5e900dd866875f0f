package home

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/ui"
)

// mostLines is how many things a topic lists before it leads to the page that has them all.
const mostLines = 3

// agenda draws what needs doing in a course, once that is known. Names are
// looked up afresh, since the summary may be from before someone was erased.
func (p *home) agenda(c *session.OpenCourse) g.Node {
	if c == nil || !c.Exists() || c.NeedsUpdate() {
		return nil
	}
	s := p.summaryOf(c)
	switch {
	case s.day == "":
		return nil
	case len(c.Students) == 0:
		return h.P(ui.LinkTo(c.At("students"), say.Text("Start by adding students")))
	}
	var toMark, due g.Group
	for _, t := range s.toMark {
		toMark = append(toMark, workLine(c, t, say.Count(t.Waiting, "{{count}} left", "{{count}} left")))
	}
	for _, t := range s.due {
		day := say.Weekday(t.NextDue)
		if t.NextDue == s.day {
			day = say.Text("Today")
		}
		due = append(due, workLine(c, t, day))
	}
	students, attendance := studentLines(c, s), attendanceLines(c, s)
	if len(toMark)+len(due)+len(students)+len(attendance) == 0 {
		return ui.Hint(say.Text("Nothing to mark, and nothing due soon."))
	}
	return h.Dl(
		topic(say.Text("Attendance"), attendance, c.At("attendance")),
		topic(say.Text("To mark"), toMark, c.At("assignments")),
		topic(say.Text("Due"), due, c.At("assignments")),
		topic(say.Text("Check on"), students, c.At("insight")))
}

func topic(title string, lines g.Group, all string) g.Node {
	if more := len(lines) - mostLines; more > 0 {
		rest := ui.LinkTo(all, say.Count(more, "{{count}} more", "{{count}} more"), h.Class("more"))
		lines = append(lines[:mostLines], rest)
	}
	return g.If(len(lines) > 0, h.Div(h.Dt(g.Text(title)), h.Dd(lines)))
}

func line(address, name, detail string) g.Node {
	return h.A(h.Href(address), h.Span(g.Text(name)), g.Text(" "), ui.Aside(detail))
}

func workLine(c *session.OpenCourse, t task, detail string) g.Node {
	a, _ := c.Assignment(t.work)
	if a.Rubric != "" && t.Waiting > 0 {
		return line(c.At("marking", a.ID), a.Name, detail)
	}
	return line(c.At("assignments", a.ID), a.Name, detail)
}

func studentLines(c *session.OpenCourse, s *summary) (lines g.Group) {
	if c.PrivateTo() != "" {
		return g.Group{line(c.At("insight"), say.Text("Privacy is on"), "")}
	}
	for _, concern := range s.concerns {
		student, present := c.Student(concern.Student.ID)
		if len(lines) >= mostLines { // it is only counted
			lines = append(lines, nil)
		} else if present {
			why := ui.Facts(c.Distinction(student), words.Concern(concern, c.Course.Marks))
			lines = append(lines, line(c.At("students", student.ID), student.Name, why))
		}
	}
	return lines
}

func attendanceLines(c *session.OpenCourse, s *summary) g.Group {
	counts := attended.Counts(&s.attendance)
	switch {
	case counts != "":
		unmarked := say.Count(s.unmarked, "{{count}} not marked", "{{count}} not marked")
		return g.Group{line(c.At("attendance"), counts, ui.When(s.unmarked > 0, unmarked))}
	case s.unmarked > 0:
		return g.Group{line(c.At("attendance"), say.Text("Not taken today"), "")}
	}
	return nil
}
