// Package booklist finds the lists of a model.Book from its declaration, so that
// a new list takes one line there and none in the code that goes through them all.
//
// A list is a slice, or a ByStudent, of structs that have an ID. Its field has three tags:
//
//	list:"periods"   its name in the course file
//	limit:"100"      how many entries a course may have
//	posted:"always"  when families receive its entries; see Posting
//
// Package model is public and cannot import package kinds, so both read the tags through this one.
package booklist

import (
	"cmp"
	"iter"
	"math"
	"reflect"
	"sort"
	"strconv"
)

// List is one list of a book. Its methods take a pointer to the book, and entries as pointers.
type List struct {
	Name    string
	Limit   int
	Posting Posting
	// Type is that of an entry.
	Type       reflect.Type
	References []Reference

	index    int
	id       []int
	position []int // nil if the entries have no order of their own
	student  []int // nil for a slice
}

// Of returns the lists of a book's type, in the order of their declaration.
func Of[Book any]() []*List {
	var lists []*List
	for field := range reflect.TypeFor[Book]().Fields() {
		var entry reflect.Type
		var student reflect.StructField
		if byStudent, isTable := reflect.New(field.Type).Interface().(table); isTable {
			entry = byStudent.entryType()
			student, _ = entry.FieldByName("Student")
		} else if field.Type.Kind() == reflect.Slice {
			entry = field.Type.Elem()
		} else {
			continue
		}
		id, _ := entry.FieldByName("ID")
		position, _ := entry.FieldByName("Position")
		limit, _ := strconv.Atoi(field.Tag.Get("limit")) // without one, the list holds nothing
		lists = append(lists, &List{
			Name: field.Tag.Get("list"), Limit: limit, Posting: PostingOf(field), Type: entry,
			index: field.Index[0], id: id.Index, position: position.Index, student: student.Index,
		})
	}
	for _, list := range lists {
		list.References = referencesOf(list.Type, lists)
	}
	return lists
}

func (l *List) in(book any) reflect.Value { return reflect.ValueOf(book).Elem().Field(l.index) }

// Pointer returns the address of the book's list.
func (l *List) Pointer(book any) any { return l.in(book).Addr().Interface() }

// Len counts the book's entries.
func (l *List) Len(book any) int {
	if l.IsByStudent() {
		return l.table(book).Len()
	}
	return l.in(book).Len()
}

// Entries yields the book's own entries, not copies.
func (l *List) Entries(book any) iter.Seq[any] {
	return func(yield func(any) bool) {
		if l.IsByStudent() {
			l.eachByStudent(book, yield)
			return
		}
		list := l.in(book)
		for i := range list.Len() {
			if !yield(list.Index(i).Addr().Interface()) {
				return
			}
		}
	}
}

// ID returns an entry's id.
func (l *List) ID(entry any) string { return reflect.ValueOf(entry).Elem().FieldByIndex(l.id).String() }

// IDs returns the set of the ids of the book's entries.
func (l *List) IDs(book any) map[string]bool {
	ids := make(map[string]bool, l.Len(book))
	for entry := range l.Entries(book) {
		ids[l.ID(entry)] = true
	}
	return ids
}

// Set gives the book a new list with copies of the entries.
func (l *List) Set(book any, entries []any) {
	if l.IsByStudent() {
		l.setByStudent(book, entries)
		return
	}
	list := l.in(book)
	list.SetZero()
	list.Grow(len(entries))
	list.SetLen(len(entries))
	for i, entry := range entries {
		list.Index(i).Set(reflect.ValueOf(entry).Elem())
	}
}

// Unshare gives the book a copy of its list.
func (l *List) Unshare(book any) {
	if l.IsByStudent() {
		l.table(book).unshare()
	} else if list := l.in(book); !list.IsNil() {
		list.Set(reflect.AppendSlice(reflect.MakeSlice(list.Type(), 0, list.Len()), list))
	}
}

// SetPositions gives each entry the position that follows from its index, if entries have one.
func (l *List) SetPositions(book any, position func(index int) int) {
	if l.position == nil {
		return
	}
	list := l.in(book)
	for i := range list.Len() {
		list.Index(i).FieldByIndex(l.position).SetInt(int64(position(i)))
	}
}

// Sort orders the entries by position and then by id. Those without a position go last.
func (l *List) Sort(book any) {
	if l.IsByStudent() { // which is always in order
		return
	}
	list := l.in(book)
	places := make([]place, list.Len())
	for i := range places {
		entry := list.Index(i)
		places[i] = place{math.MaxInt64, entry.FieldByIndex(l.id).String()}
		if l.position != nil {
			places[i].position = cmp.Or(entry.FieldByIndex(l.position).Int(), math.MaxInt64)
		}
	}
	sort.Sort(byPlace{places, reflect.Swapper(list.Interface())})
}

type place struct {
	position int64
	id       string
}

// byPlace sorts a list along with its entries' places.
type byPlace struct {
	places      []place
	swapEntries func(i, j int)
}

func (s byPlace) Len() int { return len(s.places) }

func (s byPlace) Less(i, j int) bool {
	a, b := s.places[i], s.places[j]
	return a.position < b.position || a.position == b.position && a.id < b.id
}

func (s byPlace) Swap(i, j int) {
	s.places[i], s.places[j] = s.places[j], s.places[i]
	s.swapEntries(i, j)
}
