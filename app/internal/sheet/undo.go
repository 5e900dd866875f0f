package sheet

import (
	"bytes"
	"maps"
	"strings"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const mostSteps = 500

// step is a change that can be taken back.
type step struct {
	label string
	ops   []persist.Op
	// left is how the change left each thing that ops would delete, or give another maximum.
	left map[string]string
	// shared is nil unless the change was made in other courses too.
	shared *sharedChange
}

// Edit makes one undoable change. Its label completes "Undo …".
func (s *Sheet) Edit(label string, change func(persist.Tx) error) error {
	undo, err := s.source.Edit(change)
	if s.push(&s.done, step{label: label, ops: undo}) {
		s.undone = nil
	}
	return err
}

// Apply is Edit for ready-made ops.
func (s *Sheet) Apply(label string, ops ...persist.Op) error {
	return s.Edit(label, func(tx persist.Tx) error { return Relay(tx, ops...) })
}

// Relay applies ready-made ops within an Edit.
func Relay(tx persist.Tx, ops ...persist.Op) error {
	for _, op := range ops {
		if err := tx.(persist.Relay).Relay(op); err != nil {
			return err
		}
	}
	return nil
}

func (s *Sheet) push(stack *[]step, next step) bool {
	s.Refresh()
	if len(next.ops) == 0 {
		return false
	}
	next.left = s.footprints(next.ops)
	*stack = append((*stack)[max(0, len(*stack)-mostSteps):], next)
	return true
}

// footprints describes each thing that the ops delete or give another maximum, with its parts.
func (s *Sheet) footprints(ops []persist.Op) (prints map[string]string) {
	for _, op := range ops {
		if op.Action != persist.Delete && !ledger.SetsMaximum(op) {
			continue
		}
		if prints == nil {
			prints = map[string]string{}
		}
		kind := kinds.Dictionary.Kind(op.Kind)
		var text strings.Builder
		s.Read(func(tx persist.Tx) {
			if object, _ := tx.Get(kind, op.ID); kind != kinds.MemberKind { // the server fills in a member's name
				text.Write(kind.Encode(op.ID, object).Fields)
			}
		})
		for partKind, part := range s.PartsOf(kind, op.ID) {
			if score, isScore := part.(*model.Score); isScore { // an import has too many to encode
				text.WriteString(score.ID + score.Value.String() + score.Comment)
			} else {
				text.WriteString(partKind.ID(part))
				text.Write(partKind.Encode(partKind.ID(part), part).Fields)
			}
		}
		prints[op.Kind+":"+op.ID] = text.String()
	}
	return prints
}

// Shelve puts the steps so far out of Undo's reach and sight, or brings them back.
func (s *Sheet) Shelve(away bool) {
	s.done, s.undone, s.shelved = append(s.shelved, s.done...), nil, nil
	if away {
		s.done, s.shelved = nil, s.done
	}
}

// UndoLabel names the change that Undo would take back; it is "" if there is none.
func (s *Sheet) UndoLabel() string { return top(s.done).label }

// RedoLabel is UndoLabel for Redo.
func (s *Sheet) RedoLabel() string { return top(s.undone).label }

func top(stack []step) step {
	if len(stack) == 0 {
		return step{}
	}
	return stack[len(stack)-1]
}

// Undo takes back the latest change, except for the parts that someone has changed since, which it counts.
func (s *Sheet) Undo() (spared int, err error) { return s.reverse(&s.done, &s.undone) }

// Redo takes back the latest Undo, on the same terms.
func (s *Sheet) Redo() (spared int, err error) { return s.reverse(&s.undone, &s.done) }

func (s *Sheet) reverse(from, to *[]step) (spared int, err error) {
	if len(*from) == 0 {
		return 0, nil
	}
	s.Refresh()
	last := (*from)[len(*from)-1]
	*from = (*from)[:len(*from)-1] // even if it fails, lest it block the steps beneath
	now := s.footprints(last.ops)
	for _, op := range last.ops {
		if key := op.Kind + ":" + op.ID; ledger.SetsMaximum(op) && now[key] != last.left[key] {
			return 0, message.Error(
				"someone has changed {{assignment}} since, so its maximum stays; edit the assignment to change that",
				s.assignments[op.ID].Name)
		}
	}
	back, err := s.source.Edit(func(tx persist.Tx) error {
		for _, op := range last.ops {
			if key := op.Kind + ":" + op.ID; op.Action == persist.Delete && now[key] != last.left[key] {
				spared++
				continue
			}
			op, withdrawals := s.withdrawWaiting(tx, op)
			if err := Relay(tx, withdrawals...); err != nil {
				return err
			}
			converts := ledger.MaySwitch(op) && len(last.ops) > 1
			op, changed := untouched(tx, op)
			if converts && !ledger.MaySwitch(op) { // the step's scores are in terms of a switch that is gone
				return message.Error("someone has changed the marks since, so this cannot be taken back")
			}
			if spared += changed; op.Action != persist.Save || len(op.Set) > 0 {
				if err := Relay(tx, op); err != nil {
					return err
				}
			}
		}
		return s.checkMeanings(tx)
	})
	s.push(to, step{label: last.label, ops: back, shared: last.shared})
	return spared, err
}

// withdrawWaiting takes out of an undo's save the fields whose change never took effect, and
// returns the ops that withdraw the account's own values, which wait as conflicts.
func (s *Sheet) withdrawWaiting(tx persist.Tx, op persist.Op) (rest persist.Op, withdrawals []persist.Op) {
	if op.Action != persist.Save || !s.Disputed(op.ID) {
		return op, nil
	}
	expected, err := ledger.Expects(tx, op)
	if err != nil {
		return op, nil // applying it says why
	}
	op.Set = maps.Clone(op.Set)
	for _, d := range s.Conflicts {
		mine := d.By == s.account && d.Kind == op.Kind && d.Object == op.ID && op.Set[d.Field] != nil
		if !mine || bytes.Equal(d.Offered, d.Current) {
			continue
		}
		if field := kinds.Dictionary.Kind(d.Kind).Field(d.Field); bytes.Equal(d.Offered, field.Encode(expected)) {
			delete(op.Set, d.Field)
			withdrawals = append(withdrawals, d.Dismiss())
		}
	}
	return op, withdrawals
}

// untouched narrows a save to the fields that still hold what it expects, and counts the others.
func untouched(tx persist.Tx, op persist.Op) (narrowed persist.Op, changed int) {
	kind := kinds.Dictionary.Kind(op.Kind)
	stored, _ := tx.Get(kind, op.ID)
	if op.Action != persist.Save || stored == nil {
		return op, 0
	}
	expected, err := ledger.Expects(tx, op)
	if err != nil {
		return op, 0 // applying it says why
	}
	narrowed = op
	narrowed.Set, narrowed.Was = persist.Fields{}, persist.Fields{}
	for name, wanted := range op.Set {
		switch field := kind.Field(name); {
		case field.Equal(stored, expected):
			narrowed.Set[name], narrowed.Was[name] = wanted, op.Was[name]
		case !bytes.Equal(field.Encode(stored), wanted):
			changed++
		}
	}
	return narrowed, changed
}
