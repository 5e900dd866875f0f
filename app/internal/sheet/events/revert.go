package events

import (
	"slices"

	"gradebook/app/internal/sheet"
	"gradebook/internal/access"
	"gradebook/internal/entry"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Revertible reports whether reverting the event is allowed and would change anything.
func Revertible(s *sheet.Sheet, event Event) bool {
	return MayRevert(s, event) && (len(reversal(s, event)) > 0 || len(Readings(s, event)) > 1)
}

// MayRevert reports whether the sheet's account may revert the event.
func MayRevert(s *sheet.Sheet, event Event) bool {
	startsCourse := event.Kind == kinds.CourseKind && event.Before == nil
	switch {
	case startsCourse, !canBeReverted(event.Kind):
		return false
	case isCell(event.Kind) && kinds.CheckOpen(s.Book, event.Kind, event.Before) != nil:
		return false
	}
	return s.Person.CheckWrite(access.Course(s.Course).Part(event.Kind, event.ID)) == nil
}

// canBeReverted is true of the course's content, and not of its staff or of an erasure.
func canBeReverted(kind *persist.Kind) bool { return kinds.Of(kind).InBook() }

// Readings returns what the score before an event may mean now: its share of the present maximum
// and, if that has changed other than by a rescale, its points. An event that left the value alone has none.
// Across a switch to or from marks, or a new scale, it means only its share.
func Readings(s *sheet.Sheet, event Event) []model.Value {
	before, isScore := event.Before.(*model.Score)
	if !isScore || event.After == nil || !event.changes("value") {
		return nil
	}
	work, _ := s.Assignment(before.Assignment)
	share, sure := valueNow(before.Value, event.WasOutOf, event.WasMarks, &s.Course, &work)
	if sure || share == before.Value || event.WasMarks != ledger.ScaleOf(&s.Course, &work) {
		return []model.Value{share}
	}
	return []model.Value{share, before.Value}
}

// valueNow is ledger.SameShare for a value whose maximum may be unknown.
func valueNow(
	value model.Value, outOf model.NullDecimal, marks kinds.Scale, course *model.Course, work *model.Assignment,
) (share model.Value, sure bool) {
	if !outOf.Valid {
		return value, true
	}
	return ledger.SameShare(kinds.Typed{Value: value, OutOf: outOf.Decimal, Marks: marks}, course, work)
}

// Revert puts back what the event changed; a score gets back its share.
func Revert(s *sheet.Sheet, label string, event Event) error {
	ops := reversal(s, event)
	return s.TakeBack(label, func(tx persist.Tx) error { return sheet.Relay(tx, ops...) })
}

// RevertTo is Revert for a score, with one of its Readings.
func RevertTo(s *sheet.Sheet, label string, event Event, reading model.Value) error {
	before := *event.Before.(*model.Score)
	before.Value = reading
	event.Before, event.WasOutOf = &before, model.NullDecimal{}
	return Revert(s, label, event)
}

func reversal(s *sheet.Sheet, event Event) (ops []persist.Op) {
	kind := event.Kind
	s.Read(func(tx persist.Tx) {
		current, _ := tx.Get(kind, event.ID)
		trash, _ := tx.Get(kinds.TrashKind, kinds.TrashID(kind, event.ID))
		switch {
		case event.After == nil && trash != nil:
			ops = []persist.Op{event.op(persist.Restore)}
		case event.After == nil || current == nil:
		case event.Before == nil:
			ops = []persist.Op{event.op(persist.Delete)}
		default:
			wanted := kind.Copy(current)
			before, _ := earlier(tx, s.ID, event)
			for _, field := range event.Fields() {
				field.Assign(wanted, before)
				// Later changes to the field's other settings, such as a rubric's other criteria, stay.
				if merged := ledger.MergeInto(current, field, event.After, before); merged != nil {
					field.Assign(wanted, merged)
				}
			}
			if !kind.Equal(current, wanted) {
				ops = []persist.Op{kind.Diff(current, wanted)}
			}
		}
	})
	return ops
}

// earlier returns the event's Before in terms of the present maximum and scale, and whether it surely means that.
func earlier(tx persist.Tx, courseID string, event Event) (before any, sure bool) {
	switch was := event.Before.(type) {
	case *model.Score:
		work, _ := persist.Of[model.Assignment](tx).Retrieve(was.Assignment)
		course, _ := persist.Of[model.Course](tx).Retrieve(courseID)
		score := *was
		score.Value, sure = valueNow(was.Value, event.WasOutOf, event.WasMarks, &course, &work)
		return &score, sure || !event.changes("value")
	case *model.Assignment:
		now, _ := persist.Of[model.Assignment](tx).Retrieve(was.ID)
		work := *was
		if !event.changes("points") && slices.Contains(now.RescaledFrom, was.Points) {
			work.Curve = ledger.ConvertCurve(was.Curve, was.Points, now.Points)
		}
		if course, _ := persist.Of[model.Course](tx).Retrieve(courseID); event.WasMarks != (kinds.Scale{}) {
			work.Key = entry.ConvertKey(was.Key, event.WasMarks.Marks(), course.Marks)
		}
		return &work, true
	}
	return event.Before, true
}
