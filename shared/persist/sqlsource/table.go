package sqlsource

import (
	"slices"
	"strings"
	"sync"

	"gradebook/shared/persist"
)

// table holds the SQL for one kind. Values never appear in it, only parameters.
type table struct {
	kind             *persist.Kind
	all              string // a SELECT ending in a WHERE clause, to be extended with AND
	get, put, remove string
}

type tableKey struct {
	kind  *persist.Kind
	scope string
}

var tables sync.Map // of tableKey to *table

func tableFor(kind *persist.Kind, scope string) *table {
	key := tableKey{kind, scope}
	cached, found := tables.Load(key)
	if !found {
		cached, _ = tables.LoadOrStore(key, newTable(kind, scope))
	}
	return cached.(*table)
}

func newTable(kind *persist.Kind, scope string) *table {
	var selected, inserted, primary, updated []string
	where, byKey := " WHERE 1=1", ""
	if scope != "" {
		where = " WHERE " + quote(scope) + "=?"
		inserted, primary = []string{quote(scope)}, []string{quote(scope)}
	}
	for _, column := range kind.Key {
		byKey += " AND " + quote(column.Name) + "=?"
		if column.Name != scope {
			primary = append(primary, quote(column.Name))
		}
	}
	for _, column := range kind.Columns {
		name := quote(column.Name)
		selected = append(selected, name)
		if column.Name != scope {
			inserted = append(inserted, name)
		}
		if !slices.Contains(kind.Key, column) {
			updated = append(updated, name+"=excluded."+name)
		}
	}
	onConflict := "NOTHING"
	if len(updated) > 0 {
		onConflict = "UPDATE SET " + strings.Join(updated, ",")
	}
	name := quote(kind.Table)
	all := "SELECT " + strings.Join(selected, ",") + " FROM " + name + where
	return &table{
		kind: kind, all: all, get: all + byKey, remove: "DELETE FROM " + name + where + byKey,
		put: "INSERT INTO " + name + "(" + strings.Join(inserted, ",") + ") VALUES(?" + strings.Repeat(",?", len(inserted)-1) +
			") ON CONFLICT(" + strings.Join(primary, ",") + ") DO " + onConflict,
	}
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// query needs q to have passed its Check.
func (t *table) query(q persist.Query) (text string, args []any) {
	text = t.all + " AND " + t.condition(q.Where, &args)
	separator := " ORDER BY "
	for _, order := range q.Order {
		direction := " NULLS FIRST"
		if order.Descending {
			direction = " DESC NULLS LAST"
		}
		text += separator + quote(t.kind.Column(order.Field).Name) + direction
		separator = ","
	}
	if q.Limit > 0 {
		text, args = text+" LIMIT ?", append(args, q.Limit)
	}
	return text, args
}

func (t *table) condition(c persist.Criteria, args *[]any) string {
	switch c.Operator {
	case "", persist.All:
		return t.join(c.Parts, " AND ", "1=1", args)
	case persist.Any:
		return t.join(c.Parts, " OR ", "1=0", args)
	}
	column := quote(t.kind.Column(c.Field).Name)
	switch {
	case c.Value != nil:
		*args = append(*args, c.Value)
		return column + string(c.Operator) + "?"
	case c.Operator == persist.Equal:
		return column + " IS NULL"
	case c.Operator == persist.NotEqual:
		return column + " IS NOT NULL"
	}
	return "1=0"
}

func (t *table) join(parts []persist.Criteria, separator, ifEmpty string, args *[]any) string {
	if len(parts) == 0 {
		return ifEmpty
	}
	conditions := make([]string, len(parts))
	for i, part := range parts {
		conditions[i] = t.condition(part, args)
	}
	return "(" + strings.Join(conditions, separator) + ")"
}
