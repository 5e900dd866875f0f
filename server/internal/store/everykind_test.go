package store

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/kinds/kindstest"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// TestEveryKind takes each kind in package kinds through all that the ledger and the store
// do with objects, expecting what its descriptor says. A new kind needs no line here.
func TestEveryKind(t *testing.T) {
	all, contents := kinds.All(), kindstest.Contents()
	written := slices.DeleteFunc(slices.Clone(all), func(d *kinds.Descriptor) bool { return d.Writers == kinds.Server })
	backends := map[string]func(*testing.T) backend{
		"memory": func(*testing.T) backend { return inMemory{persist.NewLayer(kinds.Dictionary, nil)} },
		"SQLite": openDatabase,
	}
	for _, c := range []struct {
		name  string
		kinds []*kinds.Descriptor
		run   func(trial)
	}{
		{"storage", all, trial.keepsEveryField},
		{"merge", written, trial.mergesFields},
		{"conflict", written, trial.keepsConflicts},
		{"trash", contents, trial.comesBackFromTrash},
		{"parents in the trash", contents, trial.followsParents},
		{"references in the trash", contents, trial.rejoinsReferences},
		{"closed period", contents, trial.obeysClosedPeriod},
		{"limit", written, trial.stopsAtLimit},
		{"course file", contents, trial.goesIntoCourseFile},
		{"copy", contents, trial.goesIntoCopy},
		{"erasure", contents, trial.goesWithItsStudent},
		{"families", all, trial.reachesFamilies},
		{"roles", all, trial.obeysRoles},
	} {
		for _, kind := range c.kinds {
			for name, open := range backends {
				t.Run(kind.Name+"/"+c.name+"/"+name, func(t *testing.T) {
					t.Parallel()
					c.run(startTrial(t, open(t), kind))
				})
			}
		}
	}
}

func (t trial) keepsEveryField() {
	want := kindstest.Full(t.kind, 1)
	t.must(t.kind.Key[0].Set(want, t.id))
	filled := t.kind.Zero()
	kindstest.Fill(filled, 1)
	for _, name := range t.kind.Computed {
		t.kind.Field(name).Assign(want, filled)
	}
	put := func(layer *persist.Layer, _ ledger.Authority) error { return layer.Put(t.kind.Kind, want) }
	t.must(t.commit("owner", put))
	if got := t.sample(); !t.kind.Equal(want, got) {
		t.Errorf("stored %+v, and read %+v", want, got)
	}
	if got, err := t.kind.Decode(t.kind.Encode(t.id, want)); err != nil || !t.kind.Equal(want, got) {
		t.Errorf("sent %+v, and received %+v (%v)", want, got, err)
	}
}

// Each field is saved by someone who has seen none of the other saves.
func (t trial) mergesFields() {
	var saves []persist.Op
	for _, field := range t.fields() {
		saves = append(saves, t.edit(field, 2))
	}
	for _, save := range saves {
		t.expect("", "owner", save)
	}
	for _, save := range saves {
		t.holds(save)
	}
	if disputes := t.disputes(); len(disputes) > 0 {
		t.Errorf("saves of different fields made %+v", disputes)
	}
	if entries, kept := t.history(HistoryFilter{Object: t.id}); kept && len(entries) != 1+len(saves) {
		t.Errorf("its history has %d entries for its making and %d saves", len(entries), len(saves))
	}
}

func (t trial) keepsConflicts() {
	for _, field := range t.fields() {
		first, second := t.edit(field, 2), t.edit(field, 3)
		if len(second.Set) == 0 || bytes.Equal(first.Set[field.Name], second.Set[field.Name]) {
			continue // it has only two values
		}
		t.must(t.push("owner", first))
		t.must(t.push("owner", second))
		t.holds(first)
		disputes := t.disputes()
		if len(disputes) != 1 || disputes[0].Field != field.Name {
			t.Fatalf("two values for %s made %+v", field.Name, disputes)
		}
		t.must(t.push("owner", disputes[0].Choose(disputes[0].Offered)...))
		t.holds(second)
	}
}

func (t trial) comesBackFromTrash() {
	before := t.book()
	t.must(t.push("owner", deletion(t.kind.Kind, t.id)))
	if t.sample() != nil {
		t.Fatal("it outlasts its delete")
	}
	t.must(t.book().Validate()) // so nothing is left that names it
	t.must(t.push("owner", restoration(t.kind.Kind, t.id)))
	if diff := cmp.Diff(before, t.book()); diff != "" {
		t.Errorf("after a restore (-want +got):\n%s", diff)
	}
	if t.kind.Creation != kinds.Implicit {
		t.keepsLateEdit(t.kind.Kind, t.id, 2)
	}
}

