package service

import (
	"context"
	"slices"

	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// personPart is something that the school keeps about a pupil outside their courses.
type personPart struct {
	// name is its key in an export.
	name   string
	export func(tx *store.Tx, number string) (any, error)
	// erase may be nil if the part's rows go with the pupil's, by ON DELETE CASCADE.
	erase func(tx *store.Tx, number string) error
}

// personParts needs a line for each table that says something about a pupil.
func personParts() []personPart {
	return []personPart{
		{"pupil", func(tx *store.Tx, number string) (any, error) { return findPupil(tx, number) }, nil},
		{"links", exportLinks, nil},
		{"readings", exportReadings, (*store.Tx).ForgetInRecord},
		{"guardians", exportFamily, (*store.Tx).RemoveGuardiansOnlyOf},
	}
}

func exportLinks(tx *store.Tx, number string) (any, error) {
	links, err := persist.Of[store.Link](tx).Find(persist.Where("number", persist.Equal, number))
	return append([]store.Link{}, links...), err
}

// PersonData returns all that the school holds about a pupil: each of the
// personParts by its name, and under "courses" the StudentData of each linked row. Admins only.
func (s *Service) PersonData(ctx context.Context, caller Caller, number string) (map[string]any, error) {
	if err := caller.checkAdmin(); err != nil {
		return nil, err
	}
	data, err := read(ctx, s, func(tx *store.Tx) (map[string]any, error) {
		rows, err := settledRows(tx, number)
		if err != nil {
			return nil, err
		}
		courses := []protocol.StudentData{}
		for _, row := range rows {
			data, err := studentData(tx, Shell(caller.Login), row.Course, row.Student)
			if err != nil {
				return nil, err
			}
			courses = append(courses, data)
		}
		data := map[string]any{"format": "gradebook-person", "courses": courses}
		for _, part := range personParts() {
			if data[part.name], err = part.export(tx, number); err != nil {
				return nil, err
			}
		}
		return data, nil
	})
	if err != nil {
		return nil, err
	}
	return data, s.recordReading(ctx, caller, store.AccessEntry{Deed: store.Exported, Number: number, Students: 1})
}

// settledRows returns a pupil's rows, those in the trash too. It refuses while one may be another child's,
// whose grades would be handed over or destroyed.
func settledRows(tx *store.Tx, number string) ([]store.LinkedRow, error) {
	if _, err := findPupil(tx, number); err != nil {
		return nil, err
	}
	rows, err := tx.LinkedRowsOf(number)
	rows = slices.DeleteFunc(rows, store.LinkedRow.Gone)
	if at := slices.IndexFunc(rows, store.LinkedRow.Renamed); at >= 0 {
		return nil, protocol.Fail(protocol.Invalid,
			"Their row in {{class}} is now named {{name}}, and may be someone else. "+
				"Confirm or unlink it on the student's page in the school office first.",
			rows[at].CourseName, rows[at].Name)
	}
	return rows, err
}

// ErasePerson removes a pupil for good, from every linked course and from the school's
// own records, all or nothing. It counts the rows that it has erased. Admins only.
func (s *Service) ErasePerson(ctx context.Context, caller Caller, number string) (erased int, err error) {
	err = s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		rows, err := settledRows(tx, number)
		if err != nil {
			return err
		}
		for _, part := range personParts() {
			if part.erase == nil {
				continue
			}
			if err := part.erase(tx, number); err != nil {
				return err
			}
		}
		for _, row := range rows {
			if err := s.eraseRow(tx, Shell(caller.Login), row.Course, row.Student); err != nil {
				return err
			}
		}
		erased = len(rows)
		return persist.Of[store.Pupil](tx).Delete(number)
	})
	if err != nil {
		return 0, err
	}
	if err := s.store.Scrub(); err != nil {
		return erased, protocol.Fail(protocol.Unavailable,
			"The student is erased, but traces may remain in the database file's free space ({{cause}}). "+
				"The next erasure clears them.", err)
	}
	return erased, nil
}
