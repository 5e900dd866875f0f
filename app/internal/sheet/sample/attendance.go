package sample

import (
	"slices"
	"time"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
)

// addAttendance marks the three weeks before today, and seats each section in pairs. Neither changes a grade.
func addAttendance(book *model.Book, today time.Time) {
	const days, perRow = 21, 4
	book.Course.Features.Attendance, book.Course.Features.Seating = true, true
	book.Course.Attendance.Late = model.Some(80 * model.One)
	dice, seated := dice(11), map[string]int{}
	for _, student := range book.Students {
		section := student.Section
		chart := model.SeatingChart{ID: kinds.ChartID(section), Section: section, Rows: 4, Columns: perRow + 1}
		place := seated[section]
		if seated[section]++; place == 0 {
			book.SeatingCharts = append(book.SeatingCharts, chart)
		}
		pastAisle := place % perRow / 2
		desk := model.Desk{Row: place/perRow + 1, Column: place%perRow + 1 + pastAisle}
		book.SetSeat(model.Seat{Chart: chart.ID, Student: student.ID, Desk: desk})

		for ago := days; ago > 0; ago-- {
			day := today.AddDate(0, 0, -ago)
			if day.Weekday() == time.Saturday || day.Weekday() == time.Sunday {
				continue
			}
			date := day.Format(time.DateOnly)
			meeting := model.Meeting{ID: kinds.MeetingID(date, section, 1), Date: date, Section: section}
			if !slices.Contains(book.Meetings, meeting) {
				book.Meetings = append(book.Meetings, meeting)
			}
			mark := model.AttendanceMark{Meeting: meeting.ID, Student: student.ID, Status: dice.status()}
			book.SetAttendanceMark(mark)
		}
	}
}

func (d *dice) status() model.AttendanceStatus {
	switch luck := d.roll(100); {
	case luck < 4:
		return model.WasAbsent
	case luck < 9:
		return model.WasLate
	case luck < 11:
		return model.WasExcused
	}
	return model.WasPresent
}
