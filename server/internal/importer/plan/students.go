package plan

import (
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/matching"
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
	if !p.choices.Afresh {
		pairs.matchAliases()
	}
	if err := p.leaveOutRemovedStudents(pairs); err != nil {
		return err
	}
	p.settleSimilar(pairs)
	owners := newNumberOwners(p.After.Students)
	for i, person := range people {
		row := preview.Student{Row: person.Row, Name: person.Name, Match: pairs.matches[i]}
		at := pairs.Partner[i]
		owner := owners.besides(at, person.Number)
		if owner != nil && row.Match != preview.LeftOut {
			p.notice("Check row {{row}}: {{name}} has the id {{id}}, which in the course is {{student}}'s.",
				strconv.Itoa(person.Row), words.Quote(person.Name), words.Quote(person.Number), owner.Name)
			person.Number = "" // or two students would have it
		}
		switch {
		case at >= 0:
			row.Student = p.After.Students[at].ID
			if row.Match == preview.ByID || row.Match == preview.ByEmail {
				p.noteDifference(&p.After.Students[at], person)
			}
			p.complete(&p.After.Students[at], person, &row)
		case row.Match == preview.Added:
			at = p.addStudent(person)
		case row.Match == preview.Undecided:
			why := message.New("it is not certain which student this is: choose one, or give the row the student's id")
			p.AddSkip(rowName(person), why, true)
		}
		p.settleAlias(people[i], row.Match, at)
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
	s.External = external.Merged(s.External, newsOfStudent(s, from))
}

// noteDifference points out a row that is matched although its name or address is not the student's.
func (p *planner) noteDifference(s *model.Student, from detect.Person) {
	row := strconv.Itoa(from.Row)
	switch {
	case !from.Nameless && !words.Speller.SameName(from.Name, s.Name) && matching.HasName(s):
		p.notice("Check row {{row}}: {{name}} is matched with {{student}}, whose name is different.",
			row, words.Quote(from.Name), words.Quote(s.Name))
	case from.Email != "" && s.Email != "" && !strings.EqualFold(from.Email, s.Email):
		p.notice("Check row {{row}}: {{address}} is matched with {{student}}, whose address is different.",
			row, words.Quote(from.Email), words.Quote(s.Name))
	}
}

// numberOwners finds who in the course has a school's id.
type numberOwners struct {
	students []model.Student
	at       map[string]int
}

func newNumberOwners(students []model.Student) numberOwners {
	owners := numberOwners{slices.Clone(students), map[string]int{}}
	for i, s := range students {
		owners.at[strings.ToLower(s.Number)] = i
	}
	return owners
}

// besides returns the student who has the number, or nil if nobody does or the one at that place does too.
func (o numberOwners) besides(student int, number string) *model.Student {
	at, found := o.at[strings.ToLower(number)]
	if !found || number == "" || student >= 0 && strings.EqualFold(o.students[student].Number, number) {
		return nil
	}
	return &o.students[at]
}
