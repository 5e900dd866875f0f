package kinds_test

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gradebook/internal/booklist"
	"gradebook/internal/kinds"
	"gradebook/internal/kinds/kindstest"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

func eachKind(t *testing.T, test func(*testing.T, *kinds.Descriptor)) {
	for _, kind := range kinds.All() {
		t.Run(kind.Name, func(t *testing.T) { test(t, kind) })
	}
}

func TestEveryDescriptorAnswersEveryQuestion(t *testing.T) {
	// For these, to say nothing is the cautious answer.
	optional := []string{"Spared", "Computed", "Merged", "NotCopied", "Examples", "Labels", "Parents", "References"}
	eachKind(t, func(t *testing.T, kind *kinds.Descriptor) {
		for question, answer := range reflect.ValueOf(*kind).Fields() {
			if question.IsExported() && answer.IsZero() && !slices.Contains(optional, question.Name) {
				t.Errorf("its descriptor has no %s", question.Name)
			}
		}
		if kind.Limit() == 0 {
			t.Error("its list in model.Book has no limit tag")
		}
		if !kind.Posted().Decided() {
			t.Error("its list in model.Book has no posted tag")
		}
		if kind.InBook() && kind.Kind != kinds.CourseKind && kind.Deletion != kinds.ToTrash {
			t.Error("what people fill a course with must go to the trash")
		}
		if kind.Creation == kinds.WithName && kind.Field("name") == nil {
			t.Error("it is made WithName, but has none")
		}
	})
}

func TestEveryListOfABookHasADescriptor(t *testing.T) {
	for _, list := range booklist.Of[model.Book]() {
		described := slices.ContainsFunc(kinds.All(), func(kind *kinds.Descriptor) bool {
			return kind.InBook() && reflect.TypeOf(kind.Type) == list.Type
		})
		if !described || list.Name == "" {
			t.Errorf("the list of %s needs a list tag, and a descriptor in list.go", list.Type)
		}
	}
}

func TestTheListsHaveThePublishedLimits(t *testing.T) {
	for kind, want := range map[*persist.Kind]int{
		kinds.PeriodKind: model.MaxGroups, kinds.CategoryKind: model.MaxGroups,
		kinds.AssignmentKind: model.MaxAssignments, kinds.StudentKind: model.MaxStudents,
	} {
		if got := kinds.Of(kind).Limit(); got != want {
			t.Errorf("the %s list holds %d, and package model says %d", kind.Name, got, want)
		}
	}
}

func TestDescriptorsNameOnlyFieldsThatExist(t *testing.T) {
	eachKind(t, func(t *testing.T, kind *kinds.Descriptor) {
		names := slices.Concat(kind.Spared, kind.Computed, kind.Merged, kind.NotCopied)
		names = append(names, kind.Student, kind.LockedBy)
		names = slices.AppendSeq(slices.AppendSeq(names, maps.Keys(kind.Labels)), maps.Keys(kind.Examples))
		for _, name := range names {
			if name != kinds.None && name != kinds.Itself && kind.Field(name) == nil {
				t.Errorf("it has no field %q", name)
			}
		}
	})
}

func TestEveryKindCanBeNamedToAPerson(t *testing.T) {
	eachKind(t, func(t *testing.T, kind *kinds.Descriptor) {
		words, written := kind.Words, kind.Writers != kinds.Server
		for _, c := range []struct {
			name   string
			key    message.Key
			takes  []string
			needed bool
		}{
			{"Name", words.Name, nil, true},
			{"Unnamed", words.Unnamed, nil, true},
			{"Invalid", words.Invalid, []string{"cause"}, written},
			{"Missing", words.Missing, []string{"id"}, written},
			{"NotInTrash", words.NotInTrash, []string{"id"}, kind.Deletion != kinds.NotDeleted},
			{"Full", words.Full, []string{"limit"}, kind.Limit() != kinds.Unlimited},
		} {
			if c.needed && (c.key == "" || !slices.Equal(c.key.Names(), c.takes)) {
				t.Errorf("Words.%s is %q; it must be a message that takes %v", c.name, c.key, c.takes)
			}
		}
		for _, field := range kindstest.Fields(kind) {
			if written && kind.Labels[field.Name] == "" {
				t.Errorf("the field %s has no label", field.Name)
			}
		}
	})
}

