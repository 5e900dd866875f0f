package main

import (
	"context"
	"errors"
	"os"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"gradebook/internal/pgtest"
	"gradebook/server/servertest"
	"gradebook/shared/persist/sqlsource"
)

// TestCommandsOnPostgreSQL gives its script two empty databases, SCHOOL and SIS.
func TestCommandsOnPostgreSQL(t *testing.T) {
	testscript.Run(t, scriptsIn("testdata/postgres", "SCHOOL="+pgtest.Database(t), "SIS="+pgtest.Database(t)))
}

// runSQL is "sql DATABASE FILE": it runs the file's statements on a SQLite file or a PostgreSQL address.
func runSQL(ts *testscript.TestScript, _ bool, args []string) {
	location := args[0]
	if !sqlsource.IsPostgreSQL(location) {
		location = ts.MkAbs(location)
	}
	source, err := sqlsource.Open(location, nil, sqlsource.Options{})
	ts.Check(err)
	err = source.Write(context.Background(), func(tx *sqlsource.Tx) error { return tx.Script(ts.ReadFile(args[1])) })
	ts.Check(errors.Join(err, source.Close()))
}

// expand FILE replaces the variables in a file with their values.
func expand(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(os.Expand(ts.ReadFile(args[0]), ts.Getenv)), 0o600))
}

// TestCommandsThroughAServer gives its script a running server's URL and data folder.
func TestCommandsThroughAServer(t *testing.T) {
	server := servertest.Start(t, servertest.OnSQLite)
	testscript.Run(t, scriptsIn("testdata/remote", "URL="+server.URL, "GRADEBOOK_DATA="+server.Config.Store.Dir))
}
