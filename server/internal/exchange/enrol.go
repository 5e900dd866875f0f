package exchange

import (
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// Enrol plans adding students to a book, recognising those in it as an import does.
// The rows of its preview count from 1.
func Enrol(students []model.Student, book *model.Book) (*Plan, error) {
	s := &source{}
	for i, student := range students {
		s.people = append(s.people, person{Student: student, row: i + 1})
	}
	if err := s.checkLimits(); err != nil {
		return nil, err
	}
	return s.into(book, preview.Choices{})
}
