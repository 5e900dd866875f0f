package ledger

import (
	"cmp"

	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// CopyPlan says what a copy of a course is to be. Its rules, periods and categories always come.
type CopyPlan struct {
	ID, Name            string
	Assignments, Roster bool
}

// CopyCourse returns the ops that start next term's course from the one that tx
// holds. What was about this term stays behind: scores, due dates, curves, notes,
// overrides, the staff, and other systems' ids for the course and its work.
func CopyCourse(from persist.Tx, course string, plan CopyPlan) ([]persist.Op, error) {
	to := persist.NewLayer(Dictionary, nil)
	err := cmp.Or(
		persist.Of[model.Course](from).CopyTo(to, course, plan.ID),
		changeAll(to, func(c *model.Course) { c.Name, c.Archived, c.External = plan.Name, false, nil }),
		copyAll(from, to, func(p *model.Period) { p.Closed = false }),
		copyAll(from, to, func(*model.Category) {}))
	if plan.Assignments {
		err = cmp.Or(err, copyAll(from, to, func(a *model.Assignment) { a.Due, a.Curve, a.External = "", model.Curve{}, nil }))
	}
	if plan.Roster {
		err = cmp.Or(err, copyAll(from, to, func(s *model.Student) { s.Note, s.Override = "", model.Override{} }))
	}
	if err != nil {
		return nil, err
	}
	book, err := LoadOutline(to, plan.ID)
	for i := range book.Assignments {
		book.Assignments[i].Hidden = book.Assignments[i].Hidden || book.Course.HideNew
	}
	return Diff(nil, book), err
}

// copyAll copies every T under its own id, without its scores.
func copyAll[T any](from, to persist.Tx, change func(*T)) error {
	kind := persist.KindOf[T](Dictionary)
	objects, err := persist.Collect(from, kind, persist.Query{})
	for _, object := range objects {
		err = cmp.Or(err, persist.Of[T](from).CopyTo(to, kind.ID(object), kind.ID(object), ScoreKind))
	}
	return cmp.Or(err, changeAll(to, change))
}

func changeAll[T any](tx persist.Tx, change func(*T)) error {
	_, err := persist.Of[T](tx).UpdateWhere(persist.Criteria{}, change)
	return err
}
