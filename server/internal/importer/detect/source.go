package detect

import (
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// Source is what a file says, before it is compared with a course.
type Source struct {
	// Report has the parts of the preview that depend on the file alone.
	Report preview.Preview
	Course model.Course
	Work   []Work
	People []Person
	// CarriesMarks says that a score without a mark is known to have none.
	CarriesMarks bool
	// NamedForFile says that the file is one piece of work, which has only the file's name to be known by.
	NamedForFile bool
	// Book is a course file's whole course, which a new course takes as it is.
	Book *model.Book

	style numberStyle
	// byHand says that the scores are as a teacher typed them, and not as a system counts them.
	byHand bool
	// labelled says that the file itself names a column or list of students.
	labelled bool
	// place names the cell of an entry.
	place func(row int, w *Work) message.Message
}

// Work is an assignment as the file gives it.
type Work struct {
	model.Assignment
	// Column is the Index of its preview.Column.
	Column int
	// InCategory has no Name if the file gives the work no category.
	InCategory model.Category
	// Shares says that the maximum is only what every score is written over, as
	// in 85% or 17/20, so an existing assignment keeps its own.
	Shares bool

	// percents says that a bare number is a percentage of the maximum.
	percents bool
	// scaled says that its cells are letters or marks of the course that it is for.
	scaled model.Entry
}

// Person is a student as the file gives them. The ID is set only by our own exports.
type Person struct {
	model.Student
	Row int
	// Nameless says that Name only repeats an id or an address.
	Nameless bool
	Entries  []Entry
}

// Entry is one person's cell for one piece of work. Source.Score reads it.
type Entry struct {
	// Work is a place in Source.Work.
	Work    int
	Comment string

	row  int
	text string
	// untyped is what a rubric or attendance gives the cell in a course file, if anything.
	untyped string
}

// Place names an entry's cell: "row 4, column C (Quiz 1)".
func (s *Source) Place(e Entry) message.Message { return s.place(e.row, &s.Work[e.Work]) }

func (s *Source) notice(key message.Key, args ...any) { s.Report.AddNotice(message.New(key, args...)) }

func (s *Source) noteEncoding(guessed bool) {
	if guessed {
		s.notice("The file is not UTF-8, so it was read in the Windows-1252 encoding. Check any names with accents.")
	}
}

// addWork adds an assignment from a file that has no column for each, and
// lists it as one. It returns -1 if the person chose to ignore it.
func (s *Source) addWork(w Work, choices preview.Choices) int {
	s.Report.Listed = true
	w.Column = len(s.Report.Columns) + 1
	column := preview.Column{Index: w.Column, Header: w.Name, Role: preview.Scores}
	if role, chosen := choices.Roles[w.Column]; chosen && role != preview.Scores {
		column.Role = preview.Ignored
		column.SetWhy(message.New(whyChosen))
	}
	s.Report.Columns = append(s.Report.Columns, column)
	if column.Role != preview.Scores {
		return -1
	}
	s.Work = append(s.Work, w)
	return len(s.Work) - 1
}

// setMaximum leaves the maximum unknown, to be asked for, unless text is a usable one.
func (w *Work) setMaximum(text string, style numberStyle) {
	w.PointsUnknown = true
	if isNumber(text) {
		if points, _, err := style.parse(text, model.NullDecimal{}); err == nil && points >= 0 {
			w.Points, w.PointsUnknown = points, false
		}
	}
}

func peopleOf(students []model.Student) []Person {
	people := make([]Person, len(students))
	for i, student := range students {
		people[i] = Person{Student: student, Row: i + 1}
	}
	return people
}
