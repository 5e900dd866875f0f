package events

import (
	"encoding/json"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// mostDeviceChanges bounds a history made from the device's own changes.
const mostDeviceChanges = 200

// FromDevice lists, newest change first, what a device's batches did
// to one student, to one object or, given neither, to anything.
func FromDevice(batches []persist.Batch, by, student, object string) (events []Event) {
	unwanted := func(e Event) bool {
		return student != "" && kinds.StudentOf(e.Kind.Name, e.ID) != student || object != "" && e.ID != object
	}
	changes := 0
	for _, batch := range slices.Backward(batches) {
		some := slices.DeleteFunc(batchEvents(batch, by), unwanted)
		if len(some) == 0 {
			continue
		}
		events = append(events, some...)
		if changes++; changes == mostDeviceChanges {
			break
		}
	}
	return events
}

func batchEvents(batch persist.Batch, by string) (events []Event) {
	maximums := map[string]Event{} // the batch's own changes of maximum
	// The ops do not say what both numbers of a score meant, if it was converted to or from marks.
	switches := slices.ContainsFunc(batch.Ops,
		func(op persist.Op) bool { return ledger.MaySwitch(op) && len(op.Was) > 0 })
	for _, op := range batch.Ops {
		event, ok := opEvent(op)
		if !ok || switches && event.Kind == kinds.ScoreKind {
			continue
		}
		if ledger.SetsMaximum(op) {
			maximums[op.ID] = event
		}
		if score, isScore := event.After.(*model.Score); isScore {
			event.WasOutOf, event.OutOf = maximumsOf(op, batch, maximums[score.Assignment])
			event.WasMarks, event.Marks = ledger.TypedOn(op), ledger.TypedOn(op)
		}
		if event.Kind == kinds.AssignmentKind && op.Set["key"] != nil {
			event.WasMarks, event.Marks = scalesOfKey(op, batch)
		}
		event.By, event.Change = by, batch.ID
		events = append(events, event)
	}
	for i := range events {
		events[i].Size = len(events)
	}
	return events
}

// scalesOfKey says what scale an assignment's key was on before and after its op.
func scalesOfKey(op persist.Op, batch persist.Batch) (was, now kinds.Scale) {
	for _, other := range batch.Ops {
		if other.Kind == kinds.CourseKind.Name && ledger.MaySwitch(other) {
			_ = json.Unmarshal(other.Was["marks"], &was) // what is no scale says nothing
			_ = json.Unmarshal(other.Set["marks"], &now)
			return was, now
		}
	}
	return ledger.TypedOn(op), ledger.TypedOn(op)
}

// maximumsOf says what a score was out of before and after its op, given any change to its work earlier in the batch.
func maximumsOf(op persist.Op, batch persist.Batch, work Event) (was, now model.NullDecimal) {
	now = ledger.TypedAgainst(op, batch)
	if work.After != nil {
		now = model.Some(work.After.(*model.Assignment).Points)
	}
	if work.Before != nil && !work.Rescaled {
		return model.Some(work.Before.(*model.Assignment).Points), now
	}
	return now, now
}

func opEvent(op persist.Op) (event Event, ok bool) {
	kind := kinds.Dictionary.Kind(op.Kind)
	if kind == nil || kind == kinds.ConflictKind {
		return event, false
	}
	before, err := kind.New(op.ID)
	if err != nil {
		return event, false
	}
	after := kind.Copy(before)
	event = Event{Kind: kind, ID: op.ID, Rescaled: ledger.Rescales(op)}
	if op.Action == persist.Delete || len(op.Was) > 0 || isCell(kind) {
		event.Before = before
	}
	if op.Action != persist.Delete {
		event.After = after
	}
	return event, kind.Patch(before, op.Was) == nil && kind.Patch(after, op.Set) == nil
}
