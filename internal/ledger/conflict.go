package ledger

import (
	"bytes"
	"slices"

	"gradebook/internal/idhash"
	"gradebook/internal/kinds"
	"gradebook/shared/persist"
)

var oldestFirst = []persist.Order{{Field: "at"}, {Field: "id"}}

// merge returns the stored object with each offered field that overwrites
// nothing its author had not seen. The other fields become conflicts.
func (e *Edit) merge(o offer, stored any) (any, error) {
	if e.author.Authority == nil {
		return o.over(stored), nil
	}
	merged := o.kind.Copy(stored)
	for _, field := range o.fields {
		var err error
		if field.Equal(stored, o.seen) && field != o.doubtful || o.agrees(field, stored) {
			err = e.accept(o, field, merged)
		} else {
			err = e.keepAsConflict(o, field, stored, "")
		}
		if err != nil {
			return nil, err
		}
	}
	return merged, nil
}

// accept gives the object the offered value, and removes the conflicts that this settles.
func (e *Edit) accept(o offer, field *persist.Field, object any) error {
	if !field.Equal(object, o.seen) { // so what the author saw can only have been their own value
		if _, err := e.withdraw(o, field); err != nil {
			return err
		}
	}
	field.Assign(object, o.wanted)
	open, err := e.conflictsOn(o.id, field)
	if err != nil {
		return err
	}
	if o.unordered {
		return e.catchUp(open, field, object)
	}
	for _, c := range open {
		nowStored := bytes.Equal(c.Offered, field.Encode(o.wanted))
		typedOver := bytes.Equal(c.Offered, field.Encode(o.seen))
		if !nowStored && !typedOver || e.switching && c.Typed.Value.Points.Valid {
			continue
		}
		if err := e.tx.Remove(kinds.ConflictKind, c.ID); err != nil {
			return err
		}
	}
	return nil
}

// catchUp applies, in turn, the offers that were conflicts only because they came before the value that they had seen.
func (e *Edit) catchUp(open []kinds.Conflict, field *persist.Field, object any) error {
	open, err := e.withoutDoubts(open, field, object)
	if err != nil {
		return err
	}
	followsOn := func(c kinds.Conflict) bool {
		return c.Early && c.Trash == "" && bytes.Equal(c.Was, field.Encode(object))
	}
	for {
		next := slices.IndexFunc(open, followsOn)
		if next < 0 {
			return nil
		}
		c := open[next]
		if err := field.Kind.Patch(object, persist.Fields{c.Field: c.Offered}); err != nil {
			return err
		}
		if err := e.tx.Remove(kinds.ConflictKind, c.ID); err != nil {
			return err
		}
		open = slices.Delete(open, next, next+1)
	}
}

// conflictsOn returns the conflicts over one field of the object with that id.
func (e *Edit) conflictsOn(id string, field *persist.Field) ([]kinds.Conflict, error) {
	if e.noConflicts {
		return nil, nil
	}
	onObject := persist.Where("object", persist.Equal, id)
	open, err := persist.Of[kinds.Conflict](e.tx).Find(onObject, persist.Order{Field: "id"})
	elsewhere := func(c kinds.Conflict) bool { return c.Kind != field.Kind.Name || c.Field != field.Name }
	return slices.DeleteFunc(open, elsewhere), err
}

// withdraw removes the conflict that holds the author's own earlier value, which
// they saw and typed over, and returns it.
func (e *Edit) withdraw(o offer, field *persist.Field) (*kinds.Conflict, error) {
	open, err := e.conflictsOn(o.id, field)
	for _, c := range open {
		if c.By == o.by && bytes.Equal(c.Offered, field.Encode(o.seen)) {
			return &c, e.tx.Remove(kinds.ConflictKind, c.ID)
		}
	}
	return nil, err
}

func (o offer) conflict(field *persist.Field, stored any) *kinds.Conflict {
	conflict := &kinds.Conflict{
		Kind: o.kind.Name, Object: o.id, Field: field.Name, By: o.by, At: o.at, Early: o.unordered,
		Offered: field.Encode(o.wanted), Was: field.Encode(o.seen), Stored: field.Encode(stored),
	}
	conflict.Rescales = field == maximumField && o.rescales
	if field == valueField {
		conflict.Typed = o.typed
	}
	return conflict
}

func (e *Edit) keepAsConflict(o offer, field *persist.Field, stored any, trash string) error {
	conflict := o.conflict(field, stored)
	conflict.Trash = trash
	earlier, err := e.withdraw(o, field)
	if err != nil {
		return err
	}
	if earlier != nil { // the author's edits make one conflict, with what they saw first
		conflict.Was = earlier.Was
		inheritTypedWas(conflict, *earlier, field)
	}
	return e.putConflict(conflict, field)
}

func (e *Edit) putConflict(conflict *kinds.Conflict, field *persist.Field) (err error) {
	conflict.StoredBy, conflict.StoredAt, err = e.author.Authority.LastChange(field, conflict.Object)
	if err != nil {
		return err
	}
	conflict.ID = conflictID(conflict)
	e.conflicts, e.noConflicts = append(e.conflicts, conflict.ID), false
	return e.tx.Put(kinds.ConflictKind, conflict)
}

// conflictID follows from what was typed, so that a replay after a restore makes the same conflict.
func conflictID(c *kinds.Conflict) string {
	value := string(c.Offered)
	if c.Typed.Value.Points.Valid {
		value = c.Typed.Value.String() + "/" + c.Typed.OutOf.String()
	}
	return idhash.Hex(c.Kind+"\n"+c.Object+"\n"+c.Field+"\n"+c.By+"\n"+value, 12)
}

// offerToTrash keeps an edit to something deleted, to be offered back with it.
func (e *Edit) offerToTrash(o offer, trash *kinds.Trash) error {
	if e.author.Authority == nil {
		return nil
	}
	deleted, _, err := lookUp(e.tx, o.kind, o.id)
	if err != nil {
		return err
	}
	if err := validate(o.kind, o.over(deleted)); err != nil {
		return err
	}
	for _, field := range o.fields {
		if o.agrees(field, deleted) {
			_, err = e.withdraw(o, field)
		} else {
			err = e.keepAsConflict(o, field, deleted, trash.ID)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// reoffer tries again the edits that waited for something to leave the trash.
func (e *Edit) reoffer(trash string) error {
	waiting, err := persist.Of[kinds.Conflict](e.tx).Find(persist.Where("trash", persist.Equal, trash), oldestFirst...)
	if err != nil {
		return err
	}
	return e.offerAgain(waiting)
}

func (e *Edit) offerAgain(waiting []kinds.Conflict) error {
	for _, c := range waiting {
		kind := kinds.Named(c.Kind)
		if kind == nil { // from a later release, whose server offers it
			continue
		}
		o, err := offerOf(kind, c)
		if err != nil {
			return err
		}
		o.unordered = c.Early
		if err := e.tx.Remove(kinds.ConflictKind, c.ID); err != nil {
			return err
		}
		if err := e.place(o, false); err != nil {
			return err
		}
	}
	return nil
}

// offerOf returns the offer that a conflict has kept waiting.
func offerOf(kind *kinds.Descriptor, c kinds.Conflict) (offer, error) {
	if c.Typed != (kinds.Typed{}) {
		return typedOffer(c.Typed, c.Object, c.By, c.At), nil
	}
	o, err := decodeOffer(kind, c.Op(c.Was, c.Offered), c.By, c.At)
	// Which scores its author saw is no longer known.
	o.rescales, o.scoresSeen, o.numbersSeen = c.Rescales, digest(nil), digest(nil)
	return o, err
}
