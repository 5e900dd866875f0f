package kinds

import (
	"iter"
	"reflect"
	"slices"

	"gradebook/internal/booklist"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Unlimited is the limit of a kind whose number is bounded by something else, such as its parents.
const Unlimited = -1

// Place is where a model.Book holds a kind.
type Place struct {
	limit   int
	posting booklist.Posting
	objects func(*model.Book) iter.Seq[any]
	set     func(*model.Book, []any)
	// byStudent is nil unless the book holds the kind by student.
	byStudent *booklist.List
}

var bookLists = booklist.Of[model.Book]()

// listOf is the place of a kind that has a list in the Book. The tags of that list give the limit and the posting.
func listOf[T any]() Place {
	for _, list := range bookLists {
		if list.Type == reflect.TypeFor[T]() {
			place := Place{
				limit:   list.Limit,
				posting: list.Posting,
				objects: func(book *model.Book) iter.Seq[any] { return list.Entries(book) },
				set: func(book *model.Book, objects []any) {
					list.Set(book, objects)
					list.Sort(book)
				},
			}
			if list.IsByStudent() { // counting them would make each edit read them all; the course's size bounds them
				place.limit, place.byStudent = Unlimited, list
			}
			return place
		}
	}
	panic("kinds: model.Book has no list of " + reflect.TypeFor[T]().String())
}

// outsideBook is the place of a kind that is neither in a course file nor sent to families.
func outsideBook(limit int) Place { return Place{limit: limit, posting: booklist.Never} }

var bookCourse = Place{
	limit:   Unlimited, // its id must be the course's
	posting: booklist.Always,
	objects: func(book *model.Book) iter.Seq[any] { return slices.Values([]any{&book.Course}) },
	set: func(book *model.Book, objects []any) {
		for _, course := range objects {
			book.Course = *course.(*model.Course)
		}
	},
}

var bookScores = Place{
	limit:   Unlimited,
	posting: booklist.WithGrades,
	objects: func(book *model.Book) iter.Seq[any] {
		return func(yield func(any) bool) {
			var score model.Score
			for _, score = range book.Scores {
				if !yield(&score) {
					return
				}
			}
		}
	},
	set: func(book *model.Book, objects []any) {
		book.Scores = make(map[model.Cell]model.Score, len(objects))
		for _, score := range objects {
			book.SetScore(*score.(*model.Score))
		}
	},
}

// Objects yields the book's objects of the kind. They must not be changed, and only a Copy outlasts the next.
func (d *Descriptor) Objects(book *model.Book) iter.Seq[any] {
	if !d.InBook() {
		return func(func(any) bool) {}
	}
	return d.Place.objects(book)
}

// SetObjects replaces the book's objects of a kind that is InBook, and puts them in order.
func (d *Descriptor) SetObjects(book *model.Book, objects []any) { d.Place.set(book, objects) }

// ByStudent returns the list in which a Book holds the kind by student, or nil if it is held in some other way.
func (d *Descriptor) ByStudent() *booklist.List { return d.Place.byStudent }

// ShareByStudent gives a book the very lists that another holds by student, such as picks and attendance.
func ShareByStudent(book, from *model.Book) {
	for _, list := range bookLists {
		if list.IsByStudent() {
			list.Share(book, from)
		}
	}
}

// PartsIn returns the book's objects of the kind whose parent field holds the id. They must not be changed.
func (d *Descriptor) PartsIn(book *model.Book, parent *persist.Field, id string) (parts []any) {
	switch list := d.ByStudent(); {
	case list != nil && parent.Name == d.Student:
		return list.Of(book, id)
	case list != nil && parent == d.idParts[0]:
		return list.Under(book, id)
	}
	at := slices.Index(d.idParts, parent)
	for object := range d.Objects(book) {
		if idPart(d.ID(object), at) == id {
			parts = append(parts, object)
		}
	}
	return parts
}
