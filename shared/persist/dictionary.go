package persist

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode"
)

// Dictionary maps kinds and fields to tables and columns.
//
// A kind and its table are named after the struct, and a field and its column
// after the json tag or else the Go name, all in snake_case. The tag
// `persist:"column,option,..."` renames the column, or with "-" leaves the
// field out. The options are:
//
//	key          part of the object's id
//	parent=KIND  holds the id of the object that this one is part of
//	ref=KIND     holds the id of another object, or its zero value for none
//	derived      filled in from the id by the type's Derive method
//	flat         a struct stored as a column for each of its fields
//
// Text, numbers and booleans are stored as they are, a struct of one of those
// and a Valid flag as a nullable column, and anything else as JSON.
type Dictionary struct {
	kinds  []*Kind
	byType map[reflect.Type]*Kind
}

// NewDictionary describes the types of the given structs. List a kind after
// those it refers to: writes are made in that order.
func NewDictionary(samples ...any) (*Dictionary, error) {
	d := &Dictionary{byType: map[reflect.Type]*Kind{}}
	for _, sample := range samples {
		kind, err := describe(reflect.TypeOf(sample))
		if err != nil {
			return nil, err
		}
		d.kinds = append(d.kinds, kind)
		d.byType[kind.typ] = kind
	}
	for _, kind := range d.kinds {
		for _, field := range kind.Fields {
			if field.Refers != "" && d.Kind(field.Refers) == nil {
				return nil, fmt.Errorf("persist: %s.%s refers to the unknown kind %q", kind.Name, field.Name, field.Refers)
			}
		}
	}
	return d, nil
}

// MustDictionary is NewDictionary for types fixed at compile time; it panics on a bad tag.
func MustDictionary(samples ...any) *Dictionary {
	d, err := NewDictionary(samples...)
	if err != nil {
		panic(err)
	}
	return d
}

// Kinds lists the kinds in the order they were given.
func (d *Dictionary) Kinds() []*Kind { return d.kinds }

// Kind returns the kind with that name, or nil.
func (d *Dictionary) Kind(name string) *Kind {
	for _, kind := range d.kinds {
		if kind.Name == name {
			return kind
		}
	}
	return nil
}

// KindOf returns T's kind. It panics if T is not in the dictionary, which is a
// mistake in the program.
func KindOf[T any](d *Dictionary) *Kind {
	kind := d.byType[reflect.TypeFor[T]()]
	if kind == nil {
		panic("persist: " + reflect.TypeFor[T]().String() + " is not in the dictionary")
	}
	return kind
}

// Referrers lists the fields, of any kind, that hold ids of the given kind.
func (d *Dictionary) Referrers(target *Kind) []*Field {
	var fields []*Field
	for _, kind := range d.kinds {
		for _, field := range kind.Fields {
			if field.Refers == target.Name {
				fields = append(fields, field)
			}
		}
	}
	return fields
}

func describe(typ reflect.Type) (*Kind, error) {
	if typ == nil || typ.Kind() != reflect.Struct {
		return nil, fmt.Errorf("persist: %v is not a struct", typ)
	}
	kind := &Kind{Name: snakeCase(typ.Name()), Table: snakeCase(typ.Name()), typ: typ}
	for _, member := range reflect.VisibleFields(typ) {
		if member.Anonymous || !member.IsExported() || member.Tag.Get("persist") == "-" {
			continue
		}
		if err := kind.addField(member); err != nil {
			return nil, fmt.Errorf("persist: %s.%s: %w", typ.Name(), member.Name, err)
		}
	}
	if len(kind.Key) == 0 {
		return nil, fmt.Errorf(`persist: %s has no field tagged persist:",key"`, typ.Name())
	}
	return kind, nil
}

func (k *Kind) addField(member reflect.StructField) error {
	options := strings.Split(member.Tag.Get("persist"), ",")
	field := &Field{Kind: k, Name: fieldName(member), index: member.Index,
		omitZero: strings.Contains(member.Tag.Get("json"), ",omit"), shallow: isShallow(member.Type)}
	flat := false
	for _, option := range options[1:] {
		switch name, target, _ := strings.Cut(option, "="); name {
		case "key":
			field.Key = true
		case "parent", "ref":
			field.Refers, field.Parent = target, name == "parent"
		case "derived":
			field.Derived = true
		case "flat":
			flat = true
		default:
			return fmt.Errorf("unknown option %q", option)
		}
	}
	k.Fields = append(k.Fields, field)
	if flat {
		for _, inner := range reflect.VisibleFields(member.Type) {
			name := fieldName(inner)
			k.Columns = append(k.Columns, newColumn(name, field.Name+"."+name, slices.Concat(member.Index, inner.Index), inner.Type))
		}
		return nil
	}
	column := newColumn(cmp.Or(options[0], field.Name), field.Name, member.Index, member.Type)
	column.zeroIsNull = field.Refers != "" && !field.Key
	k.Columns = append(k.Columns, column)
	if field.Key {
		if column.nullable || column.Type != Text && column.Type != Integer {
			return fmt.Errorf("a key must be text or an integer, not %s", member.Type)
		}
		k.Key = append(k.Key, column)
	}
	return nil
}

func fieldName(member reflect.StructField) string {
	if name, _, _ := strings.Cut(member.Tag.Get("json"), ","); name != "" && name != "-" {
		return name
	}
	return snakeCase(member.Name)
}

func snakeCase(name string) string {
	var out strings.Builder
	runes := []rune(name)
	for i, r := range runes {
		if i > 0 && unicode.IsUpper(r) && (unicode.IsLower(runes[i-1]) || i+1 < len(runes) && unicode.IsLower(runes[i+1])) {
			out.WriteByte('_')
		}
		out.WriteRune(unicode.ToLower(r))
	}
	return out.String()
}
