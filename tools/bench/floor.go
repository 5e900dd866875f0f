package main

import (
	"cmp"
	"path/filepath"
	"time"

	"github.com/ncruces/go-sqlite3"

	"gradebook/internal/ledger"
)

const (
	editsPerCommit = 32

	floorSchema = `
		PRAGMA journal_mode = wal; PRAGMA synchronous = full; PRAGMA cache_size = -16000;
		CREATE TABLE score (course TEXT, id TEXT, points INTEGER, PRIMARY KEY (course, id)) WITHOUT ROWID;
		CREATE TABLE history (course TEXT, id TEXT, was INTEGER, points INTEGER);
		CREATE TABLE batch (id TEXT PRIMARY KEY) WITHOUT ROWID;`
	serversCheckpoints = `PRAGMA wal_autocheckpoint = 10000`
)

// floor is the least that an edit could cost: four prepared statements on the
// server's SQLite library, with no database/sql, foreign keys or second indexes.
type floor struct {
	conn                        *sqlite3.Conn
	read, upsert, record, batch *sqlite3.Stmt
	courses                     []*course
	saved                       int

	editsPerSecond samples
}

func newFloor(b *bench, settings string) (*floor, error) {
	dir, err := b.folder()
	if err != nil {
		return nil, err
	}
	f := &floor{}
	if f.conn, err = sqlite3.Open(filepath.Join(dir, "floor.db")); err != nil {
		return nil, err
	}
	b.atEnd(f.conn.Close)
	err = f.conn.Exec(floorSchema + settings)
	prepare := func(query string) *sqlite3.Stmt {
		statement, _, failure := f.conn.Prepare(query)
		err = cmp.Or(err, failure)
		b.atEnd(statement.Close)
		return statement
	}
	f.read = prepare(`SELECT points FROM score WHERE course = ? AND id = ?`)
	f.upsert = prepare(`INSERT INTO score VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET points = excluded.points`)
	f.record = prepare(`INSERT INTO history VALUES (?, ?, ?, ?)`)
	f.batch = prepare(`INSERT INTO batch VALUES (?)`)
	if err != nil {
		return nil, err
	}
	err = f.conn.Exec(`BEGIN`)
	for range teacherCount {
		c := halfGraded(classSize)
		for _, score := range c.Scores {
			err = cmp.Or(err, f.save(c, score.ID, 0))
		}
		c.Scores, f.courses = nil, append(f.courses, c)
	}
	return f, cmp.Or(err, f.conn.Exec(`COMMIT`))
}

func (f *floor) round() error {
	saved, start := f.saved, time.Now()
	for time.Since(start) < roundLength {
		if err := f.commit(); err != nil {
			return err
		}
	}
	f.editsPerSecond = append(f.editsPerSecond, float64(f.saved-saved)/time.Since(start).Seconds())
	return nil
}

func (f *floor) commit() error {
	err := f.conn.Exec(`BEGIN IMMEDIATE`)
	for i := 0; err == nil && i < editsPerCommit; i++ {
		err = f.saveNext()
	}
	return cmp.Or(err, f.conn.Exec(`COMMIT`))
}

// saveNext makes the teachers' edits, each teacher's in turn.
func (f *floor) saveNext() error {
	c := f.courses[f.saved%len(f.courses)]
	score, _, points := c.edit(f.saved / len(f.courses))
	f.saved++
	return f.save(c, score, points)
}

func (f *floor) save(c *course, score string, points int) error {
	bindCell := func(s *sqlite3.Stmt) error { return cmp.Or(s.BindText(1, c.Course.ID), s.BindText(2, score)) }
	was, err := empty, bindCell(f.read)
	if f.read.Step() {
		was = f.read.ColumnInt(0)
	}
	return cmp.Or(err, f.read.Reset(),
		bindCell(f.upsert), f.upsert.BindInt(3, points), f.upsert.Exec(),
		bindCell(f.record), f.record.BindInt(3, was), f.record.BindInt(4, points), f.record.Exec(),
		f.batch.BindText(1, ledger.NewID()), f.batch.Exec())
}
