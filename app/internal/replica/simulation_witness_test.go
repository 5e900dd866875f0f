package replica_test

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"

	"gradebook/app/internal/replica"
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/servertest"
	"gradebook/shared/persist"
)

// What may become of an edit, and of a batch.
const (
	stored     = "stored"
	replaced   = "knowingly replaced"
	inConflict = "in a conflict"
	inRefused  = "refused"
	unpromised = "never shown as kept"
	detached   = "unset or set again with what it refers to"
	shutOut    = "removed with its author's access"
	replayed   = "brought back after a restore"
	repeated   = "sent again"
	doubted    = "asked about after a new maximum"
	atOdds     = "refused for not fitting another's change"
	mergedIn   = "merged with other settings in its field"
)

func storedIn(kind string) string { return stored + " (" + kind + ")" }

type place struct{ kind, id, field string }

type offered struct {
	place
	value string
}

// edit is one value that someone typed, having seen another.
type edit struct {
	offered
	seen     string
	batch    string
	device   *simDevice
	promised bool // the app has shown it as kept
	implied  bool // by a new maximum, which is what was typed
}

// timeline is what the database has committed; a restore takes it back.
type timeline struct {
	sequence  int64
	committed map[string]int64
}

func (t timeline) clone() timeline { return timeline{t.sequence, maps.Clone(t.committed)} }

// witness keeps its own account of what people did and what the server said.
type witness struct {
	edits     []*edit
	timeline  timeline
	first     map[string]protocol.Result // each batch's first commit
	weighed   map[offered]bool           // conflicts that a person settled
	discarded map[string]bool
	deleted   map[place]bool // objects that anyone ever asked to delete
	pushes    int
	tally     map[string]int
}

func newWitness(tally map[string]int) *witness {
	return &witness{
		timeline:  timeline{committed: map[string]int64{}},
		first:     map[string]protocol.Result{},
		weighed:   map[offered]bool{},
		discarded: map[string]bool{},
		deleted:   map[place]bool{},
		tally:     tally,
	}
}

func (w *witness) typed(d *simDevice, batch persist.Batch, shown screen) (edits []*edit) {
	switches := slices.ContainsFunc(batch.Ops, ledger.MaySwitch)
	for _, op := range batch.Ops {
		if switches && !ledger.MaySwitch(op) { // it only keeps a share
			continue
		}
		if op.Action == persist.Delete {
			w.deleted[place{kind: op.Kind, id: op.ID}] = true
		}
		if op.Kind == kinds.MemberKind.Name {
			continue
		}
		for field, value := range op.Set {
			at := place{op.Kind, op.ID, field}
			edits = append(edits, &edit{offered: offered{at, shown.meaning(at, value)},
				seen: shown.meaning(at, op.Was[field]), batch: batch.ID, device: d})
		}
		for _, e := range shown.correctedShares(op) {
			e.batch, e.device, e.implied = batch.ID, d, true
			edits = append(edits, e)
		}
	}
	w.edits = append(w.edits, edits...)
	return edits
}

// observePush checks that a push moved the course on only for batches that were new to it.
func (w *world) observePush(d *simDevice, answer string, steps int64) {
	var results protocol.Results
	must(w.t, json.Unmarshal([]byte(answer), &results))
	w.pushes++
	for _, result := range results.Results {
		w.note("%s's %s is %s at %v with %d conflicts %v",
			d.name, result.ID, result.Status, result.Cursor, len(result.Conflicts), result.Error)
		if result.Error != nil && strings.Contains(result.Error.Message, "does not fit the rest of the course") {
			w.tally[atOdds]++
		}
		if sequence, again := w.timeline.committed[result.ID]; again {
			w.tally[repeated]++
			if result.Cursor.Sequence != sequence {
				w.t.Fatalf("%s was applied twice: at step %d, and now as %+v", result.ID, sequence, result)
			}
		} else if result.Status == protocol.Committed {
			w.timeline.committed[result.ID] = result.Cursor.Sequence
			steps--
			if _, before := w.first[result.ID]; before {
				w.tally[replayed]++
			} else {
				w.first[result.ID] = result
			}
		}
	}
	if steps > 0 {
		w.t.Fatal("something was applied twice: the course took more steps than there were new batches")
	}
}

// objectsFor returns the course as the server would send it to an account's new device.
func (w *world) objectsFor(client *servertest.Client) []persist.Object {
	var changes protocol.Changes
	_, answer := client.Direct("GET", "/courses/"+w.course+"/changes", "")
	must(w.t, json.Unmarshal([]byte(answer), &changes))
	return changes.Objects
}

func layerOf(objects []persist.Object) *persist.Layer {
	layer := persist.NewLayer(kinds.Dictionary, nil)
	for _, encoded := range objects {
		kind := kinds.Dictionary.Kind(encoded.Kind)
		object, _ := kind.Decode(encoded)
		layer.Set(kind, encoded.ID, object)
	}
	return layer
}

