package sqlsource

import "strings"

// IsPostgreSQL tells a PostgreSQL address from the path of a SQLite file.
func IsPostgreSQL(location string) bool {
	return strings.HasPrefix(location, "postgres://") || strings.HasPrefix(location, "postgresql://")
}
