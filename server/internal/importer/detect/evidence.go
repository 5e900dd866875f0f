package detect

import (
	"cmp"
	"slices"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
)

// A column that no system's rule has claimed is judged on three kinds of evidence: its label, its values and the
// table around it. A few facts settle the matter. The rest are clues, each with a weight for scores or against.

// closeCall is the largest weight, either way, that leaves the column in doubt.
const closeCall = 1

// verdict adds up the clues to one column.
type verdict struct {
	weight int
	// why is the reason of the heaviest clue against scores.
	why      message.Key
	heaviest int
}

func (v *verdict) favour(applies bool, weight int) {
	if applies {
		v.weight += weight
	}
}

func (v *verdict) oppose(applies bool, weight int, why message.Key) {
	if !applies {
		return
	}
	v.weight -= weight
	if weight > v.heaviest || v.why == "" {
		v.why, v.heaviest = why, weight
	}
}

// weighColumns takes each of the columns for scores or leaves it out, and marks the close calls.
func (g *grid) weighColumns(open []*column) {
	var weighed []*column
	for _, c := range open {
		if c.role == "" && !g.settle(c) {
			c.verdict = g.ownClues(c)
			weighed = append(weighed, c)
		}
	}
	around := g.surroundings()
	for _, c := range weighed {
		around.addClues(c, g.capsColumnBefore(c))
		c.role = preview.Scores
		if c.verdict.weight <= 0 {
			c.ignore(cmp.Or(c.verdict.why, whyDetail))
		}
		// Nothing is lost with an empty column, and nothing is gained by asking.
		c.doubted = max(c.verdict.weight, -c.verdict.weight) <= closeCall && !c.values.isEmpty()
	}
}

// capsColumnBefore recognises one number for all, which the scores before it stay within.
func (g *grid) capsColumnBefore(c *column) bool {
	return c.at > 0 && c.values.isOneNumber() && g.columns[c.at-1].values.hasNumbers() &&
		g.fits(g.columns[c.at-1], c.values.distinct[0])
}

// settle leaves out a column that cannot be scores, and reports whether it did.
func (g *grid) settle(c *column) bool {
	title, values := c.work.Name, &c.values
	isLetterWriting := c.stated && !values.isText() && letterWords[words.Squash(title)] // "Letter (/10)"
	switch {
	case c.label == "":
		c.ignore("it has no name")
		if values.hasNumbers() && !values.countsRows() {
			g.skipColumn(c, "the column has numbers but no name")
		}
	case isTotal(title) && !isLetterWriting:
		c.ignore(whyTotal)
	case values.isUnreadable():
		c.ignore("its formulas give no values")
	case c.stated && values.count(numberValue, flagValue, tendencyValue) > 0:
	case !c.stated && isDetail(title):
		c.ignore(whyDetail)
	case !c.stated && isCommentLabel(title) && !values.mostly(numberValue):
		c.ignore(whyText)
	case !c.stated && values.outOf != "" && mostly(values.distinct, looksLikeDate) &&
		dueLabels.anyOf(words.Split(title)):
		c.ignore(whyDetail)
	case values.isText() && !g.holdsLetters(c):
		isTitles := nameWords.anyOf(words.Split(title)) && values.isConstant() // "Quiz name"
		g.ignoreText(c, namesWork(title) && !isTitles || isBareGrade(title) && g.isTimed())
	}
	return c.role != ""
}

// ownClues weighs a column's label and values.
func (g *grid) ownClues(c *column) verdict {
	title, values := c.work.Name, &c.values
	var v verdict
	v.favour(c.stated, 5)
	v.favour(namesWork(title), 3)
	v.favour(!namesWork(title) && words.HasDigit(title), 2) // "Week 3", "9/12"
	if list := words.Split(title); !namesWork(title) && detailWords.anyOf(list) {
		v.oppose(true, 2, whyDetail)
		v.oppose(detailWords[list[len(list)-1]], 1, whyDetail) // "Credit hours" more than "Time and distance"
	}
	v.oppose(g.into.parts[words.Squash(title)], 4, "the name of one of the course's periods or categories")

	letters := g.holdsLetters(c)
	v.favour(values.hasNumbers(), 3)
	v.favour(values.outOf != "", 2)
	v.favour(!values.hasNumbers() && values.mostly(flagValue) && !values.isLetterCodes(), 2)
	v.favour(letters && !values.isLetterCodes(), 1)
	v.oppose(values.isEmpty(), 0, "it is empty")
	v.oppose(values.isLetterCodes(), 0, whyCodes)
	v.oppose(values.isLetterCodes() && !letters, 2, whyCodes)
	v.oppose(values.isConstant() && values.filled > 2 && values.isOneNumber(), 3, "it is the same for every student")
	v.oppose(values.filled > 2 && values.countsRows() && values.differs(1), 2, whyCounter)
	v.oppose(values.looksLikeIDs() || values.hasNumbers() && len(values.wholes) == values.filled &&
		slices.Min(values.wholes) > 1000, 4, "its numbers look like ids or years")
	return v
}

// surroundings is what a table as a whole says about each of its columns.
type surroundings struct {
	// names and firstWork are the places of the first column of names and the first of likely scores, or -1.
	names, firstWork int
	// details counts the columns that are text, or that their own clues speak against.
	details int
	// classList says that the details outweigh the signs of work, and form that the rows are a form's responses.
	classList, form bool
}

// manyDetails is more than a teacher's own sheet of scores usually has.
const manyDetails = 3

func (g *grid) surroundings() surroundings {
	s := surroundings{firstWork: -1, form: g.isForm()}
	s.names = slices.IndexFunc(g.columns, func(c *column) bool { return isNameRole(c.role) })
	vouched, varied, numeric := false, false, 0
	for _, c := range g.columns {
		awaitsGrade := c.values.isEmpty() && isBareGrade(c.work.Name) // as on a registrar's list
		if c.why == whyText || c.why == whyDetail || c.why == whyCodes || c.role == "" && c.verdict.weight < 0 ||
			awaitsGrade {
			s.details++
		}
		if likely := c.role == preview.Scores || c.role == "" && c.verdict.weight > closeCall; !likely {
			continue
		}
		if s.firstWork < 0 && c.at > s.names {
			s.firstWork = c.at
		}
		vouched = vouched || c.role == preview.Scores || c.stated
		if c.values.hasNumbers() {
			numeric++
			vouched = vouched || namesWork(c.work.Name) || words.HasDigit(c.work.Name) || c.values.outOf != ""
			varied = varied || !c.values.hasFewValues()
		}
	}
	s.classList = !vouched && s.details >= max(numeric, 1) && (!varied || s.details >= max(manyDetails, 2*numeric))
	return s
}

func (s surroundings) addClues(c *column, couldBeMaximum bool) {
	v, values := &c.verdict, &c.values
	amongWork := !s.classList && s.firstWork >= 0 && c.at > s.firstWork
	v.favour(amongWork, 1)
	v.favour(amongWork && (values.isEmpty() || values.isOneNumber() && !couldBeMaximum), 1)
	v.oppose(c.at < s.names && s.firstWork >= 0, 3, "it stands before the names, where details are")
	v.oppose(s.form && !namesWork(c.work.Name), 3, whyAnswer)
	v.oppose(s.classList, 2, whyDetail)
	v.oppose(s.classList && s.details > 1 && (!values.hasNumbers() || values.hasFewValues()), 1, whyDetail)
}
