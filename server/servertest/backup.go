package servertest

import (
	"context"
	"path/filepath"

	"gradebook/server/internal/backup"
)

// Backup copies the running server's data to a file.
func (s *Server) Backup() string {
	s.t.Helper()
	file := filepath.Join(s.t.TempDir(), "backup.db")
	s.must(backup.TakeFrom(context.Background(), s.Config.Store, file))
	return file
}

// Restore puts a backup back under the running server.
func (s *Server) Restore(file string) {
	s.t.Helper()
	_, err := backup.RestoreTo(context.Background(), s.Config.Store, file, false)
	s.must(err)
}
