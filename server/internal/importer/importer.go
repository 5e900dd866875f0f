// Package importer brings in grade books from other systems and from teachers' own sheets.
// A file goes through three stages, each a package that knows only those before it:
//
//   - formats turns bytes into tables;
//   - detect says which system wrote a table, and what each column and row is;
//   - plan compares that with a course, and gives a preview and the changes.
//
// Nothing here touches storage or the network, and every error is fit to show to a teacher.
package importer

import (
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/plan"
	"gradebook/shared/model"
)

// Plan is what an import would do.
type Plan = plan.Plan

// SheetError is a fault in one sheet of several; another may be readable.
type SheetError = detect.SheetError

// Import recognises a file by its content and plans adding it to the book or,
// if that is nil, making a course of it.
func Import(file File, book *model.Book, choices preview.Choices) (*Plan, error) {
	content, err := formats.Read(file.Data)
	if err != nil {
		return nil, err
	}
	source, err := detect.Read(content, file.title(), book, choices)
	if err != nil {
		return nil, err
	}
	if book == nil {
		return plan.NewCourse(source, choices)
	}
	return plan.Into(book, source, choices)
}

// Enrol plans adding students to a book, recognising those in it as an import does.
// The rows of its preview count from 1.
func Enrol(students []model.Student, book *model.Book) (*Plan, error) {
	source, err := detect.Roster(students)
	if err != nil {
		return nil, err
	}
	return plan.Into(book, source, preview.Choices{})
}
