package replica_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// change makes an edit in a tab and tells the witness. The ops are worked out from what the tab shows.
func (w *world) change(tab *tab, plan func(persist.Tx) []persist.Op) (made bool) {
	var ops []persist.Op
	var shown screen
	w.look(tab, func(tx persist.Tx) { ops, shown = plan(tx), w.screenOf(tx) })
	return w.make(tab, ops, shown)
}

func (w *world) look(tab *tab, at func(persist.Tx)) {
	must(w.t, tab.Course(w.course).View(w.t.Context(), func(tx persist.Tx) error {
		at(tx)
		return nil
	}))
}

// make applies ops that mean what they do on that screen.
func (w *world) make(tab *tab, ops []persist.Op, shown screen) (made bool) {
	undo, err := tab.Course(w.course).Apply(ops)
	if err != nil || len(ops) == 0 { // the app would show the error, with the typing still in place
		return false
	}
	unsent := tab.Unsent()
	batch := unsent[len(unsent)-1]
	text, _ := json.Marshal(batch.Ops)
	w.note("%s (%s) makes %s: %s", tab, tab.device.client.Login, batch.ID, text)
	tab.undo, tab.unkept = undo, append(tab.unkept, w.typed(tab.device, batch, shown)...)
	w.look(tab, func(tx persist.Tx) { tab.afterChange = w.screenOf(tx) })
	if w.chance(85) {
		w.flush(tab)
	}
	return true
}

// set is the op that types a value over whatever is shown.
func set(tx persist.Tx, kind *persist.Kind, id, field, value string) []persist.Op {
	object, _ := tx.Get(kind, id)
	if object == nil {
		object = kind.Zero()
	}
	was := kind.Field(field).Encode(object)
	if string(was) == value {
		return nil
	}
	op := persist.Op{Action: persist.Save, Kind: kind.Name, ID: id}
	op.Set, op.Was = persist.Fields{field: []byte(value)}, persist.Fields{field: was}
	return []persist.Op{op}
}

// noObject is an id that nothing has.
const noObject = "none"

// shared picks an object that the tab shows, other than those of the devices' own cells.
func (w *world) shared(tx persist.Tx, kind *persist.Kind) string {
	objects, _ := persist.Collect(tx, kind, persist.Query{Order: []persist.Order{{Field: "id"}}})
	objects = slices.DeleteFunc(objects, func(object any) bool { return kinds.NameOf(kind, object) == "Own" })
	if len(objects) == 0 {
		return noObject
	}
	return kind.ID(pick(w, objects))
}

func (w *world) cell(tx persist.Tx) string {
	return w.shared(tx, kinds.AssignmentKind) + ":" + w.shared(tx, kinds.StudentKind)
}

func (w *world) words() string {
	w.serial++
	return fmt.Sprintf(`"text %d"`, w.serial)
}

func (w *world) typeScore(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		if w.chance(15) {
			return set(tx, kinds.ScoreKind, w.cell(tx), "comment", w.words())
		}
		cell := w.cell(tx)
		return set(tx, kinds.ScoreKind, cell, "value", w.points(tx, cell))
	})
}

// typeOwnCell is one person going from tab to tab, which keep up with each other.
func (w *world) typeOwnCell(tab *tab) {
	d, value := tab.device, ""
	w.reload(tab)
	if w.change(tab, func(tx persist.Tx) []persist.Op {
		value = w.points(tx, d.ownCell)
		return set(tx, kinds.ScoreKind, d.ownCell, "value", value)
	}) {
		at := place{kinds.ScoreKind.Name, d.ownCell, "value"}
		d.ownValue = shareOf(at, []byte(value), measure{OutOf: 10 * model.One})
		w.flush(tab)
	}
}

func (w *world) paste(tab *tab) {
	w.change(tab, func(tx persist.Tx) (ops []persist.Op) {
		for _, cell := range slices.Compact([]string{w.cell(tx), w.cell(tx)}) {
			ops = append(ops, set(tx, kinds.ScoreKind, cell, "value", w.points(tx, cell))...)
		}
		return ops
	})
}

func (w *world) removeRowOrColumn(tab *tab) {
	kind := pick(w, []*persist.Kind{kinds.AssignmentKind, kinds.StudentKind})
	w.change(tab, func(tx persist.Tx) []persist.Op {
		return []persist.Op{{Action: persist.Delete, Kind: kind.Name, ID: w.shared(tx, kind)}}
	})
}

func (w *world) bringBack(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		all, _ := persist.Of[kinds.Trash](tx).All(persist.Order{Field: "id"})
		all = slices.DeleteFunc(all, func(t kinds.Trash) bool { return strings.HasPrefix(t.ID, "conflict:") })
		if len(all) == 0 {
			return nil
		}
		return []persist.Op{pick(w, all).Restore()}
	})
}

func (w *world) undo(tab *tab) {
	// The app looks at every score before it takes back a switch, which these bare ops would not.
	unsuited := func(op persist.Op) bool { return op.ID == tab.device.ownCell || ledger.MaySwitch(op) }
	if !slices.ContainsFunc(tab.undo, unsuited) {
		w.make(tab, tab.undo, tab.afterChange)
	}
}

func (w *world) togglePeriod(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		period, _ := persist.Of[model.Period](tx).Retrieve("q1")
		return set(tx, kinds.PeriodKind, "q1", "closed", fmt.Sprint(!period.Closed))
	})
}

func (w *world) changeAccess(tab *tab) {
	colleague := pick(w, w.devices[1:3]).client.Login
	if w.change(tab, func(tx persist.Tx) []persist.Op {
		if w.chance(25) {
			return []persist.Op{{Action: persist.Delete, Kind: kinds.MemberKind.Name, ID: colleague}}
		}
		role := pick(w, []string{`"teacher"`, `"teacher"`, `"assistant"`, `"viewer"`})
		return set(tx, kinds.MemberKind, colleague, "role", role)
	}) {
		w.disturb(colleague)
	}
}

func (w *world) disturb(login string) {
	for _, d := range w.devices {
		d.disturbed = d.disturbed || d.client.Login == login
	}
}

func (w *world) resolve(tab *tab) {
	var settled offered
	if w.change(tab, func(tx persist.Tx) []persist.Op {
		disputes, err := ledger.Disputes(tx)
		must(w.t, err)
		disputes = slices.DeleteFunc(disputes, func(d ledger.Dispute) bool {
			return strings.HasPrefix(d.Object, "own:")
		})
		if len(disputes) == 0 {
			return nil
		}
		chosen := pick(w, disputes)
		settled.place = place{chosen.Kind, chosen.Object, chosen.Field}
		settled.value = w.screenOf(tx).meaning(settled.place, chosen.Offered)
		choices := []json.RawMessage{chosen.Current, chosen.Offered}
		if chosen.Kind == kinds.ScoreKind.Name && chosen.Field == "value" {
			choices = append(choices, []byte(w.points(tx, chosen.Object)))
		}
		if isSwitch(chosen) {
			choices = choices[:1]
		}
		if chosen.Doubtful {
			choices = append(choices, chosen.SamePoints())
		}
		return chosen.Choose(pick(w, choices))
	}) {
		w.weighed[settled] = true
	}
}

func (w *world) answerRefusal(tab *tab) {
	refusals := tab.Refusals()
	if len(refusals) == 0 {
		return
	}
	id := pick(w, refusals).Batch.ID
	if w.chance(70) {
		w.note("%s retries %s", tab, id)
		tab.Retry(id)
	} else {
		w.note("%s discards %s", tab, id)
		w.discarded[id] = true
		tab.Discard(id)
	}
}
