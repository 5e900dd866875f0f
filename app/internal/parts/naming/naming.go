// Package naming says a course's objects, their fields and their values to a person.
//
// It goes by the descriptors in package kinds and by each field's type, so a new kind needs no code here.
// A field of a new compound type needs a case in Namer.Value, and this package's tests say so.
package naming

import (
	"cmp"
	"slices"

	"gradebook/app/internal/say"
	"gradebook/internal/kinds"
	"gradebook/shared/persist"
)

// Namer returns the name that an object of one course has, or "" if it has none or is not known.
// A sheet's ObjectName is one.
type Namer func(kind *persist.Kind, id string) string

// Object says which object is meant: "Osmosis", or "Ada Tamberlin, Osmosis" for one that is part of others.
// If the course no longer has it, an earlier state of it, which may be nil, may still know its name.
func (n Namer) Object(kind *persist.Kind, id string, earlier any) string {
	descriptor := kinds.Of(kind)
	owners := n.owners(descriptor, id)
	var own string
	switch {
	case kind == kinds.CourseKind: // its own name heads the page already
	case kind.Field("name") != nil:
		own = cmp.Or(n(kind, id), kinds.NameOf(kind, earlier))
	case kind == kinds.MeetingKind, kind == kinds.SeatingChartKind:
		own = n(kind, id)
	case kind == kinds.PickKind:
		own = n.criterion(id)
	case len(owners) > 0 && descriptor.Creation == kinds.Implicit: // a cell is known by its row and column
		return Within(owners...)
	case len(owners) > 0:
		own = say.Text(descriptor.Words.Name)
	}
	if own == "" {
		own = say.Text(descriptor.Words.Unnamed)
	}
	return Within(append(owners, own)...)
}

// owners names what an object is part of, with any student first.
func (n Namer) owners(descriptor *kinds.Descriptor, id string) (names []string) {
	for kind, id := range descriptor.ParentsIn(id) {
		if name := n.Object(kind, id, nil); kind == kinds.StudentKind {
			names = slices.Insert(names, 0, name)
		} else {
			names = append(names, name)
		}
	}
	return names
}

// Within writes names from the widest to the narrowest: "Ada Tamberlin, Osmosis, comment". Empty ones are left out.
func Within(names ...string) (path string) {
	for _, name := range names {
		if path == "" || name == "" {
			path += name
		} else {
			path = say.Text("{{whole}}, {{part}}", path, name)
		}
	}
	return path
}

// Labelled puts a label before a text, as in "Osmosis: due". If either is empty, it is the other.
func Labelled(label, text string) string {
	if label == "" || text == "" {
		return label + text
	}
	return say.Text("{{label}}: {{value}}", label, text)
}

// Field names a field beside its object's name. It is "" for a cell's own value, which needs no more.
func Field(field *persist.Field) string {
	if field.Name == "value" && kinds.Of(field.Kind).Creation == kinds.Implicit {
		return ""
	}
	return say.Message(kinds.Label(field))
}
