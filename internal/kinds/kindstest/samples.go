// Package kindstest makes valid samples of every kind, so that a test which draws on it covers kinds yet to come.
//
// Samples are numbered from 1. The parents and references of sample n are the samples n of their own kinds.
package kindstest

import (
	"encoding/json"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Contents lists the kinds that people fill a course with: all that a Book holds, but the course itself.
func Contents() []*kinds.Descriptor {
	return slices.DeleteFunc(slices.Clone(kinds.All()), func(kind *kinds.Descriptor) bool {
		return !kind.InBook() || kind.Kind == kinds.CourseKind
	})
}

// Fields lists the fields that a save can change. It leaves out a period's parent and an assignment's
// retake: a period with work cannot be a parent, nor a retake an original, so no samples could all have them.
func Fields(kind *kinds.Descriptor) []*persist.Field {
	return slices.DeleteFunc(slices.Clone(kind.Fields), func(field *persist.Field) bool {
		namesItsOwnKind := field.Refers == kind.Name || field == kinds.AssignmentKind.Field("retake")
		return field.Key || field.Derived || slices.Contains(kind.Computed, field.Name) || namesItsOwnKind
	})
}

// ID returns the id of sample n, such as "student1" or "assignment1:student1".
func ID(kind *kinds.Descriptor, n int) string {
	return IDUnder(kind, n, func(parent *kinds.Descriptor) string { return ID(parent, n) })
}

// IDUnder is ID for a sample whose parents are of the caller's choosing.
func IDUnder(kind *kinds.Descriptor, n int, idOf func(parent *kinds.Descriptor) string) string {
	var parts []string
	for _, field := range kind.Fields {
		if field.Parent {
			parts = append(parts, idOf(kinds.Named(field.Refers)))
		} else if field.Derived { // such as a pick's criterion, of which the samples have three
			parts = append(parts, field.Name+strconv.Itoa((n-1)%3+1))
		}
	}
	if kind.Creation != kinds.Implicit {
		parts = append(parts, kind.Name+strconv.Itoa(n))
	}
	return strings.Join(parts, ":")
}

// Object returns sample n. Every field is set but the switches, which would hide, close or archive things.
func Object(kind *kinds.Descriptor, n int) any {
	object, err := kind.New(ID(kind, n))
	if err != nil {
		panic(err)
	}
	for _, field := range Fields(kind) {
		if !isSwitch(field) {
			object = Edit(object, field, n)
		}
	}
	return object
}

// Full is Object with the switches on too.
func Full(kind *kinds.Descriptor, n int) any {
	object := Object(kind, n)
	for _, field := range Fields(kind) {
		if isSwitch(field) {
			object = Edit(object, field, n)
		}
	}
	return object
}

// Edit returns a copy of the object with sample n's value in one field, or with a switch the other way.
// The value differs from those of the next two samples, unless the field has fewer Examples.
func Edit(object any, field *persist.Field, n int) any {
	edited := field.Kind.Copy(object)
	value := valueOf(field, n)
	if isSwitch(field) {
		value = strconv.AppendBool(nil, field.IsZero(object))
	}
	if err := field.Kind.Patch(edited, persist.Fields{field.Name: value}); err != nil {
		panic(err)
	}
	return edited
}

// Book returns a course with that id, and the first few samples of each of its Contents.
func Book(course string, samples int) *model.Book {
	book := &model.Book{Course: *Object(kinds.Of(kinds.CourseKind), 1).(*model.Course)}
	book.Course.ID = course
	for _, kind := range Contents() {
		objects := make([]any, samples)
		for i := range objects {
			objects[i] = Object(kind, i+1)
		}
		kind.SetObjects(book, objects)
	}
	book.Number()
	return book
}

func isSwitch(field *persist.Field) bool { return string(field.Encode(field.Kind.Zero())) == "false" }

func valueOf(field *persist.Field, n int) json.RawMessage {
	if examples := kinds.Of(field.Kind).Examples[field.Name]; len(examples) > 0 {
		return json.RawMessage(examples[(n-1)%len(examples)])
	}
	if field.Refers != "" {
		return json.RawMessage(strconv.Quote(ID(kinds.Named(field.Refers), n)))
	}
	filled := field.Kind.Zero()
	Fill(filled, n)
	return field.Encode(filled)
}

// Fill sets everything that a pointer leads to, however deep, to values that follow from n. They need not be valid.
func Fill(pointer any, n int) { fill(reflect.ValueOf(pointer).Elem(), "", n) }

func fill(value reflect.Value, name string, n int) {
	small := int64(n%90 + 1) // so that it can be a percentage
	switch value.Interface().(type) {
	case json.RawMessage:
		value.SetBytes(strconv.AppendInt(nil, small, 10))
		return
	case model.Decimal:
		value.SetInt(small * int64(model.One))
		return
	}
	switch value.Kind() {
	case reflect.Bool:
		value.SetBool(true)
	case reflect.Int, reflect.Int64:
		value.SetInt(small)
	case reflect.String:
		value.SetString(name + " " + strconv.Itoa(n))
	case reflect.Struct:
		for field, member := range value.Fields() {
			if field.IsExported() {
				fill(member, field.Name, n)
			}
		}
	case reflect.Pointer:
		value.Set(reflect.New(value.Type().Elem()))
		fill(value.Elem(), name, n)
	case reflect.Slice:
		value.Set(reflect.MakeSlice(value.Type(), 1, 1))
		fill(value.Index(0), name, n)
	case reflect.Map:
		key, entry := reflect.New(value.Type().Key()).Elem(), reflect.New(value.Type().Elem()).Elem()
		fill(key, "key", n)
		fill(entry, name, n)
		value.Set(reflect.MakeMap(value.Type()))
		value.SetMapIndex(key, entry)
	default:
		panic("kindstest: there is no sample of a " + value.Type().String())
	}
}
