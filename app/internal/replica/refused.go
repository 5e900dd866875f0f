package replica

import (
	"crypto/sha256"
	"encoding/hex"
	"slices"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// maxAutoRetries stops a batch that applies here but never on the server from going round for ever.
const maxAutoRetries = 3

// Refusal is a batch that the server would not take. It stays on the device
// until its author retries or discards it.
type Refusal struct {
	Batch  persist.Batch
	Reason protocol.Error
}

// Refusals returns the refused batches, oldest first.
func (r *Replica) Refusals() []Refusal {
	r.mu.Lock()
	defer r.mu.Unlock()
	refusals := make([]Refusal, len(r.refused))
	for i, e := range r.refused {
		refusals[i] = Refusal{e.Batch, *e.Refusal}
	}
	return refusals
}

// refuse moves batches from the outbox to the refused list.
func (r *Replica) refuse(reasons map[string]*protocol.Error) {
	for _, e := range r.dequeue(func(e *entry) bool { return reasons[e.Batch.ID] != nil }) {
		e.Refusal = reasons[e.Batch.ID]
		e.encode()
		r.refused = append(r.refused, e)
		r.store(put(refusedPrefix+e.name, e.data))
		r.course(e.Batch.Course).retriedAt = protocol.Cursor{}
	}
	sortEntries(r.refused)
}

// Retry queues refused batches again, in the order they were made.
func (r *Replica) Retry(batches ...string) {
	r.mu.Lock()
	defer r.unlock()
	r.retry(r.takeRefused(batches))
}

// Discard forgets refused batches for good.
func (r *Replica) Discard(batches ...string) {
	r.mu.Lock()
	defer r.unlock()
	r.takeRefused(batches)
}

func (r *Replica) takeRefused(batches []string) (taken []*entry) {
	r.refused = slices.DeleteFunc(r.refused, func(e *entry) bool {
		if !slices.Contains(batches, e.Batch.ID) {
			return false
		}
		taken = append(taken, e)
		r.store(remove(refusedPrefix + e.name))
		return true
	})
	return taken
}

func (r *Replica) retry(entries []*entry) {
	for _, e := range entries {
		// The server remembers the refusal under the old id. The new one follows
		// from it, so that two tabs that both retry still make one batch.
		sum := sha256.Sum256([]byte(e.Batch.ID))
		batch := persist.Batch{ID: hex.EncodeToString(sum[:10]), Course: e.Batch.Course, Ops: e.Batch.Ops}
		r.enqueue(&entry{Batch: batch, Retries: e.Retries + 1})
		r.course(batch.Course).invalidate()
	}
	r.rebaseAll()
}

// retryStranded retries the batches that were refused only because something
// they need was not there, once it is: after a restore, one device's scores can
// arrive before another's assignment. It reports whether there were any.
func (r *Replica) retryStranded() bool {
	var ready []string
	trials := map[*Course]*persist.Layer{}
	for _, e := range r.refused {
		c := r.course(e.Batch.Course)
		stranded := e.Refusal.Code == protocol.NotFound || e.Refusal.Message == ledger.ErrNoAccess.Error()
		if !stranded || e.Retries >= maxAutoRetries || c.retriedAt == c.cursor {
			continue
		}
		if trials[c] == nil {
			c.load()
			trials[c] = persist.NewLayer(ledger.Dictionary, c.shown)
		}
		if c.replay(trials[c], e.Batch) {
			ready = append(ready, e.Batch.ID)
		}
	}
	for c := range trials {
		c.retriedAt = c.cursor
	}
	r.retry(r.takeRefused(ready))
	return len(ready) > 0
}
