package ledger

import (
	"cmp"
	"maps"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/order"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// LoadBook reads the whole course that tx holds.
func LoadBook(tx persist.Tx, course string) (*model.Book, error) {
	return load(tx, course, func(*kinds.Descriptor) bool { return true })
}

// LoadOutline reads everything in a course but its scores, and what a book holds by student.
func LoadOutline(tx persist.Tx, course string) (*model.Book, error) {
	return load(tx, course, func(kind *kinds.Descriptor) bool { return !isMany(kind) })
}

func isMany(kind *kinds.Descriptor) bool {
	return kind.Kind == kinds.ScoreKind || kind.ByStudent() != nil
}

// LoadShared reads everything in a course that is about no one student.
func LoadShared(tx persist.Tx, course string) (*model.Book, error) {
	return load(tx, course, func(kind *kinds.Descriptor) bool { return kind.Student == kinds.None })
}

// load returns a book even when it fails, with what it could read.
func load(tx persist.Tx, course string, wanted func(*kinds.Descriptor) bool) (book *model.Book, err error) {
	book = &model.Book{}
	if book.Course, err = persist.Of[model.Course](tx).Retrieve(course); err != nil {
		return book, err
	}
	for _, kind := range kinds.All() {
		if !kind.InBook() || kind.Kind == kinds.CourseKind || !wanted(kind) {
			continue
		}
		objects, err := persist.Collect(tx, kind.Kind, persist.Query{})
		if err != nil {
			return book, err
		}
		if !isMany(kind) { // those hold no list or map that they would share
			for i, object := range objects {
				objects[i] = kind.Copy(object)
			}
		}
		kind.SetObjects(book, objects)
	}
	return book, nil
}

// LoadStudents returns a book from LoadShared with all that is about these students. The two share its lists.
func LoadStudents(tx persist.Tx, shared *model.Book, students []string) (*model.Book, error) {
	students = slices.Compact(slices.Sorted(slices.Values(students)))
	book := *shared
	for _, kind := range kinds.All() {
		if kind.Student == kinds.None || !kind.InBook() {
			continue
		}
		objects, err := objectsAbout(tx, kind, students)
		if err != nil {
			return nil, err
		}
		kind.SetObjects(&book, objects)
	}
	return &book, nil
}

func objectsAbout(tx persist.Tx, kind *kinds.Descriptor, students []string) (objects []any, err error) {
	field := kind.Student
	if field == kinds.Itself {
		field = kind.Key[0].Path
	}
	for _, student := range students {
		about := persist.Where(field, persist.Equal, student)
		theirs, err := persist.Collect(tx, kind.Kind, persist.Query{Where: about})
		if err != nil {
			return nil, err
		}
		objects = append(objects, theirs...)
	}
	return objects, nil
}

// Objects returns a layer that holds copies of the book's objects. The book may be nil.
func Objects(book *model.Book) *persist.Layer {
	layer := persist.NewLayer(kinds.Dictionary, nil)
	if book == nil {
		return layer
	}
	for _, kind := range kinds.All() {
		for object := range kind.Objects(book) {
			layer.Set(kind.Kind, kind.ID(object), kind.Copy(object))
		}
	}
	return layer
}

// Diff returns the ops that turn one book into another, with the first book's
// values as those that their author saw. A nil before makes a new course, whose
// id is after.Course.ID.
func Diff(before, after *model.Book) []persist.Op {
	before, after = withoutSameRecords(before, after)
	seen, wanted := Objects(before), Objects(after)
	var saves, deletes []persist.Op
	for _, kind := range kinds.All() {
		was, now := maps.Collect(seen.Written(kind.Kind)), maps.Collect(wanted.Written(kind.Kind))
		for _, id := range inSavingOrder(kind, now) {
			if op := withoutComputed(kind, kind.Diff(was[id], now[id])); len(op.Set) > 0 {
				saves = append(saves, outOfWanted(op, seen, wanted))
			}
		}
		if kind.Creation == kinds.Implicit { // they go with their parents; to clear one, leave it in the book blank
			continue
		}
		for _, id := range slices.Sorted(maps.Keys(was)) {
			if now[id] == nil {
				deletes = append(deletes, persist.Op{Action: persist.Delete, Kind: kind.Name, ID: id})
			}
		}
	}
	return append(saves, deletes...)
}

// withoutSameRecords spares Diff a year's attendance and ratings, which most changes leave alone.
func withoutSameRecords(before, after *model.Book) (_, _ *model.Book) {
	if before == nil || after == nil {
		return before, after
	}
	seen, wanted := *before, *after
	for _, kind := range kinds.All() {
		if list := kind.ByStudent(); list != nil {
			list.DropSame(&seen, &wanted)
		}
	}
	return &seen, &wanted
}

// inSavingOrder returns the objects' ids, each after any that it refers to, as a period does to its parent.
func inSavingOrder(kind *kinds.Descriptor, objects map[string]any) []string {
	ids := slices.Sorted(maps.Keys(objects))
	own := slices.IndexFunc(kind.References, func(field *persist.Field) bool { return field.Refers == kind.Name })
	if own < 0 {
		return ids
	}
	depth := func(id string) (steps int) {
		for ; objects[id] != nil && steps <= len(objects); steps++ { // which ends a circle
			id = kind.References[own].Target(objects[id])
		}
		return steps
	}
	order.By(ids, func(a, b string) int { return depth(a) - depth(b) })
	return ids
}

// Snapshot encodes every object that tx holds, parents before their parts.
func Snapshot(tx persist.Tx) ([]persist.Object, error) {
	objects := []persist.Object{}
	for _, kind := range kinds.Dictionary.Kinds() {
		start := len(objects)
		for object, err := range tx.Select(kind, persist.Query{}) {
			if err != nil {
				return nil, err
			}
			objects = append(objects, kind.Encode(kind.ID(object), object))
		}
		order.By(objects[start:], func(a, b persist.Object) int { return cmp.Compare(a.ID, b.ID) })
	}
	return objects, nil
}
