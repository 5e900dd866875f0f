package store

import (
	"context"
	"errors"

	"gradebook/shared/persist/sqlsource"
)

const movedMessage = `this school has moved to PostgreSQL: use --database, or go back to this data with "gradebook resync"`

// MarkMoved makes a SQLite database refuse changes to courses, so that a server
// left running on it acknowledges nothing that the school's new database lacks.
func (tx *Tx) MarkMoved() error {
	return tx.Script(`CREATE TRIGGER IF NOT EXISTS moved BEFORE INSERT ON history BEGIN SELECT RAISE(ABORT, '` + movedMessage + `'); END`)
}

func (tx *Tx) unmarkMoved() error {
	if tx.Dialect() != sqlsource.SQLite {
		return nil
	}
	return tx.Script(`DROP TRIGGER IF EXISTS moved`)
}

func (s *Store) refuseMoved(ctx context.Context) error {
	return s.Read(ctx, func(tx *Tx) error {
		moved, err := tx.QueryRow(`SELECT name FROM sqlite_schema WHERE type = 'trigger' AND name = 'moved'`, nil, new(string))
		if moved {
			return errors.New(movedMessage)
		}
		return err
	})
}
