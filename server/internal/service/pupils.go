package service

import (
	"context"
	"errors"
	"slices"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/roster"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// Pupils lists, by name, the school's students whose details have every word of the search. Admins only.
func (s *Service) Pupils(ctx context.Context, caller Caller, search string) ([]store.Pupil, error) {
	if err := caller.checkAdmin(); err != nil {
		return nil, err
	}
	pupils, err := read(ctx, s, (*store.Tx).Pupils)
	matches := store.Search(search)
	return slices.DeleteFunc(pupils, func(p store.Pupil) bool {
		return !matches(p.Number, p.Name, p.Email, p.YearGroup, p.Homeroom)
	}), err
}

// PupilRecord is a pupil with their rows in courses.
type PupilRecord struct {
	store.Pupil
	Rows []store.LinkedRow
	// Claims are the rows that wait for an admin, and those that an admin has said are someone else.
	Claims []roster.Claim
}

// Pupil returns one of the school's students. It has no grades. Admins only.
func (s *Service) Pupil(ctx context.Context, caller Caller, number string) (PupilRecord, error) {
	if err := caller.checkAdmin(); err != nil {
		return PupilRecord{}, err
	}
	return read(ctx, s, func(tx *store.Tx) (record PupilRecord, err error) {
		if record.Pupil, err = findPupil(tx, number); err != nil {
			return record, err
		}
		if record.Rows, err = tx.LinkedRowsOf(number); err != nil {
			return record, err
		}
		record.Rows = slices.DeleteFunc(record.Rows, store.LinkedRow.Gone)
		record.Claims, err = roster.Claims(tx)
		record.Claims = slices.DeleteFunc(record.Claims, func(c roster.Claim) bool { return c.Pupil.Number != number })
		return record, err
	})
}

// AddPupil gives the school a student who is in no class yet. Admins only.
func (s *Service) AddPupil(ctx context.Context, caller Caller, pupil store.Pupil) error {
	return s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		if err := checkPupil(pupil); err != nil {
			return err
		}
		other, err := findPupil(tx, pupil.Number)
		if err == nil {
			return protocol.Fail(protocol.Invalid, "The number {{number}} is {{student}}'s.", other.Number, other.Name)
		} else if protocol.CodeOf(err) != protocol.NotFound {
			return err
		}
		return persist.Of[store.Pupil](tx).Add(pupil)
	})
}

// ChangePupil replaces the details of the pupil with that number. It changes no course. Admins only.
func (s *Service) ChangePupil(ctx context.Context, caller Caller, pupil store.Pupil) error {
	return s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		if _, err := findPupil(tx, pupil.Number); err != nil {
			return err
		}
		if err := checkPupil(pupil); err != nil {
			return err
		}
		return persist.Of[store.Pupil](tx).Save(pupil)
	})
}

func checkPupil(pupil store.Pupil) error {
	if err := roster.Validate(pupil); err != nil {
		return protocol.Fail(protocol.Invalid, "The student cannot be saved: {{cause}}.", err)
	}
	return nil
}

func findPupil(tx *store.Tx, number string) (pupil store.Pupil, err error) {
	if err = persist.ErrNotFound; persist.ValidText(number) {
		pupil, err = persist.Of[store.Pupil](tx).Retrieve(number)
	}
	if errors.Is(err, persist.ErrNotFound) {
		err = protocol.Fail(protocol.NotFound,
			"The school has no student with the number {{number}}.", message.Quoted(number))
	}
	return pupil, err
}
