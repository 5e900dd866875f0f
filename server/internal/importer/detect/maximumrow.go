package detect

import (
	"slices"
	"strings"

	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// What tells a row of maximums from a student's row, or the class's best scores.

var (
	grandTotals = vocabularyOf(`total totales gesamt gesamtpunkte gesamtpunktzahl totaal totale
		totalt totalpoang suma razem`)
	highestWords = vocabularyOf(`max maximum maximo maxima maximale`)
	lowestLabels = vocabularyOf(`min minimum minimo minima lowest low minscore notemin noteminimale notaminima`)
)

// holdsMaximums judges a row that no known label vouches for: its cells are
// written as "/20" or "20 pts", or are whole numbers that hardly a score exceeds.
func (s *rowSorter) holdsMaximums(row formats.Row) bool {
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
	s.noteGuessedMaximums(row)
	return true
}

func (s *rowSorter) noteGuessedMaximums(row formats.Row) {
	if s.turned {
		s.notice("The numbers in column {{column}} are taken for the maximums. "+
			"If they are a student's scores, give the row a name and an id.", s.rowID(row.Number))
		return
	}
	s.notice("The numbers in row {{row}} are taken for the maximums. "+
		"If they are a student's scores, give the row a name and an id.", s.rowID(row.Number))
}

func (s *rowSorter) hasWrittenMaximums(row formats.Row) bool {
	var values []string
	for _, c := range s.withRole("") {
		values = append(values, cells([]formats.Row{row}, c)...)
	}
	// "8 pts" may as well be a score.
	named := len(s.who.filled(row)) > 0
	return mostly(values, func(cell string) bool {
		return !isNumber(cell) && maximumIn(cell) != "" && (!named || readCell(cell).kind == textCell)
	})
}

// standsApart reports whether a named row is unlike a student's: written as
// maximums, or alone in having no id or address.
func (s *rowSorter) standsApart(row formats.Row, at int) bool {
	const fewest = 3
	if s.CarriesMarks {
		return false
	}
	if s.hasWrittenMaximums(row) {
		return true
	}
	hasOnlyName := func(other formats.Row) bool {
		filled := s.who.filled(other)
		return len(filled) == 1 && labelKind(filled[0]) == studentRow
	}
	rest := s.body[at+1:]
	return s.homeMade && len(rest) >= fewest && !slices.ContainsFunc(rest, hasOnlyName)
}

// isBestScores reports whether a "Max" below the students is paired with a
// "Min", or stands among other summaries and equals each column's best.
func (s *rowSorter) isBestScores(label []string, row formats.Row) bool {
	near := func(test func(label string) bool) bool {
		return slices.ContainsFunc(s.body[max(0, len(s.body)-10):], func(other formats.Row) bool {
			return other.Number != row.Number && test(strings.Join(s.who.filled(other), " "))
		})
	}
	best := func(numbers []model.Decimal) model.Decimal { return slices.Max(append(numbers, 0)) }
	isLowest := func(other string) bool { return lowestLabels[words.Squash(other)] }
	if highestWords.anyOf(label) && near(isLowest) {
		return true
	}
	saysHighest := highestWords.describes(label, courseGrade, vocabulary{"score": true})
	return saysHighest && near(isStatisticLabel) && s.summarises(row, best)
}

// isSums reports whether a "Total points" below the students adds up their scores.
func (s *rowSorter) isSums(label []string, row formats.Row) bool {
	return slices.Contains(label, "total") && !slices.Contains(label, "possible") && s.summarises(row, sum)
}

// isCeiling reports whether the row has a number over every column of
// numbers, that none exceeds, and that the header does not already give.
func (s *rowSorter) isCeiling(row formats.Row) bool {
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

// isUnlabelledAverage recognises a last row, under a label that we do not know, that has the average of every column
// of numbers. A student might, so it must also lack an id or an address that everyone else has.
func (s *rowSorter) isUnlabelledAverage(row formats.Row, at int) bool {
	const rounding = model.One / 20
	isBare := func(other formats.Row) bool { return len(s.who.filled(other)) < 2 }
	if at < len(s.body)-1 || len(s.students) < 2 || s.CarriesMarks || slices.ContainsFunc(s.students, isBare) {
		return false
	}
	agreed, differed := 0, 0
	for _, c := range s.withRole("") {
		own, ok := s.number(row, c)
		if numbers := s.numbers(s.students, c); ok && len(numbers) > 0 {
			// Some tools count a blank as 0.
			near := func(count int) bool {
				mean := sum(numbers) / model.Decimal(count)
				return max(own-mean, mean-own) <= rounding
			}
			if !near(len(numbers)) && !near(len(s.students)) {
				differed++
			} else if !slices.Contains(numbers, own) {
				agreed++
			}
		}
	}
	return differed == 0 && agreed > 1
}

// summarises reports whether each of the row's numbers follows from the students' above it.
func (s *rowSorter) summarises(row formats.Row, summary func([]model.Decimal) model.Decimal) bool {
	return !slices.ContainsFunc(s.withRole(""), func(c *column) bool {
		own, ok := s.number(row, c)
		return ok && own != summary(s.numbers(s.students, c))
	})
}
