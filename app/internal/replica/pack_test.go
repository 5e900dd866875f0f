package replica

import (
	"testing"

	"gradebook/internal/kinds"
	"gradebook/internal/kinds/kindstest"
	"gradebook/shared/persist"
)

func unpackAll(dictionary *persist.Dictionary, packed []byte) (updates []update, err error) {
	d := &decoder{dictionary: dictionary}
	err = d.unpack(packed, func(u update) { updates = append(updates, u) }, func(*shelf) bool { return false })
	return updates, err
}

func samplesOfEveryKind() (updates []update) {
	for _, kind := range kindstest.Contents() {
		for n := 1; n <= 3; n++ {
			id, object := kindstest.ID(kind, n), kindstest.Full(kind, n)
			updates = append(updates, update{kind: kind.Kind, id: id, object: object})
		}
		updates = append(updates, update{kind: kind.Kind, id: kindstest.ID(kind, 4)}) // a removal
	}
	return updates
}

func expectUpdate(t *testing.T, from string, got, want update) {
	t.Helper()
	if got.unknown != nil || got.kind != want.kind || got.id != want.id || !want.kind.Equal(got.object, want.object) {
		t.Errorf("from %s, %s %s is %+v and not %+v; unknown: %v",
			from, want.kind.Name, want.id, got.object, want.object, got.unknown)
	}
}

func TestEveryKindComesWholeFromTheServerAndTheCache(t *testing.T) {
	samples := samplesOfEveryKind()
	cached, err := unpackAll(kinds.Dictionary, pack(samples, true))
	if err != nil || len(cached) != len(samples) {
		t.Fatalf("%d of %d were unpacked: %v", len(cached), len(samples), err)
	}
	d := &decoder{dictionary: kinds.Dictionary}
	for i, sample := range samples {
		expectUpdate(t, "the cache", cached[i], sample)
		expectUpdate(t, "the server", d.decode(sample.kind.Encode(sample.id, sample.object)), sample)
	}
}

func TestColumnTypesThatNoKindHasYetArePacked(t *testing.T) {
	type maybe struct{ Bool, Valid bool }
	type reading struct {
		ID     string `persist:",key"`
		Level  float64
		Passed maybe
	}
	dictionary := persist.MustDictionary(reading{})
	want := update{kind: dictionary.Kinds()[0], id: "r", object: &reading{"r", 0.1, maybe{Valid: true}}}
	got, err := unpackAll(dictionary, pack([]update{want}, true))
	if err != nil || len(got) != 1 {
		t.Fatalf("unpacking gave %v, %v", got, err)
	}
	expectUpdate(t, "the cache", got[0], want)
}

func FuzzUnpack(f *testing.F) {
	unknown := update{unknown: &persist.Object{Kind: "portfolio", ID: "r", Fields: []byte(`{"name":"Essay"}`)}}
	packed := pack(append(samplesOfEveryKind(), unknown), true)
	for length := 0; length < len(packed); length += 37 {
		f.Add(packed[:length])
	}
	f.Fuzz(func(t *testing.T, damaged []byte) {
		updates, _ := unpackAll(kinds.Dictionary, damaged)
		for _, u := range updates {
			if u.kind == nil && u.unknown == nil {
				t.Errorf("%q has no kind, and is not kept as unknown", u.id)
			}
		}
	})
}
