package persist

import (
	"fmt"
	"math/rand/v2"
)

// Container holds the objects of one type, for the length of a transaction.
type Container[T any] struct{ container }

// container is the untyped part, kept apart so that each type adds little code to a program.
type container struct {
	tx   Tx
	kind *Kind
}

// Of returns the transaction's container for T, which must be in its dictionary.
func Of[T any](tx Tx) Container[T] {
	return Container[T]{container{tx, KindOf[T](tx.Dictionary())}}
}

// Retrieve returns a copy of the object with its parts, or ErrNotFound.
func (c Container[T]) Retrieve(id string) (T, error) {
	object, err := c.retrieve(id)
	if err != nil {
		var zero T
		return zero, err
	}
	object = c.kind.Copy(object)
	err = c.loadParts([]any{object})
	return *object.(*T), err
}

// Save stores the object, whether or not it is there already.
func (c Container[T]) Save(object T) error { return c.save(&object) }

// Add stores a new object, or fails with ErrExists.
func (c Container[T]) Add(object T) error { return c.add(&object) }

// Create is Add that returns the object's id, which is new if its key is generated and was unset.
func (c Container[T]) Create(object T) (id string, err error) {
	err = c.add(&object)
	return c.kind.ID(&object), err
}

// Replace stores an object that is there already, or fails with ErrNotFound.
func (c Container[T]) Replace(object T) error {
	if _, err := c.retrieve(c.kind.ID(&object)); err != nil {
		return err
	}
	return c.save(&object)
}

// Amend saves only the fields in which edited differs from seen, a copy taken
// earlier. If one of them has changed since, nothing is overwritten: a Relay
// passes both values on to be settled, and other Sources fail with ErrConflict.
// It leaves the object's parts alone.
func (c Container[T]) Amend(seen, edited T) error { return c.amend(&seen, c.own(&edited)) }

// own returns a copy of a caller's object for the Source to keep.
func (c container) own(object any) any {
	object = c.kind.Copy(object)
	derive(object)
	return object
}

func (c container) retrieve(id string) (any, error) {
	object, err := c.tx.Get(c.kind, id)
	if object == nil && err == nil {
		err = c.kind.fail(id, ErrNotFound)
	}
	return object, err
}

func (c container) save(object any) error {
	if err := c.generateKey(object); err != nil {
		return err
	}
	if err := c.put(c.own(object)); err != nil {
		return err
	}
	return c.saveParts(object)
}

func (c container) put(object any) error {
	if c.kind.View {
		return c.kind.fail(c.kind.ID(object), ErrReadOnly)
	}
	return c.tx.Put(c.kind, object)
}

func (c container) add(object any) error {
	if err := c.generateKey(object); err != nil {
		return err
	}
	id := c.kind.ID(object)
	if exists, err := c.Exists(id); err != nil {
		return err
	} else if exists {
		return c.kind.fail(id, ErrExists)
	}
	return c.save(object)
}

// NewID returns 80 random bits as text: enough for devices to mint ids apart. An id is
// not a secret, and the generator, which the system seeds, is far smaller than crypto/rand.
func NewID() string {
	const alphabet = "abcdefghijklmnopqrstuvwxyz234567"
	id := make([]byte, 16)
	for i := range id {
		id[i] = alphabet[rand.IntN(len(alphabet))]
	}
	return string(id)
}

func (c container) generateKey(object any) error {
	column := c.kind.generated
	if column == nil || !column.member(object).IsZero() {
		return nil
	}
	if column.Type == Text {
		return column.Set(object, NewID())
	}
	highest, err := c.measure(Max(column.Path), Criteria{})
	if err != nil {
		return err
	}
	number, _ := highest.(int64)
	return column.Set(object, max(number, 0)+1)
}

// update stores an edited copy of an object that was read in this transaction.
func (c container) update(stored, edited any) error {
	if id := c.kind.ID(stored); id != c.kind.ID(edited) {
		return fmt.Errorf("%s %q: a key cannot be changed", c.kind.Name, id)
	}
	return c.save(edited)
}

func (c container) amend(seen, edited any) error {
	if c.kind.Equal(seen, edited) {
		return nil
	}
	if relay, ok := c.tx.(Relay); ok {
		return relay.Relay(c.kind.Diff(seen, edited))
	}
	stored, err := c.retrieve(c.kind.ID(edited))
	if err != nil {
		return err
	}
	merged := c.kind.Copy(stored)
	for _, field := range c.kind.Fields {
		if field.Equal(seen, edited) {
			continue
		}
		if !field.Equal(stored, seen) && !field.Equal(stored, edited) {
			return c.kind.fail(c.kind.ID(edited), fmt.Errorf("%s: %w", field.Name, ErrConflict))
		}
		field.Assign(merged, edited)
	}
	return c.put(merged)
}

// Exists reports whether the container holds the object.
func (c container) Exists(id string) (bool, error) {
	object, err := c.tx.Get(c.kind, id)
	return object != nil, err
}

// IsEmpty reports whether the container holds nothing.
func (c container) IsEmpty() (bool, error) {
	for _, err := range c.tx.Select(c.kind, Query{Limit: 1}) {
		return false, err
	}
	return true, nil
}

// Delete removes the object with its parts, and unsets references to it. It
// fails with ErrNotFound if there is no such object.
func (c container) Delete(id string) error {
	if _, err := c.retrieve(id); err != nil {
		return err
	}
	return c.delete(id)
}

func (c container) delete(id string) error {
	if c.kind.View {
		return c.kind.fail(id, ErrReadOnly)
	}
	if relay, ok := c.tx.(Relay); ok {
		return relay.Relay(Op{Action: Delete, Kind: c.kind.Name, ID: id})
	}
	return RemoveWhole(c.tx, c.kind, id)
}
