package persist

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// Kind describes one type of object. Its methods take objects as pointers to that type.
type Kind struct {
	Name  string
	Table string
	// Fields are the units that are saved and merged; Columns are how they are stored.
	Fields  []*Field
	Columns []*Column
	Key     []*Column

	typ reflect.Type
}

// Field describes one member of a kind.
type Field struct {
	Kind    *Kind
	Name    string
	Key     bool
	Derived bool
	// Refers names the kind whose id the field holds. With Parent, the object is part of that one.
	Refers string
	Parent bool

	index    []int
	omitZero bool
	shallow  bool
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
	values, err := k.KeyValues(id)
	if err != nil {
		return nil, err
	}
	object := k.Zero()
	for i, column := range k.Key {
		if err := column.Set(object, values[i]); err != nil {
			return nil, err
		}
	}
	derive(object)
	return object, nil
}

func derive(object any) {
	if d, ok := object.(interface{ Derive() }); ok {
		d.Derive()
	}
}

// ID returns the object's id: its key as text. See JoinID for compound keys.
func (k *Kind) ID(object any) string {
	if len(k.Key) == 1 && k.Key[0].Type == Text {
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

// Copy returns an object that shares nothing with the given one.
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
		}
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

func (f *Field) member(object any) reflect.Value {
	return reflect.ValueOf(object).Elem().FieldByIndex(f.index)
}

// Equal reports whether two objects hold the same value in this field.
func (f *Field) Equal(a, b any) bool {
	if f.shallow {
		return f.member(a).Equal(f.member(b))
	}
	return f.IsZero(a) && f.IsZero(b) || reflect.DeepEqual(f.member(a).Interface(), f.member(b).Interface())
}

// IsZero reports whether the field is unset in the object; an empty list is.
func (f *Field) IsZero(object any) bool { return isZero(f.member(object)) }

// Assign sets the field in one object to its value in another.
func (f *Field) Assign(to, from any) { f.member(to).Set(f.member(from)) }

// Target returns the id that a referring field holds, or "" for none.
func (f *Field) Target(object any) string {
	value := f.Kind.Column(f.Name).Value(object)
	if text, ok := value.(string); ok || value == nil {
		return text
	}
	return JoinID(value)
}
