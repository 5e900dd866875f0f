package sqlsource

import (
	"database/sql"
	"errors"
	"strconv"
	"strings"

	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/ncruces/go-sqlite3"
)

// Dialect is a kind of SQL database.
type Dialect string

// The dialects.
const (
	SQLite     Dialect = "SQLite"
	PostgreSQL Dialect = "PostgreSQL"
)

func dialectOf(db *sql.DB) Dialect {
	if _, ok := db.Driver().(*stdlib.Driver); ok {
		return PostgreSQL
	}
	return SQLite
}

// Dialect says which database the source is on.
func (s *Source) Dialect() Dialect { return s.dialect }

// Dialect says which database the transaction is on.
func (tx *Tx) Dialect() Dialect { return tx.conn.dialect }

// choose returns the dialect's way to say something.
func (d Dialect) choose(sqlite, postgres string) string {
	if d == PostgreSQL {
		return postgres
	}
	return sqlite
}

// bind numbers the ? marks of a statement as PostgreSQL wants, passing over quotes and comments.
func (d Dialect) bind(query string) string {
	if d != PostgreSQL {
		return query
	}
	var out strings.Builder
	for count := 0; query != ""; {
		length := inertLength(query)
		if query[0] == '?' {
			count++
			out.WriteString("$" + strconv.Itoa(count))
		} else {
			out.WriteString(query[:length])
		}
		query = query[length:]
	}
	return out.String()
}

// inertLength measures the quotation or comment that the text starts with, or else one byte.
func inertLength(text string) int {
	for _, marks := range [][2]string{{"'", "'"}, {`"`, `"`}, {"--", "\n"}, {"/*", "*/"}} {
		if inside, found := strings.CutPrefix(text, marks[0]); found {
			_, rest, _ := strings.Cut(inside, marks[1])
			return len(text) - len(rest)
		}
	}
	return 1
}

// lostRace reports whether PostgreSQL undid a transaction in favour of another.
func lostRace(err error) bool {
	const serializationFailure, deadlock = "40001", "40P01"
	failure, ok := errors.AsType[*pgconn.PgError](err)
	return ok && (failure.Code == serializationFailure || failure.Code == deadlock)
}

func breaksConstraint(err error) bool {
	failure, ok := errors.AsType[*pgconn.PgError](err)
	return ok && strings.HasPrefix(failure.Code, "23") || errors.Is(err, sqlite3.CONSTRAINT)
}

// aborted reports whether a failed statement has doomed the transaction, in
// which case PostgreSQL would answer COMMIT with a rollback and no error.
func (c *connection) aborted() (aborted bool) {
	_ = c.Raw(func(conn any) error {
		postgres, ok := conn.(*stdlib.Conn)
		aborted = ok && postgres.Conn().PgConn().TxStatus() == 'E'
		return nil
	})
	return aborted
}
