package sheet

import (
	"cmp"
	"iter"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// ObjectName returns the name of an object of any kind, even one in the trash. It is "" if there is none.
func (s *Sheet) ObjectName(kind *persist.Kind, id string) (name string) {
	switch kind { // long lists name these many times in a frame
	case kinds.StudentKind:
		name = s.students[id].Name
	case kinds.AssignmentKind:
		name = s.assignments[id].Name
	}
	if name != "" {
		return name
	}
	s.Read(func(tx persist.Tx) {
		object, _ := tx.Get(kind, id)
		trash, _ := tx.Get(kinds.TrashKind, kinds.TrashID(kind, id))
		name = cmp.Or(kinds.NameOf(kind, object), kinds.NameOf(kinds.TrashKind, trash), MadeUpName(tx, kind, id))
	})
	return name
}

// PartsOf yields what would go to the trash with an object, such as a student's scores. Empty scores are left out.
func (s *Sheet) PartsOf(kind *persist.Kind, id string) iter.Seq2[*persist.Kind, any] {
	return func(yield func(*persist.Kind, any) bool) {
		for _, part := range kinds.All() {
			for _, object := range s.partsAmong(part, kind, id) {
				if !yield(part.Kind, object) {
					return
				}
			}
		}
	}
}

func (s *Sheet) partsAmong(part *kinds.Descriptor, kind *persist.Kind, id string) (parts []any) {
	at := slices.IndexFunc(part.Parents, func(parent *persist.Field) bool { return parent.Refers == kind.Name })
	switch {
	case at < 0:
	case part.Kind == kinds.ScoreKind: // they are too many to go through
		for _, score := range s.scoresOf(kind, id) {
			parts = append(parts, &score)
		}
	default:
		parts = part.PartsIn(s.Book, part.Parents[at], id)
	}
	return parts
}

// scoresOf returns the scores in a student's row or an assignment's column that are not empty.
func (s *Sheet) scoresOf(kind *persist.Kind, id string) (scores []model.Score) {
	add := func(cell model.Cell) {
		if score := s.stored(cell); !score.IsEmpty() {
			scores = append(scores, score)
		}
	}
	if kind == kinds.StudentKind {
		for _, a := range s.Assignments {
			add(model.Cell{Assignment: a.ID, Student: id})
		}
		return scores
	}
	for _, student := range s.Students {
		add(model.Cell{Assignment: id, Student: student.ID})
	}
	return scores
}
