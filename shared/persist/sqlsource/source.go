// Package sqlsource is the persist.Source for SQL databases. It is apart from
// persist so that a program in a browser need not carry database/sql.
package sqlsource

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"fmt"

	"gradebook/shared/persist"
)

// Source keeps objects in the tables that a dictionary names. It does not create them.
type Source struct {
	persist.Feed
	db         *sql.DB
	dictionary *persist.Dictionary
	// idle holds a slot for each connection; nil is one not opened yet.
	idle chan *connection
}

// connection is held open so that its prepared statements stay good.
type connection struct {
	*sql.Conn
	statements map[string]*sql.Stmt
}

// New returns a Source that runs at most the given number of transactions at once.
func New(db *sql.DB, dictionary *persist.Dictionary, connections int) *Source {
	s := &Source{db: db, dictionary: dictionary, idle: make(chan *connection, connections)}
	for range connections {
		s.idle <- nil
	}
	return s
}

// Close waits for running transactions and closes the database.
func (s *Source) Close() error {
	for range cap(s.idle) {
		(<-s.idle).discard()
	}
	for range cap(s.idle) {
		s.idle <- nil // later transactions fail on the closed database
	}
	return s.db.Close()
}

// View implements persist.Source.
func (s *Source) View(ctx context.Context, fn func(persist.Tx) error) error {
	return s.Read(ctx, func(tx *Tx) error { return fn(persist.ReadOnly(tx)) })
}

// Update implements persist.Source.
func (s *Source) Update(ctx context.Context, fn func(persist.Tx) error) error {
	var changes []persist.Change
	err := s.Write(ctx, func(tx *Tx) (err error) {
		layer := persist.NewLayer(s.dictionary, tx)
		if err = fn(layer); err == nil {
			changes, err = layer.Flush()
		}
		return err
	})
	if err == nil {
		s.Publish(changes)
	}
	return err
}

// Read is View with raw SQL at hand.
func (s *Source) Read(ctx context.Context, fn func(*Tx) error) error {
	return s.transact(ctx, "BEGIN", "ROLLBACK", fn)
}

// Write is Update with raw SQL at hand. Subscribers do not hear of it.
func (s *Source) Write(ctx context.Context, fn func(*Tx) error) error {
	return s.transact(ctx, "BEGIN IMMEDIATE", "COMMIT", fn)
}

func (s *Source) transact(ctx context.Context, begin, end string, fn func(*Tx) error) error {
	var conn *connection
	select {
	case conn = <-s.idle:
	case <-ctx.Done():
		return ctx.Err()
	}
	defer func() { s.idle <- conn }()
	if conn == nil {
		opened, err := s.db.Conn(ctx)
		if err != nil {
			return storageError(err)
		}
		conn = &connection{opened, map[string]*sql.Stmt{}}
	}
	// A statement that can be cancelled costs a goroutine, and a commit cut
	// short has no known outcome, so a transaction that has begun runs to its end.
	tx := &Tx{ctx: context.WithoutCancel(ctx), conn: conn, dictionary: s.dictionary}
	ended := false
	defer func() {
		if !ended && tx.Exec("ROLLBACK") != nil {
			conn.discard()
			conn = nil
		}
	}()
	if err := tx.Exec(begin); err != nil {
		return err
	}
	if err := fn(tx); err != nil {
		return err
	}
	err := tx.Exec(end)
	ended = err == nil
	return err
}

// discard closes the connection for good, since its state is unknown.
func (c *connection) discard() {
	if c == nil {
		return
	}
	c.forgetStatements()
	_ = c.Raw(func(any) error { return driver.ErrBadConn })
}

func (c *connection) forgetStatements() {
	for _, statement := range c.statements {
		_ = statement.Close()
	}
	clear(c.statements)
}

func storageError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", persist.ErrStorage, err)
}
