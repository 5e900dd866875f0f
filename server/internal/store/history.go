package store

import (
	"cmp"
	"database/sql"
	"errors"
	"fmt"
	"math"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

const (
	// maxCatchUp is how many history rows are worth reading before sending the whole course instead.
	maxCatchUp  = 20_000
	historyPage = 100
)

// errEnough stops a query early.
var errEnough = errors.New("enough rows")

// ChangesSince returns what a copy of the course at the cursor lacks.
func (c *CourseTx) ChangesSince(since protocol.Cursor) (protocol.Changes, error) {
	if c.Cursor.Includes(since) {
		objects, err := c.changedObjects(since.Sequence)
		if !errors.Is(err, errEnough) {
			return protocol.Changes{Objects: objects, Cursor: c.Cursor}, err
		}
	}
	objects, err := ledger.Snapshot(c)
	return protocol.Changes{Objects: objects, Cursor: c.Cursor, Reset: true}, err
}

// changedObjects returns the latest state of each object changed after the sequence.
func (c *CourseTx) changedObjects(after int64) ([]persist.Object, error) {
	objects := []persist.Object{}
	places := map[[2]string]int{}
	var kind, id string
	var fields sql.NullString
	rows := 0
	err := c.sql.Query(`SELECT kind, object, new_fields FROM history WHERE course_id = ? AND sequence > ? ORDER BY sequence, step`,
		[]any{c.ID, after}, []any{&kind, &id, &fields}, func() error {
			if rows++; rows > maxCatchUp || kind == ledger.ErasureKind.Name { // an erasure takes rows out of the log
				return errEnough
			}
			if place, seen := places[[2]string{kind, id}]; seen {
				objects[place] = objectFrom(kind, id, fields)
			} else {
				places[[2]string{kind, id}] = len(objects)
				objects = append(objects, objectFrom(kind, id, fields))
			}
			return nil
		})
	return objects, err
}

// HistoryFilter narrows a course's history; its zero value is the newest page of all of it.
type HistoryFilter struct {
	Student string
	Object  string
	// Before is the Next of the page before.
	Before string
}

// History returns one page of what people changed, newest first.
func (c *CourseTx) History(filter HistoryFilter) (protocol.History, error) {
	sequence, step := int64(math.MaxInt64), int64(0)
	if filter.Before != "" {
		if _, err := fmt.Sscanf(filter.Before, "%d.%d", &sequence, &step); err != nil {
			return protocol.History{}, protocol.Errorf(protocol.Malformed, `"before" must be the "next" of an earlier page.`)
		}
	}
	query := `SELECT sequence, step, kind, object, author, at, old_fields, new_fields FROM history
		WHERE course_id = ? AND (sequence, step) < (?, ?) AND kind NOT IN ('trash', 'conflict')`
	args := []any{c.ID, sequence, step}
	if filter.Student != "" {
		query, args = query+` AND student = ?`, append(args, filter.Student)
	}
	if filter.Object != "" {
		query, args = query+` AND object = ?`, append(args, filter.Object)
	}
	page := protocol.History{Entries: []protocol.HistoryEntry{}}
	var entry protocol.HistoryEntry
	var kind, id string
	var before, after sql.NullString
	err := c.sql.Query(query+` ORDER BY sequence DESC, step DESC LIMIT ?`, append(args, historyPage),
		[]any{&sequence, &step, &kind, &id, &entry.By, &entry.At, &before, &after}, func() error {
			entry.Before, entry.After = objectFrom(kind, id, before), objectFrom(kind, id, after)
			page.Entries = append(page.Entries, entry)
			return nil
		})
	if len(page.Entries) == historyPage {
		page.Next = fmt.Sprintf("%d.%d", sequence, step)
	}
	return page, err
}

// LastChange says who last changed one field of an object, and when.
func (c *CourseTx) LastChange(field *persist.Field, id string) (by string, at int64, err error) {
	kind := field.Kind
	var before, after sql.NullString
	err = c.sql.Query(`SELECT author, at, old_fields, new_fields FROM history
		WHERE course_id = ? AND object = ? AND kind = ? ORDER BY sequence DESC`,
		[]any{c.ID, id, kind.Name}, []any{&by, &at, &before, &after}, func() error {
			was, wasErr := kind.Decode(objectFrom(kind.Name, id, before))
			now, nowErr := kind.Decode(objectFrom(kind.Name, id, after))
			if was == nil || now == nil || !field.Equal(was, now) {
				return cmp.Or(wasErr, nowErr, errEnough)
			}
			return nil
		})
	if errors.Is(err, errEnough) {
		err = nil
	}
	return by, at, err
}
