package replica

import (
	"bytes"
	"errors"
	"testing"

	"gradebook/internal/kinds"
	"gradebook/internal/kinds/kindstest"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

func packShelf(earlier *shelf, updates ...update) []byte {
	byStudent := map[string][]update{}
	for _, u := range updates {
		student := kinds.StudentOf(u.kind.Name, u.id)
		byStudent[student] = append(byStudent[student], u)
	}
	var p packer
	p.shelf(earlier, byStudent)
	return p.out
}

// unpackShelf returns the shelf if it is left packed, and otherwise what was on it.
func unpackShelf(t *testing.T, packed []byte) (kept *shelf, unpacked []update) {
	t.Helper()
	d := &decoder{dictionary: kinds.Dictionary}
	keep := func(s *shelf) bool {
		kept = s
		return true
	}
	if err := d.unpack(packed, func(u update) { unpacked = append(unpacked, u) }, keep); err != nil {
		t.Fatal(err)
	}
	return kept, unpacked
}

func scoreUpdate(id string, value model.Value) update {
	score := &model.Score{ID: id, Value: value}
	score.Derive()
	return update{kind: kinds.ScoreKind, id: id, object: score}
}

func TestEveryShelvedKindComesBackWhole(t *testing.T) {
	for _, kind := range kindstest.Contents() {
		if !isShelved(kind.Kind) {
			continue
		}
		var samples []update
		for n := 1; n <= 3; n++ {
			id, object := kindstest.ID(kind, n), kindstest.Full(kind, n)
			samples = append(samples, update{kind: kind.Kind, id: id, object: object})
		}
		kept, unpacked := unpackShelf(t, packShelf(&shelf{kind: kind.Kind}, samples...))
		if kept == nil || len(unpacked) > 0 {
			t.Fatalf("the shelf of %s was not left packed", kind.Name)
		}
		base := newShelves()
		base.of[kind.Kind] = kept
		for _, sample := range samples {
			object, _ := base.Get(kind.Kind, sample.id)
			expectUpdate(t, "a shelf", update{kind: kind.Kind, id: sample.id, object: object}, sample)
		}
	}
}

func TestAShelfIsRepackedWithItsUpdates(t *testing.T) {
	points := func(n model.Decimal) model.Value { return model.Value{Points: model.Some(n * model.One)} }
	// Nothing stops an assignment from having a student's id.
	first, _ := unpackShelf(t, packShelf(&shelf{kind: kinds.ScoreKind},
		scoreUpdate("a:s1", points(1)), scoreUpdate("s1:s1", points(2)), scoreUpdate("b:s1", points(3)),
		scoreUpdate("a:s2", model.Value{Mark: model.Late}), scoreUpdate("a:s3", points(4))))
	second, _ := unpackShelf(t, packShelf(first,
		scoreUpdate("a:s1", points(5)), update{kind: kinds.ScoreKind, id: "b:s1"},
		update{kind: kinds.ScoreKind, id: "a:s3"}, scoreUpdate("c:s4", points(6))))
	base := newShelves()
	base.of[kinds.ScoreKind] = second
	scores, err := persist.Of[model.Score](base).All(persist.Order{Field: "id"})
	got := ""
	for _, score := range scores {
		got += score.ID + "=" + score.Value.String() + ";"
	}
	if want := "a:s1=5;a:s2=late;c:s4=6;s1:s1=2;"; err != nil || got != want {
		t.Errorf("the shelf holds %s (%v), want %s", got, err, want)
	}
}

func TestALaterReleasesValueOnAShelfIsNoticedAtOnce(t *testing.T) {
	later := &shelf{kind: kinds.ScoreKind}
	packed := packShelf(later, scoreUpdate("a:s1", model.Value{Mark: "plagiarised"}))
	kept, unpacked := unpackShelf(t, packed)
	if kept != nil || len(unpacked) != 1 || unpacked[0].unknown == nil {
		t.Errorf("the shelf was kept: %v; it gave %+v", kept != nil, unpacked)
	}
}

func TestDamageAnywhereOnAShelfIsFoundAtOnce(t *testing.T) {
	packed := packShelf(&shelf{kind: kinds.ScoreKind},
		scoreUpdate("a:s1", model.Value{Points: model.Some(model.One)}),
		scoreUpdate("a:s2", model.Value{Mark: model.Late}))
	for at := 1; at < len(packed); at++ {
		damaged := bytes.Clone(packed)
		damaged[at] ^= 2
		d := &decoder{dictionary: kinds.Dictionary}
		if err := d.unpack(damaged, func(update) {}, func(*shelf) bool { return true }); !errors.Is(err, errCorrupt) {
			t.Errorf("damage at byte %d gave %v", at, err)
		}
	}
}

func TestASnapshotFromBeforeShelvesOpensWholeAndIsShelvedNextTime(t *testing.T) {
	r, err := Open(t.Context(), Config{Storage: NoStorage{}})
	if err != nil {
		t.Fatal(err)
	}
	samples := samplesOfEveryKind()
	packed := pack(samples, true) // as format 3 did
	for _, format := range []string{"format3", "format4"} {
		c := r.course(format)
		c.follow(cacheRecord{cursor: protocol.Cursor{Epoch: "e", Sequence: 1}, snapshot: true, packed: packed})
		c.load()
		if shelved := len(c.shelves.of) > 0; c.partial || shelved != (format == "format4") {
			t.Errorf("from %s, the course is partial: %v, and shelved: %v", format, c.partial, shelved)
		}
		for _, sample := range samples {
			object, _ := c.shown.Get(sample.kind, sample.id)
			expectUpdate(t, format, update{kind: sample.kind, id: sample.id, object: object}, sample)
		}
		packed = c.packSnapshot()
	}
}
