package exchange

import (
	"fmt"
	"strings"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

func (p *planner) planStudents() error {
	people := p.source.people
	pairs, matches, err := matchStudents(people, p.After.Students, p.choices.Students)
	if err != nil {
		return err
	}
	for i, person := range people {
		row := preview.Student{Row: person.row, Name: person.Name, Match: matches[i]}
		at := pairs.partner[i]
		switch {
		case at >= 0:
			row.Student, row.Gains = p.After.Students[at].ID, p.complete(&p.After.Students[at], person)
		case row.Match == preview.Added:
			at = p.addStudent(person)
		case row.Match == preview.Undecided:
			skip(&p.Preview, preview.Skip{Where: fmt.Sprintf("row %d (%s)", person.row, person.Name), Lost: true,
				Why: "it is not certain which student this is: choose one, or give the row the student's id"})
		}
		if p.Students = append(p.Students, row); at >= 0 {
			if err := p.planScores(person, p.After.Students[at]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *planner) addStudent(person person) int {
	book, s := p.After, person.Student
	s.ID = p.newID("s", len(book.Students)+1)
	s.Position = nextPosition(book.Students, func(s model.Student) int { return s.Position })
	book.Students = append(book.Students, s)
	return len(book.Students) - 1
}

// complete fills in details that a student lacks, and names them. It never renames anyone.
func (p *planner) complete(s *model.Student, from person) (gains []string) {
	for _, detail := range []struct {
		name   string
		ours   *string
		theirs string
	}{{"student id", &s.Number, from.Number}, {"e-mail address", &s.Email, from.Email}, {"section", &s.Section, from.Section}} {
		if *detail.ours == "" && detail.theirs != "" {
			*detail.ours, gains = detail.theirs, append(gains, detail.name)
		}
	}
	s.External = merged(s.External, from.External)
	ours := words(s.Name)
	if !from.nameless && len(ours) > 0 && !vocabularyOf(strings.Join(ours, " ")).anyOf(words(from.Name)) {
		notice(&p.Preview, "Check row %d: %s is matched with %s, whose name is quite different.", from.row, quote(from.Name), quote(s.Name))
	}
	return gains
}
