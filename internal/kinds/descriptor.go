// Package kinds describes each kind of object that a course holds.
//
// The ledger, the store, a device's cache, history, the trash, erasure and package
// access go by these descriptors, so a kind that is in the list needs no code in them.
// The list is in list.go.
package kinds

import (
	"gradebook/internal/booklist"
	"gradebook/internal/message"
	"gradebook/shared/persist"
)

// Descriptor says all that is particular to one kind of object. The zero value
// of an answer is no answer: it allows nothing, and fails this package's tests.
type Descriptor struct {
	// Type is a zero object. Its persist tags name its parents and whatever else it
	// refers to, and its posted tags say which fields families receive.
	Type any
	// Place is where a model.Book, and so a course file, holds the objects. It gives
	// the kind's limit, and says whether families receive it.
	Place Place

	// Student says whom an object is about, and so with whom it is exported and erased:
	// None, Itself, or the name of a parent field that is derived from the id.
	Student string
	// LockedBy says which period, once closed, freezes an object: None, Itself, or
	// the name of a field that refers to a period or to something that a period locks.
	LockedBy string
	// Spared names the fields that change no grade, and so may be saved in a closed period.
	Spared []string

	Writers  Writers
	Creation Creation
	Deletion Deletion
	// Computed names the fields that the ledger works out. Saving one does nothing.
	Computed []string
	// Merged names the fields that hold many settings, such as each student's due date.
	// Two saves of one conflict only if they change the same setting.
	Merged []string

	// Copied says whether next term's copy of the course has the objects.
	Copied Copying
	// NotCopied names the fields that are about this term, which such a copy leaves unset.
	NotCopied []string

	Words Words
	// Labels names each field that a person can change, as in "due: none → Sep 30".
	Labels map[string]message.Key
	// Examples gives tests valid values, in JSON, for each field that cannot hold just any text or number.
	Examples map[string][]string

	// Kind is filled in from Type.
	*persist.Kind
	// Parents are the fields that name what an object is part of, and References those that name anything else.
	Parents, References []*persist.Field

	idParts []*persist.Field // the derived fields, in the order in which the id joins them
	lock    *persist.Field
}

// The answers to Student and LockedBy that name no field.
const (
	None   = "(none)"
	Itself = "(itself)"
)

// Writers says who may change objects of a kind. Package access says which roles those are.
type Writers int

// The writers.
const (
	// Graders enter scores and the like.
	Graders Writers = iota + 1
	// Teachers set the roster, the work and the rules.
	Teachers
	// Owners choose the staff.
	Owners
	// Server is nobody: the objects record what has happened to others.
	Server
)

// Creation says what a save means when the course has no such object.
type Creation int

// The ways in which objects come to be.
const (
	// WithName objects are made by a save that sets their name. Any other is an edit to something that is gone.
	WithName Creation = iota + 1
	// WithAnyField objects are made by any save whose author had seen no values.
	WithAnyField
	// Implicit objects are there, blank, as soon as their parents are, like the cells of a table. Their id
	// joins their parents' ids, so two people who fill one while apart touch one object. Deleting one clears it.
	Implicit
	// WithAgreedID objects are made as WithAnyField ones are, under an id that everyone works out alike, such as
	// a MeetingID. Two people who make one while apart make the same one, even if it is in the trash by then.
	WithAgreedID
)

// Deletion says what a delete does.
type Deletion int

// The ways to delete.
const (
	ToTrash Deletion = iota + 1
	ForGood
	NotDeleted
)

// Copying says when a copy of a course takes a kind.
type Copying int

// The times to copy.
const (
	AlwaysCopied Copying = iota + 1
	CopiedWithWork
	CopiedWithRoster
	NeverCopied
)

// Words are what is said of a kind. Each is whole, since other languages bend a sentence to its noun.
// A kind may leave out what can never be said of it.
type Words struct {
	// Name is the kind's own, as on a tag in the trash.
	Name message.Key
	// Unnamed stands for an object whose name is not known.
	Unnamed message.Key
	// Invalid takes a {{cause}}.
	Invalid message.Key
	// Missing and NotInTrash take an {{id}}.
	Missing, NotInTrash message.Key
	// Full takes a {{limit}}.
	Full message.Key
}

// Limit is how many objects a course may hold, or Unlimited.
func (d *Descriptor) Limit() int { return d.Place.limit }

// InBook reports whether a model.Book, and so a course file, holds the kind.
func (d *Descriptor) InBook() bool { return d.Place.objects != nil }

// Posted says when families receive objects of the kind. They never receive those about other students.
func (d *Descriptor) Posted() booklist.Posting { return d.Place.posting }

// Label names a field to a person. One that nobody can change has only its name in the API.
func Label(field *persist.Field) message.Message {
	if label := Of(field.Kind).Labels[field.Name]; label != "" {
		return message.New(label)
	}
	return message.Verbatim(field.Name)
}

// NameOf returns the object's name, or "" if its kind has none.
func NameOf(kind *persist.Kind, object any) string {
	if column := kind.Column("name"); column != nil && object != nil {
		return column.Value(object).(string)
	}
	return ""
}
