package kinds

import (
	"slices"

	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Finder returns an object of a course, or nil. A persist.Tx's Get is one.
type Finder func(kind *persist.Kind, id string) (any, error)

// ClosedPeriod returns the closed period that freezes an object, or nil. The object may be nil.
func ClosedPeriod(find Finder, kind *persist.Kind, object any) (*model.Period, error) {
	for object != nil {
		if period, isPeriod := object.(*model.Period); isPeriod && period.Closed {
			return period, nil
		}
		lock := Of(kind).lock
		if lock == nil || lock.IsZero(object) {
			break
		}
		var err error
		kind = Dictionary.Kind(lock.Refers)
		if object, err = find(kind, lock.Target(object)); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// ErrClosed is the refusal of a change to something that the period freezes.
func ErrClosed(period *model.Period) error {
	return protocol.Fail(protocol.PeriodClosed,
		"{{period}} is closed. Reopen it in Settings to change its grades.", period.Name)
}

// CheckOpen returns ErrClosed if one of the book's periods freezes the object.
func CheckOpen(book *model.Book, kind *persist.Kind, object any) error {
	inBook := func(kind *persist.Kind, id string) (any, error) {
		for candidate := range Of(kind).Objects(book) {
			if kind.ID(candidate) == id {
				return candidate, nil
			}
		}
		return nil, nil
	}
	period, err := ClosedPeriod(inBook, kind, object)
	if mark, isMark := object.(*model.AttendanceMark); isMark {
		object, _ = inBook(MeetingKind, mark.Meeting)
	}
	if meeting, isMeeting := object.(*model.Meeting); isMeeting {
		period = ClosedOn(book.Periods, meeting.Date)
	}
	if period == nil {
		return err
	}
	return ErrClosed(period)
}

// NeedsOpenPeriod reports whether a closed period would stop a save. Before is nil for a new object.
// A period itself can always be saved, since that is how it is reopened.
func (d *Descriptor) NeedsOpenPeriod(before, after any) bool {
	if d.lock == nil {
		return false
	}
	return before == nil || slices.ContainsFunc(d.Fields, func(field *persist.Field) bool {
		return !field.Equal(before, after) && !slices.Contains(d.Spared, field.Name)
	})
}

// SameLock reports whether two states of an object are frozen by the same period, if by any.
func (d *Descriptor) SameLock(a, b any) bool {
	return d.lock == nil || d.lock.Derived || d.lock.Equal(a, b)
}

// ClosedOn returns the closed period that freezes a day's attendance, or nil. The day must be between the period's
// two dates, and not between those of an open period that takes work, as when an exam week is closed before its term.
func ClosedOn(periods []model.Period, day string) (closed *model.Period) {
	for i := range periods {
		period := &periods[i]
		switch {
		case period.Starts == "" || day < period.Starts || day > period.Ends:
		case period.Closed:
			closed = period
		case !slices.ContainsFunc(periods, func(other model.Period) bool { return other.Parent == period.ID }):
			return nil
		}
	}
	return closed
}
