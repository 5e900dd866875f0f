package service

import (
	"bytes"
	"context"
	"strings"

	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
)

// ReportWatch follows one course for the families whose reports are open. It learns from the history whose
// reports may have changed, so it does not matter which server made a change, or in what order word of it came.
// It is not safe for concurrent use.
type ReportWatch struct {
	service *Service
	course  string
	// base is as of the cursor; it is nil before the first Look.
	base   *reportBase
	cursor protocol.Cursor
}

// OpenReport is a report that someone has open.
type OpenReport struct {
	Readable
	// New says that no earlier Look of this watch has had it.
	New bool
}

// WatchReports returns a watch on a course. It holds nothing that needs closing.
func (s *Service) WatchReports(course string) *ReportWatch {
	return &ReportWatch{service: s, course: course}
}

// Look returns the present cursors of the reports that are new or may have changed since the last Look,
// by their places in the list. It reads nothing of the others.
func (w *ReportWatch) Look(ctx context.Context, open []OpenReport) (cursors map[int]protocol.Cursor, err error) {
	var news reportNews
	err = w.service.store.Read(ctx, func(tx *store.Tx) error {
		course, err := tx.Course(w.course)
		if err != nil {
			return err
		}
		if news, err = w.catchUp(course); err != nil {
			return err
		}
		cursors, err = news.cursors(tx, course, open)
		return err
	})
	if err != nil {
		return nil, err
	}
	w.base, w.cursor = news.base, news.cursor
	return cursors, nil
}

// reportNews is whom the changes up to a cursor concern.
type reportNews struct {
	base     *reportBase
	cursor   protocol.Cursor
	everyone bool
	students map[string]bool
}

func (w *ReportWatch) catchUp(course *store.CourseTx) (reportNews, error) {
	news := reportNews{base: w.base, cursor: course.Cursor, students: map[string]bool{}}
	touched, known, err := course.ChangedKeysSince(w.cursor)
	if err != nil {
		return news, err
	}
	news.everyone = !known || w.base == nil
	stale := news.everyone
	for _, object := range touched {
		news.students[object.Student] = true
		if !stale {
			if stale, err = w.base.outdatedBy(course, object); err != nil {
				return news, err
			}
		}
	}
	if stale {
		if news.base, err = loadReportBase(course); err != nil {
			return news, err
		}
		news.everyone = news.everyone || !bytes.Equal(news.base.hash, w.base.hash) ||
			!bytes.Equal(news.base.whoseHash, w.base.whoseHash)
	}
	return news, nil
}

// outdatedBy reports whether the base must be read again after a change to the object.
func (b *reportBase) outdatedBy(course *store.CourseTx, object store.ChangedKey) (bool, error) {
	assignment, _, _ := strings.Cut(object.ID, ":")
	switch object.Kind {
	case kinds.ScoreKind.Name:
	case kinds.PickKind.Name:
		return b.curvedWhole[assignment], nil
	case kinds.AttendanceMarkKind.Name:
		return b.curvedAttendance, nil
	default:
		return object.Student == "", nil
	}
	best, curved := b.best[assignment]
	if !curved {
		return b.curvedWhole[assignment], nil
	}
	if best != nil && best.ID == object.ID {
		return true, nil
	}
	stored, err := course.Get(kinds.ScoreKind, object.ID)
	score, _ := stored.(*model.Score)
	return pointsOf(score) > pointsOf(best), err
}

func (n reportNews) cursors(tx *store.Tx, course *store.CourseTx, open []OpenReport) (map[int]protocol.Cursor, error) {
	cursors := map[int]protocol.Cursor{}
	byStudents := map[string]protocol.Cursor{} // a student and their guardians have one report
	for i, report := range open {
		if !n.everyone && !report.New && !report.includesAny(n.students) {
			continue
		}
		students, err := report.students(tx)
		if err != nil {
			return nil, err
		}
		key := strings.Join(students, ":") // which no id holds
		if _, made := byStudents[key]; !made {
			_, cursor, err := n.base.post(course, students)
			if err != nil {
				return nil, err
			}
			byStudents[key] = cursor
		}
		cursors[i] = byStudents[key]
	}
	return cursors, nil
}
