package ledger

import (
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

func invalid(kind *kinds.Descriptor, cause error) error {
	return protocol.Fail(protocol.Invalid, kind.Words.Invalid, cause)
}

func validate(kind *kinds.Descriptor, object any) error {
	if err := object.(interface{ Validate() error }).Validate(); err != nil {
		return invalid(kind, err)
	}
	return nil
}

func (e *Edit) save(kind *kinds.Descriptor, op persist.Op) error {
	o, err := decodeOffer(kind, op, e.author.Login, e.author.At)
	if err != nil {
		return err
	}
	o.unordered = e.author.BeforeRestore
	e.noteMaximum(o)
	e.noteIntendedSwitch(o)
	if err := e.forgetErased(o); err != nil {
		return err
	}
	if err := e.checkSections(o); err != nil {
		return err
	}
	e.noteNames(o)
	return e.place(o, true)
}

// place stores an offer, or keeps it as conflicts. An offer that was accepted
// earlier and has waited in a conflict is not fresh, and no closed period stops it.
func (e *Edit) place(o offer, fresh bool) error {
	o, err := e.fit(o)
	if err != nil {
		return err
	}
	stored, err := e.tx.Get(o.kind.Kind, o.id)
	if err != nil {
		return err
	}
	if stored != nil {
		return e.update(o, stored, fresh)
	}
	implicit := o.kind.Creation == kinds.Implicit
	if implicit { // so that a bad id is called that, and not a missing parent
		if err := validate(o.kind, o.wanted); err != nil {
			return err
		}
	}
	trash, err := e.findTrash(o)
	switch {
	case err != nil:
		return err
	case trash != nil && fresh && o.makesAgain():
		if err := e.restore(o.kind, o.id); err != nil {
			return err
		}
		return e.place(o, fresh)
	case trash != nil:
		return e.offerToTrash(o, trash)
	case implicit:
		return e.update(o, nil, fresh)
	}
	return e.create(o)
}

// makesAgain reports whether the offer is a whole new object under an agreed id, and not a late edit.
func (o offer) makesAgain() bool {
	return o.kind.Creation == kinds.WithAgreedID && o.creates() && validate(o.kind, o.wanted) == nil
}

// update merges an offer into an object, which is nil if it is implicit and still blank.
func (e *Edit) update(o offer, stored any, fresh bool) error {
	blank := stored == nil
	if blank {
		stored, _ = o.kind.New(o.id) // as decodeOffer has done
	}
	o = o.rebased(stored)
	wanted := o.over(stored)
	if err := validate(o.kind, wanted); err != nil {
		return err
	}
	if fresh {
		if err := e.checkOpenForSave(o.kind, stored, wanted); err != nil {
			return err
		}
	}
	o, err := e.checkScoresSeen(o)
	if err != nil {
		return err
	}
	merged, err := e.merge(o, stored)
	if err != nil {
		return err
	}
	storesBlank := blank && len(o.fields) == 0 // as a course file may ask
	if o.kind.Equal(stored, merged) && !storesBlank {
		return nil
	}
	if err := e.noteSwitch(o, merged); err != nil {
		return err
	}
	if o.sets(maximumField) && !maximumField.Equal(stored, merged) {
		return e.changeMaximum(o, stored, merged)
	}
	if blank {
		if err := e.checkRoom(o.kind); err != nil {
			return err
		}
	}
	if err := e.put(o.kind, merged); err != nil {
		return err
	}
	return e.noteUndo(o.kind, merged, stored)
}

// noteUndo keeps the op that would take an object from its new state back to its old one.
func (e *Edit) noteUndo(kind *kinds.Descriptor, after, before any) error {
	if e.author.Authority != nil { // the server undoes nothing, and this is a kilobyte a score
		return nil
	}
	undo := kind.Diff(after, before)
	if len(undo.Set) == 0 {
		return nil
	}
	undo, err := e.outOfPresentMaximum(undo)
	if err != nil {
		return err
	}
	undo, err = e.explainSwitch(undo)
	e.undo = append(e.undo, undo)
	return err
}

func (e *Edit) create(o offer) error {
	if o.kind.Kind == kinds.CourseKind {
		return e.startCourse(o)
	}
	if err := e.checkNew(o); err != nil {
		return err
	}
	if err := e.noticeTwin(o); err != nil {
		return err
	}
	if err := e.putOrWait(o.kind, o.wanted); err != nil {
		return err
	}
	e.undo = append(e.undo, unmaking(o.kind, o.id))
	return nil
}

// checkNew refuses an offer that cannot be a new object.
func (e *Edit) checkNew(o offer) error {
	if !o.creates() {
		missing := errMissing(o.kind, o.id)
		if o.kind.Creation == kinds.WithName {
			return protocol.Fail(protocol.NotFound, "{{missing}} A new one needs a name.", missing)
		}
		return missing
	}
	erased, err := e.erased(o.kind.Name, o.id)
	if err != nil {
		return err
	}
	if erased && o.kind.Student == kinds.Itself {
		return errErased
	}
	if erased { // so that it falls away, like an edit to anything else of theirs
		return errMissing(o.kind, o.id)
	}
	if err := validate(o.kind, o.wanted); err != nil {
		return err
	}
	if err := e.checkOpenForSave(o.kind, nil, o.wanted); err != nil {
		return err
	}
	return e.checkRoom(o.kind)
}

func errMissing(kind *kinds.Descriptor, id string) error {
	return protocol.Fail(protocol.NotFound, kind.Words.Missing, message.Quoted(id))
}

// put stores an object that nobody else holds, after settling what it refers to.
func (e *Edit) put(kind *kinds.Descriptor, object any) error {
	for _, reference := range kind.References {
		if err := e.attach(object, reference); err != nil {
			return err
		}
	}
	if member, isMember := object.(*kinds.Member); isMember {
		return e.putMember(member)
	}
	return e.tx.Put(kind.Kind, object)
}

// withoutComputed returns a save less the fields that the ledger works out for itself.
func withoutComputed(kind *kinds.Descriptor, op persist.Op) persist.Op {
	for _, name := range kind.Computed {
		delete(op.Set, name)
		delete(op.Was, name)
	}
	return op
}
