package sqlsource

import (
	"database/sql"
	"errors"
	"fmt"

	"gradebook/shared/persist"
)

const maxCachedStatements = 256

func (tx *Tx) prepare(query string) (*sql.Stmt, error) {
	tx.conn.cursor.readAhead()
	if statement := tx.conn.statements[query]; statement != nil {
		return statement, nil
	}
	if len(tx.conn.statements) >= maxCachedStatements {
		tx.conn.forgetStatements()
	}
	statement, err := tx.conn.PrepareContext(tx.ctx, tx.conn.dialect.bind(query))
	if err != nil {
		return nil, storageError(err)
	}
	tx.conn.statements[query] = statement
	return statement, nil
}

// Exec runs one statement, with a ? for each argument.
func (tx *Tx) Exec(query string, args ...any) error {
	statement, err := tx.prepare(query)
	if err != nil {
		return err
	}
	_, err = statement.ExecContext(tx.ctx, args...)
	return storageError(err)
}

// Script runs several statements that take no arguments, such as a migration.
func (tx *Tx) Script(statements string) error {
	tx.conn.cursor.readAhead()
	_, err := tx.conn.ExecContext(tx.ctx, statements)
	return storageError(err)
}

func (tx *Tx) rows(query string, args []any) (*sql.Rows, error) {
	statement, err := tx.prepare(query)
	if err != nil {
		return nil, err
	}
	rows, err := statement.QueryContext(tx.ctx, args...)
	return rows, storageError(err)
}

// Query runs a query, scans each row into the targets and then calls each,
// which must not use the transaction.
func (tx *Tx) Query(query string, args, targets []any, each func() error) error {
	rows, err := tx.rows(query, args)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		if err := rows.Scan(targets...); err != nil {
			return storageError(err)
		}
		if err := each(); err != nil {
			return err
		}
	}
	return storageError(rows.Err())
}

// QueryRow scans a query's only row into the targets and reports whether there was one.
func (tx *Tx) QueryRow(query string, args []any, targets ...any) (found bool, err error) {
	err = tx.Query(query, args, targets, func() error {
		found = true
		return nil
	})
	return found, err
}

// ErrAborted means that an earlier failure could not be undone, so the whole transaction is lost.
var ErrAborted = fmt.Errorf("%w: the transaction was aborted", persist.ErrStorage)

// Savepoint runs fn and, if it fails, undoes its writes alone.
func (tx *Tx) Savepoint(fn func() error) error {
	if err := tx.Exec("SAVEPOINT part"); err != nil {
		return errors.Join(ErrAborted, err)
	}
	failure := fn()
	if failure != nil && tx.Exec("ROLLBACK TO part") != nil {
		return errors.Join(ErrAborted, failure)
	}
	if err := tx.Exec("RELEASE part"); err != nil {
		return errors.Join(ErrAborted, err)
	}
	return failure
}
