package ledger

import (
	"bytes"
	"encoding/json"

	"gradebook/shared/persist"
)

// Dispute is a conflict as a person is asked about it.
type Dispute struct {
	Conflict
	// Current is the field's value now, which may have changed since Stored.
	Current json.RawMessage
	// Deleted lists the trash that must be restored before the value has a place.
	Deleted []Trash
}

// Disputes lists the conflicts that need a person, oldest first. One whose value
// is the field's own does not: it is kept only in case a replay changes that.
func Disputes(tx persist.Tx) ([]Dispute, error) {
	conflicts, err := persist.Of[Conflict](tx).All(persist.Order{Field: "at"}, persist.Order{Field: "id"})
	if err != nil {
		return nil, err
	}
	var disputes []Dispute
	for _, conflict := range conflicts {
		kind := Dictionary.Kind(conflict.Kind)
		if kind == nil || kind.Field(conflict.Field) == nil { // from a later release
			continue
		}
		object, deleted, err := lookUp(tx, kind, conflict.Object)
		if err != nil {
			return nil, err
		}
		current := kind.Field(conflict.Field).Encode(object)
		if conflict.Trash != "" || !bytes.Equal(current, conflict.Offered) {
			disputes = append(disputes, Dispute{conflict, current, deleted})
		}
	}
	return disputes, nil
}

// lookUp returns an object from the course, or else from the trash, or else a
// blank one, and the trash that holds it or its parents.
func lookUp(tx persist.Tx, kind *persist.Kind, id string) (object any, deleted []Trash, err error) {
	if object, err = tx.Get(kind, id); object != nil || err != nil {
		return object, nil, err
	}
	if object, err = kind.New(id); err != nil {
		return nil, nil, err
	}
	holders := []string{TrashID(kind, id)}
	if kind == ScoreKind { // a deleted score is only an empty cell
		holders = []string{TrashID(AssignmentKind, kind.Field("assignment").Target(object)), TrashID(StudentKind, kind.Field("student").Target(object))}
	}
	for _, holder := range holders {
		trash, err := get[Trash](tx, TrashKind, holder)
		if err != nil {
			return nil, nil, err
		}
		if trash == nil {
			continue
		}
		deleted = append(deleted, *trash)
		for _, encoded := range trash.Objects {
			if encoded.Kind == kind.Name && encoded.ID == id {
				if object, err = kind.Decode(encoded); err != nil {
					return nil, nil, err
				}
			}
		}
	}
	return object, deleted, nil
}

// Choose returns the ops that settle the dispute with a value: either of its own, or a third.
func (d Dispute) Choose(value json.RawMessage) []persist.Op {
	// The delete goes first: a save that meets yet another value can make this very conflict again.
	ops := []persist.Op{{Action: persist.Delete, Kind: ConflictKind.Name, ID: d.ID}}
	if bytes.Equal(value, d.Current) {
		return ops
	}
	return append(ops, d.Op(d.Current, value))
}

// Restore returns the op that takes back the delete.
func (t Trash) Restore() persist.Op {
	kind, id := t.Target()
	return persist.Op{Action: persist.Restore, Kind: kind, ID: id}
}
