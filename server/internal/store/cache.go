package store

import "gradebook/shared/persist"

// readCache remembers the objects that a transaction has read or written, since
// the ops of a batch ask for the same few again and again.
type readCache struct {
	persist.Tx
	known map[objectKey]any
}

type objectKey struct {
	kind *persist.Kind
	id   string
}

func newReadCache(tx persist.Tx) *readCache { return &readCache{tx, map[objectKey]any{}} }

func (c *readCache) Get(kind *persist.Kind, id string) (any, error) {
	if object, found := c.known[objectKey{kind, id}]; found {
		return object, nil
	}
	object, err := c.Tx.Get(kind, id)
	if err == nil {
		c.known[objectKey{kind, id}] = object
	}
	return object, err
}

func (c *readCache) Put(kind *persist.Kind, object any) error {
	c.known[objectKey{kind, kind.ID(object)}] = object
	return c.Tx.Put(kind, object)
}

func (c *readCache) Remove(kind *persist.Kind, id string) error {
	c.known[objectKey{kind, id}] = nil
	return c.Tx.Remove(kind, id)
}
