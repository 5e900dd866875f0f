package sheet

import (
	"slices"
	"time"

	"gradebook/app/internal/say"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// AddStudents puts students at the end of the roster.
func (s *Sheet) AddStudents(label string, students []model.Student) error {
	return s.Revise(label, func(book *model.Book) {
		book.Students = append(book.Students, students...)
		book.Number()
	})
}

// Today is the device's date, written as 2026-09-30.
func (s *Sheet) Today() string { return s.Clock().Format(time.DateOnly) }

// Withdrawn reports whether a student has left the course by today.
func (s *Sheet) Withdrawn(student model.Student) bool {
	return student.Left != "" && year.Withdrawn(student, s.Today()) // most have no date, and the clock is not free
}

// Enrolled lists the students who have not withdrawn, in the book's order.
func (s *Sheet) Enrolled() []model.Student {
	return slices.DeleteFunc(slices.Clone(s.Students), s.Withdrawn)
}

// Duty says whether a cell's work is the student's to do: model.Counted if it is, and otherwise why not.
// A cell with points or a mark always is.
func (s *Sheet) Duty(cell model.Cell) model.Status {
	if s.Value(cell) != (model.Value{}) || !s.HasCell(cell) {
		return model.Counted
	}
	work := &s.Assignments[s.columns[cell.Assignment]]
	return work.Standing(s.Students[s.rows[cell.Student]], s.Period(work.Period))
}

// Sections lists the sections that students are in.
func (s *Sheet) Sections() []string { return slices.Clone(s.sections) }

func (s *Sheet) indexSections() {
	s.sections = nil
	for i := range s.Students {
		if section := s.Students[i].Section; section != "" && !slices.Contains(s.sections, section) {
			s.sections = append(s.sections, section)
		}
	}
	say.Sort(s.sections, func(section string) string { return section })
}