// judge checks the healed world.
func (w *world) judge() {
	objects := w.objectsFor(w.owner)
	final := layerOf(objects)
	shown := w.screenOf(final)
	values, conflicts := map[place]string{}, map[offered]bool{}
	for ; len(objects) > 0; objects = objects[1:] {
		encoded := objects[0]
		kind := kinds.Dictionary.Kind(encoded.Kind)
		object, err := kind.Decode(encoded)
		must(w.t, err)
		var inTrash measure
		must(w.t, json.Unmarshal(encoded.Fields, &inTrash))
		for _, field := range kind.Fields {
			at := place{kind.Name, encoded.ID, field.Name}
			if values[at] = shown.meaning(at, field.Encode(object)); inTrash.OutOf != 0 {
				values[at] = shareOf(at, field.Encode(object), inTrash)
			}
		}
		if trash, ok := object.(*kinds.Trash); ok {
			objects = slices.Concat(objects, trash.Objects)
		}
	}
	disputes, err := ledger.Disputes(final)
	must(w.t, err)
	for _, d := range disputes {
		at := place{d.Kind, d.Object, d.Field}
		conflicts[offered{at, shown.meaning(at, d.Offered)}] = true
		if d.Doubtful {
			w.tally[doubted]++
		}
	}
	w.judgeShares(values)
	w.judgeRules(final)
	w.countMadeTwice()
	for _, d := range w.devices {
		w.judgeDevice(d, final, values, disputes)
	}
	for _, e := range w.edits {
		if e.implied {
			continue
		}
		fate := w.fate(e, values, conflicts)
		w.tally[fate]++
		if fate == stored {
			w.tally[storedIn(e.kind)]++
			if e.kind == kinds.ScoreKind.Name && shown.measureOf(e.id).Marks != (kinds.Scale{}) {
				w.tally[storedMark]++
			}
		}
		if fate == mergedIn && e.kind == kinds.RubricKind.Name {
			w.tally[mergedRubric]++
		}
		if fate == "" {
			w.t.Fatalf("lost: %s typed %s over %s in %v (batch %s); the server has %s and the conflicts %v",
				e.device.name, e.value, e.seen, e.place, e.batch, values[e.place], conflicts)
		}
	}
}

func (w *world) judgeDevice(d *simDevice, final *persist.Layer, values map[place]string, disputes []ledger.Dispute) {
	want := []persist.Object{}
	if member, _ := final.Get(kinds.MemberKind, d.client.Login); member != nil {
		want, _ = ledger.Snapshot(final)
		if access.Member(*member.(*kinds.Member)).Limited() {
			want, _ = ledger.Snapshot(layerOf(w.objectsFor(d.client)))
			w.checkNoStrangers(d, want)
		}
	}
	w.openTab(d) // which shows what is on the disk
	for _, tab := range d.tabs {
		if tab.Course(w.course).NeedsUpdate() {
			w.t.Fatalf("%s does not understand a server of its own release", tab)
		}
		status := tab.Status()
		must(w.t, tab.Course(w.course).View(w.t.Context(), func(tx persist.Tx) error {
			got, err := ledger.Snapshot(tx)
			if !reflect.DeepEqual(want, got) || status.Waiting > 0 {
				w.t.Fatalf("%s differs from the server, with the status %+v:\n%s", tab, status, cmp.Diff(want, got))
			}
			return err
		}))
	}
	if d.disturbed {
		return
	}
	if got := valueAt(values, place{"score", d.ownCell, "value"}); got != d.ownValue {
		w.t.Fatalf("lost: only %s wrote %s, last with %s, but it holds %s", d.name, d.ownCell, d.ownValue, got)
	}
	if slices.ContainsFunc(disputes, func(dispute ledger.Dispute) bool { return dispute.Object == d.ownCell }) {
		w.t.Fatalf("%s's own successive edits conflict", d.name)
	}
}

func valueAt(values map[place]string, at place) string {
	if value, found := values[at]; found {
		return value
	}
	kind := kinds.Dictionary.Kind(at.kind)
	return string(kind.Field(at.field).Encode(kind.Zero()))
}

// fate says what became of an edit, or "" if it was lost.
func (w *world) fate(e *edit, values map[place]string, conflicts map[offered]bool) string {
	_, committed := w.timeline.committed[e.batch]
	_, everCommitted := w.first[e.batch]
	switch {
	case committed && valueAt(values, e.place) == e.value:
		return stored
	case committed && conflicts[e.offered]:
		return inConflict
	case committed && (w.weighed[e.offered] || w.typedOver(e)):
		return replaced
	case committed && w.followsADelete(e):
		return detached
	case committed && w.survivesInParts(e, values):
		return mergedIn
	case committed:
		return ""
	case w.discarded[e.batch] || e.device.listsAsRefused(e.batch):
		return inRefused
	case !e.promised:
		return unpromised
	case everCommitted && w.deleted[place{kind: kinds.MemberKind.Name, id: e.device.client.Login}]:
		return shutOut
	}
	return ""
}

func (d *simDevice) listsAsRefused(batch string) bool {
	return slices.ContainsFunc(d.tabs[0].Refusals(), func(r replica.Refusal) bool { return r.Batch.ID == batch })
}

func (w *world) typedOver(e *edit) bool {
	return slices.ContainsFunc(w.edits, func(other *edit) bool { return w.replaces(other, e) })
}

// replaces reports whether other's author saw e's value and typed over it. An
// edit that took effect before e did not, even if e puts back the value that it saw.
func (w *world) replaces(other, e *edit) bool {
	_, committed := w.timeline.committed[other.batch]
	if !committed || other.place != e.place || other.seen != e.value {
		return false
	}
	before, after := w.first[other.batch].Cursor, w.first[e.batch].Cursor
	return before == after || !after.Includes(before) || !w.tookEffect(other) || !w.tookEffect(e)
}

// tookEffect is false for an edit that, when first stored, may have been a conflict or only
// agreed with another. After a restore such an edit can count as if it had been made offline.
func (w *world) tookEffect(e *edit) bool {
	first := w.first[e.batch]
	return len(first.Conflicts) == 0 && !slices.ContainsFunc(w.edits, func(twin *edit) bool {
		return twin != e && twin.offered == e.offered && first.Cursor.Includes(w.first[twin.batch].Cursor)
	})
}
