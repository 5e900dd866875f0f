package events

import (
	"slices"

	"gradebook/app/internal/sheet"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// RevertAll takes back the events of one change as one step, except
// for the parts that someone has changed since, which it counts.
func RevertAll(s *sheet.Sheet, label string, events []Event) (spared int, err error) {
	s.Refresh()
	r := reversion{sheet: s, intact: map[object]bool{}, going: map[object]bool{}}
	r.findIntact(events)
	r.plan(events)
	err = s.TakeBack(label, func(tx persist.Tx) error {
		// In this order, what an event needs is there when its turn comes.
		for _, event := range slices.Concat(r.restores, r.edits, r.cells, r.deletes) {
			if err := r.revert(tx, event); err != nil {
				return err
			}
		}
		return nil
	})
	return r.spared, err
}

type object struct{ kind, id string }

func (e Event) object() object { return object{e.Kind.Name, e.ID} }

type reversion struct {
	sheet                           *sheet.Sheet
	restores, edits, cells, deletes []Event
	// intact holds what is still as the change left it. Of a score, only the value matters.
	intact map[object]bool
	// going holds what the change added and the reversion deletes.
	going  map[object]bool
	spared int
}

func (r *reversion) findIntact(events []Event) {
	r.sheet.Read(func(tx persist.Tx) {
		for _, event := range events {
			if after, isScore := event.After.(*model.Score); isScore {
				work, _ := r.sheet.Assignment(after.Assignment)
				share, _ := valueNow(after.Value, event.OutOf, event.Marks, &r.sheet.Course, &work)
				now := r.sheet.Score(after.Cell()).Value
				sameScale := event.Marks == ledger.ScaleOf(&r.sheet.Course, &work)
				r.intact[event.object()] = now == share || sameScale && now == after.Value
			} else if current, _ := tx.Get(event.Kind, event.ID); current != nil && event.After != nil {
				r.intact[event.object()] = event.Kind.Equal(current, event.After)
			}
		}
	})
}

func (r *reversion) plan(events []Event) {
	for _, event := range events {
		switch {
		case !canBeReverted(event.Kind):
		case event.After == nil:
			r.restores = append(r.restores, event)
		case isCell(event.Kind):
			r.cells = append(r.cells, event)
		case event.Before != nil && event.Kind == kinds.CourseKind: // keys go back onto the scale that this leaves
			r.edits = slices.Insert(r.edits, 0, event)
		case event.Before != nil:
			r.edits = append(r.edits, event)
		case r.usedOtherwise(event):
			r.spared++
		default:
			r.deletes = append(r.deletes, event)
			r.going[event.object()] = true
		}
	}
}

// usedOtherwise reports whether the event's object has a part, such as a score, that the change did not give it.
func (r *reversion) usedOtherwise(event Event) bool {
	for kind, part := range r.sheet.PartsOf(event.Kind, event.ID) {
		if !r.intact[object{kind.Name, kind.ID(part)}] {
			return true
		}
	}
	return false
}

func (r *reversion) revert(tx persist.Tx, event Event) error {
	current, _ := tx.Get(event.Kind, event.ID) // a device's course is in memory
	trash, _ := tx.Get(kinds.TrashKind, kinds.TrashID(event.Kind, event.ID))
	switch {
	case event.After == nil && trash != nil:
		return sheet.Relay(tx, event.op(persist.Restore))
	case event.After == nil || current == nil || r.goesWithParent(event.Kind, current):
		return nil
	case event.Before == nil:
		return sheet.Relay(tx, event.op(persist.Delete))
	}
	return r.revertFields(tx, event, current)
}

func (r *reversion) revertFields(tx persist.Tx, event Event, current any) error {
	before, sure := earlier(tx, r.sheet.ID, event)
	wanted, spared := event.Kind.Copy(current), false
	for _, field := range event.Fields() {
		switch merged := ledger.MergeInto(current, field, event.After, before); {
		case field.Equal(current, before):
		case merged != nil:
			field.Assign(wanted, merged)
		case sure && r.unchanged(event, field, current):
			field.Assign(wanted, before)
		default:
			spared = true
		}
	}
	if spared {
		r.spared++
	}
	op := event.Kind.Diff(current, wanted)
	if len(op.Set) == 0 {
		return nil
	}
	if ledger.SetsMaximum(op) && event.Rescaled {
		op = ledger.Rescaling(op)
	}
	return sheet.Relay(tx, op)
}

func (r *reversion) goesWithParent(kind *persist.Kind, current any) bool {
	return slices.ContainsFunc(kinds.Of(kind).Parents, func(parent *persist.Field) bool {
		return r.going[object{parent.Refers, parent.Target(current)}]
	})
}

// unchanged reports whether the field is as the event left it. A maximum that came
// without a rescale is so only if taking it back changes the share of no other score.
func (r *reversion) unchanged(event Event, field *persist.Field, current any) bool {
	isMaximum := event.Kind == kinds.AssignmentKind && field.Name == "points"
	switch {
	case event.Kind == kinds.ScoreKind && field.Name == "value":
		return r.intact[event.object()]
	case isMaximum && !event.Rescaled && r.usedOtherwise(event):
		return false
	}
	return field.Equal(current, event.After)
}
