package replica

import (
	"cmp"
	"context"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// Course is the persist.Source for one course on this device. The functions
// given to its transactions must not call the replica.
type Course struct {
	persist.Feed
	replica *Replica
	id      string

	cursor       protocol.Cursor // of confirmed
	serverCursor protocol.Cursor // the latest that the server is known to have
	// partial says that confirmed came from records that may lack something, and is to be fetched whole.
	partial bool
	// undecoded holds stored records until the course is first needed; till then the layers are nil.
	undecoded          []cacheRecord
	deltas, deltaBytes int // stored since the snapshot
	shelves            *shelves
	confirmed          *persist.Layer // over shelves
	// unknown holds the confirmed objects that this release does not wholly understand.
	unknown map[objectName]persist.Object

	shown           *persist.Layer // the outbox over confirmed
	writers         writers        // of shown
	unknownInOutbox bool           // a later release's tab has queued a batch that shown lacks
	// published holds what subscribers last heard of the objects that may have changed since; nil if none may have.
	published map[objectKey]any
	retriedAt protocol.Cursor
}

type objectKey struct {
	kind *persist.Kind
	id   string
}

func newCourse(r *Replica, id string) *Course {
	return &Course{replica: r, id: id, unknown: map[objectName]persist.Object{}}
}

// View implements persist.Source.
func (c *Course) View(_ context.Context, fn func(persist.Tx) error) error {
	c.replica.mu.Lock()
	defer c.replica.mu.Unlock()
	c.load()
	return fn(view{persist.ReadOnly(c.shown), c})
}

// Update implements persist.Source: it is Edit, and then a wait until the edit is kept.
func (c *Course) Update(ctx context.Context, fn func(persist.Tx) error) error {
	if _, err := c.Edit(fn); err != nil {
		return err
	}
	return c.replica.Flush(ctx)
}

// Edit makes one batch of fn's writes, shows it and queues it, without waiting.
// It returns the ops that would undo it; there are none if nothing changed.
func (c *Course) Edit(fn func(persist.Tx) error) (undo []persist.Op, err error) {
	r := c.replica
	r.mu.Lock()
	defer r.unlock()
	c.load()
	c.rebase()
	recorder, err := ledger.NewRecorder(c.shown, c.id, ledger.Author{Login: r.config.Account})
	if err != nil {
		return nil, err
	}
	err = fn(recorder)
	ops, opsErr := recorder.Ops()
	// An unknown value fails validation too, but that would not say what to do about it.
	if err := cmp.Or(c.checkUnderstood(ops), err, opsErr); err != nil || len(ops) == 0 {
		return nil, err
	}
	if len(ops) > protocol.MaxBatchOps {
		return nil, protocol.ErrTooManyOps
	}
	changes, err := recorder.Flush()
	if err != nil {
		return nil, err
	}
	batch := persist.Batch{
		ID:     ledger.NewID(),
		Course: c.id,
		Ops:    ops,
		Needs:  c.writers.neededBy(ops),
		Epoch:  cmp.Or(c.cursor.Epoch, r.listing.Epoch),
		Seen:   c.cursor.String(),
	}
	c.writers.note(batch)
	r.enqueue(&entry{Batch: batch})
	c.publish(changes)
	return recorder.Undo(), nil
}

// Apply is Edit for ready-made ops, such as an undo or an import.
func (c *Course) Apply(ops []persist.Op) (undo []persist.Op, err error) {
	return c.Edit(func(tx persist.Tx) error {
		for _, op := range ops {
			if err := tx.(persist.Relay).Relay(op); err != nil {
				return err
			}
		}
		return nil
	})
}

func (c *Course) publish(changes []persist.Change) {
	c.replica.announce = append(c.replica.announce, func() { c.Publish(changes) })
}

// replay shows a batch on a layer, if it applies. If not, the server will say why.
func (c *Course) replay(onto *persist.Layer, batch persist.Batch) bool {
	attempt := persist.NewLayer(kinds.Dictionary, onto)
	edit, err := ledger.NewEdit(attempt, c.id, ledger.Author{Login: c.replica.config.Account})
	if err != nil || edit.Apply(batch.Ops...) != nil {
		return false
	}
	_, err = attempt.Flush()
	return err == nil
}

func (c *Course) replayOutbox() *persist.Layer {
	shown := persist.NewLayer(kinds.Dictionary, c.confirmed)
	c.writers, c.unknownInOutbox = writers{}, false
	for _, e := range c.replica.pending(c.id) {
		if c.replay(shown, e.Batch) {
			c.writers.note(e.Batch)
		} else if c.fromLaterRelease(e.Batch) {
			c.unknownInOutbox = true
		}
	}
	return shown
}

// invalidate notes that the outbox has changed under what is shown.
func (c *Course) invalidate() {
	if c.shown != nil && c.published == nil {
		c.published = map[objectKey]any{}
	}
}

// remember keeps what subscribers last heard of an object that may be about to change.
func (c *Course) remember(key objectKey) {
	if _, known := c.published[key]; !known {
		c.published[key], _ = c.shown.Get(key.kind, key.id)
	}
}

// confirm takes the server's word for one object.
func (c *Course) confirm(u update) {
	switch {
	case u.unknown != nil && u.unknown.Deleted:
		delete(c.unknown, objectName{u.unknown.Kind, u.id})
	case u.unknown != nil:
		c.unknown[objectName{u.unknown.Kind, u.id}] = *u.unknown
	case len(c.unknown) > 0:
		delete(c.unknown, objectName{u.kind.Name, u.id})
	}
	if u.kind != nil {
		c.setConfirmed(u.kind, u.id, u.object)
	}
}

func (c *Course) setConfirmed(kind *persist.Kind, id string, object any) {
	if c.shown != nil {
		c.invalidate()
		c.remember(objectKey{kind, id})
	}
	c.confirmed.Set(kind, id, object)
}

func (c *Course) clearConfirmed() {
	clear(c.unknown)
	for _, kind := range c.replica.decoder.dictionary.Kinds() {
		if c.shown == nil {
			break
		}
		objects, _ := persist.Collect(c.confirmed, kind, persist.Query{}) // they are in memory
		for _, object := range objects {
			c.setConfirmed(kind, kind.ID(object), nil)
		}
	}
	c.shelves = newShelves()
	*c.confirmed = *persist.NewLayer(kinds.Dictionary, c.shelves) // in place, since shown is over it
}

// rebase replays the outbox afresh, if need be, and tells subscribers the difference.
func (c *Course) rebase() {
	if c.published == nil {
		return
	}
	shown := c.replayOutbox()
	for _, layer := range []*persist.Layer{c.shown, shown} {
		for _, kind := range kinds.Dictionary.Kinds() {
			for id := range layer.Written(kind) {
				c.remember(objectKey{kind, id})
			}
		}
	}
	var changes []persist.Change
	for key, before := range c.published {
		if after, _ := shown.Get(key.kind, key.id); !key.kind.Equal(before, after) {
			changes = append(changes, persist.Change{Kind: key.kind, ID: key.id, Before: before, After: after})
		}
	}
	c.shown, c.published = shown, nil
	c.publish(changes)
}

// rebaseAll waits while a long outbox drains, since each rebase replays all that is left.
func (r *Replica) rebaseAll() {
	if !r.draining {
		for _, c := range r.courses {
			c.rebase()
		}
	}
}
