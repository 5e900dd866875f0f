package model

import "strings"

// Meeting is one time that a section met. Without a section, it is the whole class's.
type Meeting struct {
	ID      string `json:"id" persist:",key" posted:"always"`
	Date    string `json:"date" posted:"always"`
	Section string `json:"section,omitzero" posted:"never"`
}

// Expects reports whether the student should be there: it is their section's, and they had joined and not left.
// It says whom to mark. A mark that has been made counts whatever it says, as a score does.
func (m Meeting) Expects(student Student) bool {
	return (m.Section == "" || m.Section == student.Section) && student.during(m.Date, m.Date) == Counted
}

// AttendanceStatus says how a student attended a meeting. It is empty if they are not marked.
type AttendanceStatus string

// The statuses.
const (
	WasPresent AttendanceStatus = "present"
	WasLate    AttendanceStatus = "late"
	WasAbsent  AttendanceStatus = "absent"
	WasExcused AttendanceStatus = "excused"
)

// AttendanceMark is what has been said of one student at one meeting.
type AttendanceMark struct {
	// ID is "<meeting id>:<student id>".
	ID      string           `json:"id,omitzero" persist:",key" posted:"always"`
	Meeting string           `json:"meeting" persist:",parent=meeting,derived" posted:"always"`
	Student string           `json:"student" persist:",parent=student,derived" posted:"always"`
	Status  AttendanceStatus `json:"status,omitzero" posted:"always"`
	// Note is for the course's staff alone.
	Note string `json:"note,omitzero" posted:"never"`
}

// Derive fills in Meeting and Student from the ID.
func (m *AttendanceMark) Derive() { m.Meeting, m.Student, _ = strings.Cut(m.ID, ":") }

func (m *AttendanceMark) join() { m.ID = m.Meeting + ":" + m.Student }

// IsEmpty reports whether nothing has been said.
func (m AttendanceMark) IsEmpty() bool { return m.Status == "" && m.Note == "" }

// AttendanceMark returns what has been said of a student at a meeting, which may be nothing.
func (b *Book) AttendanceMark(meeting, student string) AttendanceMark {
	blank := AttendanceMark{Meeting: meeting, Student: student}
	blank.join()
	return b.Attendance.Get(student, blank.ID, blank)
}

// SetAttendanceMark puts the mark in place of any for the same meeting and student.
func (b *Book) SetAttendanceMark(mark AttendanceMark) {
	mark.join()
	b.Attendance.Put(mark.Student, mark.ID, &mark)
}

// AttendanceRules says what attendance is worth.
type AttendanceRules struct {
	// Late is the percentage that being late is worth. It is 100 if absent.
	Late NullDecimal `json:"late,omitzero" posted:"always"`
	// FreeAbsences is how many of a student's first absences are left out.
	FreeAbsences int `json:"free_absences,omitzero" posted:"always"`
}

// LateWorth is the percentage that being late is worth.
func (r AttendanceRules) LateWorth() Decimal {
	if r.Late.Valid {
		return r.Late.Decimal
	}
	return hundred
}

// AttendanceResult is a student's attendance with all its working.
type AttendanceResult struct {
	// Percent is the mean to two places, or null if no meeting counts.
	Percent NullDecimal
	// Free counts those of the Absent that are left out.
	Present, Late, Absent, Excused, Free int
	// Meetings has each that the student is marked for, by date.
	Meetings []Attended

	share ratio
}

// Counted is how many meetings the mean is over.
func (r *AttendanceResult) Counted() int { return r.Present + r.Late + r.Absent - r.Free }

// Attended is one student's status at one meeting.
type Attended struct {
	// Meeting is an index into the book's meetings.
	Meeting int
	Status  AttendanceStatus
	// Free says that it is one of the absences that are left out.
	Free bool
}

// Attendance returns the student's attendance from the first day to the last. Either may be empty.
// The free absences are the first of the whole course, whatever the days.
func (g *Grader) Attendance(student, first, last string) AttendanceResult {
	return g.sources.attendance(student, first, last)
}

func (s *sources) attendance(student, first, last string) AttendanceResult {
	rules, marked := s.book.Course.Attendance, s.markedMeetings(student)
	result, absences := AttendanceResult{Meetings: marked[:0]}, 0
	for _, attended := range marked {
		if attended.Status == WasAbsent {
			absences++
			attended.Free = absences <= rules.FreeAbsences
		}
		if date := s.book.Meetings[attended.Meeting].Date; date >= first && (last == "" || date <= last) {
			result.add(attended)
		}
	}
	if counted := Decimal(result.Counted()); counted > 0 {
		earned := Decimal(result.Present)*hundred + Decimal(result.Late)*rules.LateWorth()
		result.share = quotient(earned, counted*hundred)
		result.Percent = Some(result.share.percent())
	}
	return result
}

// markedMeetings lists them by date, and then in the book's order.
func (s *sources) markedMeetings(student string) []Attended {
	marks, calendar := s.book.Attendance.Of(student), s.meetings()
	markAt := make([]int32, len(calendar.inOrder)) // by rank, counted from 1; this is quicker than sorting
	for i := range marks {
		if rank, found := calendar.rank[marks[i].Meeting]; found && marks[i].Status != "" {
			markAt[rank] = int32(i + 1)
		}
	}
	marked := make([]Attended, 0, len(marks))
	for rank, at := range markAt {
		if at > 0 {
			marked = append(marked, Attended{Meeting: calendar.inOrder[rank], Status: marks[at-1].Status})
		}
	}
	return marked
}

func (r *AttendanceResult) add(attended Attended) {
	r.Meetings = append(r.Meetings, attended)
	switch attended.Status {
	case WasPresent:
		r.Present++
	case WasLate:
		r.Late++
	case WasAbsent:
		r.Absent++
	case WasExcused:
		r.Excused++
	}
	if attended.Free {
		r.Free++
	}
}
