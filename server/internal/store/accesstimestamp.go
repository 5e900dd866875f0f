package store

import (
	"time"

	"gradebook/shared/persist"
)

// Put implements persist.Tx, and advances the access stamp.
func (tx *Tx) Put(kind *persist.Kind, object any) error {
	if err := tx.stampAccess(); err != nil {
		return err
	}
	if err := tx.notifyFamilies(kind, kind.ID(object), object); err != nil {
		return err
	}
	return tx.Tx.Put(kind, object)
}

// Remove implements persist.Tx, and advances the access stamp.
func (tx *Tx) Remove(kind *persist.Kind, id string) error {
	if err := tx.stampAccess(); err != nil {
		return err
	}
	if err := tx.notifyFamilies(kind, id, nil); err != nil {
		return err
	}
	return tx.Tx.Remove(kind, id)
}

// stampAccess records when something outside the courses last changed. The stamp never
// goes back, even if the clock does, so no backup can pass for later than its source.
func (tx *Tx) stampAccess() error {
	if tx.stamped {
		return nil
	}
	tx.stamped = true
	now := time.Now().UnixMicro()
	return tx.Exec(`UPDATE access_stamp SET value = CASE WHEN value < ? THEN ? ELSE value + 1 END`, now, now)
}
