package persist

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// Kind describes one type of object. Its methods take objects as pointers to that type.
type Kind struct {
	Name string
	// Database is the name that a Mapping knows the table's database by, if there are several.
	Database, Table string
	// View marks a kind that can only be read.
	View bool
	// Fields are the units that are saved and merged; Columns are how they are stored.
	Fields  []*Field
	Columns []*Column
	Key     []*Column

	typ       reflect.Type
	nameField string
	generated *Column
	parts     []*partList
}

// Field returns the field with that name, or nil.
func (k *Kind) Field(name string) *Field {
	for _, field := range k.Fields {
		if field.Name == name {
			return field
		}
	}
	return nil
}

// Column returns the column for a field, or for a path such as "value.points"
// into a flat one, or nil.
func (k *Kind) Column(path string) *Column {
	for _, column := range k.Columns {
		if column.Path == path {
			return column
		}
	}
	return nil
}

// Zero returns an object with nothing set.
func (k *Kind) Zero() any { return reflect.New(k.typ).Interface() }

// New returns an object with that id and nothing else set.
func (k *Kind) New(id string) (any, error) {
	object := k.Zero()
	if err := k.setID(object, id); err != nil {
		return nil, err
	}
	return object, nil
}

func (k *Kind) setID(object any, id string) error {
	defer derive(object)
	if k.hasTextKey() {
		k.Key[0].member(object).SetString(id)
		return nil
	}
	values, err := k.KeyValues(id)
	for i := 0; err == nil && i < len(values); i++ {
		err = k.Key[i].Set(object, values[i])
	}
	return err
}

func (k *Kind) hasTextKey() bool { return len(k.Key) == 1 && k.Key[0].Type == Text }

func (k *Kind) fail(id string, cause error) error { return fmt.Errorf("%s %q: %w", k.Name, id, cause) }

func derive(object any) {
	if d, ok := object.(interface{ Derive() }); ok {
		d.Derive()
	}
}

// ID returns the object's id: its key as text. See JoinID for compound keys.
func (k *Kind) ID(object any) string {
	if k.hasTextKey() {
		return k.Key[0].member(object).String()
	}
	parts := make([]any, len(k.Key))
	for i, column := range k.Key {
		parts[i] = column.Value(object)
	}
	return JoinID(parts...)
}

// JoinID makes the id of an object from the values of its key fields, in order.
func JoinID(parts ...any) string {
	if len(parts) == 1 {
		return fmt.Sprint(parts[0])
	}
	texts := make([]string, len(parts))
	for i, part := range parts {
		texts[i] = strings.ReplaceAll(strings.ReplaceAll(fmt.Sprint(part), "%", "%25"), ":", "%3A")
	}
	return strings.Join(texts, ":")
}

// KeyValues splits an id into the values of the key columns.
func (k *Kind) KeyValues(id string) ([]any, error) {
	parts := []string{id}
	if len(k.Key) > 1 {
		if parts = strings.Split(id, ":"); len(parts) != len(k.Key) {
			return nil, fmt.Errorf("the %s id %q must have %d parts", k.Name, id, len(k.Key))
		}
		for i, part := range parts {
			parts[i] = strings.ReplaceAll(strings.ReplaceAll(part, "%3A", ":"), "%25", "%")
		}
	}
	values := make([]any, len(parts))
	for i, part := range parts {
		values[i] = part
		if k.Key[i].Type == Integer {
			number, err := strconv.ParseInt(part, 10, 64)
			if err != nil {
				return nil, fmt.Errorf("the %s id %q must be a whole number", k.Name, id)
			}
			values[i] = number
		}
	}
	return values, nil
}

// Copy returns an object that shares nothing with the given one. It has no parts, and its Refs are placeholders.
func (k *Kind) Copy(object any) any {
	clone := reflect.New(k.typ)
	clone.Elem().Set(reflect.ValueOf(object).Elem())
	k.unshare(clone.Interface())
	return clone.Interface()
}

func (k *Kind) unshare(object any) {
	for _, field := range k.Fields {
		if !field.shallow {
			unshare(field.member(object))
		} else if field.link != nil {
			memberAt(object, field.link).SetZero()
		}
	}
	for _, list := range k.parts {
		list.member(object).SetZero()
	}
}

// Equal reports whether two objects, either of which may be nil, hold the same values.
func (k *Kind) Equal(a, b any) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	for _, field := range k.Fields {
		if !field.Equal(a, b) {
			return false
		}
	}
	return true
}
