package pasting

import (
	"slices"
	"strings"

	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

const (
	// none stands for a column that the block lacks.
	none = -1
	// leading is how many columns are searched for the students.
	leading = 5
)

// layout says where a block has its students and its headings.
type layout struct {
	// The names are in one column, or in that and the next.
	name, restOfName, number, email int
	// headings is nil if the block has none. The body is the lines beneath them.
	headings line
	body     []line
}

// hasStudents reports whether the rows say whom they are about.
func (l *layout) hasStudents() bool { return l.lastStudentColumn() != none }

func (l *layout) lastStudentColumn() int { return max(l.name, l.restOfName, l.number, l.email) }

func (l *layout) isStudentColumn(column int) bool {
	return slices.Contains([]int{l.name, l.restOfName, l.number, l.email}, column)
}

// student returns what a line says of its student.
func (l *layout) student(of line) *model.Student {
	name := strings.TrimSpace(of.at(l.name) + " " + of.at(l.restOfName))
	return &model.Student{Name: name, Number: of.at(l.number), Email: of.at(l.email)}
}

// surveyor finds a block's layout, by what its cells have in common with a course.
type surveyor struct {
	layout
	block
	course *model.Course
	// names holds each student's NameKey, and numbered holds it by their bare number.
	names    map[string]bool
	numbered map[string]string
	titles   map[string]bool
	// greatest is the highest maximum of any work.
	greatest model.Decimal
}

func survey(b block, book *model.Book) *surveyor {
	s := &surveyor{
		layout: layout{name: none, restOfName: none, number: none, email: none, body: b.lines}, block: b,
		course: &book.Course, names: map[string]bool{}, numbered: map[string]string{}, titles: map[string]bool{},
	}
	for i := range book.Students {
		key := speller.NameKey(book.Students[i].Name)
		s.names[key], s.numbered[bareNumber(book.Students[i].Number)] = true, key
	}
	for i := range book.Assignments {
		s.titles[speller.TitleKey(book.Assignments[i].Name)] = true
		s.greatest = max(s.greatest, book.Assignments[i].Points)
	}
	delete(s.names, "")
	delete(s.numbered, "")
	delete(s.titles, "")

	s.findKnownNames()
	s.email = s.firstColumn(s.holdsAddresses)
	s.number = s.firstColumn(s.holdsNumbers)
	if s.name == none && !s.isStudentColumn(0) {
		s.findUnknownNames()
		if s.number == none { // it may follow the names
			s.number = s.firstColumn(s.holdsNumbers)
		}
	}
	if top := slices.IndexFunc(b.lines, func(l line) bool { return !l.isBlank() }); s.areHeadings(top) {
		s.headings, s.body = b.lines[top], b.lines[top+1:]
	}
	return s
}

func bareNumber(number string) string { return strings.TrimLeft(strings.ToLower(number), "0") }

func (s *surveyor) isWord(text string) bool { return isWord(text, s.course) }

func (s *surveyor) isTitle(text string) bool {
	title, _ := cutMaximum(text)
	return s.isWord(text) && (s.titles[speller.TitleKey(text)] || s.titles[speller.TitleKey(title)])
}

// firstColumn returns the first of the leading columns that passes a test and has no other use, or none.
func (s *surveyor) firstColumn(test func(column int) bool) int {
	for column := range min(s.width, leading) {
		if !s.isStudentColumn(column) && !s.isTitle(s.lines[0].at(column)) && test(column) {
			return column
		}
	}
	return none
}

// findKnownNames takes the column, or else the two side by side, with the most of the class's names.
func (s *surveyor) findKnownNames() {
	most := 0
	for _, split := range []bool{false, true} {
		for column := range min(s.width, leading) {
			tried := layout{name: column, restOfName: none}
			if split {
				tried.restOfName = column + 1
			}
			known := count(s.lines, func(l line) bool {
				name := tried.student(l).Name
				return s.names[speller.NameKey(name)] && s.isWord(name)
			})
			if known > most {
				most, s.name, s.restOfName = known, tried.name, tried.restOfName
			}
		}
	}
}

// findUnknownNames goes by looks, for a list of another class or of nicknames: it must not be pasted by position.
func (s *surveyor) findUnknownNames() {
	looksLikeNames := func(column int) bool {
		met := map[string]bool{} // names differ, unlike a column of "n/a"
		free := !s.isStudentColumn(column) && !s.isTitle(s.lines[0].at(column)) && !s.holdsNumbers(column)
		return free && mostly(s.lines, func(l line) bool {
			isNew := !met[l.at(column)]
			met[l.at(column)] = true
			return isNew && s.isWord(l.at(column))
		})
	}
	if s.width > 1 && looksLikeNames(0) {
		s.name = 0
		if s.width > 2 && looksLikeNames(1) {
			s.restOfName = 1
		}
	}
}

func (s *surveyor) holdsAddresses(column int) bool {
	hasAddress := func(l line) bool { return strings.Index(l.at(column), "@") > 0 }
	return mostly(s.lines, hasAddress) || mostly(s.lines[1:], hasAddress)
}

// holdsNumbers wants more than a likeness where the numbers could be scores, as in a class numbered from 1.
func (s *surveyor) holdsNumbers(column int) bool {
	lines, labelled := s.lines, isLabel(s.lines[0].at(column), numberLabels)
	if _, known := s.numbered[bareNumber(lines[0].at(column))]; !known && len(lines) > 1 {
		lines = lines[1:] // it may be a heading
	}
	return (labelled || column <= s.lastStudentColumn()+1) && mostly(lines, func(l line) bool {
		owner, known := s.numbered[bareNumber(l.at(column))]
		switch {
		case !known || s.isTooLong(l.at(column)) || !isScore(l.at(column), s.course):
			return known
		case s.name == none:
			return labelled
		}
		return (labelled || column < s.name) && owner == speller.NameKey(s.student(l).Name)
	})
}

// isTooLong reports whether the text is a number of three digits or more that no work is out of.
func (s *surveyor) isTooLong(text string) bool {
	number, err := ui.ParseNumber(text)
	return err == nil && len(text) >= 3 && strings.Trim(text, "0123456789") == "" &&
		(number > s.greatest || text[0] == '0')
}

// areHeadings judges the first line that is not blank.
func (s *surveyor) areHeadings(top int) bool {
	if top < 0 {
		return false
	}
	first, who := s.lines[top], s.student(s.lines[top])
	_, knownNumber := s.numbered[bareNumber(who.Number)]
	if knownNumber || s.names[speller.NameKey(who.Name)] || strings.Contains(who.Email, "@") {
		return false
	}
	words, scores := 0, 0
	for column, cell := range first {
		switch {
		case s.isTitle(cell), s.isStudentColumn(column) && isLabel(cell, detailLabels):
			return true
		case s.isStudentColumn(column):
		case s.isWord(cell):
			words++
		case isScore(cell, s.course):
			scores++
		}
	}
	emptyCorner := s.hasStudents() && who.Name+who.Number+who.Email == ""
	return top+1 < len(s.lines) && (emptyCorner || words > 0 && scores == 0)
}

// cutMaximum splits a heading such as "Quiz (10)", "Quiz /10" or "Quiz out of 10". A date such as 9/10 stays whole.
func cutMaximum(heading string) (title string, maximum model.NullDecimal) {
	for _, opener := range []string{"(", "[", " /", " out of ", " of "} {
		at := strings.LastIndex(heading, opener)
		if at < 1 {
			continue
		}
		digits := strings.TrimRight(strings.TrimLeft(heading[at+len(opener):], "/ "), ")]")
		digits = strings.TrimSuffix(strings.TrimSuffix(digits, "pts"), "points")
		if number, err := ui.ParseNumber(digits); err == nil && number > 0 && !strings.Contains(digits, "%") {
			return strings.TrimSpace(heading[:at]), model.Some(number)
		}
	}
	return heading, model.NullDecimal{}
}
