package ledger

import (
	"cmp"
	"slices"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// delete moves an object and its parts to the trash. Deleting what is gone already does nothing.
func (e *Edit) delete(kind *kinds.Descriptor, op persist.Op) error {
	id := op.ID
	object, err := e.tx.Get(kind.Kind, id)
	if err != nil || object == nil {
		return err
	}
	if err := e.checkOpen(kind.Kind, object); err != nil {
		return err
	}
	if kind.Deletion == kinds.ForGood {
		return e.deleteForGood(kind, id, object)
	}
	removal := persist.NewLayer(kinds.Dictionary, e.tx)
	if err := persist.RemoveWhole(removal, kind.Kind, id); err != nil {
		return err
	}
	changes, err := removal.Changes()
	if err != nil || sparesUsed(op, changes) {
		return err
	}
	trash := &kinds.Trash{
		ID: kinds.TrashID(kind.Kind, id), Name: kinds.NameOf(kind.Kind, object), By: e.author.Login, At: e.author.At,
	}
	for _, change := range slices.Backward(changes) {
		if err := e.addToTrash(trash, change); err != nil {
			return err
		}
	}
	if _, err := removal.Flush(); err != nil {
		return err
	}
	e.undo = append(e.undo, trash.Restore())
	return e.tx.Put(kinds.TrashKind, trash)
}

func (e *Edit) deleteForGood(kind *kinds.Descriptor, id string, object any) error {
	if err := e.tx.Remove(kind.Kind, id); err != nil {
		return err
	}
	delete(e.counts, kind.Kind)
	e.undo = append(e.undo, kind.Diff(nil, object))
	return e.checkOwned(kind.Kind)
}

// addToTrash notes one effect of a delete that is about to be made: an object removed, or a reference cut.
func (e *Edit) addToTrash(trash *kinds.Trash, change persist.Change) error {
	if change.After == nil {
		// A section's meeting may have the mark of a student who has since moved to another.
		if err := e.person.Check(access.Read, access.AnyCourse.Part(change.Kind, change.ID)); err != nil {
			return err
		}
		delete(e.counts, change.Kind)
		encoded, err := encodeForTrash(e.tx, change, trash.ID)
		trash.Objects = append(trash.Objects, encoded)
		return err
	}
	for _, reference := range kinds.Of(change.Kind).References {
		if !reference.Equal(change.Before, change.After) {
			trash.Detached = append(trash.Detached, kinds.Link{Field: reference, ID: change.ID}.String())
		}
	}
	return nil
}

// restore brings an object back from the trash with its parts, and with the edits made to them since.
func (e *Edit) restore(kind *kinds.Descriptor, id string) error {
	if existing, err := e.tx.Get(kind.Kind, id); err != nil || existing != nil {
		return err
	}
	trash, err := trashOf(e.tx, kind.Kind, id)
	if err != nil {
		return err
	}
	if trash == nil {
		return protocol.Fail(protocol.NotFound, kind.Words.NotInTrash, message.Quoted(id))
	}
	if err := e.empty(trash); err != nil {
		return err
	}
	earlier := len(e.undo)
	e.noConflicts = e.noConflicts && kind.Kind != kinds.ConflictKind
	err = e.reoffer(trash.ID)
	// The delete takes back the edits that came along.
	e.undo = append(e.undo[:earlier], persist.Op{Action: persist.Delete, Kind: kind.Name, ID: id})
	return err
}

// empty puts all that a trash holds back in the course.
func (e *Edit) empty(trash *kinds.Trash) error {
	if err := e.tx.Remove(kinds.TrashKind, trash.ID); err != nil {
		return err
	}
	for i, encoded := range trash.Objects {
		if err := e.putBack(encoded, trash, i == 0); err != nil {
			return err
		}
	}
	for _, detached := range trash.Detached {
		if err := e.reattach(detached, trash); err != nil {
			return err
		}
	}
	return nil
}

// putBack restores one object of a trash: the whole that was deleted, or one of its parts.
func (e *Edit) putBack(encoded persist.Object, from *kinds.Trash, whole bool) error {
	kind := kinds.Named(encoded.Kind)
	if kind == nil { // from a later release, whose server puts it back
		return nil
	}
	object, err := kind.Decode(encoded)
	if err != nil {
		return err
	}
	if err := e.checkRoom(kind); err != nil {
		return err
	}
	if whole {
		if err := e.checkOpenForSave(kind, nil, object); err != nil {
			return err
		}
	}
	if hasPoints(object) {
		return e.putBackPoints(object, encoded, from)
	}
	return e.putOrWait(kind, object)
}

// putOrWait is put, unless a parent of the object is in the trash. It then waits there, and comes back with that.
func (e *Edit) putOrWait(kind *kinds.Descriptor, object any) error {
	id := kind.ID(object)
	trash, err := trashedParent(e.tx, kind, id)
	if err != nil {
		return err
	}
	if trash != nil {
		return e.waitIn(trash, kind.Encode(id, object))
	}
	return e.put(kind, object)
}

func (e *Edit) waitIn(trash *kinds.Trash, part persist.Object) error {
	grown := *trash
	grown.Objects = append(slices.Clone(trash.Objects), part)
	return e.tx.Put(kinds.TrashKind, &grown)
}

// trashOf returns the trash that deleting the object made, or nil.
func trashOf(tx persist.Tx, kind *persist.Kind, id string) (*kinds.Trash, error) {
	return get[kinds.Trash](tx, kinds.TrashKind, kinds.TrashID(kind, id))
}

// findTrash returns the trash that holds what an offer is for, or nil.
func (e *Edit) findTrash(o offer) (*kinds.Trash, error) {
	if o.kind.Creation == kinds.Implicit { // deleting one only leaves it blank
		return trashedParent(e.tx, o.kind, o.id)
	}
	holders, err := holdersOf(e.tx, o.kind, o.id)
	for _, trash := range holders {
		if _, holds := findIn(trash, o.kind, o.id); holds {
			return &trash, err
		}
	}
	return nil, err
}

// holdersOf returns the trash that must be restored before an object has its place: its own, and its parents'.
func holdersOf(tx persist.Tx, kind *kinds.Descriptor, id string) (holders []kinds.Trash, err error) {
	var candidates []string
	if kind.Creation != kinds.Implicit {
		candidates = append(candidates, kinds.TrashID(kind.Kind, id))
	}
	for parent, parentID := range kind.ParentsIn(id) {
		candidates = append(candidates, kinds.TrashID(parent, parentID))
	}
	for _, candidate := range candidates {
		trash, err := get[kinds.Trash](tx, kinds.TrashKind, candidate)
		if err != nil {
			return nil, err
		}
		if trash != nil {
			holders = append(holders, *trash)
		}
	}
	return holders, nil
}

// findIn returns the latest state of an object that a trash holds.
func findIn(trash kinds.Trash, kind *kinds.Descriptor, id string) (persist.Object, bool) {
	for _, encoded := range slices.Backward(trash.Objects) {
		if encoded.Kind == kind.Name && encoded.ID == id {
			return encoded, true
		}
	}
	return persist.Object{}, false
}

// trashedParent returns the trash that holds a parent of the object, or nil if all are in the course.
func trashedParent(tx persist.Tx, kind *kinds.Descriptor, id string) (*kinds.Trash, error) {
	var found *kinds.Trash
	for parent, parentID := range kind.ParentsIn(id) {
		trash, err := locate(tx, parent, parentID)
		if err != nil {
			return nil, err
		}
		found = cmp.Or(found, trash)
	}
	return found, nil
}

// locate returns nil for an object in the course, its trash for a deleted one, and otherwise an error.
func locate(tx persist.Tx, kind *persist.Kind, id string) (*kinds.Trash, error) {
	if object, err := tx.Get(kind, id); err != nil || object != nil {
		return nil, err
	}
	trash, err := trashOf(tx, kind, id)
	if err == nil && trash == nil {
		err = errMissing(kinds.Of(kind), id)
	}
	return trash, err
}
