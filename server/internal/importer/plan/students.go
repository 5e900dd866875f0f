package plan

import (
	"slices"
	"strconv"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// planStudents finds or adds a student for each of the file's people, and gives them their scores.
func (p *planner) planStudents() error {
	people := p.source.People
	pairs, err := matchStudents(people, p.After.Students, p.choices.Students)
	if err != nil {
		return err
	}
	for i, person := range people {
		row := preview.Student{Row: person.Row, Name: person.Name, Match: pairs.matches[i]}
		at := pairs.Partner[i]
		switch {
		case at >= 0:
			row.Student = p.After.Students[at].ID
			p.complete(&p.After.Students[at], person, &row)
		case row.Match == preview.Added:
			at = p.addStudent(person)
		case row.Match == preview.Undecided:
			why := message.New("it is not certain which student this is: choose one, or give the row the student's id")
			p.AddSkip(rowName(person), why, true)
		}
		p.Students = append(p.Students, row)
		if at >= 0 {
			if err := p.planScores(person, p.After.Students[at]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *planner) addStudent(person detect.Person) int {
	book, s := p.After, person.Student
	s.ID = p.newID("s", len(book.Students)+1)
	s.Position = nextPosition(book.Students, func(s model.Student) int { return s.Position })
	book.Students = append(book.Students, s)
	return len(book.Students) - 1
}

// complete fills in details that a student lacks, and names them in the row. It never renames anyone.
func (p *planner) complete(s *model.Student, from detect.Person, row *preview.Student) {
	fill := func(ours *string, theirs string, detail message.Key) {
		if *ours == "" && theirs != "" {
			*ours = theirs
			row.AddGain(message.New(detail))
		}
	}
	fill(&s.Number, from.Number, "student id")
	fill(&s.Email, from.Email, "e-mail address")
	fill(&s.Section, from.Section, "section")
	s.External = external.Merged(s.External, from.External)
	if !from.Nameless && isQuiteDifferent(s.Name, from.Name) {
		p.notice("Check row {{row}}: {{name}} is matched with {{student}}, whose name is quite different.",
			strconv.Itoa(from.Row), words.Quote(from.Name), words.Quote(s.Name))
	}
}

// isQuiteDifferent reports whether a name has words, and the other has none of them.
func isQuiteDifferent(name, other string) bool {
	ours := words.Split(name)
	isShared := func(word string) bool { return slices.Contains(ours, word) }
	return len(ours) > 0 && !slices.ContainsFunc(words.Split(other), isShared)
}
