package detect

import (
	"regexp"
	"slices"
	"strconv"
	"unicode"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

// A row without a readable score is easily taken for the header of the rows below it.

// looksMistyped recognises a row that has a name where the next has one, and slips such as "1O" or "8..5",
// letters or blanks where the next has scores.
func looksMistyped(row, next formats.Row) bool {
	named, scored := false, false
	for at, below := range next.Cells {
		switch cell := row.Cell(at); kindOfValue(below) {
		case nameValue:
			named = named || kindOfValue(cell) == nameValue
		case numberValue:
			if readCell(cell).kind == textCell && !mistypedScore.MatchString(cell) {
				return false
			}
			scored = true
		default:
		}
	}
	return named && scored
}

var mistypedScore = regexp.MustCompile(`^(?:[\d.,;oOlI' ]*\d[\d.,;oOlI' ]*\S?|\S|[A-F][+-])$`)

// isMistypedStudent asks about a supposed header that may be the first student of a table without one.
func (g *grid) isMistypedStudent(row, next formats.Row) bool {
	if !looksMistyped(row, next) {
		return false
	}
	name := row.Cells[slices.IndexFunc(row.Cells, func(cell string) bool { return kindOfValue(cell) == nameValue })]
	text := message.New("Is row {{row}}, which has {{name}}, the names of the columns, "+
		"or a student whose scores are mistyped?", strconv.Itoa(row.Number), words.Quote(name))
	hasSlip := slices.ContainsFunc(row.Cells, func(cell string) bool {
		return words.HasDigit(cell) && !unicode.IsLetter(rune(cell[len(cell)-1]))
	})
	options := either(hasSpace(name) || hasSlip,
		option("student", "A student"), option("header", "The names of the columns"))
	return g.ask("first-row", nil, text, options...) == "student"
}

// lettersOver makes up a header for a table that has none.
func lettersOver(row formats.Row) formats.Row {
	header := formats.Row{Number: row.Number}
	for at := range row.Cells {
		header.Cells = append(header.Cells, "Column "+preview.Letters(at+1))
	}
	return header
}