// keepsLateEdit checks that an edit which arrives while the sample is in an object's trash comes back with that.
func (t trial) keepsLateEdit(holder *persist.Kind, id string, n int) {
	late := t.edit(t.fields()[0], n)
	t.must(t.push("owner", deletion(holder, id)))
	t.must(t.push("teacher", late))
	if disputes := t.disputes(); t.sample() != nil || len(disputes) != 1 || len(disputes[0].Deleted) != 1 {
		t.Fatalf("an edit in the trash of a %s left %+v and %+v", holder.Name, t.sample(), disputes)
	}
	t.must(t.push("owner", restoration(holder, id)))
	t.holds(late)
}

func (t trial) followsParents() {
	n := 1
	for parent, id := range t.kind.ParentsIn(t.id) {
		n++
		t.keepsLateEdit(parent, id, n)

		orphan := kindstest.IDUnder(t.kind, 1, func(other *kinds.Descriptor) string {
			if other.Kind == parent {
				return "unheard-of"
			}
			return kindstest.ID(other, 1)
		})
		t.expect(protocol.NotFound, "owner", t.kind.Diff(nil, t.withID(t.sample(), orphan)))

		// Restored while its parent is still in the trash, it waits for that.
		before := t.sample()
		t.must(t.push("owner", deletion(t.kind.Kind, t.id), deletion(parent, id), restoration(t.kind.Kind, t.id)))
		t.must(t.book().Validate())
		t.must(t.push("owner", restoration(parent, id)))
		if got := t.sample(); !t.kind.Equal(before, got) {
			t.Errorf("after its %s came back it is %+v, want %+v", parent.Name, got, before)
		}

		// So does one that is made meanwhile.
		made := t.newUnder(parent, 3+n)
		t.must(t.push("owner", deletion(parent, id)))
		t.must(t.push("teacher", t.kind.Diff(nil, made)))
		t.must(t.push("owner", restoration(parent, id)))
		if got := t.get(t.kind.Kind, t.kind.ID(made)); !t.kind.Equal(made, got) {
			t.Errorf("made while its %s was in the trash, it is %+v, want %+v", parent.Name, got, made)
		}
	}
}

// newUnder returns an object that the course lacks, under the first sample of one parent and the second of any other.
func (t trial) newUnder(first *persist.Kind, n int) any {
	id := kindstest.IDUnder(t.kind, n, func(parent *kinds.Descriptor) string {
		if parent.Kind == first {
			return kindstest.ID(parent, 1)
		}
		return kindstest.ID(parent, 2)
	})
	t.must(t.push("owner", deletion(t.kind.Kind, id))) // an implicit object with one parent has no other id
	return t.withID(kindstest.Object(t.kind, 1), id)
}

func (t trial) withID(sample any, id string) any {
	object, err := t.kind.New(id)
	t.must(err)
	for _, field := range kindstest.Fields(t.kind) {
		field.Assign(object, sample)
	}
	return object
}

func (t trial) rejoinsReferences() {
	for _, field := range t.kind.References {
		if !slices.Contains(t.fields(), field) {
			continue
		}
		target, join := kinds.Named(field.Refers), t.edit(field, 2)
		id := kindstest.ID(target, 2)
		t.must(t.push("owner", deletion(target.Kind, id)))
		t.must(t.push("teacher", join))
		if !field.IsZero(t.sample()) {
			t.Errorf("its %s is in the trash", field.Name)
		}
		t.must(t.push("owner", restoration(target.Kind, id)))
		t.holds(join)
	}
}

func (t trial) obeysClosedPeriod() {
	refusedIf := func(refused bool) protocol.Code {
		if refused {
			return protocol.PeriodClosed
		}
		return ""
	}
	lock := t.kind.Field(t.kind.LockedBy)
	isRubric := t.kind.Kind == kinds.RubricKind // whose sample has scored the period's work
	var made any
	if lock != nil {
		made = t.newUnder(kinds.Dictionary.Kind(lock.Refers), 4)
		t.must(t.push("owner", restoration(t.kind.Kind, t.id)))
	}
	t.turn(kinds.PeriodKind, "period1", "closed")
	for _, field := range t.fields() {
		frozen := lock != nil && !slices.Contains(t.kind.Spared, field.Name) || isRubric && field.Name == "criteria"
		t.expect(refusedIf(frozen), "owner", t.edit(field, 2))
	}
	if lock != nil && t.kind.ID(made) != t.id {
		t.expect(protocol.PeriodClosed, "owner", t.kind.Diff(nil, made))
	}
	if lock != nil && !lock.Derived {
		outside := t.get(t.kind.Kind, kindstest.ID(t.kind, 2))
		t.expect(protocol.PeriodClosed, "owner", t.kind.Diff(outside, kindstest.Edit(outside, lock, 1)))
	}
	t.expect(refusedIf(t.kind.LockedBy != kinds.None || isRubric), "owner", deletion(t.kind.Kind, t.id))
	t.turn(kinds.PeriodKind, "period1", "closed")
	t.expect("", "owner", deletion(t.kind.Kind, t.id))
}

