package sheet

import (
	"gradebook/app/internal/say"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// AmendScore saves the difference between a score as it was seen and as it was edited.
func (s *Sheet) AmendScore(seen, edited model.Score) error {
	err := s.Edit(s.changeLabel(seen.Cell()), func(tx persist.Tx) error {
		return persist.Of[model.Score](tx).Amend(seen, edited)
	})
	if err == nil {
		s.accept(seen.Cell())
	}
	return err
}

// AmendScoreOutOf is AmendScore for values that were seen and typed while the work
// had that maximum, which a colleague may have changed since.
func (s *Sheet) AmendScoreOutOf(seen, edited model.Score, maximum model.Decimal) error {
	var err error
	if seen != edited {
		op := ledger.OutOf(kinds.ScoreKind.Diff(&seen, &edited), maximum)
		err = s.Apply(s.changeLabel(seen.Cell()), op)
	}
	if err == nil {
		s.accept(seen.Cell())
	}
	return err
}

func (s *Sheet) changeLabel(cell model.Cell) string {
	return say.Text("the change to {{cell}}", s.Describe(cell))
}

// ClearLatePoints takes the points off a late score and leaves its mark, for the score that
// will be typed next. It reports whether the cell had both.
func (s *Sheet) ClearLatePoints(cell model.Cell) (cleared bool, err error) {
	seen := s.Score(cell)
	if seen.Value.Mark != model.Late || !seen.Value.Points.Valid {
		return false, nil
	}
	edited := seen
	edited.Value.Points = model.NullDecimal{}
	return true, s.AmendScore(seen, edited)
}

// RemoveLateMark leaves a score's points as they are, and on time.
func (s *Sheet) RemoveLateMark(cell model.Cell) error {
	seen := s.Score(cell)
	edited := seen
	edited.Value.Mark, edited.Value.DaysLate = "", 0
	return s.AmendScore(seen, edited)
}

// Ungraded reports whether a cell still waits for a score. Work that is not the student's does not, nor does a retake.
func (s *Sheet) Ungraded(cell model.Cell) bool {
	switch value := s.Value(cell); {
	case value.Points.Valid, value.Mark == model.Excused, value.Mark == model.Missing:
		return false
	case value.Mark != "":
		return true
	}
	return s.assignments[cell.Assignment].Retake.Of == "" && s.Duty(cell).Applies()
}

// Fillable reports whether a cell is the student's to do, and has nothing that a score given to many would wipe out:
// no points, no mark but late, and no unsaved text.
func (s *Sheet) Fillable(cell model.Cell) bool {
	_, unsaved := s.unsaved[cell]
	value := s.Value(cell)
	return !unsaved && !value.Points.Valid && (value.Mark == "" || value.Mark == model.Late) && s.Duty(cell).Applies()
}

// Describe names a cell: "Ada Tamberlin, Quiz 1".
func (s *Sheet) Describe(cell model.Cell) string {
	return say.Text("{{whole}}, {{part}}", s.students[cell.Student].Name, s.assignments[cell.Assignment].Name)
}

// Entry is text for one cell.
type Entry struct {
	Cell model.Cell
	Text string
	// Maximum, if set, is what the work was out of when the text was asked for.
	Maximum model.NullDecimal
}

// Enter saves many cells as one change. It returns those that it could not save, whose text stays in them.
// One of them may be the cell that is being typed in, which ends that.
func (s *Sheet) Enter(label string, entries []Entry) (unsaved []Entry, err error) {
	var ops []persist.Op
	unreadable := map[model.Cell]Unsaved{}
	for _, given := range entries {
		entry := s.NewUnsaved(given.Cell)
		if s.typingIn(given.Cell) {
			entry = s.entry
		}
		if entry.Text = given.Text; given.Maximum.Valid {
			entry.Maximum = given.Maximum.Decimal
		}
		if seen, edited, err := s.change(entry); err != nil {
			entry.Reason = reason(err)
			unreadable[given.Cell], unsaved = entry, append(unsaved, given)
		} else if edited != seen {
			ops = append(ops, ledger.OutOf(kinds.ScoreKind.Diff(&seen, &edited), entry.Maximum))
		}
	}
	if err := s.Apply(label, ops...); err != nil {
		return nil, err
	}
	for _, given := range entries {
		s.active = s.active && !s.typingIn(given.Cell)
		if entry, found := unreadable[given.Cell]; found {
			s.Hold(entry)
		} else {
			s.accept(given.Cell)
		}
	}
	return unsaved, nil
}

// Suspicious reports whether a score is so far from its maximum that it may be a slip.
func Suspicious(value model.Value, assignment model.Assignment) bool {
	if assignment.Entry == model.EntryMark { // one that is off the scale cannot be typed
		return false
	}
	return value.Points.Decimal < 0 || assignment.Points > 0 && 2*value.Points.Decimal > 3*assignment.Points
}
