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

// studentKeys are the ways to recognise a student, surest first.
var studentKeys = slices.Concat(
	[]matching.StudentKey{
		byID(func(s *model.Student) string { return generatedID(s.ID) }),
		// Our other ids recur from course to course, so they count only with the name.
		byID(func(s *model.Student) string { return s.ID + "\n" + words.Speller.NameKey(s.Name) }),
		byID(func(s *model.Student) string { return s.External[external.Canvas] }),
		byID(func(s *model.Student) string { return s.External[external.OneRoster] }),
	},
	matching.NumberKeys(),
	[]matching.StudentKey{
		byID(func(s *model.Student) string { return strings.ToLower(s.External[external.Username]) }),
	},
	words.Speller.PersonalKeys())

func byID(id func(*model.Student) string) matching.StudentKey {
	return matching.StudentKey{Match: preview.ByID, Of: id}
}

// studentMatcher pairs a file's rows with a course's students.
type studentMatcher struct {
	*matching.Pairing
	people   []detect.Person
	students []model.Student
	// matches says how each row was matched.
	matches []preview.Match
}

// matchStudents pairs a row with a student only where each is the other's one candidate.
func matchStudents(people []detect.Person, students []model.Student, choices map[int]string) (*studentMatcher, error) {
	m := &studentMatcher{people: people, students: students}
	m.Pairing = matching.NewPairing(len(people), len(students))
	m.matches = slices.Repeat([]preview.Match{preview.Added}, len(people))
	if err := m.applyChoices(choices); err != nil {
		return nil, err
	}
	rows := make([]matching.Person, len(people))
	for i := range people {
		rows[i] = matching.Person{Student: &people[i].Student, Nameless: people[i].Nameless}
	}
	for i, match := range words.Speller.PairStudents(m.Pairing, rows, students, studentKeys) {
		if match != "" {
			m.matches[i] = match
		}
	}
	return m, nil
}

func (m *studentMatcher) applyChoices(choices map[int]string) error {
	ids := make([]string, len(m.students))
	for i, s := range m.students {
		ids[i] = s.ID
	}
	for i, person := range m.people {
		choice := choices[person.Row]
		if choice == "" {
			continue
		}
		if err := choose(m.Pairing, i, rowName(person), choice, ids); err != nil {
			return err
		}
		if choice == preview.LeaveOut {
			m.matches[i] = preview.LeftOut
		} else if choice != preview.AddNew {
			m.matches[i] = preview.ByChoice
		}
	}
	return nil
}

// resembleAny says, for each person, whether they could be one of the students.
func resembleAny(people []detect.Person, students []model.Student) []bool {
	found := make([]bool, len(people))
	m, _ := matchStudents(people, students, nil) // only a choice can fail
	for i := range people {
		found[i] = m.matches[i] != preview.Added
	}
	return found
}

// generatedID is an id of ours that no other course has given to something else, or "".
func generatedID(id string) string {
	const length = 16 // of persist.NewID's
	if len(id) < length {
		return ""
	}
	return id
}

func rowName(person detect.Person) message.Message {
	return message.New("row {{row}} ({{student}})", strconv.Itoa(person.Row), person.Name)
}