func (t trial) stopsAtLimit() {
	if t.kind.Limit() == kinds.Unlimited {
		return
	}
	var extra any
	t.must(t.commit("owner", func(layer *persist.Layer, _ ledger.Authority) (err error) {
		extra, err = t.fill(layer)
		return err
	}))
	t.expect(protocol.TooLarge, "owner", t.kind.Diff(nil, extra))
	t.must(t.push("owner", deletion(t.kind.Kind, t.id), t.kind.Diff(nil, extra)))
	if t.kind.Deletion == kinds.ToTrash {
		t.expect(protocol.TooLarge, "owner", restoration(t.kind.Kind, t.id))
	}
	if !t.kind.InBook() {
		return
	}
	book := t.book()
	t.must(book.Validate())
	t.kind.SetObjects(book, append(slices.Collect(t.kind.Objects(book)), kindstest.Object(t.kind, 1)))
	file, err := book.CourseFile()
	t.must(err)
	if _, err := model.ParseCourseFile(file); err == nil || !strings.Contains(err.Error(), "the limit is") {
		t.Errorf("a course file with one too many: %v", err)
	}
}

// fill adds objects up to the kind's limit, with any parents that they need, and returns one more.
func (t trial) fill(layer *persist.Layer) (extra any, err error) {
	stored, err := persist.Collect(layer, t.kind.Kind, persist.Query{})
	if err != nil {
		return nil, err
	}
	sample, have := kindstest.Object(t.kind, 1), map[string]bool{}
	for _, object := range stored {
		have[t.kind.ID(object)] = true
	}
	for n := 0; n <= t.kind.Limit(); n++ {
		rest := n // counts through every choice of parents
		id := kindstest.IDUnder(t.kind, n+1, func(parent *kinds.Descriptor) string {
			number := 1 + rest%parent.Limit()
			rest /= parent.Limit()
			addBare(layer, parent, number)
			return kindstest.ID(parent, number)
		})
		if have[id] {
			continue
		}
		if len(have) == t.kind.Limit() {
			return t.withID(sample, id), nil
		}
		have[id] = true
		layer.Set(t.kind.Kind, id, t.withID(sample, id))
	}
	return nil, errors.New("its limit cannot be reached, since its parents' limits are lower")
}

// addBare adds a sample that refers to nothing, unless the layer has it.
func addBare(layer *persist.Layer, kind *kinds.Descriptor, n int) {
	id := kindstest.ID(kind, n)
	if stored, _ := layer.Get(kind.Kind, id); stored != nil { // a failure shows when the layer is committed
		return
	}
	object := kindstest.Object(kind, n)
	for _, reference := range kind.References {
		object = reference.Without(object)
	}
	layer.Set(kind.Kind, id, object)
}

func (t trial) goesIntoCourseFile() {
	for _, field := range t.fields() {
		if field.IsZero(t.sample()) {
			t.must(t.push("owner", t.edit(field, 1)))
		}
	}
	file, err := t.book().CourseFile()
	t.must(err)
	read, err := model.ParseCourseFile(file)
	t.must(err)
	if got, want := inBook(read, t.kind, t.id), t.sample(); !t.kind.Equal(want, got) {
		t.Errorf("the file has %+v, want %+v", got, want)
	}
}

func (t trial) goesIntoCopy() {
	var ops []persist.Op
	var err error
	plan := ledger.CopyPlan{ID: "c", Name: "Next", Assignments: true, Roster: true}
	t.view(func(tx persist.Tx) { ops, err = ledger.CopyCourse(tx, "c", plan) })
	t.must(err)
	next := t
	next.backend = inMemory{persist.NewLayer(kinds.Dictionary, nil)}
	t.must(next.push("owner", ops...))
	var want any
	if t.kind.Copied != kinds.NeverCopied {
		want = t.sample()
		for _, name := range t.kind.NotCopied {
			want = t.kind.Field(name).Without(want)
		}
	}
	if got := next.sample(); !t.kind.Equal(want, got) {
		t.Errorf("the copy has %+v, want %+v", got, want)
	}
}

