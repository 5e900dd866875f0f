package replica

import (
	"iter"

	"gradebook/internal/kinds"
	"gradebook/shared/persist"
)

// shelves is the persist.Tx under a course's confirmed state. It unpacks a student's objects when one is asked for.
type shelves struct {
	*persist.Layer // what has been unpacked
	of             map[*persist.Kind]*shelf
	unpacked       map[objectKey]bool // by kind and student
}

func newShelves() *shelves {
	return &shelves{persist.NewLayer(kinds.Dictionary, nil), map[*persist.Kind]*shelf{}, map[objectKey]bool{}}
}

// shelf returns a kind's shelf, which may be empty.
func (s *shelves) shelf(kind *persist.Kind) *shelf {
	if s.of[kind] == nil {
		return &shelf{kind: kind}
	}
	return s.of[kind]
}

func (s *shelves) unpack(kind *persist.Kind, student string) error {
	if s.unpacked[objectKey{kind, student}] {
		return nil
	}
	s.unpacked[objectKey{kind, student}] = true
	return s.of[kind].read(student, func(u update) { s.Set(kind, u.id, u.object) })
}

// Get implements persist.Tx.
func (s *shelves) Get(kind *persist.Kind, id string) (any, error) {
	if s.of[kind] != nil {
		if err := s.unpack(kind, kinds.StudentOf(kind.Name, id)); err != nil {
			return nil, err
		}
	}
	return s.Layer.Get(kind, id)
}

// Select implements persist.Tx.
func (s *shelves) Select(kind *persist.Kind, query persist.Query) iter.Seq2[any, error] {
	for student := range s.shelf(kind).rows {
		if err := s.unpack(kind, student); err != nil {
			return func(yield func(any, error) bool) { yield(nil, err) }
		}
	}
	return s.Layer.Select(kind, query)
}

// writtenByStudent lists what the layers themselves hold of a kind, in their order.
func writtenByStudent(kind *persist.Kind, layers ...*persist.Layer) map[string][]update {
	updates := map[string][]update{}
	for _, layer := range layers {
		for id, object := range layer.Written(kind) {
			student := kinds.StudentOf(kind.Name, id)
			updates[student] = append(updates[student], update{kind: kind, id: id, object: object})
		}
	}
	return updates
}

// view is the persist.Tx of Course.View.
type view struct {
	persist.Tx
	course *Course
}

// ByStudent returns a function for each student that gives their objects of a kind, as they are in this
// transaction. It may be called at any later time, even within another. The objects must not be changed.
func (v view) ByStudent(kind *persist.Kind) map[string]func() []any {
	shelf, updates := v.course.shelves.shelf(kind), writtenByStudent(kind, v.course.confirmed, v.course.shown)
	readers := make(map[string]func() []any, len(shelf.rows))
	add := func(student string) { readers[student] = func() []any { return shelf.with(student, updates[student]) } }
	for student := range shelf.rows {
		add(student)
	}
	for student := range updates {
		add(student)
	}
	return readers
}
