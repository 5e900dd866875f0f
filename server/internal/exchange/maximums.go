package exchange

import (
	"slices"
	"strings"

	"gradebook/server/internal/exchange/table"
	"gradebook/shared/model"
)

// What tells a row of maximums from a student's row, or the class's best scores.

var (
	grandTotals  = vocabularyOf(`total totales gesamt gesamtpunkte gesamtpunktzahl`)
	highestWords = vocabularyOf(`max maximum maximo maxima maximale`)
	lowestLabels = vocabularyOf(`min minimum minimo minima lowest low minscore notemin noteminimale notaminima`)
)

// holdsMaximums judges a row that no known label vouches for: its cells are
// written as "/20" or "20 pts", or are whole numbers that hardly a score exceeds.
func (s *rowSorter) holdsMaximums(row table.Row) bool {
	if s.hasWrittenMaximums(row) {
		return true
	}
	const rarely = 6
	scores, over := 0, 0
	for _, c := range s.withRole("") {
		numbers := s.numbers(s.body, c)
		if len(numbers) == 0 || isTotal(c.label) || isDetail(c.label) {
			continue
		}
		own, ok := s.number(row, c)
		if _, maximum, _ := cutMaximum(c.label); maximum != "" || !ok || own%model.One != 0 {
			return false
		}
		scores += len(numbers)
		over += len(slices.DeleteFunc(numbers, func(n model.Decimal) bool { return n <= own }))
	}
	// A named row may be a student's, so nothing at all may exceed it.
	if scores == 0 || over*rarely > scores || over > 0 && len(s.who.filled(row)) > 0 {
		return false
	}
	notice(&s.report, "The numbers in %s are taken for the maximums. If they are a student's scores, give the row a name and an id.", s.rowName(row.Number))
	return true
}

func (s *rowSorter) hasWrittenMaximums(row table.Row) bool {
	var values []string
	for _, c := range s.withRole("") {
		values = append(values, cells([]table.Row{row}, c)...)
	}
	// "8 pts" may as well be a score.
	named := len(s.who.filled(row)) > 0
	return mostly(values, func(cell string) bool {
		return !isNumber(cell) && maximumIn(cell) != "" && (!named || readCell(cell).kind == textCell)
	})
}

// standsApart reports whether a named row is unlike a student's: written as
// maximums, or alone in having no id or address.
func (s *rowSorter) standsApart(row table.Row, at int) bool {
	const fewest = 3
	rest := s.body[at+1:]
	return !s.carriesMarks && (s.hasWrittenMaximums(row) || s.report.Format == homeMade && len(rest) >= fewest && !slices.ContainsFunc(rest, func(other table.Row) bool {
		filled := s.who.filled(other)
		return len(filled) == 1 && labelKind(filled[0]) == studentRow
	}))
}

// isBestScores reports whether a "Max" below the students is paired with a
// "Min", or stands among other summaries and equals each column's best.
func (s *rowSorter) isBestScores(label []string, row table.Row) bool {
	near := func(test func(label string) bool) bool {
		return slices.ContainsFunc(s.body[max(0, len(s.body)-10):], func(other table.Row) bool {
			return other.Number != row.Number && test(strings.Join(s.who.filled(other), " "))
		})
	}
	best := func(numbers []model.Decimal) model.Decimal { return slices.Max(append(numbers, 0)) }
	return highestWords.anyOf(label) && near(func(other string) bool { return lowestLabels[squash(other)] }) ||
		highestWords.describes(label, courseGrade, vocabulary{"score": true}) && near(isStatisticLabel) && s.summarises(row, best)
}

// isCeiling reports whether the row has a number over every column of
// numbers, that none exceeds, and that the header does not already give.
func (s *rowSorter) isCeiling(row table.Row) bool {
	found := false
	for _, c := range s.withRole("") {
		numbers := s.numbers(s.body, c)
		if len(numbers) == 0 || isTotal(c.label) {
			continue
		}
		own, ok := s.number(row, c)
		if _, maximum, _ := cutMaximum(c.label); maximum != "" || !ok || own < slices.Max(numbers) {
			return false
		}
		found = true
	}
	return found
}

// summarises reports whether each of the row's numbers follows from the students' above it.
func (s *rowSorter) summarises(row table.Row, summary func([]model.Decimal) model.Decimal) bool {
	return !slices.ContainsFunc(s.withRole(""), func(c *column) bool {
		own, ok := s.number(row, c)
		return ok && own != summary(s.numbers(s.students, c))
	})
}
