package stats

import "gradebook/shared/model"

// Stage is how far a piece of work has got.
type Stage uint8

// The stages, in the order that a teacher cares about them.
const (
	ToMark Stage = iota
	Upcoming
	Done
)

// Progress is how far the marking of one piece of work has got.
type Progress struct {
	Stage Stage
	// Graded counts the students who need nothing more, out of those Expected to do it.
	Graded, Expected int
	// Waiting counts the blanks that could be marked now.
	Waiting int
	// NextDue is the first day, from today, on which it is due for someone who has no score.
	NextDue string
}

// Progress counts a blank as waiting once its student's due date has passed. Work that is
// due today, or has no date, waits once marking has begun. Work that is optional never does.
func (c Class) Progress(a *model.Assignment, today string) (p Progress) {
	overdue, dueNow, begun := 0, 0, false
	for i := range c.Students {
		cell := model.Cell{Assignment: a.ID, Student: c.Students[i].ID}
		if value := c.Sheet.Value(cell); value.Points.Valid || !c.Sheet.Ungraded(cell) {
			if value != (model.Value{}) {
				p.Graded++
			}
			begun = begun || value.Points.Valid || value.Mark == model.Missing
			continue
		}
		p.Expected++
		due := a.DueOf(c.Students[i])
		if due == "" || due == today {
			dueNow++
		} else if due < today {
			overdue++
		}
		if due >= today && (p.NextDue == "" || due < p.NextDue) {
			p.NextDue = due
		}
	}
	p.Expected += p.Graded
	if p.Expected == 0 && a.Due >= today { // as for a retake, which nobody owes
		p.NextDue = a.Due
	}
	if p.Waiting = overdue; begun {
		p.Waiting += dueNow
	}
	optional := a.Possible() == 0 || a.FromAttendance
	switch {
	case c.Sheet.Period(a.Period).Closed:
		p.Stage, p.NextDue = Done, ""
	case p.Waiting > 0 && !optional:
		p.Stage = ToMark
	case p.NextDue != "" || !begun && (dueNow > 0 || p.Expected == 0 && a.Due == ""):
		p.Stage = Upcoming
	default:
		p.Stage = Done
	}
	return p
}
