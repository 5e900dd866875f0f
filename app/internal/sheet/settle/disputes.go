// Package settle carries out a person's decisions on what waits in a course:
// conflicting values, students who were added twice, and work that a delete has left uncounted.
package settle

import (
	"encoding/json"
	"slices"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

func undoLabel() string { return say.Text("the choice") }

// KeepCurrent settles conflicts by leaving the course as it is.
func KeepCurrent(s *sheet.Sheet, disputes ...ledger.Dispute) error {
	var ops []persist.Op
	for _, d := range disputes {
		ops = append(ops, d.Choose(d.Current)...)
	}
	return s.Apply(undoLabel(), ops...)
}

// TakeOffered settles conflicts with their waiting values, and counts them. Of
// several for one field it takes the newest and leaves the rest waiting.
func TakeOffered(s *sheet.Sheet, disputes ...ledger.Dispute) (settled int, err error) {
	return take(s, disputes, func(d ledger.Dispute) json.RawMessage { return d.Offered })
}

// TakePoints is TakeOffered for doubtful scores, with the points that were typed and not their share.
func TakePoints(s *sheet.Sheet, disputes ...ledger.Dispute) (settled int, err error) {
	return take(s, disputes, ledger.Dispute.SamePoints)
}

func take(s *sheet.Sheet, disputes []ledger.Dispute, value func(ledger.Dispute) json.RawMessage) (int, error) {
	type field struct{ kind, object, name string }
	var ops []persist.Op
	taken := map[field]bool{}
	for _, d := range slices.Backward(disputes) {
		if over := (field{d.Kind, d.Object, d.Field}); !taken[over] {
			taken[over] = true
			ops = append(ops, d.Choose(value(d))...)
		}
	}
	// A waiting scale, or way of entry, comes without the scores that were converted for it.
	return len(taken), s.TakeBack(undoLabel(), func(tx persist.Tx) error { return sheet.Relay(tx, ops...) })
}

// TakeMaximum settles a conflict with its waiting maximum, rescaling the scores or leaving them their points.
func TakeMaximum(s *sheet.Sheet, d ledger.Dispute, rescale bool) error {
	d.Rescales = rescale
	return s.Apply(undoLabel(), d.Choose(d.Offered)...)
}

// With settles a conflict with a third value.
func With(s *sheet.Sheet, d ledger.Dispute, value any) error {
	encoded, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return s.Apply(undoLabel(), d.Choose(encoded)...)
}

// ByRestoring brings back the deleted things that conflicts wait for, and with them the waiting values.
func ByRestoring(s *sheet.Sheet, disputes ...ledger.Dispute) error {
	var ops []persist.Op
	listed := map[string]bool{}
	for _, d := range disputes {
		for _, trash := range d.Deleted {
			if !listed[trash.ID] {
				listed[trash.ID] = true
				ops = append(ops, trash.Restore())
			}
		}
	}
	return s.Apply(say.Text("restoring {{name}}", s.TrashName(disputes[0].Deleted[0])), ops...)
}

// LeaveOut settles stranded work by saying that it is not meant to count.
func LeaveOut(s *sheet.Sheet, stranded sheet.Stranded) error {
	return s.Revise(undoLabel(), func(book *model.Book) {
		for i, a := range book.Assignments {
			if slices.ContainsFunc(stranded.Work, func(work model.Assignment) bool { return work.ID == a.ID }) {
				book.Assignments[i].Omit = true
			}
		}
	})
}
