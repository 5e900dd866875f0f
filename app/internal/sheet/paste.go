package sheet

import (
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Amendment is a score as its author saw it, and as they want it.
type Amendment struct {
	Seen, Edited model.Score
	// Maximum is what the work was out of when it was seen.
	Maximum model.Decimal
}

// Amendment returns what saving the text would do, and does not do it.
func (s *Sheet) Amendment(entry Unsaved) (Amendment, error) {
	seen, edited, err := s.change(entry)
	return Amendment{seen, edited, entry.Maximum}, err
}

// AmendAll adds work and saves scores, as one change. A score that someone
// has changed since it was seen becomes a conflict, as it does when it is typed.
func (s *Sheet) AmendAll(label string, added []model.Assignment, amendments []Amendment) error {
	var ops []persist.Op
	if len(added) > 0 {
		draft := s.Draft()
		draft.Assignments = append(draft.Assignments, added...)
		draft.Number()
		ops = draft.Ops()
	}
	for i := range amendments {
		if a := &amendments[i]; a.Seen != a.Edited {
			ops = append(ops, ledger.OutOf(kinds.ScoreKind.Diff(&a.Seen, &a.Edited), a.Maximum))
		}
	}
	if err := s.Apply(label, ops...); err != nil {
		return err
	}
	for i := range amendments {
		s.accept(amendments[i].Seen.Cell())
	}
	return nil
}
