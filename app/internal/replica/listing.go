package replica

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"gradebook/internal/protocol"
)

const (
	// sentDays is how long committed batches are kept for a restore.
	sentDays      = 30
	secondsPerDay = 24 * 60 * 60
)

func (r *Replica) today() int64 { return r.listing.Now / secondsPerDay }

func (r *Replica) listIfNeeded(ctx context.Context) error {
	r.mu.Lock()
	needed := r.needListing
	r.needListing = false
	// Only a course held before the question was asked can be lost by its answer.
	held := map[string]bool{}
	for id, c := range r.courses {
		held[id] = c.cursor != protocol.Cursor{}
	}
	for _, e := range r.outbox {
		held[e.Batch.Course] = held[e.Batch.Course] || e.acknowledged()
	}
	r.mu.Unlock()
	if !needed {
		return nil
	}
	listing, err := r.config.Transport.Courses(ctx)
	if err != nil {
		return err
	}
	if listing.Epoch == "" {
		return errNotOurServer
	}
	r.requeue(ctx, listing.Epoch)

	r.mu.Lock()
	defer r.unlock()
	r.checkedEpoch = listing.Epoch
	for i, entry := range listing.Courses {
		delete(held, entry.ID)
		r.course(entry.ID).target = entry.Cursor
		listing.Courses[i].Cursor = protocol.Cursor{}
	}
	r.keepListing(listing)
	for id, lost := range held {
		if lost {
			r.course(id).forget()
		}
	}
	r.settle()
	return nil
}

func (r *Replica) keepListing(listing protocol.Listing) {
	same := listing.Epoch == r.listing.Epoch && slices.Equal(listing.Courses, r.listing.Courses)
	r.listing = listing
	if same && r.prunedDay == r.today() {
		return
	}
	r.prunedDay = r.today()
	data, _ := json.Marshal(listing)
	r.store(put(listingKey, data))
	for _, entry := range listing.Courses {
		prefix := sentCourse(listing.Epoch, entry.ID)
		r.store(Write{Range: Range{prefix, prefix + sortable(max(0, r.today()-sentDays))}})
	}
}

// requeue queues again, in their first order, the batches that were committed
// in any other epoch: the restored database may lack them. It looks at every
// listing, since a tab that has not heard of the restore can still file some.
func (r *Replica) requeue(ctx context.Context, epoch string) {
	r.storageMu.Lock()
	defer r.storageMu.Unlock()
	all, current := under(sentPrefix), under(sentPrefix+epoch+":")
	// If storage cannot be read, Status says so, and the next listing finds them.
	records, _ := r.read(ctx, []Range{{all.From, current.From}, {current.Until, all.Until}})
	caughtUp := map[string]string{} // the keys of those that another tab has sent again already
	if len(records) > 0 {
		r.mu.Unlock()
		resent, _ := r.read(ctx, []Range{current})
		for _, record := range resent {
			caughtUp[sentName(record.Key)] = record.Key
		}
	}
	defer r.unlock()
	queued := map[string]bool{}
	for _, e := range r.outbox {
		queued[e.name] = true
		if e.committed.Epoch != epoch {
			e.committed = protocol.Cursor{}
		}
	}
	for _, record := range records {
		e, err := decodeEntry(sentName(record.Key), record.Value)
		if err != nil {
			continue
		}
		if r.store(remove(record.Key)); caughtUp[e.name] != "" {
			r.store(put(caughtUp[e.name], e.data)) // a tab in the other epoch may be removing that one
			continue
		}
		r.store(put(outboxPrefix+e.name, e.data))
		if !queued[e.name] {
			queued[e.name] = true
			r.outbox = append(r.outbox, e)
			r.course(e.Batch.Course).invalidate()
		}
	}
	sortEntries(r.outbox)
	r.rebaseAll()
}

func sentName(key string) string { return key[strings.LastIndex(key, ":")+1:] }
