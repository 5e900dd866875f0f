package service

import (
	"context"
	"errors"

	"gradebook/internal/access"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Courses lists the caller's courses.
func (s *Service) Courses(ctx context.Context, caller Caller) (protocol.Listing, error) {
	return read(ctx, s, func(tx *store.Tx) (listing protocol.Listing, err error) {
		listing.Now = s.now().Unix()
		if listing.Epoch, err = tx.Epoch(); err != nil {
			return listing, err
		}
		if caller.Family {
			listing.Courses, listing.Children, err = familyCourses(tx, caller)
			listing.Digests = s.MailIsOn() && len(listing.Children) > 0
		} else {
			listing.Courses, err = tx.CoursesOf(caller.Login)
		}
		return listing, err
	})
}

// readAsStaff runs fn on a course if the caller is on its staff. It must return only what that person receives.
func readAsStaff[T any](
	ctx context.Context, s *Service, caller Caller, id string, fn func(*store.CourseTx, access.Person) (T, error),
) (T, error) {
	return read(ctx, s, func(tx *store.Tx) (none T, err error) {
		course, person, err := openAs(tx, caller, id)
		if err != nil {
			return none, err
		}
		if err := person.Check(access.Read, access.AnyCourse); err != nil {
			return none, err
		}
		return fn(course, person)
	})
}

// Changes returns what the caller's copy of a course lacks. When that is all of it, and the
// caller is on its staff, the objects are given to whole one at a time and are not in the result.
func (s *Service) Changes(
	ctx context.Context, caller Caller, id string, since protocol.Cursor, whole func(persist.Object) error,
) (protocol.Changes, error) {
	if caller.Family {
		return read(ctx, s, func(tx *store.Tx) (protocol.Changes, error) {
			return familyChanges(tx, caller, id, since)
		})
	}
	attempt := func(hasSlot bool) (protocol.Changes, error) {
		return readAsStaff(ctx, s, caller, id, func(course *store.CourseTx, p access.Person) (protocol.Changes, error) {
			changes, err := course.ChangesFor(p, caller.Login, since)
			if err != nil || !changes.Reset {
				return changes, err
			}
			if course.MayBeLarge() && !hasSlot {
				return changes, errNeedsSlot
			}
			return changes, course.EachObjectFor(p, whole)
		})
	}
	changes, err := attempt(false)
	if errors.Is(err, errNeedsSlot) {
		return withFileSlot(ctx, s, func() (protocol.Changes, error) { return attempt(true) })
	}
	return changes, err
}

// errNeedsSlot makes the reading of a large course wait its turn, so that many cannot take every connection.
var errNeedsSlot = errors.New("reading a large course needs a file slot")

// HistoryFilter narrows a course's history.
type HistoryFilter = store.HistoryFilter

// History returns a page of who changed what, for the course's staff.
func (s *Service) History(
	ctx context.Context, caller Caller, id string, filter HistoryFilter,
) (protocol.History, error) {
	return readAsStaff(ctx, s, caller, id, func(course *store.CourseTx, p access.Person) (protocol.History, error) {
		filter.Reader = p
		return course.History(filter)
	})
}

// Book returns a course for its staff: all of it, or their sections.
func (s *Service) Book(ctx context.Context, caller Caller, id string) (*model.Book, error) {
	return readAsStaff(ctx, s, caller, id, func(course *store.CourseTx, p access.Person) (*model.Book, error) {
		book, err := ledger.LoadBook(course, id)
		return p.View(book), err
	})
}
