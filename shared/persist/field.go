package persist

import "reflect"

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
	link     []int // to a Ref's Object
	omitZero bool
	shallow  bool
}

func (f *Field) member(object any) reflect.Value { return memberAt(object, f.index) }

func memberAt(object any, index []int) reflect.Value {
	return reflect.ValueOf(object).Elem().FieldByIndex(index)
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

// Without returns a copy of the object with this field unset.
func (f *Field) Without(object any) any {
	object = f.Kind.Copy(object)
	f.member(object).SetZero()
	return object
}

// Target returns the id that a referring field holds, or "" for none.
func (f *Field) Target(object any) string {
	value := f.Kind.Column(f.Name).Value(object)
	if text, ok := value.(string); ok || value == nil {
		return text
	}
	return JoinID(value)
}
