package sheet

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// A large course takes a while to unpack, so each student's part is read when it is first needed. The book does that
// itself for picks, ratings, marks and seats. Its Scores are a plain map, which is whole only after ReadScores.

// shelvedTx is a transaction that can put off reading a kind: a replica's.
type shelvedTx interface {
	ByStudent(*persist.Kind) map[string]func() []any
}

// byStudent returns a reader of each student's objects of a kind.
func byStudent(tx persist.Tx, kind *persist.Kind) map[string]func() []any {
	if shelved, can := tx.(shelvedTx); can {
		return shelved.ByStudent(kind)
	}
	all, _ := persist.Collect(tx, kind, persist.Query{}) // the course is in memory
	objects, readers := map[string][]any{}, map[string]func() []any{}
	for _, object := range all {
		student := kinds.StudentOf(kind.Name, kind.ID(object))
		objects[student] = append(objects[student], object)
		readers[student] = func() []any { return objects[student] }
	}
	return readers
}

func (s *Sheet) deferReading(tx persist.Tx) {
	s.Scores, s.unread = map[model.Cell]model.Score{}, byStudent(tx, kinds.ScoreKind)
	for _, kind := range kinds.All() {
		if list := kind.ByStudent(); list != nil {
			for student, read := range byStudent(tx, kind.Kind) {
				list.Defer(s.Book, student, read)
			}
		}
	}
}

// ReadScores makes the book whole after Glance. It costs nothing once that is done.
func (s *Sheet) ReadScores() {
	for student := range s.unread {
		s.readScoresOf(student)
	}
	s.unread = nil
}

func (s *Sheet) readScoresOf(student string) {
	if read := s.unread[student]; read != nil {
		delete(s.unread, student)
		for _, score := range read() {
			s.SetScore(*score.(*model.Score))
		}
	}
}

// Score returns what was typed in a cell, which is blank if nothing was.
func (s *Sheet) Score(cell model.Cell) model.Score {
	s.readScoresOf(cell.Student)
	return s.Book.Score(cell)
}

// stored is Score, but quicker, since a blank has no ids.
func (s *Sheet) stored(cell model.Cell) model.Score {
	s.readScoresOf(cell.Student)
	return s.Scores[cell]
}

// graderFor returns a grader that may lack every other student's scores.
func (s *Sheet) graderFor(student string) *model.Grader {
	s.readScoresOf(student)
	if s.grader == nil {
		needsEveryone := func(a model.Assignment) bool { return a.Curve.Kind == model.ScaleToTop }
		if slices.ContainsFunc(s.Assignments, needsEveryone) {
			s.ReadScores()
		}
		s.totals = totals{model.NewGrader(s.Book), make(map[string][]*Standing, len(s.Students))}
	}
	return s.grader
}
