package replica_test

import (
	"fmt"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// These steps keep to a few criteria, days and charts, so that people who are apart meet in them.

// masteryOps gives both assignments a rubric and a standard, and the first period its days.
const masteryOps = `{"op":"save","kind":"standard","id":"t1","set":{"name":"Argues"}},
	{"op":"save","kind":"standard","id":"t2","set":{"name":"Measures"}},
	{"op":"save","kind":"rubric","id":"lab","set":{"name":"Lab","criteria":[
		{"id":"aim","name":"Aim","standard":"t1","levels":[{"id":"high","points":4},{"id":"low","points":1}]},
		{"id":"method","name":"Method","levels":[{"id":"high","points":4},{"id":"low","points":1}]}]}},
	{"op":"save","kind":"assignment","id":"a1","set":{"rubric":"lab","standards":["t1"]}},
	{"op":"save","kind":"assignment","id":"a2","set":{"rubric":"lab","standards":["t2"]}},
	{"op":"save","kind":"period","id":"q1","set":{"starts":"2026-09-01","ends":"2026-09-30"}}`

const (
	madeTwice    = "made by two people while apart"
	mergedRubric = "merged with another's change to a rubric"
)

var meetingDays = []string{"2026-09-30", "2026-10-01"} // in the first period, and after it

func (w *world) pickLevel(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		id := w.cell(tx) + ":" + pick(w, []string{"aim", "method"})
		if w.chance(25) {
			return set(tx, kinds.PickKind, id, "comment", w.words())
		}
		w.serial++ // a pick may name a level that its rubric lacks, and so can be traced
		return set(tx, kinds.PickKind, id, "level", fmt.Sprintf(`"level%d"`, w.serial))
	})
}

func (w *world) rate(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		w.serial++
		id := w.cell(tx) + ":" + w.shared(tx, kinds.StandardKind)
		return set(tx, kinds.RatingKind, id, "level", fmt.Sprint(w.serial))
	})
}

func (w *world) editRubric(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		seen, err := persist.Of[model.Rubric](tx).Retrieve(w.shared(tx, kinds.RubricKind))
		if err != nil {
			return nil
		}
		edited := seen
		edited.Criteria = w.changedCriteria(slices.Clone(seen.Criteria))
		return []persist.Op{kinds.RubricKind.Diff(&seen, &edited)}
	})
}

func (w *world) changedCriteria(criteria []model.Criterion) []model.Criterion {
	w.serial++
	name, points := fmt.Sprint("new", w.serial), model.Decimal(w.serial)*model.One
	if len(criteria) < 2 || w.chance(20) {
		added := model.Criterion{ID: name, Name: name, Levels: []model.Level{{ID: "only", Points: points}}}
		return slices.Insert(criteria, w.IntN(len(criteria)+1), added)
	}
	at := w.IntN(len(criteria))
	criterion := &criteria[at]
	criterion.Levels = slices.Clone(criterion.Levels)
	switch w.IntN(6) {
	case 0:
		return slices.Delete(criteria, at, at+1)
	case 1:
		slices.Reverse(criteria)
	case 2:
		criterion.Levels = append(criterion.Levels, model.Level{ID: name, Points: points})
	case 3:
		criterion.Name = name
	default:
		criterion.Levels[w.IntN(len(criterion.Levels))].Points = points
	}
	return criteria
}

func (w *world) nestStandard(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		parent := pick(w, []string{"", w.shared(tx, kinds.StandardKind)})
		return set(tx, kinds.StandardKind, w.shared(tx, kinds.StandardKind), "parent", fmt.Sprintf("%q", parent))
	})
}

// removeHolder deletes something that holds picks, ratings, marks or seats, or gives them their meaning.
func (w *world) removeHolder(tab *tab) {
	kind := pick(w, []*persist.Kind{kinds.StandardKind, kinds.MeetingKind, kinds.SeatingChartKind, kinds.RubricKind})
	w.change(tab, func(tx persist.Tx) []persist.Op {
		return []persist.Op{{Action: persist.Delete, Kind: kind.Name, ID: w.shared(tx, kind)}}
	})
}

// unlessShown returns the op that makes an object with an agreed id, if the tab does not show it.
func unlessShown(tx persist.Tx, kind *persist.Kind, object any) []persist.Op {
	if shown, _ := tx.Get(kind, kind.ID(object)); shown != nil {
		return nil
	}
	return []persist.Op{kind.Diff(nil, object)}
}

func (w *world) takeAttendance(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		meeting := model.Meeting{Date: pick(w, meetingDays), Section: pick(w, []string{"", "B"})}
		meeting.ID = kinds.MeetingID(meeting.Date, meeting.Section, 1)
		ops, id := unlessShown(tx, kinds.MeetingKind, &meeting), meeting.ID+":"+w.shared(tx, kinds.StudentKind)
		if w.chance(30) {
			return append(ops, set(tx, kinds.AttendanceMarkKind, id, "note", w.words())...)
		}
		status := pick(w, []string{`"present"`, `"late"`, `"absent"`, `"excused"`})
		return append(ops, set(tx, kinds.AttendanceMarkKind, id, "status", status)...)
	})
}

func (w *world) seatStudent(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		w.serial++
		chart := model.SeatingChart{ID: kinds.ChartID(""), Rows: 4 + w.IntN(2), Columns: 6}
		desk := fmt.Sprintf(`{"row":%d,"column":%d}`, 1+w.serial/model.MaxChartSide, 1+w.serial%model.MaxChartSide)
		return append(unlessShown(tx, kinds.SeatingChartKind, &chart),
			set(tx, kinds.SeatKind, chart.ID+":"+w.shared(tx, kinds.StudentKind), "desk", desk)...)
	})
}

// countMadeTwice tallies the meetings that the server has taken as new from more than one device.
func (w *world) countMadeTwice() {
	makers := map[string]*simDevice{}
	for _, e := range w.edits {
		_, committed := w.timeline.committed[e.batch]
		if !committed || e.kind != kinds.MeetingKind.Name || e.field != "date" || e.seen != "" {
			continue
		}
		if first := makers[e.id]; first != nil && first != e.device {
			w.tally[madeTwice]++
		}
		makers[e.id] = e.device
	}
}
