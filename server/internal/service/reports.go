package service

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Report is all that a family session may know of one course.
type Report struct {
	// CourseEntry's Cursor is a hash of the objects and not a place in the
	// course's history, so a change that they may not see alters nothing they
	// receive. It is zero if none of the Students is in the course now.
	protocol.CourseEntry
	Students []string
	objects  []persist.Object
}

// Reports returns a family session's reports, by the name of the course.
func (s *Service) Reports(ctx context.Context, caller Caller) ([]Report, error) {
	return read(ctx, s, func(tx *store.Tx) ([]Report, error) { return reportsOf(tx, caller, "") })
}

// ReportCursors returns the present cursor of the report for each group of students in a course.
func (s *Service) ReportCursors(ctx context.Context, course string, groups [][]string) ([]protocol.Cursor, error) {
	return read(ctx, s, func(tx *store.Tx) ([]protocol.Cursor, error) {
		book, err := loadForStudents(tx, course, slices.Concat(groups...))
		cursors := make([]protocol.Cursor, len(groups))
		for i := 0; err == nil && i < len(groups); i++ {
			cursors[i], _, err = post(book, groups[i])
		}
		return cursors, err
	})
}

// reportsOf returns the session's report for one course, or with "" for all.
func reportsOf(tx *store.Tx, caller Caller, only string) ([]Report, error) {
	codes, err := tx.CodesIn(caller.Session)
	if err != nil {
		return nil, err
	}
	var reports []Report
	for _, code := range codes {
		if only != "" && code.Course != only {
			continue
		}
		i := slices.IndexFunc(reports, func(r Report) bool { return r.ID == code.Course })
		if i < 0 {
			i, reports = len(reports), append(reports, Report{CourseEntry: protocol.CourseEntry{ID: code.Course, Role: string(code.Holder)}})
		}
		reports[i].Students = append(reports[i].Students, code.Student)
	}
	for i := range reports {
		r := &reports[i]
		book, err := loadForStudents(tx, r.ID, r.Students)
		if err != nil {
			return nil, err
		}
		r.Name, r.Archived = book.Course.Name, book.Course.Archived
		if r.Cursor, r.objects, err = post(book, r.Students); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(reports, func(a, b Report) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID)) })
	return reports, nil
}

// loadForStudents reads a course with only the scores that the students' totals depend on.
func loadForStudents(tx *store.Tx, id string, students []string) (*model.Book, error) {
	course, err := tx.Course(id)
	if err != nil {
		return nil, err
	}
	if course.Cursor.Sequence == 0 { // a restore has taken it away, until a device sends it again
		return &model.Book{}, nil
	}
	book, err := ledger.LoadOutline(course, id)
	if err != nil {
		return nil, err
	}
	var needed []persist.Criteria
	for _, student := range slices.Compact(slices.Sorted(slices.Values(students))) {
		needed = append(needed, persist.Where("student", persist.Equal, student))
	}
	for _, a := range book.Assignments {
		if a.Curve.Kind == model.ScaleToTop && !a.Hidden {
			needed = append(needed, persist.Where("assignment", persist.Equal, a.ID))
		}
	}
	for _, where := range needed {
		scores, err := persist.Of[model.Score](course).Find(where)
		if err != nil {
			return nil, err
		}
		for _, score := range scores {
			book.SetScore(score)
		}
	}
	return book, nil
}

func post(book *model.Book, students []string) (protocol.Cursor, []persist.Object, error) {
	posted := book.Posted(students...)
	if len(posted.Students) == 0 {
		return protocol.Cursor{}, nil, nil
	}
	objects, err := ledger.Snapshot(ledger.Objects(posted))
	hash := sha256.New()
	err = cmp.Or(err, json.NewEncoder(hash).Encode(objects))
	return protocol.Cursor{Epoch: hex.EncodeToString(hash.Sum(nil)[:12]), Sequence: 1}, objects, err
}

func familyCourses(tx *store.Tx, caller Caller) ([]protocol.CourseEntry, error) {
	reports, err := reportsOf(tx, caller, "")
	entries := []protocol.CourseEntry{}
	for _, report := range reports {
		if report.objects != nil {
			entries = append(entries, report.CourseEntry)
		}
	}
	return entries, err
}

// familyChanges sends the whole report or nothing: it is small, and what has been hidden goes with the reset.
func familyChanges(tx *store.Tx, caller Caller, id string, since protocol.Cursor) (protocol.Changes, error) {
	reports, err := reportsOf(tx, caller, id)
	if err != nil || len(reports) == 0 || reports[0].objects == nil {
		return protocol.Changes{}, cmp.Or(err, ledger.ErrNoAccess)
	}
	if report := reports[0]; report.Cursor != since {
		return protocol.Changes{Objects: report.objects, Cursor: report.Cursor, Reset: true}, nil
	}
	return protocol.Changes{Objects: []persist.Object{}, Cursor: since}, nil
}
