// Package importer brings in grade books from other systems and from teachers' own sheets.
// A file goes through three stages, each a package that knows only those before it:
//
//   - formats turns bytes into tables;
//   - detect says which system wrote a table, and what each column and row is;
//   - plan compares that with a course, and gives a preview and the changes.
//
// Package memory stands between the last two, with the choices of earlier imports.
// Package standards takes the place of detect for a file of standards.
// Nothing here writes to storage or uses the network, and every error is fit to show to a teacher.
package importer

import (
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/memory"
	"gradebook/server/internal/importer/plan"
	"gradebook/server/internal/importer/standards"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Plan is what an import would do.
type Plan = plan.Plan

// SheetError is a fault in one sheet of several; another may be readable.
type SheetError = detect.SheetError

// Course is what a file is added to. Without a Book, it is yet to be made.
type Course = plan.Course

// LoadCourse reads the course that tx holds.
func LoadCourse(tx persist.Tx, id string) (Course, error) { return plan.LoadCourse(tx, id) }

// Import recognises a file by its content and plans adding it to the book or,
// if that is nil, making a course of it. It neither uses nor keeps choices of layout.
func Import(file File, book *model.Book, choices preview.Choices) (*Plan, error) {
	read, list, err := open(file, book)
	if err != nil {
		return nil, err
	} else if list != nil {
		return plan.Standards(Course{Book: book}, list, file.title(), choices)
	}
	source, err := read(choices)
	if err != nil {
		return nil, err
	}
	return planFor(Course{Book: book}, source, choices)
}

// Into is Import for a course that is stored, or is to be. It heeds what has been
// taken out of the course, uses its earlier choices, and plans to keep the new ones.
func Into(course Course, file File, choices preview.Choices) (*Plan, error) {
	read, list, err := open(file, course.Book)
	if err != nil {
		return nil, err
	} else if list != nil {
		return plan.Standards(course, list, file.title(), choices)
	}
	reading, err := memory.Read(read, course.Book, choices)
	if err != nil {
		return nil, err
	}
	planned, err := planFor(course, reading.Source, reading.Choices)
	if err != nil {
		return nil, err
	}
	reading.Keep(&planned.After.Course)
	return planned, nil
}

// open returns a reader of grades or, for a file of standards, their list.
func open(file File, book *model.Book) (memory.Reader, *standards.List, error) {
	content, err := formats.Read(file.Data)
	if list, err := standards.Read(file.Data, content); list != nil || err != nil {
		return nil, list, err
	}
	return func(choices preview.Choices) (*detect.Source, error) {
		return detect.Read(content, file.title(), book, choices)
	}, nil, err
}

func planFor(course Course, source *detect.Source, choices preview.Choices) (*Plan, error) {
	if course.Book == nil {
		return plan.NewCourse(source, choices)
	}
	return plan.Into(course, source, choices)
}

// Enrol plans adding students to a book, recognising those in it as an import does.
// The rows of its preview count from 1.
func Enrol(students []model.Student, book *model.Book) (*Plan, error) {
	source, err := detect.Roster(students)
	if err != nil {
		return nil, err
	}
	return plan.Into(Course{Book: book}, source, preview.Choices{})
}
