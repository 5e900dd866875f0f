// Package attended puts one student's attendance into words, as teachers and families both read it.
package attended

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Statuses has each, in the order in which they are offered.
var Statuses = []model.AttendanceStatus{model.WasPresent, model.WasLate, model.WasAbsent, model.WasExcused}

// Word names a status. Its first letter is the key that gives it.
func Word(status model.AttendanceStatus) string {
	switch status {
	case model.WasPresent:
		return say.Text("Present")
	case model.WasLate:
		return say.Text("Late")
	case model.WasAbsent:
		return say.Text("Absent")
	case model.WasExcused:
		return say.Text("Excused")
	}
	return say.Text("Not marked")
}

// Counts is a line of facts, such as "7 present · 1 absent".
func Counts(r *model.AttendanceResult) string {
	return ui.Facts(
		ui.When(r.Present > 0, say.Count(r.Present, "{{count}} present", "{{count}} present")),
		ui.When(r.Late > 0, say.Count(r.Late, "{{count}} late", "{{count}} late")),
		ui.When(r.Absent > 0, say.Count(r.Absent, "{{count}} absent", "{{count}} absent")),
		ui.When(r.Excused > 0, say.Count(r.Excused, "{{count}} excused", "{{count}} excused")))
}

// Percent writes the attendance, which is a percentage even in a course with marks.
func Percent(r *model.AttendanceResult) string { return words.Percent(model.Course{}, r.Percent) }

// sum is the working for the Percent, as a line of facts.
func sum(rules model.AttendanceRules, r *model.AttendanceResult) string {
	earned := say.Count(r.Present, "{{count}} present", "{{count}} present")
	if r.Late > 0 {
		earned = say.Text("({{present}} present + {{late}} late × {{worth}})",
			r.Present, r.Late, words.Share(rules.LateWorth()))
	}
	division := say.Count(r.Counted(), "{{earned}} ÷ {{count}} meeting = {{percent}}",
		"{{earned}} ÷ {{count}} meetings = {{percent}}", earned, Percent(r))
	return ui.Facts(ui.When(r.Percent.Valid, division),
		ui.When(r.Free > 0, say.Count(r.Free, "{{count}} free absence left out", "{{count}} free absences left out")),
		ui.When(r.Excused > 0, say.Count(r.Excused, "{{count}} excused left out", "{{count}} excused left out")))
}

// Working says how a student's points for the work come from their attendance. It is "" if they do not.
func Working(book *model.Book, grader *model.Grader, student string, work *model.Assignment) string {
	if _, source := grader.Score(model.Cell{Assignment: work.ID, Student: student}); source != model.FromAttendance {
		return ""
	}
	period, _ := year.Find(book.Periods, work.Period)
	result := grader.Attendance(student, period.Starts, period.Ends)
	return sum(book.Course.Attendance, &result)
}

// Lines is for paper: a student's attendance within a period's dates, if they have any.
func Lines(book *model.Book, student string, period model.Period) []string {
	result := model.NewGrader(book).Attendance(student, period.Starts, period.Ends)
	if len(result.Meetings) == 0 {
		return nil
	}
	figures := ui.Facts(ui.When(result.Percent.Valid, Percent(&result)), Counts(&result))
	return []string{say.Text("Attendance: {{figures}}", figures)}
}

// Card has a student's figures, and each day that they were not simply present. It is nil if they have no marks.
func Card(book *model.Book, grader *model.Grader, student string, withNotes bool) g.Node {
	const mostInSight = 8
	result := grader.Attendance(student, "", "")
	if len(result.Meetings) == 0 {
		return nil
	}
	var days g.Group
	for _, at := range slices.Backward(result.Meetings) {
		meeting := book.Meetings[at.Meeting]
		note := ui.When(withNotes, book.AttendanceMark(meeting.ID, student).Note)
		if at.Status != model.WasPresent || note != "" {
			days = append(days, h.Li(h.Div(g.Text(say.Weekday(meeting.Date)), g.If(note != "", ui.Aside(note))),
				h.Span(h.Class("was-"+string(at.Status)),
					g.Text(ui.Facts(Word(at.Status), ui.When(at.Free, say.Text("free")))))))
		}
	}
	latest, earlier := days[:min(len(days), mostInSight)], days[min(len(days), mostInSight):]
	return ui.Card(say.Text("Attendance"),
		h.P(h.ID("attendance-figures"), g.If(result.Percent.Valid, ui.Bold(Percent(&result)+" ")),
			g.Text(Counts(&result))),
		ui.Hint(sum(book.Course.Attendance, &result)),
		g.If(len(latest) > 0, h.Ul(h.Class("list"), latest)),
		g.If(len(earlier) > 0, h.Details(h.Summary(ui.Text("Earlier days")), h.Ul(h.Class("list"), earlier))))
}
