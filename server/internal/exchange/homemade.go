package exchange

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/exchange/table"
	"gradebook/shared/model"
)

const homeMade = "spreadsheet"

func prepareHomeMade(g *grid) {
	g.guessIdentity()
	g.joinHeaderRows()
}

// classifyColumns gives every column a role: by the system's rules, and then
// by those for home-made sheets. Roles that a person chose stay.
func (g *grid) classifyColumns(system layout) {
	var guessed []*column
	for _, c := range g.columns {
		chosen := c.role
		if chosen != "" && chosen != preview.Scores {
			continue
		}
		c.role = ""
		if system.classify != nil {
			system.classify(g, c)
		}
		if c.role == "" || chosen == preview.Scores && c.role != chosen {
			g.classifyByContent(c)
			if chosen == "" {
				guessed = append(guessed, c)
			}
		}
		if chosen != "" {
			c.role, c.why = chosen, ""
		}
	}
	g.ignoreDerived(guessed)
	g.attachCompanions()
}

// content counts the kinds of cell in a column.
type content struct {
	numbers, marks, statuses, texts int
	// outOf is the denominator that all its numbers are written with, if they are.
	outOf string
}

func (g *grid) content(c *column) content {
	var found content
	for _, cell := range cells(g.students, c) {
		switch r := readCell(cell); {
		case r.kind == textCell, isPaddedID(cell):
			found.texts++
		case r.kind == statusCell:
			found.statuses++
		case r.number != "":
			if found.numbers++; found.numbers == 1 {
				found.outOf = r.outOf
			} else if r.outOf != found.outOf {
				found.outOf = ""
			}
		case r.kind == scoreCell:
			found.marks++
		}
	}
	return found
}

func (g *grid) classifyByContent(c *column) {
	found := g.content(c)
	title, maximum := g.titleAndMaximum(c)
	c.takeScores(title, cmp.Or(maximum, found.outOf))
	if list := words(title); c.maximum == "" && len(list) > 1 && list[len(list)-1] == "%" && !allDigits(list[len(list)-2]) || c.maximum == "" && strings.HasSuffix(title, "(%)") {
		c.maximum = "100"
	}
	switch {
	case c.label == "":
		c.ignore("it has no name")
		if found.numbers > 0 && !countsRows(cells(g.students, c)) {
			skip(&g.report, preview.Skip{Where: g.cellName(g.header.Number, c), Why: "the column has numbers but no name", Lost: true})
		}
	case isTotal(title) && (maximum == "" || found.texts > 0 || !letterWords[squash(title)]): // "Letter (/10)" was written
		c.ignore(whyTotal)
	case maximum == "" && isDetail(title):
		c.ignore(whyDetail)
	case maximum == "" && isCommentLabel(title) && found.numbers <= found.texts, isText(found, maximum != ""):
		c.ignore(whyText)
		if found.numbers > 0 && !isCommentLabel(title) || maximum != "" || !isBareGrade(title) && holdsLetters(c, cells(g.students, c)) {
			skip(&g.report, preview.Skip{Where: g.cellName(g.header.Number, c), Why: "the column is mostly text, so it is not taken for scores", Lost: true})
		}
	case maximum == "" && found.outOf != "" && mostly(cells(g.students, c), looksLikeDate) && strings.Contains(c.squashed, "date"):
		c.ignore(whyDetail)
	}
}

var letterGrade = regexp.MustCompile(`^[A-DF][+-]?$`)

// holdsLetters recognises work graded A to F, though not a column of "F" and "M".
func holdsLetters(c *column, values []string) bool {
	return !isDetail(c.label) && mostly(values, letterGrade.MatchString)
}

func isText(found content, hasMaximum bool) bool {
	if found.numbers == 0 {
		return found.texts > found.marks && (!hasMaximum || found.marks == 0)
	}
	return !hasMaximum && found.texts > found.numbers+found.marks+found.statuses
}

// titleAndMaximum takes the maximum from the row of maximums, or else from the label.
func (g *grid) titleAndMaximum(c *column) (title, maximum string) {
	inRow := maximumIn(g.points.Cell(c.at))
	title, maximum, doubtful := cutMaximum(c.label)
	if title == "" || doubtful && (inRow != "" && inRow != maximum || !g.fits(c, maximum)) {
		return c.label, inRow
	}
	return title, cmp.Or(inRow, maximum)
}

// fits reports whether most of a column's scores are within a supposed maximum.
func (g *grid) fits(c *column, maximum string) bool {
	limit, _, err := g.style.parse(maximum, model.NullDecimal{})
	numbers := g.numbers(g.students, c)
	over := len(slices.DeleteFunc(slices.Clone(numbers), func(n model.Decimal) bool { return n <= limit }))
	return err == nil && over*3 <= len(numbers)
}

// numbers returns the plain numbers in a column of some rows.
func (g *grid) numbers(rows []table.Row, c *column) []model.Decimal {
	var found []model.Decimal
	for _, row := range rows {
		if n, ok := g.number(row, c); ok {
			found = append(found, n)
		}
	}
	return found
}

func (g *grid) number(row table.Row, c *column) (model.Decimal, bool) {
	cell := row.Cell(c.at)
	if cell == "" || !isNumber(cell) {
		return 0, false
	}
	n, _, err := g.style.parse(cell, model.NullDecimal{})
	return n, err == nil
}

func sum(numbers []model.Decimal) (total model.Decimal) {
	for _, n := range numbers {
		total += n
	}
	return total
}

// attachCompanions joins each column of maximums or comments to its scores.
func (g *grid) attachCompanions() {
	var left *column
	for _, c := range g.columns {
		switch c.role {
		case preview.Scores:
			left = c
		case preview.Maximum, preview.Comment:
			if c.of = cmp.Or(c.of, left); c.of == nil || c.of.role != preview.Scores {
				c.ignore("it belongs to no column of scores")
			}
		default:
		}
	}
	for _, c := range g.withRole(preview.Maximum) {
		maximums := slices.Compact(g.numbers(g.students, c))
		if c.of.maximum = ""; len(maximums) == 1 {
			values := cells(g.students, c)
			c.of.maximum = values[slices.IndexFunc(values, isNumber)]
		} else if len(maximums) > 1 {
			notice(&g.report, "The maximum for %s differs from student to student, so it is not taken from the file.", quote(c.of.work.Name))
		}
	}
	// "Points possible: 20" above a single column need not stand over it.
	if scores := g.withRole(preview.Scores); len(scores) == 1 && scores[0].maximum == "" && g.points.Filled() == 2 && g.points.Number < g.header.Number {
		if at := slices.IndexFunc(g.points.Cells, isNumber); at >= 0 {
			scores[0].maximum = g.points.Cells[at]
		}
	}
}
