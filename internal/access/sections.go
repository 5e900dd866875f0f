package access

import (
	"maps"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// An assistant or a viewer can be limited to sections. They then reach only those sections'
// students: see Person.reaches. This file says who those are, and what is left of a course without the rest.

// ErrOtherSection is the same whether or not there is such a student.
var ErrOtherSection = forbid("This student is not in any of your sections.")

// CanBeLimited reports whether a member's Sections count in that role. Teachers always have the whole course.
func CanBeLimited(role kinds.Role) bool { return Outranks(kinds.Teacher, role) }

// Limited reports whether the person is on the staff for only some sections.
func (p Person) Limited() bool { return len(p.sections) > 0 }

// Sections lists those that a Limited person has.
func (p Person) Sections() []string { return slices.Clone(p.sections) }

// Students lists those whom a family or a Limited person reaches.
func (p Person) Students() []string { return slices.Sorted(maps.Keys(p.students)) }

// HasInSections reports whether an encoded student is in one of the person's sections.
func (p Person) HasInSections(student persist.Object) bool {
	decoded, _ := kinds.StudentKind.Decode(student) // one that cannot be read is in none
	found, isStudent := decoded.(*model.Student)
	return isStudent && slices.Contains(p.sections, found.Section)
}

// studentsIn finds the students of the person's sections. One in the trash is of the section that they were in.
func (p Person) studentsIn(course persist.Tx) (map[string]bool, error) {
	students := map[string]bool{}
	present, err := persist.Of[model.Student](course).Find(persist.In("section", p.sections...))
	if err != nil {
		return students, err
	}
	for _, student := range present {
		students[student.ID] = true
	}
	trashes, err := persist.Of[kinds.Trash](course).Find(persist.Contains("id", kinds.TrashID(kinds.StudentKind, "")))
	for _, trash := range trashes {
		if kind, id := trash.Target(); kind == kinds.StudentKind.Name && p.HasInSections(trash.Objects[0]) {
			students[id] = true
		}
	}
	return students, err
}

func (p Person) isStranger(student string) bool { return !p.students[student] }

// Narrow returns as much of an object as a Limited person from In may know, and whether that is anything.
// A removal does not say whose it was, so ask about the object as it was before.
func (p Person) Narrow(encoded persist.Object) (persist.Object, bool) {
	kind := kinds.Dictionary.Kind(encoded.Kind)
	if kind == nil || encoded.Deleted || !p.reaches(AnyCourse.Part(kind, encoded.ID)) {
		return persist.Object{}, false
	}
	if kind != kinds.AssignmentKind && kind != kinds.ConflictKind && kind != kinds.TrashKind {
		return encoded, true
	}
	object, err := kind.Decode(encoded)
	if err != nil || !p.narrowContents(object) {
		return persist.Object{}, false
	}
	return kind.Encode(encoded.ID, object), true
}

// narrowContents is for the objects that can name students without being theirs.
func (p Person) narrowContents(object any) (anyLeft bool) {
	switch object := object.(type) {
	case *model.Assignment:
		object.ForgetStudents(p.isStranger)
	case *kinds.Conflict: // any other is for teachers to settle, and may quote anyone
		return p.students[kinds.StudentOf(object.Kind, object.Object)]
	case *kinds.Trash:
		return p.narrowTrash(object)
	}
	return true
}

func (p Person) narrowTrash(trash *kinds.Trash) (anyLeft bool) {
	var kept []persist.Object
	for i, encoded := range trash.Objects {
		if part, received := p.Narrow(encoded); received {
			kept = append(kept, part)
		} else if i == 0 { // the very thing that was deleted
			return false
		}
	}
	trash.Objects = kept
	trash.Detached = slices.DeleteFunc(trash.Detached, func(detached string) bool {
		link, known := trash.Link(detached)
		return !known || !p.reaches(AnyCourse.Part(link.Field.Kind, link.ID))
	})
	return true
}

// narrowBook is Narrow for a whole book. Its curves are settled, since the best score may not come along.
func (p Person) narrowBook(whole *model.Book) *model.Book {
	book := whole.Clone()
	for i := range book.Assignments {
		work := &book.Assignments[i]
		work.Curve = whole.SettledCurve(work)
		work.ForgetStudents(p.isStranger)
	}
	for _, kind := range kinds.All() {
		if !kind.InBook() || kind.Student == kinds.None {
			continue
		}
		var kept []any
		for object := range kind.Objects(whole) {
			if p.reaches(AnyCourse.Part(kind.Kind, kind.ID(object))) {
				kept = append(kept, kind.Copy(object))
			}
		}
		kind.SetObjects(book, kept)
	}
	return book
}

// CurvedToTop returns, by id, the work whose curve depends on other sections' scores. Each is narrowed, and
// has the best of those scores, without its student. So a device's totals stay right while its own are edited.
func (p Person) CurvedToTop(course persist.Tx, id string) (map[string]persist.Object, error) {
	settings, err := persist.Of[model.Course](course).Retrieve(id)
	if err != nil {
		return nil, err
	}
	all, err := persist.Of[model.Assignment](course).All()
	if err != nil {
		return nil, err
	}
	curved := map[string]persist.Object{}
	for _, work := range all {
		if work.Curve != (model.Curve{Kind: model.ScaleToTop}) {
			continue
		}
		others, err := kinds.ReadColumn(course, settings, work, p.isStranger)
		if err != nil {
			return nil, err
		}
		work.Curve.BestElsewhere = others.SettledCurve(&work).Amount
		work.ForgetStudents(p.isStranger)
		curved[work.ID] = kinds.AssignmentKind.Encode(work.ID, &work)
	}
	return curved, nil
}
