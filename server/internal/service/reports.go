package service

import (
	"cmp"
	"context"
	"slices"

	"gradebook/internal/access"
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
	// receive. It is zero if none of its students can be read now.
	protocol.CourseEntry
	Readable
	posted *model.Book
}

// Reports returns a family session's reports, by the name of the course.
func (s *Service) Reports(ctx context.Context, caller Caller) ([]Report, error) {
	return read(ctx, s, func(tx *store.Tx) ([]Report, error) { return reportsOf(tx, caller, "") })
}

// reportsOf returns the session's report for one course, or with "" for all.
func reportsOf(tx *store.Tx, caller Caller, only string) ([]Report, error) {
	grants, _, err := grantsOf(tx, caller.Session)
	if err != nil {
		return nil, err
	}
	return reportsFor(tx, slices.DeleteFunc(grants, func(g grant) bool { return only != "" && g.course != only }))
}

func reportsFor(tx *store.Tx, grants []grant) (reports []Report, err error) {
	for _, g := range grants {
		i := slices.IndexFunc(reports, func(r Report) bool { return r.ID == g.course })
		if i < 0 {
			entry := protocol.CourseEntry{ID: g.course, Role: string(g.holder)}
			i, reports = len(reports), append(reports, Report{CourseEntry: entry})
		}
		reports[i].add(g)
	}
	for i := range reports {
		if err := reports[i].load(tx); err != nil {
			return nil, err
		}
	}
	slices.SortFunc(reports, func(a, b Report) int {
		return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID))
	})
	return reports, nil
}

// reportOn is for rows that the caller has just found to be linked.
func reportOn(tx *store.Tx, course string, students ...string) (report Report, err error) {
	report.ID, report.Students = course, students
	err = report.load(tx)
	return report, err
}

func (r *Report) load(tx *store.Tx) error {
	students, err := r.students(tx)
	if err != nil {
		return err
	}
	course, err := tx.Course(r.ID)
	if err != nil {
		return err
	}
	base, err := loadReportBase(course)
	if err != nil {
		return err
	}
	r.Name, r.Archived = base.outline.Course.Name, base.outline.Course.Archived
	r.posted, r.Cursor, err = base.post(course, students)
	return err
}

func familyCourses(tx *store.Tx, caller Caller) ([]protocol.CourseEntry, []protocol.Child, error) {
	grants, children, err := grantsOf(tx, caller.Session)
	if err != nil {
		return nil, nil, err
	}
	reports, err := reportsFor(tx, grants)
	entries := []protocol.CourseEntry{}
	for _, report := range reports {
		if report.posted != nil {
			entries = append(entries, report.CourseEntry)
		}
	}
	return entries, children, err
}

// familyChanges sends the whole report or nothing: it is small, and what has been hidden goes with the reset.
func familyChanges(tx *store.Tx, caller Caller, id string, since protocol.Cursor) (protocol.Changes, error) {
	reports, err := reportsOf(tx, caller, id)
	if err != nil {
		return protocol.Changes{}, err
	}
	if len(reports) == 0 || reports[0].posted == nil {
		return protocol.Changes{}, access.ErrNoAccess
	}
	if report := reports[0]; report.Cursor != since {
		objects, err := ledger.Snapshot(ledger.Objects(report.posted))
		return protocol.Changes{Objects: objects, Cursor: report.Cursor, Reset: true}, err
	}
	return protocol.Changes{Objects: []persist.Object{}, Cursor: since}, nil
}
