package replica

import (
	"cmp"
	"strconv"
	"strings"

	"gradebook/internal/kinds"
	"gradebook/internal/order"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// A course is stored as one snapshot and the deltas since, which makes opening
// it one read and an edit one small write. Past any limit, a new snapshot
// replaces them. Nothing newer than a snapshot is ever removed, so a tab that
// is behind cannot set the others back.
const (
	maxDeltas       = 500
	maxDeltaObjects = 2000
	maxDeltaBytes   = 128 << 10 // of them all
	snapshotMark    = "all"
)

// cacheRecord is a snapshot, or the delta that leads from the sequence after to the cursor.
type cacheRecord struct {
	course   string
	cursor   protocol.Cursor
	after    int64
	snapshot bool
	packed   []byte
}

func parseCacheRecord(record Record) (parsed cacheRecord, ok bool) {
	rest, found := strings.CutPrefix(record.Key, cachePrefix)
	parts := strings.Split(rest, ":")
	if !found || len(parts) != 4 {
		return parsed, false
	}
	course, epoch, sequence, earlier := parts[0], parts[1], parts[2], parts[3]
	after, _ := strconv.ParseInt(earlier, 10, 64) // a snapshot has none
	return cacheRecord{
		course:   course,
		cursor:   protocol.ParseCursor(epoch + "." + sequence),
		after:    after,
		snapshot: earlier == snapshotMark,
		packed:   record.Value,
	}, true
}

func (c *Course) cacheKey(cursor protocol.Cursor) string {
	return cachePrefix + c.id + ":" + cursor.Epoch + ":" + sortable(cursor.Sequence) + ":"
}

func (c *Course) cacheKeys() Range { return under(cachePrefix + c.id + ":") }
func (c *Course) epochKeys() Range { return under(cachePrefix + c.id + ":" + c.cursor.Epoch + ":") }

// cached reports whether the device has any confirmed state of the course.
func (c *Course) cached() bool { return c.cursor != protocol.Cursor{} }

// advance applies and stores changes from the server, which start at or before the course's cursor.
func (c *Course) advance(changes protocol.Changes) {
	c.load()
	if changes.Reset {
		c.clearConfirmed()
		c.partial = false
	}
	updates := make([]update, len(changes.Objects))
	for i, encoded := range changes.Objects {
		updates[i] = c.replica.decoder.decode(encoded)
		c.confirm(updates[i])
	}
	earlier := c.cursor.Sequence
	c.cursor = changes.Cursor
	c.deltas++
	if changes.Reset || c.deltas > maxDeltas || len(updates) > maxDeltaObjects || c.deltaBytes > maxDeltaBytes {
		c.storeSnapshot()
		return
	}
	packed := pack(updates, true)
	c.deltaBytes += len(packed)
	c.replica.store(put(c.cacheKey(c.cursor)+sortable(earlier), packed))
}

func (c *Course) packSnapshot() []byte {
	p := packer{out: pack(nil, !c.partial)}
	var updates []update
	for _, kind := range c.replica.decoder.dictionary.Kinds() {
		if isShelved(kind) {
			p.shelf(c.shelves.shelf(kind), writtenByStudent(kind, c.confirmed))
			continue
		}
		for id, object := range c.confirmed.Written(kind) {
			if object != nil {
				updates = append(updates, update{kind: kind, id: id, object: object})
			}
		}
	}
	for _, encoded := range c.unknown { // each comes after its known part, and so replaces it
		if encoded.Fields != nil {
			updates = append(updates, update{unknown: &encoded})
		}
	}
	p.updates(updates)
	return p.out
}

func (c *Course) storeSnapshot() {
	all, key := c.cacheKeys(), c.cacheKey(c.cursor)
	upToCursor, laterEpochs := Range{all.From, under(key).Until}, Range{c.epochKeys().Until, all.Until}
	c.replica.store(removeAll(upToCursor), removeAll(laterEpochs), put(key+snapshotMark, c.packSnapshot()))
	c.deltas, c.deltaBytes = 0, 0
}

// forget removes a course that the account no longer has. Unsent edits stay, to be refused in plain sight.
func (c *Course) forget() {
	r := c.replica
	c.keepNames()
	c.undecoded, c.partial = nil, false
	c.cursor, c.serverCursor = protocol.Cursor{}, protocol.Cursor{}
	if c.confirmed != nil {
		c.clearConfirmed()
	}
	r.dequeue(func(e *entry) bool { return e.Batch.Course == c.id && e.acknowledged() })
	r.store(removeAll(c.cacheKeys()), removeAll(under(sentCourse(r.listing.Epoch, c.id))))
}

// unseenCache is the whole cache but for what the courses in memory already include.
func (r *Replica) unseenCache() []Range {
	var seen []Range
	for _, c := range r.courses {
		if c.cached() {
			seen = append(seen, Range{c.epochKeys().From, under(c.cacheKey(c.cursor)).Until})
		}
	}
	order.By(seen, func(a, b Range) int { return cmp.Compare(a.From, b.From) })
	var unseen []Range
	rest := under(cachePrefix)
	for _, skip := range seen {
		unseen = append(unseen, Range{rest.From, skip.From})
		rest.From = skip.Until
	}
	return append(unseen, rest)
}

// absorbCache follows each course's stored records, which come in key order, as far as they chain.
func (r *Replica) absorbCache(records []Record) {
	for _, record := range records {
		if next, ok := parseCacheRecord(record); ok {
			r.course(next.course).follow(next)
		}
	}
}

// follow takes a stored record if it leads on from the course's cursor.
func (c *Course) follow(next cacheRecord) {
	switch {
	case next.cursor.Sequence == protocol.StandInSequence:
		c.replaceStandIn(next)
		return
	case c.cursor.Includes(next.cursor):
		return
	case next.snapshot:
		c.undecoded, c.deltas, c.deltaBytes, c.partial = nil, 0, 0, false
	case c.cursor.Includes(protocol.Cursor{Epoch: next.cursor.Epoch, Sequence: next.after}):
		c.deltas++
		c.deltaBytes += len(next.packed)
	default:
		return
	}
	c.undecoded = append(c.undecoded, next)
	c.cursor = next.cursor
	// Each record is asked, since a tab of an earlier release may still be open and writing.
	c.partial = c.partial || !isComplete(next.packed)
	if c.shown != nil {
		c.load()
	}
}

// replaceStandIn removes what the first release stored in place of a course that it could not calculate.
// If that release's tab is open beside this one, it has written over a good copy, which memory still has.
func (c *Course) replaceStandIn(standIn cacheRecord) {
	c.replica.store(remove(c.cacheKey(standIn.cursor) + snapshotMark))
	c.load()
	if c.cached() {
		c.storeSnapshot()
	}
}

// load decodes the stored records that are waiting.
func (c *Course) load() {
	if c.confirmed == nil {
		c.shelves = newShelves()
		c.confirmed = persist.NewLayer(kinds.Dictionary, c.shelves)
	}
	for _, record := range c.undecoded {
		if record.snapshot {
			c.clearConfirmed()
		}
		if c.replica.decoder.unpack(record.packed, c.confirmCached, c.keepShelf) != nil {
			c.discardCache()
			break
		}
	}
	c.undecoded = nil
	if c.shown == nil {
		c.shown = c.replayOutbox()
	}
}

// keepShelf takes a shelf unless the course is shown already, when subscribers must hear of what is on it.
func (c *Course) keepShelf(s *shelf) bool {
	if c.shown == nil {
		c.shelves.of[s.kind] = s
	}
	return c.shown == nil
}

func (c *Course) confirmCached(u update) {
	c.confirm(u)
	// What a later release has packed cannot be kept as the server sent it, so it is fetched again.
	if u.unknown != nil && u.unknown.Fields == nil && !u.unknown.Deleted {
		c.partial = true
		signal(c.replica.syncDue)
	}
}

// discardCache drops a damaged cache. It is only a copy, so another is fetched.
func (c *Course) discardCache() {
	c.clearConfirmed()
	c.cursor = protocol.Cursor{}
	c.replica.needListing = true
	c.replica.store(removeAll(c.cacheKeys()))
	signal(c.replica.syncDue)
}
