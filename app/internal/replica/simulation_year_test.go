package replica_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// yearOps adds periods without work, which can hold each other.
const yearOps = `{"op":"save","kind":"period","id":"fall","set":{"name":"Fall"}},
	{"op":"save","kind":"period","id":"spring","set":{"name":"Spring"}}`

// changeWork edits an assignment that the tab shows.
func (w *world) changeWork(tab *tab, edit func(persist.Tx, *model.Assignment)) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		seen, err := persist.Of[model.Assignment](tx).Retrieve(w.shared(tx, kinds.AssignmentKind))
		edited := seen
		edit(tx, &edited)
		if op := kinds.AssignmentKind.Diff(&seen, &edited); err == nil && len(op.Set) > 0 {
			return []persist.Op{op}
		}
		return nil
	})
}

func withEntry(entries map[string]string, key, value string) map[string]string {
	changed := map[string]string{}
	maps.Copy(changed, entries)
	changed[key] = value
	return changed
}

// setForOneStudent changes one setting in a field that holds many, and merges them one by one.
func (w *world) setForOneStudent(tab *tab) {
	w.changeWork(tab, func(tx persist.Tx, work *model.Assignment) {
		student := w.shared(tx, kinds.StudentKind)
		switch w.serial++; w.IntN(3) {
		case 0:
			work.Groups = withEntry(work.Groups, student, fmt.Sprint("group ", w.serial))
		case 1:
			work.DueFor.Students = withEntry(work.DueFor.Students, student, fmt.Sprint(2100+w.serial, "-01-01"))
		default:
			var given model.Audience
			if work.For != nil {
				given = *work.For
			}
			if !slices.Contains(given.Students, student) {
				given.Students = append([]string{student}, given.Students...)
				work.For = &given
			}
		}
	})
}

// nestPeriod and chooseRetake make edits that are valid where they are made, but may not be together.
func (w *world) nestPeriod(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		parent := `""`
		if w.chance(75) {
			parent = fmt.Sprintf("%q", w.shared(tx, kinds.PeriodKind))
		}
		return set(tx, kinds.PeriodKind, w.shared(tx, kinds.PeriodKind), "parent", parent)
	})
}

func (w *world) chooseRetake(tab *tab) {
	w.changeWork(tab, func(tx persist.Tx, work *model.Assignment) {
		if work.Retake = (model.Retake{}); w.chance(75) {
			w.serial++
			limit := model.Some(50*model.One + model.Decimal(w.serial)) // so that it can be traced
			work.Retake = model.Retake{Of: w.shared(tx, kinds.AssignmentKind), Rule: model.KeepHighest, Cap: limit}
		}
	})
}

// fixPeriodGrade stores a grade as closing a period does, overrides it, or comments on it.
func (w *world) fixPeriodGrade(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		id := model.PeriodGradeID(w.shared(tx, kinds.PeriodKind), w.shared(tx, kinds.StudentKind))
		w.serial++
		percent := (50*model.One + model.Decimal(w.serial)).String()
		values := map[string]string{"stored": percent, "override": `{"percent":` + percent + `}`, "comment": w.words()}
		field := pick(w, slices.Sorted(maps.Keys(values)))
		return set(tx, kinds.PeriodGradeKind, id, field, values[field])
	})
}

func (w *world) judgeRules(final persist.Tx) {
	book, err := ledger.LoadBook(final, w.course)
	must(w.t, err)
	if err := book.ValidateRules(); err != nil {
		w.t.Fatalf("the settings are at odds: %v", err)
	}
}

// settingsIn takes a merged field's value apart: {"a":{"b":1},"c":["d"]} has /a/b, which is 1, and /c/d.
// An entry of a list that has an id, such as a criterion, goes by that.
func settingsIn(value string) map[string]string {
	settings := map[string]string{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case nil:
		case map[string]any:
			for key, member := range value {
				walk(path+"/"+key, member)
			}
		case []any:
			for _, member := range value {
				if entry, isObject := member.(map[string]any); isObject && entry["id"] != nil {
					walk(fmt.Sprint(path, "/", entry["id"]), entry)
				} else {
					walk(fmt.Sprint(path, "/", member), true)
				}
			}
		default:
			settings[path] = fmt.Sprint(value)
		}
	}
	var decoded any
	_ = json.Unmarshal([]byte(value), &decoded) // what was not seen has no settings
	walk("", decoded)
	return settings
}

// survivesInParts reports whether each setting that an edit of a merged field changed
// is as it left it, or was changed again by someone who saw that.
func (w *world) survivesInParts(e *edit, values map[place]string) bool {
	if !slices.Contains(kinds.Named(e.kind).Merged, e.field) {
		return false
	}
	seen, typed, final := settingsIn(e.seen), settingsIn(e.value), settingsIn(valueAt(values, e.place))
	for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(seen)), maps.Keys(typed)) {
		changesIt := func(other *edit) bool {
			_, committed := w.timeline.committed[other.batch]
			return committed && other != e && other.place == e.place &&
				settingsIn(other.seen)[name] == typed[name] && settingsIn(other.value)[name] != typed[name]
		}
		if seen[name] != typed[name] && final[name] != typed[name] && !slices.ContainsFunc(w.edits, changesIt) {
			return false
		}
	}
	return true
}
