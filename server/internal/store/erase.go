package store

import (
	"encoding/json"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/server/internal/dbfile"
	"gradebook/shared/persist"
)

// FindStudent returns the id behind an erasure's, from among all the students
// that the course has ever had, or "" if it is none of theirs.
func (c *CourseTx) FindStudent(erasureID string) (found string, err error) {
	var student string
	const query = `SELECT DISTINCT object FROM history WHERE course_id = ? AND kind = 'student'`
	err = c.sql.Query(query, []any{c.ID}, []any{&student}, func() error {
		if kinds.ErasureID(c.ID, student) == erasureID {
			found = student
		}
		return nil
	})
	return found, err
}

// Erase records an erasure and removes its student from the course, its history
// and its batches' outcomes. Every copy of the course is then sent afresh.
func (c *CourseTx) Erase(erasure kinds.Erasure) error {
	student, err := c.FindStudent(erasure.ID)
	if err != nil {
		return err
	}
	layer := persist.NewLayer(kinds.Dictionary, c)
	layer.Set(kinds.ErasureKind, erasure.ID, &erasure)
	if student == "" { // as when a restored backup is from before they joined
		return c.Commit(layer, erasure.By, erasure.At)
	}
	if err := ledger.Erase(layer, student); err != nil {
		return err
	}
	if err := c.Commit(layer, erasure.By, erasure.At); err != nil {
		return err
	}
	c.commit.After, c.commit.Objects = c.Cursor, []persist.Object{} // a gap makes listeners pull
	if err := c.forgetLinks(student); err != nil {
		return err
	}
	if err := c.eraseHistory(student); err != nil {
		return err
	}
	if err := c.forgetInWorkHistory(student); err != nil {
		return err
	}
	return c.eraseOutcomes(student)
}

// forgetInWorkHistory takes the student out of earlier states of the assignments that have named them.
func (c *CourseTx) forgetInWorkHistory(student string) error {
	rows, err := c.history().Find(persist.And(
		persist.Where("student", persist.Equal, ""), persist.Where("kind", persist.Equal, kinds.AssignmentKind.Name)))
	if err != nil {
		return err
	}
	for _, row := range rows {
		before, after := row.OldFields, row.NewFields
		before.String = string(ledger.Forget(row.before(), student).Fields)
		after.String = string(ledger.Forget(row.after(), student).Fields)
		if before == row.OldFields && after == row.NewFields {
			continue
		}
		const update = `UPDATE history SET old_fields = ?, new_fields = ?
			WHERE course_id = ? AND sequence = ? AND step = ?`
		if err := c.sql.Exec(update, before, after, c.ID, row.Sequence, row.Step); err != nil {
			return err
		}
	}
	return nil
}

// eraseHistory also drops earlier states of the trash and of conflicts, which
// may quote the student. They serve only copies older than the erasure.
func (c *CourseTx) eraseHistory(student string) error {
	if err := c.sql.Exec(`DELETE FROM history WHERE course_id = ? AND student = ?`, c.ID, student); err != nil {
		return err
	}
	const quoting = ` WHERE course_id = ? AND student = '' AND kind IN ('trash', 'conflict')`
	const superseded = ` AND EXISTS (SELECT 1 FROM history AS later
		WHERE later.course_id = history.course_id AND later.student = ''
			AND later.object = history.object AND later.kind = history.kind AND later.sequence > history.sequence)`
	for _, statement := range []string{
		`DELETE FROM history` + quoting + superseded,
		`DELETE FROM history` + quoting + ` AND new_fields IS NULL`,
		`UPDATE history SET old_fields = NULL` + quoting,
	} {
		if err := c.sql.Exec(statement, c.ID); err != nil {
			return err
		}
	}
	return nil
}

// eraseOutcomes also blanks the reasons for earlier refusals, which may quote what was typed.
func (c *CourseTx) eraseOutcomes(student string) error {
	reported, err := c.reportedConflicts()
	if err != nil {
		return err
	}
	theirs := func(conflict persist.Object) bool { return ledger.Concerns(conflict, student) }
	for batch, conflicts := range reported {
		for i, conflict := range conflicts {
			conflicts[i] = ledger.Forget(conflict, student)
		}
		kept, err := json.Marshal(slices.DeleteFunc(conflicts, theirs))
		if err != nil {
			return err
		}
		const update = `UPDATE outcome SET conflicts = ? WHERE course_id = ? AND batch = ?`
		if err := c.sql.Exec(update, string(kept), c.ID, batch); err != nil {
			return err
		}
	}
	return c.sql.Exec(`UPDATE outcome SET error_message = 'This change was refused earlier.'
		WHERE course_id = ? AND error_code IN ('invalid', 'not_found')`, c.ID)
}

// reportedConflicts returns the conflicts that each batch's outcome lists.
func (c *CourseTx) reportedConflicts() (map[string][]persist.Object, error) {
	reported := map[string][]persist.Object{}
	var batch, stored string
	const query = `SELECT batch, conflicts FROM outcome WHERE course_id = ? AND conflicts <> '[]'`
	err := c.sql.Query(query, []any{c.ID}, []any{&batch, &stored}, func() error {
		var conflicts []persist.Object
		err := json.Unmarshal([]byte(stored), &conflicts)
		reported[batch] = conflicts
		return err
	})
	return reported, err
}

// Scrub rewrites the SQLite file, whose free space and log still hold what was deleted.
// PostgreSQL reuses its own in time.
func (s *Store) Scrub() error {
	if s.onPostgres() {
		return nil
	}
	return dbfile.Scrub(s.path())
}
