package persist

import (
	"fmt"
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

// Retrieve returns a copy of the object, or ErrNotFound.
func (c Container[T]) Retrieve(id string) (T, error) {
	object, err := c.retrieve(id)
	if err != nil {
		var zero T
		return zero, err
	}
	return *c.kind.Copy(object).(*T), nil
}

// Find returns copies of the objects that meet the criteria.
func (c Container[T]) Find(where Criteria, order ...Order) ([]T, error) {
	var found []T
	for object, err := range c.tx.Select(c.kind, Query{Where: where, Order: order}) {
		if err != nil {
			return nil, err
		}
		found = append(found, *object.(*T))
		c.kind.unshare(&found[len(found)-1])
	}
	return found, nil
}

// All returns copies of all the objects.
func (c Container[T]) All(order ...Order) ([]T, error) { return c.Find(Criteria{}, order...) }

// Save stores the object, whether or not it is there already.
func (c Container[T]) Save(object T) error { return c.tx.Put(c.kind, c.own(&object)) }

// Add stores a new object, or fails with ErrExists.
func (c Container[T]) Add(object T) error { return c.add(c.own(&object)) }

// Amend saves only the fields in which edited differs from seen, a copy taken
// earlier. If one of them has changed since, nothing is overwritten: a Relay
// passes both values on to be settled, and other Sources fail with ErrConflict.
func (c Container[T]) Amend(seen, edited T) error { return c.amend(&seen, c.own(&edited)) }

// own finishes a caller's shallow copy, so that the Source may keep it.
func (c container) own(object any) any {
	c.kind.unshare(object)
	derive(object)
	return object
}

func (c container) retrieve(id string) (any, error) {
	object, err := c.tx.Get(c.kind, id)
	if object == nil && err == nil {
		err = fmt.Errorf("%s %q: %w", c.kind.Name, id, ErrNotFound)
	}
	return object, err
}

func (c container) add(object any) error {
	id := c.kind.ID(object)
	if exists, err := c.Exists(id); err != nil {
		return err
	} else if exists {
		return fmt.Errorf("%s %q: %w", c.kind.Name, id, ErrExists)
	}
	return c.tx.Put(c.kind, object)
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
			return fmt.Errorf("%s %q: %s: %w", c.kind.Name, c.kind.ID(edited), field.Name, ErrConflict)
		}
		field.Assign(merged, edited)
	}
	return c.tx.Put(c.kind, merged)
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
	if relay, ok := c.tx.(Relay); ok {
		return relay.Relay(Op{Action: Delete, Kind: c.kind.Name, ID: id})
	}
	return RemoveWhole(c.tx, c.kind, id)
}

// RemoveWhole removes an object with its parts, and unsets references to it.
func RemoveWhole(tx Tx, kind *Kind, id string) error {
	key, err := kind.KeyValues(id)
	if err != nil {
		return err
	}
	for _, field := range tx.Dictionary().Referrers(kind) {
		referrers, err := Collect(tx, field.Kind, Query{Where: Where(field.Name, Equal, key[0])})
		if err != nil {
			return err
		}
		for _, referrer := range referrers {
			if field.Parent {
				err = RemoveWhole(tx, field.Kind, field.Kind.ID(referrer))
			} else {
				referrer = field.Kind.Copy(referrer)
				field.member(referrer).SetZero()
				err = tx.Put(field.Kind, referrer)
			}
			if err != nil {
				return err
			}
		}
	}
	return tx.Remove(kind, id)
}

// Collect runs a query to its end, so that its caller may write while it goes through the objects.
func Collect(tx Tx, kind *Kind, query Query) ([]any, error) {
	var objects []any
	for object, err := range tx.Select(kind, query) {
		if err != nil {
			return nil, err
		}
		objects = append(objects, object)
	}
	return objects, nil
}
