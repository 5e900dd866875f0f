package sheet

import (
	"slices"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// MeetingsOn lists a section's meetings of one day. Those of the whole class have the section "".
func (s *Sheet) MeetingsOn(date, section string) (meetings []model.Meeting) {
	for _, meeting := range s.Meetings {
		if meeting.Date == date && meeting.Section == section {
			meetings = append(meetings, meeting)
		}
	}
	return meetings
}

// NewMeeting returns a section's next meeting of a day, which is saved with its first marks.
// A colleague who has seen the same meetings gets the same one.
func (s *Sheet) NewMeeting(date, section string) model.Meeting {
	for nth := 1; ; nth++ {
		if id := kinds.MeetingID(date, section, nth); !s.hasMeeting(id) {
			return model.Meeting{ID: id, Date: date, Section: section}
		}
	}
}

func (s *Sheet) hasMeeting(id string) bool {
	return slices.ContainsFunc(s.Meetings, func(m model.Meeting) bool { return m.ID == id })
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

// SaveAttendance saves what differs in the marks from the sheet's, and the meeting if it is new, as one change.
// Start each from AttendanceMark. A blank one clears.
func (s *Sheet) SaveAttendance(label string, meeting model.Meeting, marks ...model.AttendanceMark) error {
	return s.atMeeting(label, meeting, func(seenOf func(string) model.AttendanceMark) (ops []persist.Op) {
		for _, mark := range marks {
			seen := seenOf(mark.Student)
			edited := seen
			edited.Status = mark.Status
			if mark.Note != s.AttendanceMark(meeting.ID, mark.Student).Note {
				edited.Note = mark.Note
			}
			ops = withChange(ops, kinds.AttendanceMarkKind, &seen, &edited)
		}
		return ops
	})
}

// MarkRestPresent is SaveAttendance for everyone whom the meeting expects and who has no status yet.
func (s *Sheet) MarkRestPresent(label string, meeting model.Meeting) error {
	return s.atMeeting(label, meeting, func(seenOf func(string) model.AttendanceMark) (ops []persist.Op) {
		for _, student := range s.Students {
			if seen := seenOf(student.ID); seen.Status == "" && meeting.Expects(student) {
				present := seen
				present.Status = model.WasPresent
				ops = withChange(ops, kinds.AttendanceMarkKind, &seen, &present)
			}
		}
		return ops
	})
}

// atMeeting makes the meeting if need be, and then the saves. One that was in the trash brings its marks back,
// and the saves then start from those, since they are no disagreement with anyone.
func (s *Sheet) atMeeting(label string, meeting model.Meeting,
	saves func(seenOf func(student string) model.AttendanceMark) []persist.Op,
) error {
	return s.Edit(label, func(tx persist.Tx) error {
		trash, _ := tx.Get(kinds.TrashKind, kinds.TrashID(kinds.MeetingKind, meeting.ID)) // the course is in memory
		if !s.hasMeeting(meeting.ID) {
			if err := Relay(tx, kinds.MeetingKind.Diff(nil, &meeting)); err != nil {
				return err
			}
		}
		return Relay(tx, saves(func(student string) model.AttendanceMark {
			seen := s.AttendanceMark(meeting.ID, student)
			if restored, _ := tx.Get(kinds.AttendanceMarkKind, seen.ID); restored != nil && trash != nil {
				return *restored.(*model.AttendanceMark)
			}
			return seen
		})...)
	})
}
