package replica

import (
	"context"

	"gradebook/shared/persist"
)

// Recent returns the batches that this device has made in a course and still keeps, sent or not, oldest first.
func (r *Replica) Recent(ctx context.Context, course string) (batches []persist.Batch) {
	r.storageMu.Lock()
	defer r.storageMu.Unlock()
	r.mu.Lock()
	sent := under(sentCourse(r.listing.Epoch, course))
	r.mu.Unlock()
	records, _ := r.read(ctx, []Range{sent}) // Status reports a failure
	defer r.mu.Unlock()
	for _, record := range records {
		if e, err := decodeEntry(record.Key, record.Value); err == nil {
			batches = append(batches, e.Batch)
		}
	}
	for _, e := range r.pending(course) {
		batches = append(batches, e.Batch)
	}
	return batches
}
