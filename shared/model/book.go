package model

import (
	"maps"
	"strconv"

	"gradebook/internal/booklist"
	"gradebook/internal/message"
)

// Book is a whole course. Its lists are in the order the teacher gave them. The tags
// of each give its name in the course file, its limit, and when families receive it.
type Book struct {
	Course      Course
	Periods     []Period     `list:"periods" limit:"100" posted:"always"`
	Categories  []Category   `list:"categories" limit:"100" posted:"always"`
	Rubrics     []Rubric     `list:"rubrics" limit:"200" posted:"grades"`
	Assignments []Assignment `list:"assignments" limit:"1000" posted:"grades"`
	Students    []Student    `list:"students" limit:"5000" posted:"always"`
	Scores      map[Cell]Score

	PeriodGrades []PeriodGrade `list:"period_grades" limit:"40000" posted:"grades"`
	CommentBank  []BankComment `list:"comment_bank" limit:"500" posted:"never"`

	Standards     []Standard     `list:"standards" limit:"2000" posted:"grades"`
	Meetings      []Meeting      `list:"meetings" limit:"5000" posted:"always"`
	SeatingCharts []SeatingChart `list:"seating_charts" limit:"500" posted:"never"`

	// These are held by student: Picks.Of(id) returns one student's. A limit here is a course file's.
	Picks      booklist.ByStudent[Pick]           `list:"picks" limit:"500000" posted:"grades"`
	Ratings    booklist.ByStudent[Rating]         `list:"ratings" limit:"500000" posted:"grades"`
	Attendance booklist.ByStudent[AttendanceMark] `list:"attendance" limit:"500000" posted:"always"`
	Seats      booklist.ByStudent[Seat]           `list:"seats" limit:"500000" posted:"never"`
}

// lists are the Book's lists, each after those that it refers to.
var lists = booklist.Of[Book]()

// Score returns the cell's score, which is blank if nothing was entered.
func (b *Book) Score(cell Cell) Score {
	if score, found := b.Scores[cell]; found {
		return score
	}
	return cell.Blank()
}

// SetScore puts a score in its cell.
func (b *Book) SetScore(score Score) {
	if b.Scores == nil {
		b.Scores = map[Cell]Score{}
	}
	b.Scores[score.Cell()] = score
}

// Clone returns a book whose lists and scores can change without changing b.
func (b *Book) Clone() *Book {
	clone := b.cloneLists()
	clone.Scores = maps.Clone(b.Scores)
	return clone
}

func (b *Book) cloneLists() *Book {
	clone := *b
	for _, list := range lists {
		list.Unshare(&clone)
	}
	return &clone
}

// Sort puts each list in order of Position; objects without one go last.
func (b *Book) Sort() {
	for _, list := range lists {
		list.Sort(b)
	}
}

// Number sets every Position from the order of the lists.
func (b *Book) Number() { b.setPositions(func(index int) int { return index + 1 }) }

func (b *Book) setPositions(position func(index int) int) {
	for _, list := range lists {
		list.SetPositions(b, position)
	}
}

// Validate checks every object, that ids are unique, that references lead somewhere, and ValidateRules.
func (b *Book) Validate() error {
	if err := b.Course.Validate(); err != nil {
		return message.Error("course: {{cause}}", err)
	}
	for _, list := range lists {
		if err := b.validateEntries(list); err != nil {
			return err
		}
	}
	for _, list := range lists {
		if err := b.validateReferences(list); err != nil {
			return err
		}
	}
	if err := b.ValidateRules(); err != nil {
		return err
	}
	cells := b.cells()
	for _, score := range b.Scores {
		if err := cells.validate(score); err != nil {
			return err
		}
	}
	return nil
}

func (b *Book) validateEntries(list *booklist.List) error {
	if err := checkLength(list.Name, list.Len(b), list.Limit); err != nil {
		return err
	}
	seen := make(map[string]bool, list.Len(b))
	for entry := range list.Entries(b) {
		id := list.ID(entry)
		if err := entry.(interface{ Validate() error }).Validate(); err != nil {
			return message.Error("entry {{number}} of {{list}} (id {{id}}): {{cause}}",
				strconv.Itoa(len(seen)+1), quote(list.Name), quote(id), err)
		}
		if seen[id] {
			return message.Error("the id {{id}} is used twice in {{list}}", quote(id), quote(list.Name))
		}
		seen[id] = true
	}
	return nil
}

func checkLength(list string, length, limit int) error {
	if length > limit {
		return message.Error("the list {{list}} has {{length}} entries; the limit is {{limit}}",
			quote(list), length, limit)
	}
	return nil
}

func (b *Book) validateReferences(list *booklist.List) error {
	for _, reference := range list.References {
		known := reference.To.IDs(b)
		for entry := range list.Entries(b) {
			if target := reference.Target(entry); target != "" && !known[target] {
				return message.Error("{{id}} in {{list}} has the {{field}} {{target}}, which is not in {{other}}",
					quote(list.ID(entry)), quote(list.Name),
					quote(reference.Name), quote(target), quote(reference.To.Name))
			}
		}
	}
	return nil
}

// cells holds the ids that a book's scores may name.
type cells struct{ assignments, students map[string]bool }

func (b *Book) cells() cells {
	c := cells{map[string]bool{}, map[string]bool{}}
	for _, a := range b.Assignments {
		c.assignments[a.ID] = true
	}
	for _, s := range b.Students {
		c.students[s.ID] = true
	}
	return c
}

func (c cells) validate(score Score) error {
	err := score.Validate()
	switch {
	case err != nil:
	case !c.assignments[score.Assignment]:
		err = message.Error("there is no assignment {{id}}", quote(score.Assignment))
	case !c.students[score.Student]:
		err = message.Error("there is no student {{id}}", quote(score.Student))
	default:
		return nil
	}
	return message.Error("score {{id}}: {{cause}}", quote(score.ID), err)
}
