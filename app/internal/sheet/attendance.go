package sheet

import (
	"cmp"
	"slices"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/order"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Roll is one taking of attendance: each section's Nth meeting of a day, counted from 1. A student is always
// marked in their own section's, so someone who sees the whole class and someone who sees one section mark the same.
type Roll struct {
	Date string
	Nth  int
	// Meetings are those that the course has so far.
	Meetings []model.Meeting
}

// Rolls lists in order those that have a meeting from the first day to the last. Either may be empty.
func (s *Sheet) Rolls(first, last string) (rolls []Roll) {
	var unnumbered []model.Meeting
	for _, meeting := range s.Meetings {
		if meeting.Date < first || last != "" && meeting.Date > last {
			continue
		}
		if nth := kinds.MeetingNumber(meeting); nth > 0 {
			rolls = withMeeting(rolls, meeting, nth)
		} else {
			unnumbered = append(unnumbered, meeting)
		}
	}
	for _, meeting := range unnumbered { // as from a course file: each takes the first number that is free
		overlaps := func(m model.Meeting) bool {
			return m.Section == meeting.Section || m.Section == "" || meeting.Section == ""
		}
		nth := 1
		for slices.ContainsFunc(FindRoll(rolls, meeting.Date, nth).Meetings, overlaps) {
			nth++
		}
		rolls = withMeeting(rolls, meeting, nth)
	}
	order.By(rolls, func(a, b Roll) int { return cmp.Or(cmp.Compare(a.Date, b.Date), a.Nth-b.Nth) })
	return rolls
}

func withMeeting(rolls []Roll, meeting model.Meeting, nth int) []Roll {
	for i := range rolls {
		if roll := &rolls[i]; roll.Nth == nth && roll.Date == meeting.Date {
			roll.Meetings = append(roll.Meetings, meeting)
			return rolls
		}
	}
	return append(rolls, Roll{meeting.Date, nth, []model.Meeting{meeting}})
}

// FindRoll returns one of the rolls, or else one that has no meetings yet.
func FindRoll(rolls []Roll, date string, nth int) Roll {
	for _, roll := range rolls {
		if roll.Nth == nth && roll.Date == date {
			return roll
		}
	}
	return Roll{Date: date, Nth: nth}
}

// MarkIn returns a student's mark in a roll. Its Meeting is "" if the roll has none for them yet.
// A mark that was made before they changed section is still the one.
func (s *Sheet) MarkIn(roll Roll, student *model.Student) (mark model.AttendanceMark) {
	for _, meeting := range roll.Meetings {
		made := s.AttendanceMark(meeting.ID, student.ID)
		if !made.IsEmpty() {
			return made
		}
		// The app's own meeting with no section is for the students who have none.
		if meeting.Section == student.Section || meeting.Section == "" && kinds.MeetingNumber(meeting) == 0 {
			mark = made
		}
	}
	return mark
}

// LockedOn returns the reason why the account cannot take a day's attendance, or nil.
func (s *Sheet) LockedOn(date string) error {
	if err := s.Person.Check(access.Grade, access.Course(s.Course)); err != nil {
		return err
	}
	if period := kinds.ClosedOn(s.Periods, date); period != nil {
		return kinds.ErrClosed(period)
	}
	return nil
}

// Marking is a change to a student's mark, from what its author saw in MarkIn.
type Marking struct {
	Student      *model.Student
	Seen, Edited model.AttendanceMark
}

// SaveAttendance saves the markings, and any meeting that they need, as one change. A meeting that was
// in the trash brings its marks back, and restored says so: it may have been deleted by mistake.
func (s *Sheet) SaveAttendance(label string, roll Roll, markings ...Marking) (restored bool, err error) {
	undo, err := s.source.Edit(func(tx persist.Tx) error {
		started, fromTrash := map[string]string{}, map[string]bool{} // by section
		for _, m := range markings {
			section := m.Student.Section
			if m.Seen == m.Edited {
				continue
			}
			if m.Seen.Meeting == "" && started[section] == "" {
				meeting := s.meetingFor(roll, section)
				started[section], fromTrash[section] = meeting.ID, hasMarksInTrash(tx, meeting)
				restored = restored || fromTrash[section]
				if err := Relay(tx, kinds.MeetingKind.Diff(nil, &meeting)); err != nil {
					return err
				}
			}
			mark := s.AttendanceMark(cmp.Or(m.Seen.Meeting, started[section]), m.Student.ID)
			seen, edited := mark, mark
			seen.Status, seen.Note = m.Seen.Status, m.Seen.Note
			edited.Status, edited.Note = m.Edited.Status, m.Edited.Note
			if fromTrash[section] {
				seen, edited = overRestored(tx, seen, edited, len(markings) > 1)
			}
			if err := Relay(tx, withChange(nil, kinds.AttendanceMarkKind, &seen, &edited)...); err != nil {
				return err
			}
		}
		return nil
	})
	if !restored { // Undo leaves the meeting: a colleague who is apart may have made it too, and has marks in it
		undo = slices.DeleteFunc(undo, func(op persist.Op) bool { return op.Kind == kinds.MeetingKind.Name })
	}
	if s.push(&s.done, step{label: label, ops: undo}) {
		s.undone = nil
	}
	return restored && err == nil, err
}

// overRestored starts a change from the mark that has just come back, since that is no disagreement with anyone.
// A status that is given to many replaces none.
func overRestored(tx persist.Tx, seen, edited model.AttendanceMark, toMany bool) (_, _ model.AttendanceMark) {
	stored, _ := tx.Get(kinds.AttendanceMarkKind, seen.ID) // the course is in memory
	back, found := stored.(*model.AttendanceMark)
	if !found {
		return seen, edited
	}
	edited.Status, edited.Note = cmp.Or(edited.Status, back.Status), cmp.Or(edited.Note, back.Note)
	if toMany {
		edited.Status = cmp.Or(back.Status, edited.Status)
	}
	return *back, edited
}

// meetingFor returns the meeting that a colleague would make too.
func (s *Sheet) meetingFor(roll Roll, section string) model.Meeting {
	for nth := roll.Nth; ; nth++ {
		wanted := model.Meeting{ID: kinds.MeetingID(roll.Date, section, nth), Date: roll.Date, Section: section}
		if !s.hasMeeting(wanted.ID) || slices.Contains(s.Meetings, wanted) { // or a script has moved that one
			return wanted
		}
	}
}

func (s *Sheet) hasMeeting(id string) bool {
	return slices.ContainsFunc(s.Meetings, func(m model.Meeting) bool { return m.ID == id })
}

func hasMarksInTrash(tx persist.Tx, meeting model.Meeting) bool {
	stored, _ := tx.Get(kinds.TrashKind, kinds.TrashID(kinds.MeetingKind, meeting.ID)) // the course is in memory
	trash, found := stored.(*kinds.Trash)
	return found && slices.ContainsFunc(trash.Objects, func(object persist.Object) bool {
		decoded, _ := kinds.AttendanceMarkKind.Decode(object) // one that cannot be read is no mark
		mark, isMark := decoded.(*model.AttendanceMark)
		return isMark && object.Kind == kinds.AttendanceMarkKind.Name && !mark.IsEmpty()
	})
}