// The sample is in a conflict, and what it refers to is in the trash, so that both have reason to mention it.
func (t trial) goesWithItsStudent() {
	field := t.fields()[0]
	t.must(t.push("owner", t.edit(field, 2), t.edit(field, 3)))
	for _, reference := range t.kind.References {
		if target := reference.Target(t.sample()); target != "" {
			t.must(t.push("owner", deletion(kinds.Dictionary.Kind(reference.Refers), target)))
		}
	}
	theirs, late := t.kind.Student != kinds.None, t.edit(field, 3)
	var records []persist.Object
	var err error
	t.view(func(tx persist.Tx) { records, err = ledger.Records(tx, "student1") })
	t.must(err)
	isSample := func(object persist.Object) bool { return object.Kind == t.kind.Name && object.ID == t.id }
	if exported := slices.ContainsFunc(records, isSample); exported != theirs {
		t.Errorf("that it is among the student's records is %v, want %v", exported, theirs)
	}
	entries, kept := t.history(HistoryFilter{Student: "student1"})
	listed := slices.ContainsFunc(entries, func(entry protocol.HistoryEntry) bool { return isSample(entry.After) })
	if kept && listed != theirs {
		t.Errorf("that it is in the student's history is %v, want %v", listed, theirs)
	}

	t.must(t.erase("student1"))
	t.expect("", "teacher", late) // which falls away if it is about them
	if theirs && t.kind.Student != kinds.Itself {
		t.expect("", "teacher", t.kind.Diff(nil, kindstest.Object(t.kind, 1))) // as does a new one
	}
	if strings.Contains(t.everything(), "student1") {
		t.Errorf("the student is still mentioned in %s", t.everything())
	}
	if erased := t.sample() == nil; erased != theirs || t.get(t.kind.Kind, kindstest.ID(t.kind, 2)) == nil {
		t.Errorf("that it is erased is %v, want %v; and the second sample must stay", erased, theirs)
	}
}

func (t trial) reachesFamilies() {
	family := access.Family("student1")
	for _, hideGrades := range []bool{false, true} {
		view := family.View(t.loadFor("student1"))
		if diff := cmp.Diff(family.View(t.book()), view); diff != "" {
			t.Errorf("reading one student gives another view than reading all (-all +one):\n%s", diff)
		}
		shown := t.kind.Posted().Shows(hideGrades)
		for parent := range t.kind.ParentsIn(t.id) {
			shown = shown && kinds.Of(parent).Posted().Shows(hideGrades)
		}
		wanted := map[string]bool{t.id: shown}
		if t.kind.Kind != kinds.CourseKind {
			wanted[kindstest.ID(t.kind, 2)] = shown && t.kind.Student == kinds.None
		}
		for id, want := range wanted {
			othersMeeting := t.kind.Kind == kinds.MeetingKind && id != t.id // at which they are not marked
			if got := inBook(view, t.kind, id) != nil; got != (want && !othersMeeting) {
				t.Errorf("with hide_grades %v, that the family has %s is %v, want %v", hideGrades, id, got, want)
			}
			if got := family.Receives(access.AnyCourse.Part(t.kind.Kind, id)); got != want && !hideGrades {
				t.Errorf("that the family Receives %s is %v, want %v", id, got, want)
			}
		}
		t.turn(kinds.CourseKind, "c", "hide_grades")
	}
}

// loadFor reads as much of the course as a family's report does.
func (t trial) loadFor(student string) (book *model.Book) {
	var err error
	t.view(func(tx persist.Tx) {
		if book, err = ledger.LoadShared(tx, "c"); err == nil {
			book, err = ledger.LoadStudents(tx, book, []string{student})
		}
	})
	t.must(err)
	return book
}

func (t trial) obeysRoles() {
	writers := map[kinds.Writers][]string{
		kinds.Graders:  {"assistant", "teacher", "owner"},
		kinds.Teachers: {"teacher", "owner"},
		kinds.Owners:   {"owner"},
	}[t.kind.Writers]
	ops := []persist.Op{t.kind.Diff(nil, kindstest.Object(t.kind, 1))}
	if len(writers) > 0 {
		ops = []persist.Op{t.edit(t.fields()[0], 2)}
	}
	if t.kind.Deletion == kinds.ToTrash && len(writers) > 0 {
		ops = append(ops, deletion(t.kind.Kind, t.id), restoration(t.kind.Kind, t.id))
	}
	for _, op := range ops {
		for _, login := range []string{"stranger", "viewer", "assistant", "teacher", "owner"} {
			want := protocol.Forbidden
			if slices.Contains(writers, login) {
				want = ""
			}
			t.expect(want, login, op)
		}
	}
	if t.kind.InBook() {
		t.turn(kinds.CourseKind, "c", "archived")
		t.expect(protocol.Forbidden, "owner", ops[0])
	}
}
