package detect

import (
	"cmp"
	"slices"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// ignoreDerived looks again at the columns that were weighed, for those that are worked out from others.
func (g *grid) ignoreDerived(weighed []*column) {
	if len(weighed) > model.MaxAssignments*2 {
		return // about to be refused
	}
	for _, c := range weighed {
		if c.role == preview.Scores && !words.HasDigit(c.work.Name) && !isBareGrade(c.work.Name) && g.isCalculated(c) {
			c.ignore("the sum or average of the columns before it")
			g.notice("The column {{label}} is left out because it is the sum or average of the columns before it.",
				words.Quote(c.label))
		}
	}
	for _, c := range weighed {
		if isBareGrade(c.work.Name) && (c.role == preview.Scores || c.doubted || c.why == whyWords) {
			g.classifyBareGrade(c)
		}
	}
	if len(g.withRole(preview.Scores)) == 0 {
		g.takeLoneTotal(weighed)
	}
}

// classifyBareGrade decides on a column called only "Grade", "Note" or "Points". Beside other work it is the
// result. Alone it is the work, and is named for the file, unless it is a class list's year of school.
func (g *grid) classifyBareGrade(c *column) {
	numbers := g.numbers(g.students, c)
	others := slices.DeleteFunc(g.withRole(preview.Scores), func(other *column) bool {
		return other == c || other.at > c.at && isBareGrade(other.work.Name)
	})
	switch {
	case len(others) > 0:
		c.ignore(whyTotal)
		if others[0].at > c.at && c.values.hasNumbers() {
			g.notice("The column {{label}} is left out as a total.", words.Quote(c.label))
		}
	case c.maximum == "" && c.squashed == "grade" && len(c.values.wholes)*2 > c.values.filled &&
		areSchoolYears(numbers):
		c.ignore("looks like the year of school")
		c.doubted = true
	}
	c.work.Name = cmp.Or(g.title, c.work.Name)
	g.NamedForFile = g.NamedForFile || c.role == preview.Scores && g.title != ""
}

// takeLoneTotal takes a total for the work, in a file that has nothing that it could be the total of.
func (g *grid) takeLoneTotal(weighed []*column) {
	for _, c := range weighed {
		switch {
		case c.why != whyTotal || !c.values.mostly(numberValue):
		case isResultLabel(c.work.Name):
			c.role, c.why, c.work.Name = preview.Scores, "", cmp.Or(g.title, c.work.Name)
			g.NamedForFile = g.title != ""
			return
		case gradeWords.anyOf(words.Split(c.work.Name)): // "Final grade", but not "GPA"
			c.doubted = true
		}
	}
}

func areSchoolYears(numbers []model.Decimal) bool {
	const lastYear, widestSpread = 13 * model.One, 3 * model.One
	return len(numbers) > 0 && slices.Max(numbers) <= lastYear &&
		slices.Max(numbers)-slices.Min(numbers) <= widestSpread
}

// isCalculated reports whether a column is, for every student, the sum or the
// average of the run of scores just before it, or of all those before it.
func (g *grid) isCalculated(c *column) bool {
	// The work grows with the square of the columns, and nobody keeps such sums by hand in a wider sheet.
	const longestRun, widest = 12, 100
	before := slices.DeleteFunc(g.withRole(preview.Scores), func(other *column) bool { return other.at >= c.at })
	if len(before) > widest {
		return false
	}
	for length := 2; length <= len(before); length++ {
		if length > longestRun {
			length = len(before)
		}
		if parts := before[len(before)-length:]; g.follows(c, parts, false) || g.follows(c, parts, true) {
			return true
		}
	}
	return false
}

// follows asks for several students whose parts differ, so that full marks all
// round are not mistaken for an average.
func (g *grid) follows(c *column, parts []*column, average bool) bool {
	const witnesses, sample, rounding = 3, 200, model.One / 20
	telling := map[model.Decimal]bool{}
	for _, row := range g.students[:min(len(g.students), sample)] {
		var numbers []model.Decimal
		for _, part := range parts {
			if n, ok := g.number(row, part); ok {
				numbers = append(numbers, n)
			}
		}
		got, ok := g.number(row, c)
		if len(numbers) == 0 && got == 0 {
			continue
		}
		want, slack := sum(numbers), model.Decimal(0)
		if average && len(numbers) > 0 {
			want, slack = want/model.Decimal(len(numbers)), rounding
		}
		if !ok || max(got-want, want-got) > slack {
			return false
		}
		// An average that is a whole number is too easily a coincidence.
		if !slices.Contains(numbers, got) && (!average || got%model.One != 0) {
			telling[got] = true
		}
	}
	return len(telling) >= witnesses
}
