package sheet

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// TakeBack is Edit for putting back earlier values, or taking waiting ones.
// It refuses if that would make a typed number mean something else.
func (s *Sheet) TakeBack(label string, change func(persist.Tx) error) error {
	s.Refresh()
	return s.Edit(label, func(tx persist.Tx) error {
		if err := change(tx); err != nil {
			return err
		}
		return s.checkMeanings(tx)
	})
}

// checkMeanings fails if tx has switched work to or from marks, or changed
// their scale, and has left a score or a key of the sheet's unconverted.
func (s *Sheet) checkMeanings(tx persist.Tx) error {
	course, _ := persist.Of[model.Course](tx).Retrieve(s.ID) // a device's course is in memory
	newScale := course.Marks.Best != s.Course.Marks.Best || course.Marks.Worst != s.Course.Marks.Worst
	for _, was := range s.Assignments {
		object, _ := tx.Get(kinds.AssignmentKind, was.ID)
		work, present := object.(*model.Assignment)
		if !present {
			continue
		}
		oldKey := len(work.Key) > 0 && slices.Equal(work.Key, was.Key)
		switch missed := s.missesScores(tx, &was, &course, work); {
		case newScale && (missed || oldKey):
			return message.Error("the marks of {{assignment}} would mean something else; "+
				"change the scale in Settings, which converts them", was.Name)
		case missed:
			return message.Error("the scores of {{assignment}} would mean something else; "+
				"edit the assignment, which converts them", was.Name)
		}
	}
	return nil
}

// missesScores reports whether a score of the work has kept its number in tx, and so lost its share.
func (s *Sheet) missesScores(tx persist.Tx, was *model.Assignment, course *model.Course, work *model.Assignment) bool {
	scale := ledger.ScaleOf(&s.Course, was)
	if scale == ledger.ScaleOf(course, work) {
		return false
	}
	for _, old := range s.scoresOf(kinds.AssignmentKind, was.ID) {
		share, _ := ledger.SameShare(kinds.Typed{Value: old.Value, OutOf: was.Points, Marks: scale}, course, work)
		now, _ := persist.Of[model.Score](tx).Retrieve(old.ID)
		if now.Value.Points == old.Value.Points && share != old.Value {
			return true
		}
	}
	return false
}
