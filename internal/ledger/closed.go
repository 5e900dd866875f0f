package ledger

import (
	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// checkOpen refuses a change to an object that a closed period freezes. The object may be nil.
func (e *Edit) checkOpen(kind *persist.Kind, object any) error {
	if rubric, isRubric := object.(*model.Rubric); isRubric {
		return e.checkRubricOpen(rubric, nil)
	}
	if err := e.checkDayOpen(object); err != nil {
		return err
	}
	period, err := kinds.ClosedPeriod(e.tx.Get, kind, object)
	if period == nil || e.closedHere[period.ID] {
		return err
	}
	return kinds.ErrClosed(period)
}

// checkOpenForSave is checkOpen for where an object is and where a save would put it. Before is nil for a new one.
func (e *Edit) checkOpenForSave(d *kinds.Descriptor, before, after any) error {
	e.noteClosing(before, after)
	if rubric, isRubric := before.(*model.Rubric); isRubric {
		return e.checkRubricOpen(rubric, after.(*model.Rubric))
	}
	byDay := d.Kind == kinds.MeetingKind || d.Kind == kinds.AttendanceMarkKind
	if byDay && !d.Equal(before, after) {
		if err := e.checkDayOpen(before); err != nil {
			return err
		}
		return e.checkDayOpen(after)
	}
	if !d.NeedsOpenPeriod(before, after) {
		return nil
	}
	if err := e.checkOpen(d.Kind, before); err != nil {
		return err
	}
	if before != nil && d.SameLock(before, after) {
		return nil
	}
	return e.checkOpen(d.Kind, after)
}

// noteClosing remembers a period that the batch closes. It may still fill that one, as an import does.
func (e *Edit) noteClosing(before, after any) {
	period, isPeriod := after.(*model.Period)
	if !isPeriod || !period.Closed || before != nil && before.(*model.Period).Closed {
		return
	}
	if e.closedHere == nil {
		e.closedHere = map[string]bool{}
	}
	e.closedHere[period.ID] = true
}

// checkDayOpen refuses a change to a meeting, or to a mark for one, on a day that is closed. Anything else passes.
func (e *Edit) checkDayOpen(object any) (err error) {
	meeting, _ := object.(*model.Meeting)
	if mark, isMark := object.(*model.AttendanceMark); isMark {
		meeting, err = get[model.Meeting](e.tx, kinds.MeetingKind, mark.Meeting)
	}
	if meeting == nil {
		return err
	}
	if e.periods == nil {
		periods, err := persist.Of[model.Period](e.tx).All(persist.Order{Field: "id"})
		if err != nil {
			return err
		}
		for i := range periods {
			periods[i].Closed = periods[i].Closed && !e.closedHere[periods[i].ID]
		}
		e.periods = &periods
	}
	if period := kinds.ClosedOn(*e.periods, meeting.Date); period != nil {
		return kinds.ErrClosed(period)
	}
	return nil
}