// The ledger finds an object's parents, and erasure its student, from the id alone.
func TestIDsNameParentsAndStudent(t *testing.T) {
	eachKind(t, func(t *testing.T, kind *kinds.Descriptor) {
		object := kindstest.Object(kind, 1)
		fromID := maps.Collect(kind.ParentsIn(kind.ID(object)))
		for _, field := range kind.Parents {
			parent := kinds.Named(field.Refers)
			want := kindstest.ID(parent, 1)
			if !field.Derived || field.Target(object) != want || fromID[parent.Kind] != want {
				t.Errorf("%s must be derived from the id, whose parts are in the order of the fields", field.Name)
			}
		}
		wantStudent := ""
		if kind.Kind == kinds.StudentKind {
			wantStudent = "student1"
		}
		for _, field := range slices.Concat(kind.Parents, kind.References) {
			if target := kinds.Named(field.Refers); len(target.Parents) > 0 || !target.InBook() {
				t.Errorf("%s must refer to a kind that is in the Book and has no parents", field.Name)
			}
			if field.Refers == kinds.StudentKind.Name {
				wantStudent = "student1"
			}
		}
		if got := kinds.StudentOf(kind.Name, kind.ID(object)); got != wantStudent {
			t.Errorf("it is about the student %q, want %q; what names a student must be their part", got, wantStudent)
		}
	})
}

func TestALockLeadsToAPeriod(t *testing.T) {
	book := kindstest.Book("c", 2)
	book.Periods[0].Closed = true
	for _, kind := range kindstest.Contents() {
		inClosed := kinds.CheckOpen(book, kind.Kind, kindstest.Full(kind, 1))
		if locked := protocol.CodeOf(inClosed) == protocol.PeriodClosed; locked != (kind.LockedBy != kinds.None) {
			t.Errorf("a %s is LockedBy %s, but in a closed period: %v", kind.Name, kind.LockedBy, inClosed)
		}
		if err := kinds.CheckOpen(book, kind.Kind, kindstest.Object(kind, 2)); err != nil {
			t.Errorf("a %s in an open period: %v", kind.Name, err)
		}
	}
}

func TestSamplesAreValid(t *testing.T) {
	eachKind(t, func(t *testing.T, kind *kinds.Descriptor) {
		if kind.Writers == kinds.Server {
			return
		}
		for n := 1; n <= 3; n++ {
			sample, canValidate := kindstest.Full(kind, n).(interface{ Validate() error })
			if !canValidate {
				t.Fatal("its type needs a Validate method")
			}
			if err := sample.Validate(); err != nil {
				t.Errorf("%v. Give the field Examples in its descriptor", err)
			}
		}
	})
}

func TestAnIDOfTheWrongShapeIsInvalid(t *testing.T) {
	for _, kind := range kindstest.Contents() {
		good := kindstest.ID(kind, 1)
		allButLast := good[:max(strings.LastIndex(good, ":"), 0)]
		for _, id := range []string{"", allButLast, allButLast + ":", good + ":", good + ":more", ":" + good} {
			object, err := kind.New(id)
			if err != nil {
				continue
			}
			for _, field := range kindstest.Fields(kind) {
				field.Assign(object, kindstest.Object(kind, 1))
			}
			if object.(interface{ Validate() error }).Validate() == nil {
				t.Errorf("a %s may have the id %q. Check it with ValidateID or validateJoinedID", kind.Name, id)
			}
		}
	}
}

func TestALinkIsReadAsItWasWritten(t *testing.T) {
	eachKind(t, func(t *testing.T, kind *kinds.Descriptor) {
		for _, field := range kind.References {
			trash := kinds.Trash{ID: field.Refers + ":gone"}
			want := kinds.Link{Field: field, ID: kindstest.ID(kind, 1)}
			if got, known := trash.Link(want.String()); !known || got != want {
				t.Errorf("%q is read as %+v", want, got)
			}
		}
	})
	released := kinds.Link{Field: kinds.AssignmentKind.Field("period"), ID: "a1"}
	if got := released.String(); got != "a1" {
		t.Errorf("an assignment's link is %q, which released clients cannot read", got)
	}
	for _, later := range []string{"locker.room:s1", "assignment.unit:a1"} {
		if _, known := (kinds.Trash{ID: "period:q1"}).Link(later); known {
			t.Errorf("%q is taken for a link that this release knows", later)
		}
	}
}
