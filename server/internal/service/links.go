package service

import (
	"context"
	"errors"
	"slices"

	"gradebook/internal/protocol"
	"gradebook/server/internal/roster"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// linksPerWrite keeps the writer from waiting long for a school's worth of links or pupils.
const linksPerWrite = 500

var errRowChanged = protocol.Fail(protocol.Invalid,
	"The class has changed since this page was drawn, so nothing was done. Look again.")

// ToConfirm lists the rows that wait for an admin to say whose they are. Admins only.
func (s *Service) ToConfirm(ctx context.Context, caller Caller) ([]roster.Claim, error) {
	if err := caller.checkAdmin(); err != nil {
		return nil, err
	}
	claims, err := read(ctx, s, roster.Claims)
	return slices.DeleteFunc(claims, func(c roster.Claim) bool { return c.Doubt == roster.Refused }), err
}

// Confirm links a row to a pupil, provided that the row still has the name and number that were seen. Admins only.
func (s *Service) Confirm(ctx context.Context, caller Caller, seen store.Row, number string) error {
	return s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error { return s.confirm(tx, caller, seen, number) })
}

// ConfirmAll links every row about which there is no doubt, provided that they are
// those whose roster.Digest was seen, and counts them. Admins only.
func (s *Service) ConfirmAll(ctx context.Context, caller Caller, digest string) (int, error) {
	claims, err := s.ToConfirm(ctx, caller)
	if err != nil {
		return 0, err
	}
	if claims = roster.Undoubted(claims); roster.Digest(claims) != digest {
		return 0, protocol.Fail(protocol.Invalid,
			"The list has changed since you saw it, so nothing was done. Look again.")
	}
	done := 0
	for some := range slices.Chunk(claims, linksPerWrite) {
		err := s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
			for _, claim := range some {
				if err := s.confirm(tx, caller, claim.Row, claim.Pupil.Number); err != nil {
					return err
				}
			}
			return nil
		})
		if done > 0 && protocol.CodeOf(err) == protocol.Invalid {
			err = protocol.Fail(protocol.Invalid,
				"{{done}} rows were confirmed, and then a class changed. Look at the rest again.", done)
		}
		if err != nil {
			return done, err
		}
		done += len(some)
	}
	return done, nil
}

func (s *Service) confirm(tx *store.Tx, caller Caller, seen store.Row, number string) error {
	if _, err := findPupil(tx, number); err != nil {
		return err
	}
	row, err := findRow(tx, caller, seen.Course, seen.Student)
	if err != nil {
		return err
	}
	if row.Name != seen.Name || row.Number != seen.Typed {
		return errRowChanged
	}
	theirs, err := tx.LinkedRowsOf(number)
	if err != nil {
		return err
	}
	for _, other := range theirs {
		if other.Course == seen.Course && other.Student != seen.Student && other.Present {
			return protocol.Fail(protocol.Invalid,
				"{{student}} already has a row in {{class}}. Unlink it first, or ask the teacher to merge the two.",
				other.PupilName, other.CourseName)
		}
	}
	links := persist.Of[store.Link](tx)
	id := persist.JoinID(seen.Course, seen.Student)
	if earlier, err := links.Retrieve(id); err == nil && earlier.Number != number {
		return errRowChanged
	} else if err != nil && !errors.Is(err, persist.ErrNotFound) {
		return err
	}
	if err := forget[store.LinkRefusal](tx, persist.JoinID(seen.Course, seen.Student, number)); err != nil {
		return err
	}
	return links.Save(s.newLink(caller, seen.Course, row, number, store.ByConfirmation))
}

func (s *Service) newLink(caller Caller, course string, row model.Student, number string, how store.How) store.Link {
	return store.Link{Course: course, Student: row.ID, Number: number, RowName: row.Name, RowNumber: row.Number,
		How: how, By: caller.Login, At: s.now().Unix()}
}

// Unlink says that a row is not a pupil. Any link between them ends, and the row is not offered again. Admins only.
func (s *Service) Unlink(ctx context.Context, caller Caller, course, student, number string) error {
	return s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		if _, err := findPupil(tx, number); err != nil {
			return err
		}
		links, id := persist.Of[store.Link](tx), persist.JoinID(course, student)
		link, err := links.Retrieve(id)
		switch {
		case errors.Is(err, persist.ErrNotFound):
			_, err = findRow(tx, caller, course, student)
		case err == nil && link.Number != number:
			err = errRowChanged
		case err == nil:
			err = links.Delete(id)
		}
		if err != nil {
			return err
		}
		refusal := store.LinkRefusal{Course: course, Student: student, Number: number}
		return persist.Of[store.LinkRefusal](tx).Save(refusal)
	})
}

// findRow is for an admin, who needs no role in the course.
func findRow(tx *store.Tx, admin Caller, id, student string) (row model.Student, err error) {
	course, _, err := openAs(tx, Shell(admin.Login), id)
	if err != nil {
		return row, err
	}
	if row, err = persist.Of[model.Student](course).Retrieve(student); errors.Is(err, persist.ErrNotFound) {
		err = errRowChanged
	}
	return row, err
}

// forget deletes an object if there is one.
func forget[T any](tx *store.Tx, id string) error {
	if found, err := persist.Of[T](tx).Exists(id); !found {
		return err
	}
	return persist.Of[T](tx).Delete(id)
}
