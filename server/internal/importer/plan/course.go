package plan

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Course is what a file is added to.
type Course struct {
	Book *model.Book
	// Trash and Erasures say what has been taken out of the book, which an old file may still have.
	Trash    []kinds.Trash
	Erasures []kinds.Erasure
}

// LoadCourse reads the course that tx holds.
func LoadCourse(tx persist.Tx, id string) (course Course, err error) {
	if course.Book, err = ledger.LoadBook(tx, id); err != nil {
		return course, err
	}
	if course.Trash, err = persist.Of[kinds.Trash](tx).All(); err != nil {
		return course, err
	}
	course.Erasures, err = persist.Of[kinds.Erasure](tx).All()
	return course, err
}

// inTrash returns the deleted objects of one kind.
func inTrash[T any](c Course, kind *persist.Kind) (objects []T, err error) {
	for _, trash := range c.Trash {
		if target, _ := trash.Target(); target != kind.Name {
			continue
		}
		object, err := kind.Decode(trash.Objects[0])
		if err != nil {
			return nil, err
		}
		objects = append(objects, *object.(*T))
	}
	return objects, nil
}

// hadScores reports whether a deleted assignment took any scores to the trash.
func (c Course) hadScores(assignment string) bool {
	isScore := func(encoded persist.Object) bool {
		if encoded.Kind != kinds.ScoreKind.Name {
			return false
		}
		score, err := kinds.ScoreKind.Decode(encoded)
		return err != nil || !score.(*model.Score).IsEmpty()
	}
	id := kinds.TrashID(kinds.AssignmentKind, assignment)
	return slices.ContainsFunc(c.Trash, func(trash kinds.Trash) bool {
		return trash.ID == id && slices.ContainsFunc(trash.Objects, isScore)
	})
}

func (c Course) hasErased(student string) bool {
	id := kinds.ErasureID(c.Book.Course.ID, student)
	return slices.ContainsFunc(c.Erasures, func(erasure kinds.Erasure) bool { return erasure.ID == id })
}
