package ledger

import (
	"slices"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Author is who applies ops, and what they can know.
type Author struct {
	Login string
	// At is the server's time in Unix seconds.
	At int64
	// Authority is nil on a device, which shows its author's values on top and
	// leaves conflicts for the server to find.
	Authority Authority
	// Overseer acts as an owner without being a member: an admin, or the shell.
	Overseer bool
	// BeforeRestore says that the ops were made before the database was restored,
	// so the values that they saw may be yet to come back from another device.
	BeforeRestore bool
}

// Authority answers what only the server knows.
type Authority interface {
	// AccountName fails with a protocol.Error if there is no such account.
	AccountName(login string) (string, error)
	// LastChange says who last changed the field, and when.
	LastChange(field *persist.Field, id string) (by string, at int64, err error)
	// MaximumWhenDeleted says what a score that is in the trash was last out of.
	MaximumWhenDeleted(cell model.Cell) (model.NullDecimal, error)
}

// Edit applies the ops of one batch. After an error, its transaction holds part
// of an op and must be thrown away, so give it a persist.Layer.
type Edit struct {
	tx     persist.Tx
	course string
	author Author
	person access.Person

	undo        []persist.Op
	conflicts   []string
	closedHere  map[string]bool       // periods closed by this batch, which may still fill them
	periods     *[]model.Period       // as checkDayOpen last read them, unless one has changed since
	counts      map[*persist.Kind]int // of objects, for kinds with a limit
	noConflicts bool                  // known to be none, which saves a query for each op
	// maximums are those that the batch has set, or tried to. Its later points are out of them unless they say.
	maximums   map[string]model.Decimal
	keptPoints []keptPoints
	switching  bool // the batch may hold a switch, so one number can mean two things in it
	switches   []workSwitch
	// convertsWork and convertsMarks are the switches that the batch's author made, whether or not they take effect.
	convertsWork  []string
	convertsMarks bool
	roster        Roster // as it was when the batch first added a student
	rules         ruleCheck
	// scaleBefore is nil until the batch sets the course's marks.
	scaleBefore *model.Marks
}

// NewEdit starts a batch on the course that tx holds.
func NewEdit(tx persist.Tx, course string, author Author) (*Edit, error) {
	e := &Edit{tx: tx, course: course, author: author, person: access.Overseer(author.Login)}
	var err error
	if !author.Overseer {
		if e.person, err = access.In(tx, author.Login); err != nil {
			return nil, err
		}
	}
	if author.Authority != nil {
		e.noConflicts, err = persist.Of[kinds.Conflict](tx).IsEmpty()
	}
	return e, err
}

// Apply applies ops in order. A protocol.Error means that the batch is refused.
func (e *Edit) Apply(ops ...persist.Op) error {
	ops, err := e.withKeysOnScale(ops)
	if err != nil {
		return err
	}
	e.switching = slices.ContainsFunc(ops, MaySwitch)
	if err := e.applyPart(ops...); err != nil {
		return err
	}
	if err := e.finishSwitches(ops); err != nil {
		return err
	}
	if err := e.convertMissedKeys(ops); err != nil {
		return err
	}
	return e.checkRules()
}

// applyPart applies some of a batch, which may leave the rules at odds until the rest comes.
func (e *Edit) applyPart(ops ...persist.Op) error {
	for _, op := range ops {
		if err := e.forgiveErased(op, e.apply(op)); err != nil {
			return err
		}
	}
	return e.noticeRescales(ops)
}

func (e *Edit) apply(op persist.Op) error {
	kind := kinds.Named(op.Kind)
	if kind == nil {
		return protocol.Fail(protocol.Invalid, "There is no kind of object called {{kind}}.", message.Quoted(op.Kind))
	}
	if err := checkID(kind, op.ID); err != nil {
		return err
	}
	if err := e.permit(kind.Kind, op); err != nil {
		return err
	}
	if err := e.watchRules(kind); err != nil {
		return err
	}
	if err := e.noteScale(op); err != nil {
		return err
	}
	if kind.Kind == kinds.PeriodKind {
		e.periods = nil
	}
	switch op.Action {
	case persist.Save:
		return e.save(kind, op)
	case persist.Delete:
		return e.delete(kind, op)
	case persist.Restore:
		return e.restore(kind, op.ID)
	}
	return protocol.Fail(protocol.Invalid,
		"The op is {{op}}; it must be save, delete or restore.", message.Quoted(string(op.Action)))
}

// Undo returns the ops that take back what has been applied. They carry the
// values that it left, so they cannot overwrite a later edit unnoticed.
func (e *Edit) Undo() []persist.Op {
	undo := slices.Clone(e.undo)
	slices.Reverse(undo)
	return undo
}

// Conflicts returns the conflicts that the ops made and left standing.
func (e *Edit) Conflicts() ([]persist.Object, error) {
	objects := []persist.Object{}
	slices.Sort(e.conflicts)
	for _, id := range slices.Compact(e.conflicts) {
		conflict, err := e.tx.Get(kinds.ConflictKind, id)
		if err != nil {
			return nil, err
		}
		if conflict != nil {
			objects = append(objects, kinds.ConflictKind.Encode(id, conflict))
		}
	}
	return objects, nil
}
