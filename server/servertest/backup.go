package servertest

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"gradebook/internal/ledger"
	"gradebook/server/internal/backup"
	"gradebook/server/internal/store"
)

// Backup copies the running server's data, and returns what Restore needs to put it back.
func (s *Server) Backup() string {
	s.t.Helper()
	if s.Config.Store.Database == "" {
		file := filepath.Join(s.t.TempDir(), "backup.db")
		s.must(backup.Take(s.Config.Store.Dir, file))
		return file
	}
	schema := "backup_" + ledger.NewID()
	s.runOnTables(func(tables []string) string {
		script := "CREATE SCHEMA " + schema + ";"
		for _, table := range tables {
			script += fmt.Sprintf("CREATE TABLE %s.%s AS TABLE %[2]s;", schema, table)
		}
		return script
	})
	return schema
}

// Restore puts a backup back under the running server. On PostgreSQL, a copy of
// each table stands in for pg_dump's file, and the new epoch is the resync command's.
func (s *Server) Restore(from string) {
	s.t.Helper()
	if s.Config.Store.Database == "" {
		_, err := backup.Restore(context.Background(), s.Config.Store.Dir, from, false)
		s.must(err)
		return
	}
	s.runOnTables(func(tables []string) (script string) {
		for _, table := range slices.Backward(tables) {
			script += "DELETE FROM " + table + ";"
		}
		for _, table := range tables {
			script += fmt.Sprintf("INSERT INTO %s TABLE %s.%[1]s;", table, from)
		}
		return script
	})
	s.must(s.Store.NewEpoch(context.Background()))
}

// runOnTables runs a script written for PostgreSQL's tables, given with parents first.
func (s *Server) runOnTables(script func(tables []string) string) {
	s.t.Helper()
	s.must(s.Store.Write(context.Background(), func(tx *store.Tx) error {
		var tables []string
		var table string
		if err := tx.Query(`SELECT quote_ident(relname) FROM pg_class WHERE relkind = 'r' AND pg_table_is_visible(oid)
			AND relnamespace <> 'pg_catalog'::regnamespace ORDER BY oid`, nil, []any{&table}, func() error {
			tables = append(tables, table)
			return nil
		}); err != nil {
			return err
		}
		return tx.Script(script(tables))
	}))
}
