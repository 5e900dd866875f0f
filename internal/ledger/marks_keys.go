package ledger

import (
	"encoding/json"
	"maps"
	"slices"

	"gradebook/internal/entry"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// An assignment's key is in the course's scale of marks. Whoever changes the scale converts the keys that
// they see. The ledger converts the rest: those that arrive later, and those that the change did not set.

const keyField = "key"

func setsKey(op persist.Op) bool {
	return op.Kind == kinds.AssignmentKind.Name && op.Set[keyField] != nil
}

func setsMarks(op persist.Op) bool {
	return op.Kind == kinds.CourseKind.Name && op.Set[marksField.Name] != nil
}

// marksNow is zero for a course that is yet to be made.
func (e *Edit) marksNow() (model.Marks, error) {
	course, err := get[model.Course](e.tx, kinds.CourseKind, e.course)
	if course == nil {
		return model.Marks{}, err
	}
	return course.Marks, err
}

// noteScale comes before each op, and remembers the scale that the batch may be changing.
func (e *Edit) noteScale(op persist.Op) error {
	if e.scaleBefore != nil || !setsMarks(op) {
		return nil
	}
	marks, err := e.marksNow()
	e.scaleBefore = &marks
	return err
}

// newScale is a change of the course's marks.
type newScale struct{ from, to model.Marks }

func (s newScale) changesMeaning() bool {
	return s.from.InUse() && (s.from.Best != s.to.Best || s.from.Worst != s.to.Worst)
}

// encodedKey converts a key as it travels. What is no key, or not one on the old scale, is left to be refused.
func (s newScale) encodedKey(encoded json.RawMessage) json.RawMessage {
	var key model.Key
	if !s.changesMeaning() || json.Unmarshal(encoded, &key) != nil || len(key) == 0 {
		return encoded
	}
	for _, row := range key {
		if row.Mark < min(s.from.Best, s.from.Worst) || row.Mark > max(s.from.Best, s.from.Worst) {
			return encoded
		}
	}
	converted, _ := json.Marshal(entry.ConvertKey(key, s.from, s.to)) // it is only numbers
	return converted
}

// withKeysOnScale returns the ops with their keys on the course's scale, if they were made on another.
func (e *Edit) withKeysOnScale(ops []persist.Op) ([]persist.Op, error) {
	if !slices.ContainsFunc(ops, setsKey) {
		return ops, nil
	}
	now, err := e.marksNow()
	if err != nil || !now.InUse() { // checkRules refuses a key in a course without marks
		return ops, err
	}
	var own newScale
	at := slices.IndexFunc(ops, setsMarks)
	if at >= 0 {
		_ = json.Unmarshal(ops[at].Was[marksField.Name], &own.from) // applying it reports bad marks
		_ = json.Unmarshal(ops[at].Set[marksField.Name], &own.to)
		if own.from == now { // so the batch's scale will be the course's, and not a conflict
			return ops, nil
		}
	}
	ops = slices.Clone(ops)
	for i, op := range ops {
		if !setsKey(op) {
			continue
		}
		seenOn, setOn := own.from, own.to
		if at < 0 {
			seenOn = TypedOn(op).Marks()
			setOn = seenOn
		}
		op.Set, op.Was = maps.Clone(op.Set), maps.Clone(op.Was)
		op.Set[keyField] = newScale{setOn, now}.encodedKey(op.Set[keyField])
		if seen := op.Was[keyField]; seen != nil {
			op.Was[keyField] = newScale{seenOn, now}.encodedKey(seen)
		}
		ops[i] = op
	}
	return ops, nil
}

// convertMissedKeys follows a batch that has changed the scale. It converts
// the keys that are still on the old one: in the course, in conflicts and in the trash.
func (e *Edit) convertMissedKeys(ops []persist.Op) (err error) {
	if e.scaleBefore == nil {
		return nil
	}
	missed := missedKeys{newScale{from: *e.scaleBefore}, map[string]model.Key{}}
	e.scaleBefore = nil
	if missed.to, err = e.marksNow(); err != nil || !missed.changesMeaning() {
		return err
	}
	for _, op := range ops {
		var key model.Key
		if setsKey(op) && json.Unmarshal(op.Set[keyField], &key) == nil {
			missed.set[op.ID] = key
		}
	}
	for _, kind := range []*persist.Kind{kinds.AssignmentKind, kinds.ConflictKind, kinds.TrashKind} {
		objects, err := persist.Collect(e.tx, kind, persist.Query{})
		if err != nil {
			return err
		}
		for _, object := range objects {
			if converted := missed.in(object); converted != nil {
				if err := e.tx.Put(kind, converted); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

type missedKeys struct {
	newScale
	// set holds the batch's own keys, which are on the new scale, by their assignments' ids.
	set map[string]model.Key
}

// in returns a copy of the object with its keys converted, or nil if it holds none.
func (m missedKeys) in(object any) any {
	switch object := object.(type) {
	case *model.Assignment:
		if work := *object; len(work.Key) > 0 && !slices.Equal(work.Key, m.set[work.ID]) {
			work.Key = entry.ConvertKey(work.Key, m.from, m.to)
			return &work
		}
	case *kinds.Conflict:
		if c := *object; c.Kind == kinds.AssignmentKind.Name && c.Field == keyField {
			var offered model.Key
			_ = json.Unmarshal(c.Offered, &offered) // the ledger wrote it
			if !slices.Equal(offered, m.set[c.Object]) {
				c.Offered = m.encodedKey(c.Offered)
			}
			c.Was, c.Stored = m.encodedKey(c.Was), m.encodedKey(c.Stored)
			return &c
		}
	case *kinds.Trash:
		return m.inTrash(*object)
	}
	return nil
}

func (m missedKeys) inTrash(trash kinds.Trash) (changed any) {
	trash.Objects = slices.Clone(trash.Objects)
	for i, encoded := range trash.Objects {
		if encoded.Kind != kinds.AssignmentKind.Name && encoded.Kind != kinds.ConflictKind.Name {
			continue
		}
		kind := kinds.Named(encoded.Kind)
		object, _ := kind.Decode(encoded) // restoring it reports what cannot be read
		if converted := m.in(object); converted != nil {
			trash.Objects[i], changed = kind.Encode(encoded.ID, converted), &trash
		}
	}
	return changed
}
