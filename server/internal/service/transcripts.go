package service

import (
	"cmp"
	"context"
	"strings"
	"time"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/reportcard"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Transcript returns a student's linked courses and their averages, to a caller who has been granted that student.
// The shell also gets every course in which the number is typed, and needs no roster. The reading is recorded.
func (s *Service) Transcript(ctx context.Context, caller Caller, number string) (reportcard.Transcript, error) {
	number = strings.TrimSpace(number)
	transcript, err := read(ctx, s, func(tx *store.Tx) (none reportcard.Transcript, err error) {
		pupil, rows, err := s.transcriptRows(tx, caller, number)
		if err != nil {
			return none, err
		}
		var lines []reportcard.Line
		for id, students := range rows {
			course, err := loadForReports(tx, id, ledger.LoadBook)
			if err != nil {
				return none, err
			}
			lines = append(lines, course.Lines(students, s.day())...)
		}
		return reportcard.NewTranscript(number, pupil.Name, lines), nil
	})
	if err == nil {
		err = s.recordReading(ctx, caller, store.AccessEntry{Deed: store.ReadTranscript, Number: number, Students: 1})
	}
	if err != nil {
		return reportcard.Transcript{}, err
	}
	return transcript, nil
}

// transcriptRows returns a student's rows by the id of their course.
func (s *Service) transcriptRows(
	tx *store.Tx, caller Caller, number string,
) (pupil store.Pupil, rows map[string][]string, err error) {
	if number == "" {
		return pupil, nil, protocol.Fail(protocol.Invalid, "Give a student's number.")
	}
	rows = map[string][]string{}
	if caller.shell {
		if err := tx.RequireWholeCourses(); err != nil {
			return pupil, nil, err
		}
		if rows, err = tx.RowsTyped(number); err != nil {
			return pupil, nil, err
		}
	}
	reach, err := s.reachOf(tx, caller)
	if err != nil {
		return pupil, nil, err
	}
	pupil, err = reach.pupil(tx, number)
	if err != nil && (protocol.CodeOf(err) != protocol.NotFound || len(rows) == 0) {
		return pupil, nil, err
	}
	links, err := tx.LinksOf(number)
	for _, link := range links {
		rows[link.Course] = append(rows[link.Course], link.Student)
	}
	return pupil, rows, err
}

// day is the server's date.
func (s *Service) day() string { return s.now().Format(time.DateOnly) }

// loadForReports asks nobody's role in the course: a grant stands in place of that.
func loadForReports(
	tx *store.Tx, id string, load func(persist.Tx, string) (*model.Book, error),
) (loaded reportcard.Course, err error) {
	course, err := tx.Course(id)
	if err != nil {
		return loaded, err
	}
	if loaded.Book, err = load(course, id); err != nil {
		return loaded, err
	}
	members, err := persist.Of[kinds.Member](course).All(persist.Order{Field: "name"})
	for _, member := range members {
		if access.Member(member).May(access.Teach, access.AnyCourse) {
			loaded.Teachers = append(loaded.Teachers, cmp.Or(member.Name, member.Login))
		}
	}
	return loaded, err
}
