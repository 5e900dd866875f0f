package detect

import (
	"maps"
	"slices"
	"strconv"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/shared/model"
)

// readCourseFile lays a course file out as any other, so that it too can be added to a course.
func readCourseFile(file *formats.CourseFile, choices preview.Choices) *Source {
	book := file.Book
	s := &Source{Course: book.Course, People: peopleOf(book.Students), Book: book, CarriesMarks: true}
	s.style.point = true
	s.place = func(row int, w *Work) message.Message {
		return message.New("student {{row}}, {{assignment}}", strconv.Itoa(row), w.Name)
	}
	s.Report.SetFormat(message.New("gradebook course file"))
	s.noteEncoding(file.Guessed)
	categories := map[string]model.Category{}
	for _, c := range book.Categories {
		categories[c.ID] = c
	}
	workAt, personAt := map[string]int{}, map[string]int{}
	for _, a := range book.Assignments {
		if at := s.addWork(Work{Assignment: a, InCategory: categories[a.Category]}, choices); at >= 0 {
			workAt[a.ID] = at
		}
	}
	for i, p := range s.People {
		personAt[p.ID] = i
	}
	untyped := untypedValues(book)
	for _, score := range withBlanks(book, untyped) {
		if at, wanted := workAt[score.Assignment]; wanted {
			p := &s.People[personAt[score.Student]]
			entry := Entry{Work: at, Comment: score.Comment, row: p.Row, text: score.Value.String()}
			entry.untyped = untyped[score.Cell()]
			p.Entries = append(p.Entries, entry)
		}
	}
	for _, p := range s.People {
		slices.SortFunc(p.Entries, func(a, b Entry) int { return a.Work - b.Work })
	}
	return s
}

// untypedValues returns what rubrics and attendance give, as it would be typed.
func untypedValues(book *model.Book) map[model.Cell]string {
	values, grader := map[model.Cell]string{}, model.NewGrader(book)
	for _, a := range book.Assignments {
		if a.Rubric == "" && !a.FromAttendance {
			continue
		}
		for _, student := range book.Students {
			cell := model.Cell{Assignment: a.ID, Student: student.ID}
			if score, source := grader.Score(cell); source != model.FromScore {
				values[cell] = score.Value.String()
			}
		}
	}
	return values
}

// withBlanks returns the book's scores, and a blank one for each of the cells that has none.
func withBlanks(book *model.Book, cells map[model.Cell]string) map[model.Cell]model.Score {
	if len(cells) == 0 {
		return book.Scores
	}
	scores := map[model.Cell]model.Score{}
	for cell := range cells {
		scores[cell] = cell.Blank()
	}
	maps.Copy(scores, book.Scores)
	return scores
}
