package store

import (
	"database/sql"
	"encoding/json"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
	"gradebook/shared/persist/sqlsource"
)

// CourseTx is a transaction confined to one course, so that an id from another finds nothing.
type CourseTx struct {
	// Tx reads the course. To change it, use Commit, which keeps the history.
	persist.Tx
	ID string
	// Cursor is the course's latest state; its Sequence is 0 if the course does not exist.
	Cursor protocol.Cursor

	sql     *sqlsource.Tx
	parent  *Tx
	objects *readCache
	commit  *Commit
}

// Course returns the part of the transaction that holds one course.
func (tx *Tx) Course(id string) (*CourseTx, error) {
	if course := tx.courses[id]; course != nil {
		return course, nil
	}
	if err := tx.lockCourse(id); err != nil {
		return nil, err
	}
	scoped := tx.Scoped(ledger.Dictionary, "course_id", id)
	c := &CourseTx{ID: id, sql: scoped, parent: tx}
	if _, err := tx.QueryRow(`SELECT value, COALESCE((SELECT sequence FROM course WHERE course_id = ?), 0) FROM epoch`,
		[]any{id}, &c.Cursor.Epoch, &c.Cursor.Sequence); err != nil {
		return nil, err
	}
	c.objects = newReadCache(scoped, tx.outlines.take(id, c.Cursor))
	c.Tx = persist.ReadOnly(c.objects)
	if tx.courses == nil {
		tx.courses = map[string]*CourseTx{}
	}
	tx.courses[id] = c
	return c, nil
}

// Commit stores a layer made over c as the course's next step, with its history rows.
func (c *CourseTx) Commit(layer *persist.Layer, author string, at int64) error {
	if !c.parent.writing {
		return persist.ErrReadOnly
	}
	changes, err := layer.Changes()
	if err != nil || len(changes) == 0 {
		return err
	}
	if c.commit == nil {
		c.commit = &Commit{Course: c.ID, After: c.Cursor}
	}
	c.Cursor.Sequence++
	for step, change := range changes {
		if change.After == nil {
			err = c.objects.Remove(change.Kind, change.ID)
		} else {
			err = c.objects.Put(change.Kind, change.After)
		}
		if err != nil {
			return err
		}
		before, after := change.Kind.Encode(change.ID, change.Before), change.Kind.Encode(change.ID, change.After)
		if err := c.sql.Exec(`
			INSERT INTO history (course_id, sequence, step, kind, object, student, author, at, old_fields, new_fields)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
			c.ID, c.Cursor.Sequence, step, change.Kind.Name, change.ID, ledger.StudentOf(change.Kind.Name, change.ID), author, at,
			fieldsColumn(before), fieldsColumn(after)); err != nil {
			return err
		}
		c.commit.Objects = append(c.commit.Objects, after)
	}
	return nil
}

// finish records how far the course has got, once for all the batches in a write.
func (c *CourseTx) finish() error {
	if c.commit == nil {
		return nil
	}
	if err := c.sql.Exec(`UPDATE course SET sequence = ? WHERE course_id = ?`, c.Cursor.Sequence, c.ID); err != nil {
		return err
	}
	c.parent.notices = append(c.parent.notices, Notice{Commit: c.commit})
	return c.address(c.commit)
}

// address says whom a commit is for, as of the same transaction.
func (c *CourseTx) address(commit *Commit) (err error) {
	commit.Cursor = c.Cursor
	commit.Staff, err = c.objects.logins()
	return err
}

func fieldsColumn(object persist.Object) any {
	if object.Deleted {
		return nil
	}
	return string(object.Fields)
}

func objectFrom(kind, id string, fields sql.NullString) persist.Object {
	if !fields.Valid {
		return persist.Object{Kind: kind, ID: id, Deleted: true}
	}
	return persist.Object{Kind: kind, ID: id, Fields: json.RawMessage(fields.String)}
}
