package store

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"gradebook/server/internal/dbfile"
)

func openAndClose(t *testing.T, dir string) error {
	t.Helper()
	s, err := Open(t.Context(), Config{Dir: dir})
	if err != nil {
		return err
	}
	return s.Close()
}

// openAsNextRelease is openAndClose for a release with one more migration.
func openAsNextRelease(t *testing.T, dir, migration string) error {
	t.Helper()
	first, err := embeddedMigrations.ReadFile("migrations/001_school.sql")
	if err != nil {
		t.Fatal(err)
	}
	migrationFiles = fstest.MapFS{"migrations/001.sql": {Data: first}, "migrations/002.sql": {Data: []byte(migration)}}
	defer func() { migrationFiles = embeddedMigrations }()
	return openAndClose(t, dir)
}

func expectVersion(t *testing.T, path string, want int) {
	t.Helper()
	if version, err := dbfile.Version(path); version != want || err != nil {
		t.Errorf("%s is version %d (%v), want %d", filepath.Base(path), version, err, want)
	}
}

func TestAnUpgradeIsBackedUpAndAnOlderReleaseThenRefusesIt(t *testing.T) {
	dir := t.TempDir()
	if err := errors.Join(openAndClose(t, dir), openAsNextRelease(t, dir, `CREATE TABLE later (x)`)); err != nil {
		t.Fatal(err)
	}
	expectVersion(t, dbfile.In(dir), 2)
	expectVersion(t, filepath.Join(dbfile.BackupsIn(dir), "before-upgrade-1-to-2.db"), 1)

	before, _ := os.ReadFile(dbfile.In(dir))
	if _, refused := errors.AsType[NewerError](openAndClose(t, dir)); !refused {
		t.Error("an older release opened the upgraded database")
	}
	if after, _ := os.ReadFile(dbfile.In(dir)); len(after) == 0 || !bytes.Equal(before, after) {
		t.Error("refusing the database changed it")
	}
}

func TestAnUpgradeThatFailsOrCannotBeBackedUpChangesNothing(t *testing.T) {
	dir := t.TempDir()
	if err := errors.Join(openAndClose(t, dir), os.WriteFile(dbfile.BackupsIn(dir), nil, 0o600)); err != nil {
		t.Fatal(err)
	}
	if openAsNextRelease(t, dir, `CREATE TABLE later (x)`) == nil {
		t.Error("it was upgraded with a file in the way of the backup")
	}
	if err := os.Remove(dbfile.BackupsIn(dir)); err != nil {
		t.Fatal(err)
	}
	if openAsNextRelease(t, dir, `CREATE TABLE later (x); not SQL`) == nil {
		t.Error("a broken migration passed")
	}
	expectVersion(t, dbfile.In(dir), 1)
}
