package service

import (
	"context"

	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// StudentData returns all that a course holds about a student, who may be in its trash. Teachers only.
func (s *Service) StudentData(ctx context.Context, caller Caller, id, student string) (protocol.StudentData, error) {
	return read(ctx, s, func(tx *store.Tx) (protocol.StudentData, error) {
		return studentData(tx, caller, id, student)
	})
}

func studentData(tx *store.Tx, caller Caller, id, student string) (none protocol.StudentData, err error) {
	course, err := openFor(tx, caller, id, access.ExportStudent, access.AnyCourse.Part(kinds.StudentKind, student))
	if err != nil {
		return none, err
	}
	data, err := studentRecords(course, student)
	if err != nil {
		return none, err
	}
	codes, err := codeStates(tx, codesFor(id, student))
	if err != nil {
		return none, err
	}
	data.Codes = codes.Codes
	data.History, err = wholeHistory(course, HistoryFilter{Student: student})
	return data, err
}

// studentRecords is the part of a student's data that comes from the course's objects.
func studentRecords(course *store.CourseTx, student string) (data protocol.StudentData, err error) {
	records, err := ledger.Records(course, student)
	if err != nil {
		return data, err
	}
	if student == "" || len(records) == 0 {
		return data, errNoStudent(student)
	}
	book, err := ledger.LoadShared(course, course.ID)
	if err != nil {
		return data, err
	}
	assignments := []persist.Object{}
	for _, assignment := range book.Assignments {
		assignment.ForgetStudents(func(id string) bool { return id != student })
		assignments = append(assignments, kinds.AssignmentKind.Encode(assignment.ID, &assignment))
	}
	return protocol.StudentData{
		Format: "gradebook-student", Course: book.Course.Name, Records: records, Assignments: assignments,
		Periods: book.Periods, Marks: book.Course.Marks,
		Rubrics: book.Rubrics, Standards: book.Standards, Meetings: book.Meetings, SeatingCharts: book.SeatingCharts,
	}, nil
}

func codesFor(course, student string) persist.Criteria {
	return persist.And(persist.Where("course", persist.Equal, course), persist.Where("student", persist.Equal, student))
}

func wholeHistory(course *store.CourseTx, filter HistoryFilter) (entries []protocol.HistoryEntry, err error) {
	for {
		page, err := course.History(filter)
		entries = append(entries, page.Entries...)
		if filter.Before = page.Next; err != nil || page.Next == "" {
			return entries, err
		}
	}
}

// EraseStudent removes a student from a course for good, with their history,
// codes and link. Doing it again is harmless. Owners only.
func (s *Service) EraseStudent(ctx context.Context, caller Caller, id, student string) error {
	err := s.store.Write(ctx, func(tx *store.Tx) error { return s.eraseRow(tx, caller, id, student) })
	if err != nil {
		return err
	}
	if err := s.store.Scrub(); err != nil {
		return protocol.Fail(protocol.Unavailable,
			"The student is erased, but traces may remain in the database file's free space ({{cause}}). "+
				"Erase them again to clear it.", err)
	}
	return nil
}

func (s *Service) eraseRow(tx *store.Tx, caller Caller, id, student string) error {
	course, err := openFor(tx, caller, id, access.Erase, access.AnyCourse.Part(kinds.StudentKind, student))
	if err != nil {
		return err
	}
	erasure := kinds.Erasure{ID: kinds.ErasureID(id, student), By: caller.Login, At: s.now().Unix()}
	if done, err := persist.Of[kinds.Erasure](course).Exists(erasure.ID); done || err != nil {
		return err
	}
	found, err := course.FindStudent(erasure.ID)
	if err != nil {
		return err
	}
	if found == "" {
		return errNoStudent(student)
	}
	if err := revokeCodesOf(tx, id, student); err != nil {
		return err
	}
	return course.Erase(erasure)
}

func revokeCodesOf(tx *store.Tx, course, student string) error {
	codes, err := persist.Of[store.AccessCode](tx).Find(codesFor(course, student))
	if err != nil {
		return err
	}
	for _, code := range codes {
		if err := revokeCode(tx, code.Hash); err != nil {
			return err
		}
	}
	return nil
}
