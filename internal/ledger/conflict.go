package ledger

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"

	"gradebook/shared/persist"
)

// merge returns the stored object with each offered field that overwrites
// nothing its author had not seen. The other fields become conflicts.
func (e *Edit) merge(o offer, stored any) (any, error) {
	if e.author.Authority == nil {
		return o.over(stored), nil
	}
	merged := o.kind.Copy(stored)
	for _, field := range o.fields {
		var err error
		if field.Equal(stored, o.seen) || o.agrees(field, stored) {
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

// agrees reports whether the object has the offered value already, and for good.
// An unordered offer that takes back a change must wait for that change to arrive.
func (o offer) agrees(field *persist.Field, object any) bool {
	return field.Equal(object, o.wanted) && (!o.unordered || field.Equal(object, o.seen))
}

// accept gives the object the offered value, and removes the conflicts that this settles.
func (e *Edit) accept(o offer, field *persist.Field, object any) error {
	if !field.Equal(object, o.seen) { // so what the author saw can only have been their own value
		if _, err := e.withdraw(o, field); err != nil {
			return err
		}
	}
	field.Assign(object, o.wanted)
	open, err := e.conflictsOn(o, field)
	if err != nil {
		return err
	}
	if o.unordered {
		return e.catchUp(open, field, object)
	}
	for _, c := range open { // its value is stored, or has been seen and typed over
		if bytes.Equal(c.Offered, field.Encode(o.wanted)) || bytes.Equal(c.Offered, field.Encode(o.seen)) {
			err = cmp.Or(err, e.tx.Remove(ConflictKind, c.ID))
		}
	}
	return err
}

// catchUp applies, in turn, the offers that were conflicts only because they came before the value that they had seen.
func (e *Edit) catchUp(open []Conflict, field *persist.Field, object any) error {
	for {
		next := slices.IndexFunc(open, func(c Conflict) bool { return c.Early && c.Trash == "" && bytes.Equal(c.Was, field.Encode(object)) })
		if next < 0 {
			return nil
		}
		c := open[next]
		if err := cmp.Or(field.Kind.Patch(object, persist.Fields{c.Field: c.Offered}), e.tx.Remove(ConflictKind, c.ID)); err != nil {
			return err
		}
		open = slices.Delete(open, next, next+1)
	}
}

func (e *Edit) conflictsOn(o offer, field *persist.Field) ([]Conflict, error) {
	if e.noConflicts {
		return nil, nil
	}
	open, err := persist.Of[Conflict](e.tx).Find(persist.Where("object", persist.Equal, o.id), persist.Order{Field: "id"})
	return slices.DeleteFunc(open, func(c Conflict) bool { return c.Kind != o.kind.Name || c.Field != field.Name }), err
}

// withdraw removes the conflict that holds the author's own earlier value, which
// they saw and typed over. It returns what they had seen before that value.
func (e *Edit) withdraw(o offer, field *persist.Field) (firstSeen json.RawMessage, err error) {
	open, err := e.conflictsOn(o, field)
	for _, c := range open {
		if c.By == o.by && bytes.Equal(c.Offered, field.Encode(o.seen)) {
			return c.Was, e.tx.Remove(ConflictKind, c.ID)
		}
	}
	return nil, err
}

func (e *Edit) keepAsConflict(o offer, field *persist.Field, stored any, trash string) error {
	conflict := &Conflict{Kind: o.kind.Name, Object: o.id, Field: field.Name, By: o.by, At: o.at, Trash: trash, Early: o.unordered,
		Offered: field.Encode(o.wanted), Was: field.Encode(o.seen), Stored: field.Encode(stored)}
	firstSeen, withdrawErr := e.withdraw(o, field)
	if firstSeen != nil {
		conflict.Was = firstSeen
	}
	var historyErr error
	conflict.StoredBy, conflict.StoredAt, historyErr = e.author.Authority.LastChange(field, o.id)
	if err := cmp.Or(withdrawErr, historyErr); err != nil {
		return err
	}
	// The id follows from the content, so that a replay after a restore makes the same conflict.
	sum := sha256.Sum256([]byte(o.kind.Name + "\n" + o.id + "\n" + field.Name + "\n" + o.by + "\n" + string(conflict.Offered)))
	conflict.ID = hex.EncodeToString(sum[:12])
	e.conflicts, e.noConflicts = append(e.conflicts, conflict.ID), false
	return e.tx.Put(ConflictKind, conflict)
}

// offerToTrash keeps an edit to something deleted, to be offered back with it.
func (e *Edit) offerToTrash(o offer, trash *Trash) error {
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
	waiting, err := persist.Of[Conflict](e.tx).Find(persist.Where("trash", persist.Equal, trash),
		persist.Order{Field: "at"}, persist.Order{Field: "id"})
	if err != nil {
		return err
	}
	for _, c := range waiting {
		o, err := decodeOffer(Dictionary.Kind(c.Kind), c.Op(c.Was, c.Offered), c.By, c.At)
		if err != nil {
			return err
		}
		o.unordered = c.Early
		if err := cmp.Or(e.tx.Remove(ConflictKind, c.ID), e.place(o, false)); err != nil {
			return err
		}
	}
	return nil
}

// Op returns the save that changes the conflict's field from one value to another.
func (c Conflict) Op(was, set json.RawMessage) persist.Op {
	return persist.Op{Action: persist.Save, Kind: c.Kind, ID: c.Object,
		Set: persist.Fields{c.Field: set}, Was: persist.Fields{c.Field: was}}
}
