package booklist

import (
	"maps"
	"reflect"
	"slices"
	"sort"
	"strings"
)

// ByStudent is a list of which each student has many entries, such as a year's attendance. Reading or changing
// one student's costs nothing for the others'. Its zero value is empty, and a plain copy shares its contents.
type ByStudent[T comparable] struct{ rows map[string]*row[T] }

// row is one student's entries in order of id. It is replaced and never changed, so that copies can share it.
type row[T comparable] struct {
	ids     []string
	entries []T
	// read, if set, gives the entries when they are first needed.
	read func() []keyed
}

func (t *ByStudent[T]) row(student string) row[T] {
	r := t.rows[student]
	if r == nil {
		return row[T]{}
	}
	if r.read != nil {
		sorted := r.read()
		*r = row[T]{ids: make([]string, len(sorted)), entries: make([]T, len(sorted))}
		for i, each := range sorted {
			r.ids[i], r.entries[i] = each.id, *each.entry.(*T)
		}
	}
	return *r
}

func (t *ByStudent[T]) set(student string, r *row[T]) {
	if t.rows == nil {
		t.rows = map[string]*row[T]{}
	}
	t.rows[student] = r
}

// Of returns a student's entries in order of id. They must not be changed.
func (t *ByStudent[T]) Of(student string) []T { return t.row(student).entries }

// Under returns those of a student's entries whose ids begin with a parent's and a colon. They must not be changed.
func (t *ByStudent[T]) Under(student, parent string) []T {
	row := t.row(student)
	from, until := under(row.ids, parent)
	return row.entries[from:until:until]
}

func under(ids []string, parent string) (from, until int) {
	prefix := parent + ":"
	from, _ = slices.BinarySearch(ids, prefix)
	for until = from; until < len(ids) && strings.HasPrefix(ids[until], prefix); {
		until++
	}
	return from, until
}

// Get returns the student's entry with that id, or else the given one.
func (t *ByStudent[T]) Get(student, id string, otherwise T) T {
	row := t.row(student)
	if at, found := slices.BinarySearch(row.ids, id); found {
		return row.entries[at]
	}
	return otherwise
}

// Put gives the student the entry, in place of any with that id. Nil removes it.
func (t *ByStudent[T]) Put(student, id string, entry *T) {
	old := t.row(student)
	at, found := slices.BinarySearch(old.ids, id)
	ids := append(make([]string, 0, len(old.ids)+1), old.ids[:at]...)
	entries := append(make([]T, 0, len(old.ids)+1), old.entries[:at]...)
	if entry != nil {
		ids, entries = append(ids, id), append(entries, *entry)
	}
	if found {
		at++
	}
	t.set(student, &row[T]{ids: append(ids, old.ids[at:]...), entries: append(entries, old.entries[at:]...)})
	if len(t.rows[student].ids) == 0 {
		delete(t.rows, student)
	}
}

// Len counts every student's entries.
func (t *ByStudent[T]) Len() (count int) {
	for student := range t.rows {
		count += len(t.ids(student))
	}
	return count
}

// Equal reports whether the two have the same entries.
func (t ByStudent[T]) Equal(other ByStudent[T]) bool {
	return !slices.ContainsFunc(append(t.students(), other.students()...), func(student string) bool {
		return !t.same(&other, student)
	})
}

// table is a ByStudent as a List uses it, with entries as pointers.
type table interface {
	Len() int
	entryType() reflect.Type
	students() []string
	ids(student string) []string
	entry(student string, index int) any
	put(student, id string, entry any)
	setRow(student string, read func() []keyed)
	same(other table, student string) bool
	unshare()
	drop(student string)
}

type keyed struct {
	id    string
	entry any
}

func (t *ByStudent[T]) entryType() reflect.Type             { return reflect.TypeFor[T]() }
func (t *ByStudent[T]) ids(student string) []string         { return t.row(student).ids }
func (t *ByStudent[T]) entry(student string, index int) any { return &t.row(student).entries[index] }
func (t *ByStudent[T]) unshare()                            { t.rows = maps.Clone(t.rows) }
func (t *ByStudent[T]) drop(student string)                 { delete(t.rows, student) }

func (t *ByStudent[T]) students() []string {
	students := make([]string, 0, len(t.rows))
	for student := range t.rows {
		students = append(students, student)
	}
	slices.Sort(students)
	return students
}

func (t *ByStudent[T]) put(student, id string, entry any) {
	typed, _ := entry.(*T)
	t.Put(student, id, typed)
}

func (t *ByStudent[T]) setRow(student string, read func() []keyed) {
	t.set(student, &row[T]{read: read})
}

func (t *ByStudent[T]) same(other table, student string) bool {
	theirs := other.(*ByStudent[T])
	return t.rows[student] == theirs.rows[student] || slices.Equal(t.Of(student), theirs.Of(student))
}

// IsByStudent reports whether the list is a ByStudent, and not a slice. The methods below are for those that are.
func (l *List) IsByStudent() bool { return l.student != nil }

func (l *List) table(book any) table { return l.Pointer(book).(table) }

// Put gives a student a copy of the entry, in place of any with that id. Nil removes it.
func (l *List) Put(book any, student, id string, entry any) { l.table(book).put(student, id, entry) }

// Share gives a book the very list that another has.
func (l *List) Share(book, from any) { l.in(book).Set(l.in(from)) }

// Of returns one student's entries.
func (l *List) Of(book any, student string) (entries []any) {
	t := l.table(book)
	for i := range t.ids(student) {
		entries = append(entries, t.entry(student, i))
	}
	return entries
}

// Under returns every student's entries whose ids begin with a parent's.
func (l *List) Under(book any, parent string) (entries []any) {
	t := l.table(book)
	for _, student := range t.students() {
		for i, until := under(t.ids(student), parent); i < until; i++ {
			entries = append(entries, t.entry(student, i))
		}
	}
	return entries
}

// DropSame gives each of two books a list of its own, without the students who have the same entries in both.
func (l *List) DropSame(book, other any) {
	ours, theirs := l.table(book), l.table(other)
	ours.unshare()
	theirs.unshare()
	for _, student := range ours.students() {
		if ours.same(theirs, student) {
			ours.drop(student)
			theirs.drop(student)
		}
	}
}

func (l *List) eachByStudent(book any, yield func(any) bool) {
	t := l.table(book)
	for _, student := range t.students() {
		for i := range t.ids(student) {
			if !yield(t.entry(student, i)) {
				return
			}
		}
	}
}

// Defer gives a student the entries that read returns, which is called when they are first needed.
// Until then the book and its copies must stay on one goroutine.
func (l *List) Defer(book any, student string, read func() []any) {
	l.table(book).setRow(student, func() []keyed {
		entries := read()
		row := make([]keyed, len(entries))
		for i, entry := range entries {
			row[i] = keyed{l.ID(entry), entry}
		}
		sort.Slice(row, func(i, j int) bool { return row[i].id < row[j].id })
		return row
	})
}

func (l *List) setByStudent(book any, entries []any) {
	rows := map[string][]any{}
	for _, entry := range entries {
		student := reflect.ValueOf(entry).Elem().FieldByIndex(l.student).String()
		rows[student] = append(rows[student], entry)
	}
	l.in(book).SetZero()
	for student, row := range rows {
		l.Defer(book, student, func() []any { return row })
		l.table(book).ids(student) // which reads them now
	}
}
