package replica

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/order"
)

// Storage is an ordered key-value store that outlives the page.
type Storage interface {
	// Read returns the records in the ranges, all from one moment.
	Read(ctx context.Context, ranges []Range) ([]Record, error)
	// Write makes all the writes, in order, or none, and returns once they are on disk.
	Write(ctx context.Context, writes []Write) error
}

// NoStorage keeps nothing, as on a shared computer.
type NoStorage struct{}

// Read finds nothing.
func (NoStorage) Read(context.Context, []Range) ([]Record, error) { return nil, nil }

// Write forgets the writes.
func (NoStorage) Write(context.Context, []Write) error { return nil }

// Range is the keys from From up to, but not including, Until.
type Range struct{ From, Until string }

// Contains reports whether the key is in the range.
func (r Range) Contains(key string) bool { return r.From <= key && key < r.Until }

// Record is a stored value.
type Record struct {
	Key   string
	Value []byte
}

// Write stores Value under From or, if Value is nil, removes the range.
type Write struct {
	Range
	Value []byte
}

// The stored format. No id contains a colon.
//
//	format                                    its version
//	listing                                   the account's courses
//	order                                     the count that orders batches
//	outbox:NAME                               a batch that confirmed state does not include yet
//	refused:NAME                              a batch with the reason for its refusal
//	sent:EPOCH:COURSE:DAY:NAME                a committed batch
//	cache:COURSE:EPOCH:SEQUENCE:all           a course at that sequence
//	cache:COURSE:EPOCH:SEQUENCE:EARLIER       what changed from the earlier sequence
const (
	// A client refuses a format later than its own, and reads the records of all earlier ones.
	// Format 2 added With to ops, without which their points would mean something else.
	// Format 3 added tagUnknown and tagComplete to the cache, and format 4 tagShelf.
	// A new kind or field needs no new format.
	formatVersion = 4

	formatKey     = "format"
	listingKey    = "listing"
	orderKey      = "order"
	outboxPrefix  = "outbox:"
	refusedPrefix = "refused:"
	sentPrefix    = "sent:"
	cachePrefix   = "cache:"
	// partialPrefix is where format 2 listed the courses that were cached in format 1.
	partialPrefix = "partial:"
)

// ErrNewerFormat means that a later release has stored its data here.
var ErrNewerFormat = message.Error(
	"this device holds data from a newer version of Gradebook; close all its tabs and open it again")

func only(key string) Range { return Range{key, key + "\x00"} }

// under is the keys that start with a prefix that ends in a colon.
func under(prefix string) Range { return Range{prefix, prefix[:len(prefix)-1] + ";"} }

func put(key string, value []byte) Write { return Write{only(key), value} }
func remove(key string) Write            { return Write{Range: only(key)} }
func removeAll(keys Range) Write         { return Write{Range: keys} }

// sortable writes a count so that text order is number order.
func sortable(n int64) string {
	digits := strconv.FormatInt(n, 10)
	return strings.Repeat("0", max(0, 15-len(digits))) + digits
}

// store queues writes for the next Flush. Those queued under one hold of mu are made together.
func (r *Replica) store(writes ...Write) {
	r.unwritten = append(r.unwritten, writes...)
	signal(r.flushDue)
}

// Flush makes everything so far durable. After a failure, the next one tries it all again.
func (r *Replica) Flush(ctx context.Context) error {
	r.storageMu.Lock()
	defer r.storageMu.Unlock()
	r.mu.Lock()
	writes, order := slices.Clip(r.unwritten), r.order
	r.mu.Unlock()
	if len(writes) == 0 {
		return nil
	}
	err := r.config.Storage.Write(ctx, writes)
	r.mu.Lock()
	defer r.unlock()
	r.writeErr = err
	if err != nil {
		return err
	}
	r.unwritten = slices.Clone(r.unwritten[len(writes):])
	later := sortable(order + 1)
	for _, e := range r.outbox {
		e.kept = e.kept || e.name < later
	}
	return nil
}

// readAndLock returns what the ranges will hold once the queued writes are made. It leaves mu held.
func (r *Replica) readAndLock(ctx context.Context, ranges []Range) ([]Record, error) {
	records, err := r.config.Storage.Read(ctx, ranges)
	r.mu.Lock()
	if err != nil {
		r.readErr, records = err, nil
	}
	for _, w := range r.unwritten {
		records = slices.DeleteFunc(records, func(record Record) bool { return w.Contains(record.Key) })
		if w.Value != nil && slices.ContainsFunc(ranges, func(r Range) bool { return r.Contains(w.From) }) {
			records = append(records, Record{w.From, w.Value})
		}
	}
	order.By(records, func(a, b Record) int { return cmp.Compare(a.Key, b.Key) })
	return records, err
}
