package replica_test

import (
	"encoding/json"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// The witness follows each score by its share of the maximum, worked out from what its
// author had on screen. So a rescale changes nothing that it looks at, and a score
// that meets the wrong maximum is both a value lost and a value that nobody chose.

// mostCorrections keeps every conversion between these maximums exact.
const mostCorrections = 3

var maximums = []string{"10", "20", "40"}

// screen is what a tab showed of the maximums and the scores.
type screen struct {
	work   map[string]measure
	scale  kinds.Scale
	scores []model.Score
}

// measure is what gives a score's number its meaning.
type measure struct {
	OutOf model.Decimal `json:"out_of"`
	// Marks is zero for points.
	Marks kinds.Scale `json:"marks"`
}

func (w *world) screenOf(tx persist.Tx) screen {
	course, _ := persist.Of[model.Course](tx).Retrieve(w.course)
	s := screen{work: map[string]measure{}, scale: kinds.Scale{Best: course.Marks.Best, Worst: course.Marks.Worst}}
	work, _ := persist.Of[model.Assignment](tx).All()
	trashes, _ := persist.Of[kinds.Trash](tx).All()
	for _, trash := range trashes {
		if deleted := trash.Objects[0]; deleted.Kind == kinds.AssignmentKind.Name {
			object, err := kinds.AssignmentKind.Decode(deleted)
			must(w.t, err)
			work = append(work, *object.(*model.Assignment))
		}
	}
	for _, a := range work {
		if s.work[a.ID] = (measure{OutOf: a.Points}); a.Entry == model.EntryMark {
			s.work[a.ID] = measure{a.Points, s.scale}
		}
	}
	s.scores, _ = persist.Of[model.Score](tx).All(persist.Order{Field: "id"})
	return s
}

func (s screen) measureOf(score string) measure {
	assignment, _, _ := strings.Cut(score, ":")
	return s.work[assignment]
}

// meaning is a field's value as the witness compares it.
func (s screen) meaning(at place, value []byte) string {
	if at.kind == kinds.AssignmentKind.Name && at.field == "key" {
		return keyShares(value, s.scale)
	}
	return shareOf(at, value, s.measureOf(at.id))
}

func shareOf(at place, value []byte, m measure) string {
	var decoded model.Value
	isScore := at.kind == kinds.ScoreKind.Name && at.field == "value"
	switch {
	case !isScore || json.Unmarshal(value, &decoded) != nil || !decoded.Points.Valid || m.OutOf == 0:
		return string(value)
	case m.Marks != kinds.Scale{}:
		return "the share " + markShare(decoded.Points.Decimal, m.Marks).String()
	}
	return "the share " + big.NewRat(int64(decoded.Points.Decimal), int64(m.OutOf)).String()
}

// correctedShares returns what a person chose by changing a maximum and keeping the points on their screen.
func (s screen) correctedShares(op persist.Op) (edits []*edit) {
	var maximum model.Decimal
	if !ledger.SetsMaximum(op) || op.With["rescale"] != nil || maximum.UnmarshalJSON(op.Set["points"]) != nil {
		return nil
	}
	for _, score := range s.scores {
		if score.Assignment == op.ID && score.Value.Points.Valid {
			at := place{kinds.ScoreKind.Name, score.ID, "value"}
			value, _ := json.Marshal(score.Value)
			share := shareOf(at, value, measure{maximum, s.work[op.ID].Marks})
			edits = append(edits, &edit{offered: offered{at, share}, seen: s.meaning(at, value)})
		}
	}
	return edits
}

func (w *world) newMaximum(tx persist.Tx) []persist.Op {
	return set(tx, kinds.AssignmentKind, w.shared(tx, kinds.AssignmentKind), "points", pick(w, maximums))
}

func (w *world) rescale(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		ops := w.newMaximum(tx)
		for i := range ops {
			ops[i] = ledger.Rescaling(ops[i])
		}
		return ops
	})
}

func (w *world) correctMaximum(tab *tab) {
	if w.corrections < mostCorrections && w.change(tab, w.newMaximum) {
		w.corrections++
	}
}

// judgeShares checks that no share has changed unless a person chose it.
func (w *world) judgeShares(values map[place]string) {
	for at, value := range values {
		chose := func(e *edit) bool { return e.offered == offered{at, value} }
		if strings.HasPrefix(value, "the share") && !slices.ContainsFunc(w.edits, chose) {
			w.t.Fatalf("nobody chose: %s holds %s", at.id, value)
		}
	}
}

// points is mostly a share that nobody else types, so that it can be traced, and sometimes a common value.
func (w *world) points(tx persist.Tx, cell string) string {
	if w.serial++; w.chance(25) {
		return pick(w, []string{"null", "null", `{"mark":"missing"}`})
	}
	m := w.screenOf(tx).measureOf(cell)
	none, full := model.Decimal(0), m.OutOf
	if m.Marks != (kinds.Scale{}) {
		none, full = m.Marks.Worst, m.Marks.Best
	}
	return fmt.Sprintf(`{"points":%s}`, none+(full-none)*model.Decimal(8*w.serial)/10)
}
