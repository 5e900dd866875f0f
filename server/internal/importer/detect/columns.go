package detect

import (
	"cmp"
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// applyRoles gives columns the roles that a person chose.
func (g *grid) applyRoles(roles map[int]preview.Role) error {
	for index, role := range roles {
		if !slices.Contains(preview.Roles(), role) {
			return message.Error("a column cannot be taken for {{role}}", words.Quote(string(role)))
		}
		if index < 1 || index > len(g.columns) {
			return message.Error("the file has no column {{column}}", preview.Letters(index))
		}
		for _, other := range g.withRole(role) {
			if _, chosen := roles[other.at+1]; !chosen && (identifies(role) || role == preview.Section) {
				other.ignore("you chose another column for this")
			}
		}
		c := g.columns[index-1]
		c.role, c.why = role, ""
		if role == preview.Ignored {
			c.why = whyChosen
		}
	}
	return nil
}

// classifyColumns gives every column a role: by the system's rules, and then
// by the evidence. Roles that a person chose stay.
func (g *grid) classifyColumns(from system) {
	g.profileColumns(g.students)
	var open []*column
	for _, c := range g.columns {
		if c.role != "" && c.role != preview.Scores {
			continue
		}
		c.chosen, c.role = c.role != "", ""
		if from.classify != nil {
			from.classify(g, c)
		}
		if c.role == "" || c.chosen && c.role != preview.Scores {
			g.readLabel(c)
			open = append(open, c)
		}
	}
	claimed := len(g.withRole(preview.Scores)) > 0
	if len(open) <= model.MaxAssignments*2 { // or else it is about to be refused
		g.findCompanions(open)
		if !claimed && !g.readAsLessons(open) {
			g.readAsResults(open)
		}
	}
	for _, c := range open {
		// A form's "Score" is not the "Score" of the form before it.
		if c.chosen = c.chosen || !g.oneWork && g.isWorkOfCourse(c); c.chosen {
			c.role, c.why = preview.Scores, ""
		}
	}
	open = slices.DeleteFunc(open, func(c *column) bool { return c.chosen || g.oneWork })
	g.weighColumns(open)
	g.ignoreDerived(open)
	g.askAboutDoubts()
	g.reportWords()
	g.attachCompanions()
	g.findScaled()
	g.noteMarksBetween()
}

// readLabel finds the title and the maximum that a column would have as work.
func (g *grid) readLabel(c *column) {
	title, maximum := g.titleAndMaximum(c)
	c.role, c.why, c.stated = "", "", maximum != ""
	c.work.Name, c.maximum = title, cmp.Or(maximum, c.values.outOf)
	if c.maximum == "" && endsInPercentSign(title) && !g.into.hasWork(title) {
		c.maximum = "100"
	}
}

// isWorkOfCourse reports whether a column is named exactly as work that the course has, and is not its companion.
func (g *grid) isWorkOfCourse(c *column) bool {
	return g.into.hasWork(c.work.Name) && (c.of == nil || c.role == preview.Maximum && len(c.values.distinct) > 1)
}

// endsInPercentSign recognises "Essay %" and "Essay 2 (%)", but not a weight: "Essay 30%".
func endsInPercentSign(title string) bool {
	list := words.Split(title)
	last := len(list) - 1
	return last > 0 && list[last] == "%" && !words.AllDigits(list[last-1]) || strings.HasSuffix(title, "(%)")
}

// titleAndMaximum takes the maximum from the row of maximums, or else from the label.
func (g *grid) titleAndMaximum(c *column) (title, maximum string) {
	inRow := maximumIn(g.points.Cell(c.at))
	title, maximum, doubtful := cutMaximum(c.label)
	doubtful = doubtful && g.header.Cell(c.at+1) != "* "+title // Sakai's comments have the title alone
	if title == "" || g.into.hasWork(c.label) || doubtful && (inRow != "" && inRow != maximum || !g.fits(c, maximum)) {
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
