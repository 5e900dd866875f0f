package persist

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Mapping overrides where a dictionary's tags put things, without recompiling.
type Mapping struct {
	// Databases gives each database's location by name: the path of a SQLite file, or a PostgreSQL address.
	Databases map[string]string      `json:"databases"`
	Kinds     map[string]KindMapping `json:"kinds"`
}

// KindMapping overrides one kind; what it leaves unset stays as it was.
type KindMapping struct {
	Database string `json:"database"`
	Table    string `json:"table"`
	// View makes the kind read-only.
	View bool `json:"view"`
	// Columns gives a column's name by field. "-" says that the table has none, so the field stays unset.
	Columns map[string]string `json:"columns"`
}

// ParseMapping reads a Mapping from JSON.
func ParseMapping(data []byte) (mapping Mapping, err error) {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&mapping); err != nil {
		return mapping, fmt.Errorf("the dictionary is not valid: %w", err)
	}
	return mapping, nil
}

// With returns a dictionary of the same types, with the mapping in place of any earlier one.
func (d *Dictionary) With(mapping Mapping) (*Dictionary, error) {
	var samples []any
	var names []string
	for _, kind := range d.kinds {
		samples, names = append(samples, memberAt(kind.Zero(), nil).Interface()), append(names, kind.Name)
	}
	mapped, err := NewDictionary(samples...)
	if err != nil {
		return nil, err
	}
	for _, name := range slices.Sorted(maps.Keys(mapping.Kinds)) {
		kind := mapped.Kind(name)
		if kind == nil {
			return nil, fmt.Errorf("there is no kind %q; there are: %s", name, strings.Join(names, ", "))
		}
		if err := kind.remap(mapping.Kinds[name]); err != nil {
			return nil, err
		}
	}
	return mapped, nil
}

func (k *Kind) remap(m KindMapping) error {
	k.Database, k.Table, k.View = cmp.Or(m.Database, k.Database), cmp.Or(m.Table, k.Table), m.View || k.View
	var paths []string
	for _, column := range k.Columns {
		paths = append(paths, column.Path)
	}
	for _, path := range slices.Sorted(maps.Keys(m.Columns)) {
		column, field := k.Column(path), k.Field(path)
		switch name := m.Columns[path]; {
		case column == nil:
			return fmt.Errorf("a %s has no field %q; it has: %s", k.Name, path, strings.Join(paths, ", "))
		case name == "" || name == "-" && field != nil && (field.Key || field.Parent):
			return fmt.Errorf("%s.%s needs the name of a column", k.Name, path)
		case name == "-":
			k.Columns = slices.DeleteFunc(k.Columns, func(c *Column) bool { return c == column })
			k.Fields = slices.DeleteFunc(k.Fields, func(f *Field) bool { return f == field })
		default:
			column.Name = name
		}
	}
	return nil
}
