package servertest

import (
	"os"
	"testing"

	"gradebook/internal/pgtest"
	"gradebook/server/internal/school"
)

// databaseVariable, set to "postgres", moves every test that does not choose for itself onto PostgreSQL.
const databaseVariable = "TEST_DATABASE"

func defaultDatabase(t testing.TB) string {
	t.Helper()
	if os.Getenv(databaseVariable) != "postgres" {
		return ""
	}
	return pgtest.Database(t)
}

// OnSQLite is the option for a test that is about the SQLite file.
func OnSQLite(config *school.Config) { config.Store.Database = "" }

// OnPostgreSQL is the option for a new, empty PostgreSQL database.
func OnPostgreSQL(t testing.TB) func(*school.Config) {
	t.Helper()
	return On(pgtest.Database(t))
}

// On is the option for the PostgreSQL database at the address, which servers may share.
func On(address string) func(*school.Config) {
	return func(config *school.Config) { config.Store.Database = address }
}

// Through returns the same session, speaking to another server on the same database.
func (c *Client) Through(server *Server) *Client {
	return &Client{Login: c.Login, Header: c.Header.Clone(), server: server}
}
