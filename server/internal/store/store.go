// Package store keeps a school's data in SQL. It holds none of the server's rules,
// and knows of no other process: it hands what it has committed to a Relay.
package store

import (
	"cmp"
	"context"
	"errors"
	"sync/atomic"

	"github.com/jackc/pgx/v5"

	"gradebook/shared/persist/sqlsource"
)

// Config says where the data is.
type Config struct {
	// Dir is the data folder; Open creates it.
	Dir string
	// Database is a PostgreSQL address; if it is set, Dir is not used.
	Database string
	// Backups is the folder of SQLite's daily backups, if that is known and is not the usual one.
	Backups string
	// MustExist refuses a PostgreSQL database that has no tables, where Open would create them.
	MustExist bool
	// Serving is true for the server. Any other process gives way to it during a large batch.
	Serving bool
}

// Store is an open database.
type Store struct {
	config         Config
	relay          Relay
	reader, writer *sqlsource.Source
	outlines       outlines
	refusal        error // if set, what every Write returns

	// On SQLite, one goroutine runs every write.
	jobs       chan *job
	closing    chan struct{}
	writerDone chan struct{}
	// largeBatchLocks has one for preparing a large batch, and one for each course that is receiving one.
	largeBatchLocks keyedMutex
	lastYield       atomic.Int64

	// postgres is nil on SQLite.
	postgres *pgx.ConnConfig
	// courseLocks queues this process's writes by course before they take a connection. A
	// busy course then cannot use up the pool, and its commits are announced in order.
	courseLocks keyedMutex
}

// Open opens the database, creating or migrating it as needed.
func Open(ctx context.Context, config Config, relay Relay) (*Store, error) {
	if config.Database != "" {
		return openPostgres(ctx, config, relay)
	}
	return openSQLite(ctx, config, relay)
}

func (s *Store) onPostgres() bool { return s.postgres != nil }

// Close lets the write in progress finish and closes the database.
func (s *Store) Close() error {
	if !s.onPostgres() {
		close(s.closing)
		<-s.writerDone
	}
	return errors.Join(s.reader.Close(), s.writer.Close())
}

// Tx is a transaction. As a persist.Tx it holds the school's accounts and sessions.
type Tx struct {
	*sqlsource.Tx
	writing  bool
	stamped  bool
	outlines *outlines // nil unless writing
	courses  map[string]*CourseTx
	notices  []Notice
	budget   budget
	busy     error // see stopAt

	notifiedPupils map[string]bool // see notifyFamilies
}

// Read runs fn against one consistent state. It runs it again if it meets a course that is receiving a large batch.
func (s *Store) Read(ctx context.Context, fn func(*Tx) error) error {
	return s.untilCoursesAreFree(ctx, func() error {
		return s.reader.Read(ctx, func(sqlTx *sqlsource.Tx) error {
			tx := &Tx{Tx: sqlTx}
			err := fn(tx)
			return cmp.Or(tx.busy, err)
		})
	})
}

// Epoch names this life of the database; a restore begins another.
func (tx *Tx) Epoch() (epoch string, err error) {
	_, err = tx.QueryRow(`SELECT value FROM epoch`, nil, &epoch)
	return epoch, err
}
