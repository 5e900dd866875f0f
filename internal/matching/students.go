package matching

import (
	"strings"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// Person is a student as a row gives them.
type Person struct {
	*model.Student
	// Nameless says that Name only repeats an id or an address.
	Nameless bool
}

// StudentKey is one way to recognise a student.
type StudentKey struct {
	Match preview.Match
	Of    func(*model.Student) string
	// Fallible says that the key may be mistyped, or be a mere count of rows, so a row's name must bear it out.
	Fallible bool
}

// NumberKeys recognise a student by their number.
func NumberKeys() []StudentKey {
	return []StudentKey{
		{preview.ByID, func(s *model.Student) string { return strings.ToLower(s.Number) }, true},
		{preview.ByID, bareNumber, true}, // a spreadsheet may have dropped the zeros
	}
}

// PersonalKeys recognise a student by their address or name, surest first.
func (decompose Speller) PersonalKeys() []StudentKey {
	return []StudentKey{
		{preview.ByEmail, func(s *model.Student) string { return strings.ToLower(s.Email) }, false},
		{preview.ByName, func(s *model.Student) string { return strings.ToLower(OneLine(s.Name)) }, false},
		{preview.ByName, func(s *model.Student) string { return decompose.NameKey(s.Name) }, false},
	}
}

func bareNumber(s *model.Student) string { return strings.TrimLeft(strings.ToLower(s.Number), "0") }

// PairStudents tries each key in turn, and pairs a row with a student only where each is the other's one candidate.
// It says how each row was matched: Undecided if it still has a candidate, and "" if it has none or was not unpaired.
func (decompose Speller) PairStudents(
	p *Pairing, people []Person, students []model.Student, keys []StudentKey,
) []preview.Match {
	matches := make([]preview.Match, len(people))
	known := decompose.newRoll(students)
	groups := func(by StudentKey) map[string]Group {
		inFile := func(i int) string { return by.Of(people[i].Student) }
		inCourse := func(i int) string { return by.Of(&students[i]) }
		return p.Groups(inFile, inCourse)
	}
	for _, by := range keys {
		for _, g := range groups(by) {
			if len(g.File) != 1 || len(g.Course) != 1 {
				continue
			}
			row, student := g.File[0], g.Course[0]
			if by.Fallible && known.speaksAgainst(people[row], &students[student]) {
				continue
			}
			if by.Match == preview.ByID || !decompose.contradict(people[row], &students[student], by.Match) {
				p.Join(row, student)
				matches[row] = by.Match
			}
		}
	}
	for _, by := range keys {
		for _, g := range groups(by) {
			if len(g.Course) == 0 {
				continue
			}
			for _, row := range g.File {
				matches[row] = preview.Undecided
			}
		}
	}
	return matches
}

// contradict reports whether two records that share a name or an address carry different ids.
func (decompose Speller) contradict(p Person, s *model.Student, by preview.Match) bool {
	differ := bareNumber(p.Student) != "" && bareNumber(s) != "" && bareNumber(p.Student) != bareNumber(s)
	// Siblings may share an address.
	return differ && (by == preview.ByName || !p.Nameless && decompose.NameKey(p.Name) != decompose.NameKey(s.Name))
}
