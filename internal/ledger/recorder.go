package ledger

import (
	"gradebook/internal/kinds"
	"gradebook/shared/persist"
)

// Recorder is a persist.Relay that turns writes to containers into the ops of a
// batch, and shows their effect on a layer over a course.
type Recorder struct {
	*persist.Layer
	edit *Edit
	ops  []persist.Op
	err  error
}

// NewRecorder starts a batch over base, which it does not change.
func NewRecorder(base persist.Tx, course string, author Author) (*Recorder, error) {
	layer := persist.NewLayer(kinds.Dictionary, base)
	edit, err := NewEdit(layer, course, author)
	return &Recorder{Layer: layer, edit: edit}, err
}

// Relay implements persist.Relay.
func (r *Recorder) Relay(op persist.Op) error {
	if r.err == nil {
		op, r.err = r.edit.explain(op)
	}
	if r.err == nil {
		r.err = r.show(op)
		r.ops = append(r.ops, op)
	}
	return r.err
}

// show applies an op as the server will. An undo can hold a key from before a change of scale.
func (r *Recorder) show(op persist.Op) error {
	ops, err := r.edit.withKeysOnScale([]persist.Op{op})
	if err != nil {
		return err
	}
	return r.edit.applyPart(ops...)
}

// Put implements persist.Tx.
func (r *Recorder) Put(kind *persist.Kind, object any) error {
	id := kind.ID(object)
	trash, err := trashOf(r, kind, id)
	if err != nil {
		return err
	}
	if trash != nil && kinds.Of(kind).Creation != kinds.Implicit {
		// A save alone would be taken for a late edit to the deleted object.
		if err := r.Relay(trash.Restore()); err != nil {
			return err
		}
	}
	seen, err := r.Get(kind, id)
	if err != nil || kind.Equal(seen, object) {
		return err
	}
	return r.Relay(kind.Diff(seen, object))
}

// Remove implements persist.Tx; in a course, an object's parts always go with it.
func (r *Recorder) Remove(kind *persist.Kind, id string) error {
	return r.Relay(persist.Op{Action: persist.Delete, Kind: kind.Name, ID: id})
}

// Ops returns the batch, or the error that spoiled it.
func (r *Recorder) Ops() ([]persist.Op, error) {
	if r.err == nil {
		r.err = r.edit.convertMissedKeys(r.ops)
	}
	if r.err == nil {
		r.err = r.edit.checkRules()
	}
	return r.ops, r.err
}

// Undo returns the ops that take the batch back.
func (r *Recorder) Undo() []persist.Op { return r.edit.Undo() }

// explain adds to an op that was made against the course as it is now what a later course
// will need to understand it. What the op says already stands.
func (e *Edit) explain(op persist.Op) (persist.Op, error) {
	var err error
	switch {
	case op.Action != persist.Save:
		return op, nil
	case op.With != nil:
	case addsStudent(op):
		return e.seeingLookalikes(op)
	default:
		if op, err = e.explainPoints(op); err != nil {
			return op, err
		}
	}
	if op, err = e.explainMarks(op); err != nil {
		return op, err
	}
	return e.explainSwitch(op)
}
