// Package detect is the second stage of an import. It says which system wrote a table and what each of its columns
// and rows is, and gives the students, work and scores in it as a Source. Of the course that they are for, it
// knows only the names of its work, periods and categories, and its scales.
//
// A table with a row for each student is a grid, and readTable has the steps by which one is understood.
// Each system has a file here, and a row in the list in systems.go.
package detect

import (
	"cmp"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/shared/model"
)

// Read understands a file's content, with a person's corrections. The title is the file's name,
// for a course or work that has no other. The book is nil for a new course. An error is fit to show to a teacher.
func Read(content formats.Content, title string, book *model.Book, choices preview.Choices) (*Source, error) {
	s, err := readContent(content, title, destinationOf(book), choices)
	if err != nil {
		return nil, err
	}
	if err := s.checkLimits(); err != nil {
		return nil, err
	}
	s.Course.Name = cmp.Or(s.Course.Name, title)
	return s, nil
}

// Roster is the Source for students that come from no file. Its rows count from 1.
func Roster(students []model.Student) (*Source, error) {
	s := &Source{People: peopleOf(students)}
	if err := s.checkLimits(); err != nil {
		return nil, err
	}
	return s, nil
}

func readContent(content formats.Content, title string, into *destination, choices preview.Choices) (*Source, error) {
	if content.Course != nil {
		return readCourseFile(content.Course, choices), nil
	}
	bundle, err := findOneRoster(content.Tables)
	if err != nil {
		return nil, err
	}
	if bundle != nil {
		return bundle.read(choices)
	}
	names := make([]string, len(content.Tables))
	for i, t := range content.Tables {
		names[i] = t.Name
	}
	return readBest(sheetWording, names, choices, func(i int, choices preview.Choices) (*Source, error) {
		return readTable(content.Tables[i], workTitle(title, names[i], len(names)), into, choices)
	})
}

// identitySample is how many rows are enough to tell which columns say who the students are.
const identitySample = 500

// readTable settles who the students are, then which system wrote the table, then its rows and last its columns.
func readTable(t formats.Table, title string, into *destination, choices preview.Choices) (*Source, error) {
	g, err := newGrid(t, &choices)
	if err != nil {
		return nil, err
	}
	g.title, g.into = title, into
	g.noteEncoding(t.Guessed)
	g.profileColumns(g.body[:min(len(g.body), identitySample)])
	g.findIdentity()
	from := g.recognise()
	g.Report.SetFormat(from.name)
	if from.prepare != nil {
		from.prepare(g)
	}
	if err := g.mendCells(t); err != nil {
		return nil, err
	}
	if list, found := g.asScoreList(); found && g.homeMade {
		return list.read(choices)
	}
	if err := g.applyRoles(choices.Roles); err != nil {
		return nil, err
	}
	if err := g.sortRows(); err != nil {
		return nil, err
	}
	g.classifyColumns(from)
	if err := g.collect(); err != nil {
		return nil, err
	}
	return g.Source, nil
}
