package ledger

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"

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
		if field.Equal(stored, o.seen) || field.Equal(stored, o.wanted) {
			field.Assign(merged, o.wanted)
			_, err = e.withdraw(o, field, true)
		} else {
			err = e.keepAsConflict(o, field, stored, "")
		}
		if err != nil {
			return nil, err
		}
	}
	return merged, nil
}

// withdraw removes the conflicts on a field that the offer makes pointless: its
// author's own earlier value, which they saw and typed over, and, once the
// offered value is stored, any that offer the same. It returns what the author
// had seen before that earlier value, if there was one.
func (e *Edit) withdraw(o offer, field *persist.Field, stored bool) (firstSeen json.RawMessage, err error) {
	if e.noConflicts {
		return nil, nil
	}
	open, err := persist.Of[Conflict](e.tx).Find(persist.Where("object", persist.Equal, o.id))
	if err != nil {
		return nil, err
	}
	for _, c := range open {
		if c.Kind != o.kind.Name || c.Field != field.Name {
			continue
		}
		typedOver := c.By == o.by && bytes.Equal(c.Offered, field.Encode(o.seen))
		if typedOver {
			firstSeen = c.Was
		}
		if typedOver || stored && bytes.Equal(c.Offered, field.Encode(o.wanted)) {
			if err := e.tx.Remove(ConflictKind, c.ID); err != nil {
				return nil, err
			}
		}
	}
	return firstSeen, nil
}

func (e *Edit) keepAsConflict(o offer, field *persist.Field, stored any, trash string) error {
	conflict := &Conflict{Kind: o.kind.Name, Object: o.id, Field: field.Name, By: o.by, At: o.at, Trash: trash,
		Offered: field.Encode(o.wanted), Was: field.Encode(o.seen), Stored: field.Encode(stored)}
	firstSeen, withdrawErr := e.withdraw(o, field, false)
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
	deleted, err := trash.find(o.kind, o.id)
	if err != nil {
		return err
	}
	if err := validate(o.kind, o.over(deleted)); err != nil {
		return err
	}
	for _, field := range o.fields {
		if field.Equal(deleted, o.wanted) {
			_, err = e.withdraw(o, field, false)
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
