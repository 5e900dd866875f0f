package replica

import (
	"context"
	"encoding/json"
	"slices"

	"gradebook/internal/protocol"
)

// listIfNeeded asks which courses the account has and how far each has got, and forgets those that it has lost.
func (r *Replica) listIfNeeded(ctx context.Context) error {
	r.mu.Lock()
	needed := r.needListing
	r.needListing = false
	knownEpoch := r.listing.Epoch
	// Only a course held before the question was asked can be lost by its answer.
	held := map[string]bool{}
	for id, c := range r.courses {
		held[id] = c.cached()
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
	if knownEpoch != "" && knownEpoch != listing.Epoch {
		// Another tab may have queued them first. They must go before this tab's later edits.
		_ = r.readStored(ctx) // Status reports a failure
	}

	r.mu.Lock()
	defer r.unlock()
	r.checkedEpoch = listing.Epoch
	for i, entry := range listing.Courses {
		delete(held, entry.ID)
		r.course(entry.ID).serverCursor = entry.Cursor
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
	r.listing.Now = listing.Now          // which is no reason to store it again
	before, _ := json.Marshal(r.listing) // it is only text and numbers
	data, _ := json.Marshal(listing)
	r.listing = listing
	if string(data) == string(before) && r.prunedDay == r.today() {
		return
	}
	r.store(put(listingKey, data))
	r.pruneSent()
}

// Listing is the server's latest answer that the device has. Do not change its slices.
func (r *Replica) Listing() protocol.Listing {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.listing
}

func (r *Replica) lists(course string) bool {
	return slices.ContainsFunc(r.listing.Courses, func(entry protocol.CourseEntry) bool { return entry.ID == course })
}
