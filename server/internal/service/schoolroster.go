package service

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/importer"
	"gradebook/server/internal/roster"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// PreviewRoster says what a whole school's file would do. It stores nothing. Admins only.
func (s *Service) PreviewRoster(
	ctx context.Context, caller Caller, file []byte, choices roster.Choices,
) (*roster.Plan, error) {
	if err := caller.checkAdmin(); err != nil {
		return nil, err
	}
	refuse := func(cause error) (*roster.Plan, error) {
		return nil, protocol.Fail(protocol.Invalid, "This file cannot be imported: {{cause}}.", cause)
	}
	return withFileSlot(ctx, s, func() (*roster.Plan, error) {
		listed, err := importer.ReadSchool(file)
		if err != nil {
			return refuse(err)
		}
		school, err := read(ctx, s, roster.Load)
		if err != nil {
			return nil, err
		}
		plan, err := roster.PlanImport(school, listed, choices, s.now())
		if err != nil {
			return refuse(err)
		}
		years, err := s.SchoolYears(ctx)
		plan.GiveTerms(years, choices.NewYear)
		return plan, err
	})
}

var errRosterChanged = protocol.Fail(protocol.Outdated, "the school changed while it was being imported")

// ImportRoster does what the preview with that digest showed, and nothing if the file would now do anything else.
// Each course is a write of its own, so that grading goes on. Admins only.
func (s *Service) ImportRoster(
	ctx context.Context, caller Caller, file []byte, choices roster.Choices, digest string,
) (*roster.Plan, error) {
	plan, err := s.PreviewRoster(ctx, caller, file, choices)
	switch {
	case err != nil:
		return nil, err
	case plan.Unlisted.Many && choices.Unlisted == "":
		return nil, protocol.Fail(protocol.Invalid, "Nothing was imported. "+
			"The file lacks much of the school: say whether to keep or withdraw those whom it does not list.")
	case plan.Digest != digest:
		return nil, protocol.Fail(protocol.Outdated,
			"Nothing was imported, since the school or the choices have changed since that preview. Check the new one.")
	}
	findAuthor := func(tx *store.Tx) (store.Account, error) { return findAccount(tx, caller.Login) }
	if _, err := read(ctx, s, findAuthor); err != nil { // the shell can name anyone
		return nil, err
	}
	ctx = context.WithoutCancel(ctx) // closing the page must not leave half a school
	for some := range slices.Chunk(plan.Pupils, linksPerWrite) {
		if err := s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error { return savePupils(tx, some) }); err != nil {
			return nil, importStopped(some[0].After.Name, err)
		}
	}
	for _, change := range plan.Courses {
		err := s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error { return s.changeRoster(tx, caller, change) })
		if err != nil {
			return nil, importStopped(change.Name, err)
		}
	}
	for some := range slices.Chunk(plan.Guardians, linksPerWrite) {
		err := s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error { return importGuardians(tx, some) })
		if err != nil {
			return nil, importStopped(some[0].Name, err)
		}
	}
	return plan, nil
}

func importGuardians(tx *store.Tx, changes []roster.GuardianChange) (err error) {
	for _, change := range changes {
		guardian := store.Guardian{ID: ledger.NewID(), Name: change.Name}
		if change.ID != "" {
			if guardian, err = findGuardian(tx, change.ID); err != nil {
				return err
			}
		}
		saved, err := saveGuardian(tx, guardian, protocol.GuardianChange{Add: change.Add, Remove: change.Remove}, true)
		if err == nil && len(saved.Children) == 0 {
			err = tx.RemoveGuardian(guardian.ID)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func importStopped(at string, err error) error {
	if protocol.CodeOf(err) == "" {
		return err
	}
	return protocol.Fail(protocol.Outdated,
		"The import stopped at {{place}} ({{cause}}). What is done is kept; import the file again for the rest.",
		at, err)
}

func savePupils(tx *store.Tx, changes []roster.PupilChange) error {
	pupils := persist.Of[store.Pupil](tx)
	for _, change := range changes {
		now, err := pupils.Retrieve(change.After.Number)
		if err != nil && !errors.Is(err, persist.ErrNotFound) {
			return err
		}
		if now != change.Before {
			return errRosterChanged
		}
		if err := pupils.Save(change.After); err != nil {
			return err
		}
	}
	return nil
}

// changeRoster commits a course's batch together with its links.
func (s *Service) changeRoster(tx *store.Tx, caller Caller, change *roster.CourseChange) error {
	if current, err := change.IsCurrent(tx); !current {
		return cmp.Or(err, errRosterChanged)
	}
	id := change.Course
	if change.IsNew() {
		id = ledger.NewID()
	}
	for _, class := range change.Classes {
		if err := persist.Of[store.RosterClass](tx).Save(store.RosterClass{Class: class, Course: id}); err != nil {
			return err
		}
	}
	if change.LeftOut {
		return nil
	}
	course, err := tx.Course(id)
	if err != nil {
		return err
	}
	if ops := change.Ops(id, caller.Login); len(ops) > 0 {
		author := ledger.Author{Login: caller.Login, At: s.now().Unix(), Overseer: true}
		author.Authority = authority{tx, course}
		if _, err := apply(course, author, persist.Batch{Ops: ops, Seen: course.Cursor.String()}); err != nil {
			return err
		}
	}
	for _, row := range change.RowsToLink() {
		if err := persist.Of[store.Link](tx).Save(s.newLink(caller, id, row, row.Number, store.ByRoster)); err != nil {
			return err
		}
	}
	return nil
}

// LinkRoster links a course's rows to a class list from the school's own
// database, where both name and number agree, and counts the new links. Admins only.
func (s *Service) LinkRoster(
	ctx context.Context, caller Caller, course string, students []model.Student,
) (linked int, err error) {
	err = s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		pupils, rows, err := roster.Vouch(tx, course, students)
		if err != nil {
			return err
		}
		for _, pupil := range pupils {
			if err := persist.Of[store.Pupil](tx).Add(pupil); err != nil {
				return err
			}
		}
		for number, row := range rows {
			link := s.newLink(caller, course, row, number, store.ByRoster)
			if err := persist.Of[store.Link](tx).Save(link); err != nil {
				return err
			}
		}
		linked = len(rows)
		return nil
	})
	return linked, err
}
