package assignmentform

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
)

// fromAttendance is among the rarer fields, in a course that takes attendance.
func (f *form) fromAttendance() g.Node {
	a := f.edited
	if !f.c.Features().Attendance || !f.shown.all && !a.FromAttendance && !f.untickedAttendance {
		return nil
	}
	set := func(on bool) { a.FromAttendance, f.untickedAttendance = on, !on }
	over := say.Text("Each student gets the share that they have attended in the whole course.")
	if period := f.c.Period(a.Period); period.Starts != "" || period.Ends != "" {
		over = say.Text("Each student gets the share that they have attended in {{period}}.", period.Name)
	}
	return h.Div(h.ID("from-attendance"),
		ui.Switch(say.Text("Take its scores from attendance"), a.FromAttendance, set),
		g.If(a.FromAttendance, ui.Hint(ui.Sentences(over, say.Text("A score that you type comes first.")))))
}
