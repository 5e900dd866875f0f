// Package attend takes attendance, for the list and the seating chart alike.
package attend

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// Register is the roll that a page is taking, and whom it is for.
type Register struct {
	// Section is "" for everyone, and Day for today, so that a page left open overnight moves on.
	Section, Day string
	// Nth is the day's meeting. Follow makes 0 the latest.
	Nth int

	// These are as of the last Follow.
	Roll sheet.Roll
	// Held has the day's rolls that have a meeting for any of the Students.
	Held []sheet.Roll
	// Students are the section's in name order, with those who have left.
	Students []model.Student

	c       page.Course
	rolls   []sheet.Roll
	shape   int
	section string
}

// NewRegister returns today's, for the section that the course has in view.
func NewRegister(c page.Course) *Register { return &Register{c: c, Section: c.SectionInView()} }

// Follow brings it up to date. Call it for each frame.
func (r *Register) Follow() {
	c := r.c
	if r.Section != "" && !slices.Contains(c.Sections(), r.Section) {
		r.Section = ""
	}
	date := cmp.Or(r.Day, c.Today())
	moved := date != r.Roll.Date || r.Section != r.section
	if moved {
		r.Nth = 0
	}
	if moved || r.shape != c.Shape {
		r.shape, r.section, r.rolls = c.Shape, r.Section, c.Rolls(date, date)
		r.Students = slices.DeleteFunc(c.Ordered(c.Students), func(s model.Student) bool {
			return r.Section != "" && s.Section != r.Section
		})
		r.Held = r.Theirs(r.rolls)
	}
	if r.Nth < 1 {
		r.Nth = max(1, r.Latest())
	}
	r.Roll = sheet.FindRoll(r.rolls, date, r.Nth)
}

// Open moves to a day's Nth meeting, or to its latest for 0.
func (r *Register) Open(day string, nth int) {
	r.Day = ui.When(day != r.c.Today(), day)
	r.Follow()
	r.Nth = nth
}

// Latest is the Nth of the day's last meeting, or 0.
func (r *Register) Latest() int {
	if len(r.Held) == 0 {
		return 0
	}
	return r.Held[len(r.Held)-1].Nth
}

// Theirs returns the rolls that have a meeting for any of the Students.
func (r *Register) Theirs(rolls []sheet.Roll) (theirs []sheet.Roll) {
	for _, roll := range rolls {
		for i := range r.Students {
			if r.c.MarkIn(roll, &r.Students[i]).Meeting != "" {
				theirs = append(theirs, roll)
				break
			}
		}
	}
	return theirs
}

// Expected reports whether a student had joined by a day, and had not left.
func Expected(student *model.Student, date string) bool {
	return model.Meeting{Date: date}.Expects(*student)
}

// Mark returns a student's mark.
func (r *Register) Mark(student *model.Student) model.AttendanceMark {
	return r.c.MarkIn(r.Roll, student)
}

// Set gives a student a status, or none. It is quiet, since the student's row or desk shows it.
func (r *Register) Set(student *model.Student, status model.AttendanceStatus) {
	seen := r.Mark(student)
	edited := seen
	edited.Status = status
	r.c.Notices.Clear() // its Undo is for an earlier change, and covers a row
	r.c.Notices.Report(r.save(r.Roll, student, seen, edited))
}

func (r *Register) save(roll sheet.Roll, student *model.Student, seen, edited model.AttendanceMark) error {
	label := say.Text("the change to the attendance of {{name}}", student.Name)
	restored, err := r.c.SaveAttendance(label, roll, sheet.Marking{Student: student, Seen: seen, Edited: edited})
	r.tellIfRestored(restored)
	return err
}

func (r *Register) tellIfRestored(restored bool) {
	if restored {
		text := say.Text("This meeting was in the trash, and its earlier marks have come back. Check them.")
		r.c.Notices.Show(page.Notice{Text: text, Problem: true})
	}
}

// Press takes a key for a student, and reports whether it gave them a status.
func (r *Register) Press(student *model.Student, e *ui.Event) (marked bool) {
	if e.Ctrl || e.Alt {
		return false
	}
	key := strings.ToUpper(e.Key)
	for _, status := range attended.Statuses {
		if key == ui.Initials(attended.Word(status)) {
			r.Set(student, status)
			e.Prevent = true
			return true
		}
	}
	switch key {
	case "N":
		r.OpenNote(*student)
		e.Prevent = true
	case "DELETE", "BACKSPACE":
		r.Set(student, "")
		e.Prevent = true
	}
	return false
}

// OpenNote edits everything about one mark.
func (r *Register) OpenNote(student model.Student) {
	roll, seen := r.Roll, r.Mark(&student)
	edited := seen
	choices := []ui.Choice{{Label: attended.Word("")}}
	for _, status := range attended.Statuses {
		choices = append(choices, ui.Choice{Value: string(status), Label: attended.Word(status)})
	}
	r.c.Dialogs.Show(&page.Dialog{
		Title: say.Text("{{whole}}, {{part}}", student.Name, say.Weekday(roll.Date)),
		About: model.Cell{Student: student.ID},
		Body: func() g.Node {
			return g.Group{
				ui.TextField(say.Text("Note"), &edited.Note),
				ui.Hint(say.Text("Only the course’s staff see it.")),
				ui.SelectField(say.Text("Attendance"), &edited.Status, choices...),
			}
		},
		Submit: say.Text("Save"),
		Save: func() error {
			edited.Note = strings.TrimSpace(edited.Note)
			return r.save(roll, &student, seen, edited)
		},
	})
}
