package sheet

import (
	"cmp"
	"slices"
	"strings"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// mostLocalEvents bounds a history made from the device's own changes.
const mostLocalEvents = 200

// Event is one change to one object. Before is nil if it was added, and After if it was deleted.
type Event struct {
	Kind          *persist.Kind
	ID            string
	Before, After any
	By            string
	// At is in Unix seconds, and 0 if only this device knows of the change.
	At int64
}

// Events decodes the server's history, leaving out scores that only went with their student or assignment.
func Events(entries []protocol.HistoryEntry) (events []Event) {
	for _, entry := range entries {
		kind := ledger.Dictionary.Kind(entry.After.Kind)
		if kind == nil || kind == ledger.ScoreKind && entry.After.Deleted {
			continue
		}
		before, beforeErr := kind.Decode(entry.Before)
		after, afterErr := kind.Decode(entry.After)
		if before == nil && kind == ledger.ScoreKind {
			before, beforeErr = kind.New(entry.After.ID)
		}
		if cmp.Or(beforeErr, afterErr) == nil {
			events = append(events, Event{kind, entry.After.ID, before, after, entry.By, entry.At})
		}
	}
	return events
}

// LocalEvents lists, newest first, what a device's batches did to one student, to one object or, given neither, to anything.
func LocalEvents(batches []persist.Batch, by, student, object string) (events []Event) {
	for _, batch := range slices.Backward(batches) {
		for _, op := range slices.Backward(batch.Ops) {
			kind := ledger.Dictionary.Kind(op.Kind)
			about := student == "" || op.ID == student || strings.HasSuffix(op.ID, ":"+student)
			if kind == nil || kind == ledger.ConflictKind || !about || object != "" && op.ID != object || len(events) == mostLocalEvents {
				continue
			}
			event := Event{Kind: kind, ID: op.ID, By: by}
			before, err := kind.New(op.ID)
			if err != nil {
				continue
			}
			after := kind.Copy(before)
			if op.Action == persist.Delete || len(op.Was) > 0 || kind == ledger.ScoreKind {
				event.Before = before
			}
			if op.Action != persist.Delete {
				event.After = after
			}
			if cmp.Or(kind.Patch(before, op.Was), kind.Patch(after, op.Set)) == nil {
				events = append(events, event)
			}
		}
	}
	return events
}

// Revertible reports whether reverting the event is allowed and would change anything.
func (s *Sheet) Revertible(event Event) bool {
	if event.Kind == ledger.ScoreKind {
		assignment, _, _ := strings.Cut(event.ID, ":")
		return s.Locked(assignment) == nil && len(s.reversal(event)) > 0
	}
	return s.Teaches() && event.Kind != ledger.MemberKind && event.Kind != ledger.ErasureKind && len(s.reversal(event)) > 0
}

// Revert puts back what the event changed.
func (s *Sheet) Revert(label string, event Event) error { return s.Apply(label, s.reversal(event)...) }

func (s *Sheet) reversal(event Event) (ops []persist.Op) {
	kind := event.Kind
	s.view(func(tx persist.Tx) {
		current, _ := tx.Get(kind, event.ID)
		trash, _ := tx.Get(ledger.TrashKind, ledger.TrashID(kind, event.ID))
		switch {
		case event.After == nil && trash != nil:
			ops = []persist.Op{{Action: persist.Restore, Kind: kind.Name, ID: event.ID}}
		case event.After == nil || current == nil:
		case event.Before == nil && kind != ledger.CourseKind:
			ops = []persist.Op{{Action: persist.Delete, Kind: kind.Name, ID: event.ID}}
		case event.Before != nil:
			wanted := kind.Copy(current)
			for _, field := range kind.Fields {
				if !field.Equal(event.Before, event.After) {
					field.Assign(wanted, event.Before)
				}
			}
			if !kind.Equal(current, wanted) {
				ops = []persist.Op{kind.Diff(current, wanted)}
			}
		}
	})
	return ops
}
