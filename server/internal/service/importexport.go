package service

import (
	"context"
	"errors"

	"gradebook/internal/access"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/internal/protocol"
	"gradebook/server/internal/exporter"
	"gradebook/server/internal/importer"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
)

// filesAtOnce bounds the memory and processor time that files and large courses take from grading.
const filesAtOnce = 2

// withFileSlot waits its turn to read or write a file.
func withFileSlot[T any](ctx context.Context, s *Service, fn func() (T, error)) (none T, err error) {
	select {
	case s.fileSlots <- struct{}{}:
		defer func() { <-s.fileSlots }()
		return fn()
	case <-ctx.Done():
		return none, ctx.Err()
	}
}

// PreviewImport says what a file would do to a course of the caller's or, with
// no course, as a new one. It stores nothing: the caller pushes the answer's ops.
func (s *Service) PreviewImport(
	ctx context.Context, caller Caller, course string, file importer.File, choices preview.Choices,
) (preview.Answer, error) {
	return withFileSlot(ctx, s, func() (preview.Answer, error) {
		if course == "" {
			return answerImport(ledger.NewID(), importer.Course{}, file, choices)
		}
		into, err := s.CourseToImportInto(ctx, caller, course)
		if err != nil {
			return preview.Answer{}, err
		}
		return answerImport(course, into, file, choices)
	})
}

// CourseToImportInto is Book, with what has been taken out of the course if the caller could import into it.
func (s *Service) CourseToImportInto(ctx context.Context, caller Caller, id string) (importer.Course, error) {
	return readAsStaff(ctx, s, caller, id, func(tx *store.CourseTx, p access.Person) (importer.Course, error) {
		course, err := importer.LoadCourse(tx, id)
		if p.Limited() || !p.May(access.Teach, access.AnyCourse) {
			course = importer.Course{Book: p.View(course.Book)}
		}
		return course, err
	})
}

func answerImport(
	id string, into importer.Course, file importer.File, choices preview.Choices,
) (preview.Answer, error) {
	answer := preview.Answer{Course: id}
	plan, err := importer.Into(into, file, choices)
	if err != nil {
		refusal := message.New("This file cannot be imported: {{cause}}.", err)
		fault, hasOtherSheets := errors.AsType[*importer.SheetError](err)
		if !hasOtherSheets {
			return preview.Answer{}, protocol.NewError(protocol.Invalid, refusal)
		}
		answer.Sheets, answer.Sheet = fault.Sheets, fault.Sheet
		answer.SetFault(refusal)
		return answer, nil
	}
	if err := ledger.CheckGrowth(extentOf(into.Book), extentOf(plan.After)); err != nil {
		return preview.Answer{}, err
	}
	answer.Preview, answer.Ops = plan.Preview, plan.Ops(id)
	if len(answer.Ops) > protocol.MaxBatchOps {
		return preview.Answer{}, protocol.ErrTooManyOps
	}
	return answer, nil
}

// extentOf leaves out the bytes, which only the store knows. The book may be nil.
func extentOf(book *model.Book) ledger.Extent {
	if book == nil {
		return ledger.Extent{}
	}
	return ledger.Extent{Students: len(book.Students), Assignments: len(book.Assignments)}
}

// Export writes a course as a file, for its staff.
func (s *Service) Export(
	ctx context.Context, caller Caller, course string, options exporter.Options,
) (*preview.Download, error) {
	return withFileSlot(ctx, s, func() (*preview.Download, error) {
		book, err := s.Book(ctx, caller, course)
		if err != nil {
			return nil, err
		}
		options.Now = s.now()
		file, err := exporter.Write(book, options)
		if err != nil {
			return nil, protocol.Fail(protocol.Invalid, "The file cannot be made: {{cause}}.", err)
		}
		return file, nil
	})
}
