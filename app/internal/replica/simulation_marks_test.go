package replica_test

import (
	"encoding/json"
	"fmt"
	"math/big"

	"gradebook/internal/entry"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// The witness follows a mark, and each mark in a key, by its share too. So a switch
// changes nothing that it looks at, and a number read on the wrong scale is one that nobody chose.

const storedMark = "stored as a mark"

var scales = []string{german, swiss, french}

func (w *world) marksOps() string {
	return fmt.Sprintf(`{"op":"save","kind":"course","id":%q,"set":{"marks":%s}}`, w.course, german)
}

func markShare(mark model.Decimal, marks kinds.Scale) *big.Rat {
	return big.NewRat(int64(mark-marks.Worst), int64(marks.Best-marks.Worst))
}

func keyShares(value []byte, marks kinds.Scale) string {
	var key model.Key
	if json.Unmarshal(value, &key) != nil || len(key) == 0 {
		return string(value)
	}
	shares := "the shares"
	for _, row := range key {
		shares += fmt.Sprintf(" %s from %s", markShare(row.Mark, marks), row.Min)
	}
	return shares
}

// converting returns the ops that change the course as the app's forms do: with each score and key that the tab shows.
func (w *world) converting(tx persist.Tx, change func(*model.Book)) []persist.Op {
	seen, err := ledger.LoadBook(tx, w.course)
	if err != nil {
		return nil
	}
	wanted := seen.Clone()
	change(wanted)
	for i := range wanted.Assignments {
		was, work := &seen.Assignments[i], &wanted.Assignments[i]
		work.Key = entry.ConvertKey(work.Key, seen.Course.Marks, wanted.Course.Marks)
		for _, student := range seen.Students {
			score := seen.Score(model.Cell{Assignment: work.ID, Student: student.ID})
			if points := &score.Value.Points; points.Valid {
				points.Decimal = entry.Carry(points.Decimal, was, &seen.Course, work, &wanted.Course)
				wanted.SetScore(score)
			}
		}
	}
	return ledger.Diff(seen, wanted)
}

func (w *world) switchEntry(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		id := w.shared(tx, kinds.AssignmentKind)
		return w.converting(tx, func(book *model.Book) {
			for i := range book.Assignments {
				switch work := &book.Assignments[i]; {
				case work.ID != id:
				case work.Entry == model.EntryMark:
					work.Entry = model.EntryPoints
				default:
					work.Entry, work.Key = model.EntryMark, nil
				}
			}
		})
	})
}

func (w *world) switchScale(tab *tab) {
	w.change(tab, func(tx persist.Tx) []persist.Op {
		return w.converting(tx, func(book *model.Book) {
			must(w.t, json.Unmarshal([]byte(pick(w, scales)), &book.Course.Marks))
		})
	})
}

func (w *world) setKey(tab *tab) {
	w.changeWork(tab, func(tx persist.Tx, work *model.Assignment) {
		marks := w.screenOf(tx).scale
		w.serial++
		from := 50*model.One + model.Decimal(w.serial) // so that it can be traced
		work.Key = model.Key{{Min: from, Mark: marks.Best}, {Mark: marks.Worst + (marks.Best-marks.Worst)/5}}
	})
}

// isSwitch is true of a conflict whose value Needs you refuses to take while that would leave a score unconverted.
func isSwitch(d ledger.Dispute) bool { return ledger.MaySwitch(d.Op(d.Current, d.Offered)) }
