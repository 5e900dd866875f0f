package pasting

import (
	"strconv"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/internal/preview"
)

// row is a line of the block, and whom it is for.
type row struct {
	line
	// label is what the line says of its student, and place is where it is in the block.
	label, place string
	// student is an id, or "" to leave the row out.
	student string
	// doubt says why the teacher is asked whom the row is for, if they are.
	doubt message.Key
	// choosing says that its chooser has been asked for, where the class is too large to draw them all.
	choosing bool
}

const (
	unknownStudent message.Key = "Nobody in the course matches."
	unsureStudent  message.Key = "It is not certain which student this is."
	belowLastRow   message.Key = "This is below the grid's last student. Check that the other rows line up."
)

func (p *paste) placeRows() {
	above := len(p.lines) - len(p.body)
	for i, l := range p.body {
		who := p.student(l)
		p.rows = append(p.rows, &row{
			line: l, label: ui.Facts(who.Name, who.Number, who.Email),
			place: say.Text("Row {{row}}", strconv.Itoa(above+i+1)),
		})
	}
	if p.hasStudents() {
		p.matchRows()
	} else {
		p.countRowsFromCursor()
	}
}

func (p *paste) countRowsFromCursor() {
	table := p.c.Grid()
	selected, _ := table.Selection()
	for i, r := range p.rows {
		if at := selected.First + i; at < len(table.Rows) {
			r.student = table.Rows[at]
		} else {
			r.doubt = belowLastRow
		}
	}
}

// matchRows looks among the whole class, whoever is in sight, so that a filter cannot hide a namesake.
func (p *paste) matchRows() {
	students, people := p.c.Students, make([]matching.Person, len(p.rows))
	for i, r := range p.rows {
		people[i] = matching.Person{Student: p.student(r.line), Nameless: p.name == none}
	}
	pairs := matching.NewPairing(len(people), len(students))
	matches := speller.PairStudents(pairs, people, students, append(matching.NumberKeys(), speller.PersonalKeys()...))
	unplaced := map[string]bool{}
	for i, at := range pairs.Partner {
		if at < 0 {
			unplaced[speller.NameKey(people[i].Name)] = true
		}
	}
	for i, r := range p.rows {
		at, name := pairs.Partner[i], speller.NameKey(people[i].Name)
		switch {
		case matches[i] == preview.ByName && unplaced[name]: // another row spells the name another way
			r.doubt = unsureStudent
		case at >= 0 && (!p.names[name] || name == speller.NameKey(students[at].Name)):
			r.student = students[at].ID
		case p.names[name] || matches[i] == preview.Undecided: // as with one student's name and another's number
			r.doubt = unsureStudent
		default:
			r.doubt = unknownStudent
		}
	}
}

// hasScores reports whether a row has anything in it besides its student.
func (p *paste) hasScores(r *row) bool {
	for _, c := range p.columns {
		if r.at(c.index) != "" {
			return true
		}
	}
	return false
}

// freeStudents offers those whom no row is for.
func (p *paste) freeStudents() (free []ui.Choice) {
	taken := map[string]bool{}
	for _, r := range p.rows {
		taken[r.student] = true
	}
	for i := range p.c.Students {
		if id := p.c.Students[i].ID; !taken[id] {
			free = append(free, ui.Choice{Value: id, Label: p.studentName(id)})
		}
	}
	return free
}

func (p *paste) studentName(id string) string {
	student, _ := p.c.Student(id)
	return ui.Facts(student.Name, p.c.Distinction(student), ui.When(p.c.Withdrawn(student), say.Text("withdrawn")))
}
