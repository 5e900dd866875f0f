package home

import (
	"strings"
	"time"

	"gradebook/app/internal/parts/attend"
	"gradebook/app/internal/session"
	"gradebook/app/internal/sheet/stats"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

const (
	// slice is how long the page grades before it lets a key or a click through.
	slice = 15 * time.Millisecond
	// daysAhead is how soon work must be due to be listed.
	daysAhead = 7
)

// summary is what needs doing in a course. The course keeps it between visits.
type summary struct {
	// It is as of that revision and day. The day is "" until there is one.
	revision int
	day      string

	toMark, due []task
	concerns    []stats.Concern
	attendance  model.AttendanceResult
	unmarked    int // students who are expected today, and have no mark of attendance
}

type task struct {
	work string
	stats.Progress
}

// summaryOf returns the course's latest summary at once. If that is out of date, a new one follows in a later frame.
func (p *home) summaryOf(c *session.OpenCourse) *summary {
	kept := session.Keep[summary](c)
	if !p.summarising && (kept.revision != c.Revision || kept.day != c.Today()) {
		p.summarising = true
		p.Tab.After(0, func() {
			p.summarising = false
			class := stats.Class{Sheet: c.Sheet, Students: c.Enrolled(), Period: c.CurrentPeriod()}
			if gradeSome(class) {
				*kept = summarise(class)
			}
		})
	}
	return kept
}

// gradeSome goes on grading the class, which the sheet remembers, and reports whether it has finished.
func gradeSome(class stats.Class) bool {
	start := time.Now()
	for i := range class.Students {
		class.Sheet.StandingIn(class.Students[i].ID, class.Period)
		if i%8 == 7 && time.Since(start) > slice { // reading the clock is not free
			return false
		}
	}
	return true
}

func summarise(class stats.Class) summary {
	c := class.Sheet
	c.ReadScores()
	s := summary{revision: c.Revision, day: c.Today()}
	var onlyMissing []stats.Concern // these go last, since the page has room for few
	for _, concern := range class.Concerns() {
		if concern.Failing || concern.Slip > 0 {
			s.concerns = append(s.concerns, concern)
		} else {
			onlyMissing = append(onlyMissing, concern)
		}
	}
	s.concerns = append(s.concerns, onlyMissing...)
	horizon := c.Clock().AddDate(0, 0, daysAhead).Format(time.DateOnly)
	for i := range c.Assignments {
		t := task{c.Assignments[i].ID, class.Progress(&c.Assignments[i], s.day)}
		if t.Stage == stats.ToMark {
			s.toMark = append(s.toMark, t)
		}
		if t.NextDue != "" && t.NextDue <= horizon && (t.Stage != stats.ToMark || t.NextDue > s.day) {
			s.due = append(s.due, t)
		}
	}
	order.By(s.due, func(a, b task) int { return strings.Compare(a.NextDue, b.NextDue) })
	if c.Features().Attendance {
		s.countAttendance(class)
	}
	return s
}

// countAttendance takes each student's latest mark of the day.
func (s *summary) countAttendance(class stats.Class) {
	rolls, counts := class.Sheet.Rolls(s.day, s.day), map[model.AttendanceStatus]int{}
	for i := range class.Students {
		student := &class.Students[i]
		var status model.AttendanceStatus
		for _, roll := range rolls {
			if mark := class.Sheet.MarkIn(roll, student); mark.Status != "" {
				status = mark.Status
			}
		}
		if status != "" || attend.Expected(student, s.day) {
			counts[status]++
		}
	}
	s.attendance = model.AttendanceResult{Present: counts[model.WasPresent], Late: counts[model.WasLate],
		Absent: counts[model.WasAbsent], Excused: counts[model.WasExcused]}
	s.unmarked = counts[""]
}
