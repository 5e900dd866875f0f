package ledger

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// checkRubricOpen refuses a change to a rubric that could rescore work in a closed period. After is nil for a delete.
func (e *Edit) checkRubricOpen(before, after *model.Rubric) error {
	if after != nil && ScoresAlike(before, after) {
		return nil
	}
	usingIt := persist.Where("rubric", persist.Equal, before.ID)
	all, err := persist.Of[model.Assignment](e.tx).Find(usingIt, persist.Order{Field: "id"})
	if err != nil {
		return err
	}
	for _, work := range all {
		period, err := kinds.ClosedPeriod(e.tx.Get, kinds.AssignmentKind, &work)
		if err != nil {
			return err
		}
		if period == nil || e.closedHere[period.ID] {
			continue
		}
		onWork := persist.Query{Where: persist.Where("assignment", persist.Equal, work.ID)}
		picks, err := persist.Collect(e.tx, kinds.PickKind, onWork)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(picks, func(pick any) bool { return pick.(*model.Pick).Level != "" }) {
			return protocol.Fail(protocol.PeriodClosed, "This rubric has scored {{assignment}}, and {{period}} is "+
				"closed. Give later work a copy of the rubric, or reopen the period in Settings.",
				work.Name, period.Name)
		}
	}
	return nil
}

// ScoresAlike reports whether any picks on one rubric give the same points and ratings on the other.
func ScoresAlike(before, after *model.Rubric) bool {
	for _, was := range before.Criteria {
		now := after.Criterion(was.ID)
		if now == nil || now.Standard != was.Standard {
			return false
		}
		for _, level := range was.Levels {
			if same := now.Level(level.ID); same == nil || same.Points != level.Points || same.Rating != level.Rating {
				return false
			}
		}
	}
	return len(before.Criteria) == len(after.Criteria) && before.Most() == after.Most()
}
