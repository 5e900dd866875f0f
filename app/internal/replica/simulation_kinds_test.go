package replica_test

import (
	"encoding/json"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/kinds/kindstest"
	"gradebook/shared/persist"
)

// These steps draw on the list of kinds, so a new kind or field is simulated as soon as it is there.

// measured are the fields that a new maximum or a switch converts.
// They have steps of their own, which follow shares.
var measured = []*persist.Field{
	kinds.ScoreKind.Field("value"), kinds.AssignmentKind.Field("points"), kinds.AssignmentKind.Field("curve"),
	kinds.AssignmentKind.Field("entry"), kinds.AssignmentKind.Field("key"),
}

func plainFields(kind *kinds.Descriptor) []*persist.Field {
	isMeasured := func(field *persist.Field) bool { return slices.Contains(measured, field) }
	return slices.DeleteFunc(kindstest.Fields(kind), isMeasured)
}

// madeKind picks a kind whose objects people add and delete.
func (w *world) madeKind() *kinds.Descriptor {
	return pick(w, slices.DeleteFunc(kindstest.Contents(), func(kind *kinds.Descriptor) bool {
		return kind.Creation == kinds.Implicit
	}))
}

// newID is an unused id, or that of a cell, under parents that the tab shows.
func (w *world) newID(tx persist.Tx, kind *kinds.Descriptor) string {
	w.serial++
	return kindstest.IDUnder(kind, w.serial, func(parent *kinds.Descriptor) string { return w.shared(tx, parent.Kind) })
}

// newValue is another value for a field of the object. A reference is to something that the tab shows.
func (w *world) newValue(tx persist.Tx, field *persist.Field, object any) json.RawMessage {
	if field.Refers == "" {
		w.serial++
		return field.Encode(kindstest.Edit(object, field, w.serial))
	}
	target := w.shared(tx, kinds.Dictionary.Kind(field.Refers))
	if target == noObject {
		target = ""
	}
	value, _ := json.Marshal(target)
	return value
}

func (w *world) addAnything(tab *tab) {
	kind := w.madeKind()
	w.change(tab, func(tx persist.Tx) []persist.Op {
		op := persist.Op{Action: persist.Save, Kind: kind.Name, ID: w.newID(tx, kind), Set: persist.Fields{}}
		sample := kindstest.Object(kind, w.serial)
		for _, field := range plainFields(kind) {
			if field.Refers != "" {
				op.Set[field.Name] = w.newValue(tx, field, sample)
			} else if !field.IsZero(sample) {
				op.Set[field.Name] = field.Encode(sample)
			}
		}
		if kind.Kind == kinds.AssignmentKind {
			op.Set["points"] = []byte(pick(w, maximums))
		}
		return []persist.Op{op}
	})
}

func (w *world) editAnything(tab *tab) {
	kind := pick(w, kindstest.Contents())
	field := pick(w, plainFields(kind))
	w.change(tab, func(tx persist.Tx) []persist.Op {
		id := w.shared(tx, kind.Kind)
		if kind.Creation == kinds.Implicit {
			id = w.newID(tx, kind)
		}
		object, _ := tx.Get(kind.Kind, id)
		if object == nil {
			object = kind.Zero()
		}
		return set(tx, kind.Kind, id, field.Name, string(w.newValue(tx, field, object)))
	})
}

func (w *world) removeAnything(tab *tab) {
	kind := w.madeKind()
	w.change(tab, func(tx persist.Tx) []persist.Op {
		return []persist.Op{{Action: persist.Delete, Kind: kind.Name, ID: w.shared(tx, kind.Kind)}}
	})
}

// followsADelete reports whether an edit is of a reference to something that was deleted at some time.
// The delete unsets such a field and a restore sets it again, so what was typed need not be what it holds.
func (w *world) followsADelete(e *edit) bool {
	refers := kinds.Dictionary.Kind(e.kind).Field(e.field).Refers
	return refers != "" && slices.ContainsFunc([]string{e.value, e.seen}, func(value string) bool {
		var id string
		return json.Unmarshal([]byte(value), &id) == nil && w.deleted[place{kind: refers, id: id}]
	})
}
