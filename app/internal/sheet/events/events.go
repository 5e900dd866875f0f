// Package events reads a course's history, from the server or from the device, and takes changes in it back.
package events

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Event is one change to one object. Before is nil if it was added, and After if it was deleted.
type Event struct {
	Kind          *persist.Kind
	ID            string
	Before, After any
	By            string
	// At is in Unix seconds, and 0 if only this device knows of the change.
	At int64
	// Change is the same for events that were made together. Size, if known, is how many there were.
	Change string
	Size   int
	// WasOutOf and OutOf are a score's maximum before and after, if known.
	WasOutOf, OutOf model.NullDecimal
	// WasMarks and Marks are the scale that it was a mark on, before and after. They are zero for points.
	// On a change to an assignment's key, they are the scale of that key.
	WasMarks, Marks kinds.Scale
	// Rescaled says that an assignment's scores followed its new maximum.
	Rescaled bool
}

// Fields lists what a person changed in an object that was there before and after.
func (e Event) Fields() (changed []*persist.Field) {
	computed := kinds.Of(e.Kind).Computed
	for _, field := range e.Kind.Fields {
		if !field.Equal(e.Before, e.After) && !slices.Contains(computed, field.Name) {
			changed = append(changed, field)
		}
	}
	return changed
}

func (e Event) changes(field string) bool { return !e.Kind.Field(field).Equal(e.Before, e.After) }

func (e Event) op(action persist.Action) persist.Op {
	return persist.Op{Action: action, Kind: e.Kind.Name, ID: e.ID}
}

// isCell reports whether a kind's objects are never added or deleted, but only filled in and cleared, as scores are.
func isCell(kind *persist.Kind) bool { return kinds.Of(kind).Creation == kinds.Implicit }

// ByChange gathers neighbouring events that were made together.
func ByChange(events []Event) (changes [][]Event) {
	for len(events) > 0 {
		end := 1
		for end < len(events) && events[end].Change == events[0].Change {
			end++
		}
		changes, events = append(changes, events[:end]), events[end:]
	}
	return changes
}

// FromServer decodes the server's history, leaving out cells that only went with their student or assignment.
func FromServer(entries []protocol.HistoryEntry) (events []Event) {
	for _, entry := range entries {
		if event, ok := entryEvent(entry); ok {
			events = append(events, event)
		}
	}
	return events
}

func entryEvent(entry protocol.HistoryEntry) (event Event, ok bool) {
	kind := kinds.Dictionary.Kind(entry.After.Kind)
	if kind == nil || isCell(kind) && entry.After.Deleted {
		return event, false
	}
	before, err := kind.Decode(entry.Before)
	if before == nil && isCell(kind) {
		before, err = kind.New(entry.After.ID)
	}
	if err != nil {
		return event, false
	}
	after, err := kind.Decode(entry.After)
	if err != nil {
		return event, false
	}
	event = Event{
		Kind: kind, ID: entry.After.ID, Before: before, After: after, By: entry.By, At: entry.At,
		Change: entry.Change, Size: entry.Size, WasOutOf: entry.WasOutOf, OutOf: entry.OutOf,
		WasMarks: kinds.Scale(entry.WasMarks), Marks: kinds.Scale(entry.Marks),
	}
	if was, isWork := before.(*model.Assignment); isWork && after != nil {
		event.Rescaled = slices.Contains(after.(*model.Assignment).RescaledFrom, was.Points)
	}
	return event, true
}
