package service

import (
	"cmp"
	"context"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// StudentData returns all that a course holds about a student, who may be in its trash. Teachers only.
func (s *Service) StudentData(ctx context.Context, caller Caller, id, student string) (protocol.StudentData, error) {
	return read(ctx, s, func(tx *store.Tx) (data protocol.StudentData, err error) {
		course, err := openAsTeacher(tx, caller, id)
		if err != nil {
			return data, err
		}
		book, err := ledger.LoadOutline(course, id)
		if err != nil {
			return data, err
		}
		data = protocol.StudentData{Format: "gradebook-student", Course: book.Course.Name, Assignments: []persist.Object{}}
		if data.Records, err = ledger.Records(course, student); err != nil || student == "" || len(data.Records) == 0 {
			return protocol.StudentData{}, cmp.Or(err, errNoStudent(student))
		}
		for _, assignment := range book.Assignments {
			data.Assignments = append(data.Assignments, ledger.AssignmentKind.Encode(assignment.ID, &assignment))
		}
		codes, codesErr := codeStates(tx, codesFor(id, student))
		data.Codes = codes.Codes
		data.History, err = wholeHistory(course, HistoryFilter{Student: student})
		return data, cmp.Or(codesErr, err)
	})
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

// EraseStudent removes a student from a course for good, with their history and
// codes. Doing it again is harmless. Owners only.
func (s *Service) EraseStudent(ctx context.Context, caller Caller, id, student string) error {
	err := s.store.Write(ctx, func(tx *store.Tx) error {
		course, role, err := openAsStaff(tx, caller, id)
		if err != nil || role != ledger.Owner {
			return cmp.Or(err, protocol.Errorf(protocol.Forbidden, "Only the course's owner can erase a student."))
		}
		erasure := ledger.Erasure{ID: ledger.ErasureID(id, student), By: caller.Login, At: s.now().Unix()}
		if done, err := persist.Of[ledger.Erasure](course).Exists(erasure.ID); done || err != nil {
			return err
		}
		if found, err := course.FindStudent(erasure.ID); found == "" {
			return cmp.Or(err, errNoStudent(student))
		}
		codes, err := persist.Of[store.AccessCode](tx).Find(codesFor(id, student))
		for _, code := range codes {
			err = cmp.Or(err, revokeCode(tx, code.Hash))
		}
		return cmp.Or(err, course.Erase(erasure))
	})
	if err != nil {
		return err
	}
	if err := s.store.Scrub(); err != nil {
		return protocol.Errorf(protocol.Unavailable,
			"The student is erased, but traces may remain in the database file's free space (%v). Erase them again to clear it.", err)
	}
	return nil
}
