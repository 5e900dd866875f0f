package ledger

import (
	"bytes"
	"encoding/json"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Dispute is a conflict as a person is asked about it.
type Dispute struct {
	kinds.Conflict
	// Current is the field's value now, which may have changed since Stored.
	Current json.RawMessage
	// Deleted lists the trash that must be restored before the value has a place.
	Deleted []kinds.Trash
	// OutOf is the present maximum of a score's assignment.
	OutOf model.Decimal
	// Marks is the scale that its scores are marks on now, or zero for points. Typed may have another.
	Marks kinds.Scale
	// Doubtful says that the maximum has changed since the score was typed, and not by a
	// rescale. Offered has the same share, but its author may have meant the same points.
	// A switch to or from marks leaves the same doubt.
	Doubtful bool
}

// Disputes lists the conflicts that need a person, oldest first. One whose value
// is the field's own does not: it is kept only in case a replay changes that.
func Disputes(tx persist.Tx) ([]Dispute, error) {
	conflicts, err := persist.Of[kinds.Conflict](tx).All(oldestFirst...)
	if err != nil {
		return nil, err
	}
	var disputes []Dispute
	for _, conflict := range conflicts {
		d, err := disputeOf(tx, conflict)
		if err != nil {
			return nil, err
		}
		if d != nil && d.needsPerson() {
			disputes = append(disputes, *d)
		}
	}
	return disputes, nil
}

// disputeOf returns nil for a conflict that nobody can be asked about here and now.
func disputeOf(tx persist.Tx, conflict kinds.Conflict) (*Dispute, error) {
	kind := kinds.Named(conflict.Kind)
	if kind == nil || kind.Field(conflict.Field) == nil { // a Twin, or from a later release
		return nil, nil
	}
	_, err := trashedParent(tx, kind, conflict.Object)
	if protocol.CodeOf(err) == protocol.NotFound { // after a restore, a salvaged value can be back before its parents
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	object, deleted, err := lookUp(tx, kind, conflict.Object)
	if err != nil {
		return nil, err
	}
	d := &Dispute{Conflict: conflict, Current: kind.Field(conflict.Field).Encode(object), Deleted: deleted}
	return d, d.measure(tx)
}

func (d *Dispute) needsPerson() bool {
	return d.Trash != "" || !bytes.Equal(d.Current, d.Offered) || d.Doubtful && len(d.Deleted) == 0
}

// Find returns an object from the course, or else from the trash, or else a blank one.
func Find(tx persist.Tx, kind *persist.Kind, id string) any {
	if object, _, err := lookUp(tx, kinds.Of(kind), id); err == nil {
		return object
	}
	return kind.Zero()
}

// lookUp returns an object from the course, or else from the trash, or else a
// blank one, and the trash that holds it or its parents.
func lookUp(tx persist.Tx, kind *kinds.Descriptor, id string) (object any, deleted []kinds.Trash, err error) {
	if object, err = tx.Get(kind.Kind, id); object != nil || err != nil {
		return object, nil, err
	}
	if deleted, err = holdersOf(tx, kind, id); err != nil {
		return nil, nil, err
	}
	for _, trash := range slices.Backward(deleted) {
		if encoded, holds := findIn(trash, kind, id); holds {
			object, err = decodeFromTrash(tx, kind.Kind, encoded)
			return object, deleted, err
		}
	}
	object, err = kind.New(id)
	return object, deleted, err
}

// Choose returns the ops that settle the dispute with a value: either of its own, or a third.
func (d Dispute) Choose(value json.RawMessage) []persist.Op {
	// The delete goes first: a save that meets yet another value can make this very conflict again.
	ops := []persist.Op{d.Dismiss()}
	if bytes.Equal(value, d.Current) {
		return ops
	}
	return append(ops, d.withMaximum(d.Op(d.Current, value)))
}
