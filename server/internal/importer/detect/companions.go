package detect

import (
	"cmp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// A companion is a column about another's scores: their maximum, their comments, or the same in another form.

// findCompanions recognises companions by their labels, and by the pattern of the columns.
func (g *grid) findCompanions(open []*column) {
	titles, alike := map[string]*column{}, map[string][]*column{}
	for _, c := range g.columns {
		alike[c.squashed] = append(alike[c.squashed], c)
		isOpen := (c.role == "" || c.role == preview.Scores) && !strings.HasPrefix(c.label, "* ")
		if isOpen && (!c.values.isText() || g.holdsLetters(c)) {
			titles[words.Squash(c.work.Name)] = cmp.Or(titles[words.Squash(c.work.Name)], c)
		}
	}
	for _, c := range open {
		var left *column
		if c.at > 0 {
			left = g.columns[c.at-1]
		}
		if c.at > 1 && left.role == "" && isFeedbackLabel(left.label) && !left.values.hasNumbers() {
			left = g.columns[c.at-2] // "Essay, Feedback, Points"
		}
		switch owner := titles[words.Squash(c.work.Name)]; {
		case strings.HasPrefix(c.label, "* ") && owner != nil: // Sakai's
			c.role, c.of = preview.Comment, owner
			if left != nil && words.Squash(left.work.Name) == words.Squash(c.work.Name) {
				c.of = left
			}
		case isCeilingLabel(words.Split(c.work.Name)) && !c.values.isText(),
			g.holdsMaximumOf(c, left, alike[c.squashed]):
			c.describeMaximum(left)
		case left != nil && left.role == preview.Maximum && !c.values.hasNumbers() && !c.stated &&
			(isFeedbackLabel(c.label) || len(alike[c.squashed]) > 1 && c.label != "" && !namesWork(c.label)):
			c.role, c.of = preview.Comment, left.of
			if c.of != nil && c.of.role == "" && len(alike[c.squashed]) > 1 && !c.of.values.isText() {
				c.of.role = preview.Scores // Teams has these three columns for work, and for nothing else
			}
		default:
			g.findOwner(c, titles)
		}
	}
}

// describeMaximum makes the column the maximum of another, which may be nil.
func (c *column) describeMaximum(scores *column) {
	c.role, c.of = preview.Maximum, scores
	if scores != nil && c.values.hasNumbers() {
		scores.stated = true
	}
}

// holdsMaximumOf recognises one number all the way down, beside scores that stay within it. Its label must give some
// sign: it is only "Points", recurs after each piece of work, or repeats the label of the scores.
func (g *grid) holdsMaximumOf(c, left *column, alike []*column) bool {
	if left == nil || left.role != "" && left.role != preview.Scores || left.label == "" ||
		left.squashed == c.squashed || c.label == "" || c.stated || namesWork(c.label) ||
		len(alike) > model.MaxAssignments {
		return false
	}
	if g.into.namesakes[workKey(c.label)] >= len(alike) { // the course has work for every such column
		return false
	}
	isOneNumber := func(other *column) bool { return other.values.isOneNumber() }
	varies := func(other *column) bool { return !other.values.isEmpty() && !isOneNumber(other) }
	if len(alike) > 1 && slices.ContainsFunc(alike, isOneNumber) && !slices.ContainsFunc(alike, varies) {
		return c.values.isEmpty() || g.fits(left, c.values.distinct[0])
	}
	list := words.Split(c.label)
	extendsLabel := len(list) == 2 && slices.Contains(list, left.squashed) && !words.HasDigit(c.label)
	signed := pointWords.describes(list, grandTotals) || extendsLabel && c.values.isConstant()
	// "Quiz 1, Quiz 2, Points" may end in a total that happens to be level.
	afterSeveral := left.at > 0 && g.columns[left.at-1].role == "" && g.columns[left.at-1].values.mostly(numberValue)
	return signed && !afterSeveral && isOneNumber(c) && !left.stated && !left.values.isText() &&
		(c.values.fillsRows() && g.fits(left, c.values.distinct[0]))
}

var companionWords = vocabularyOf(`grade note nota`, percentWords, letterWords, commentWords)

// findOwner recognises "Quiz 1 %" and "Quiz 1 max" beside "Quiz 1".
func (g *grid) findOwner(c *column, titles map[string]*column) {
	list := words.Split(c.work.Name)
	for cut := len(list) - 1; cut > 0 && cut >= len(list)-3; cut-- {
		stem, ending := strings.Join(list[:cut], ""), list[cut:]
		owner := titles[stem]
		for _, word := range []string{"score", "points", "punkte", "puntos"} {
			if other := titles[stem+word]; owner == nil && other != c {
				owner = other
			}
		}
		switch {
		case owner != nil && isCeilingLabel(ending):
			c.describeMaximum(owner)
		case owner != nil && companionWords.describes(ending):
			c.ignore(whyRepeat)
		case companionWords.describes(ending) && namesSeries(stem, titles):
			c.ignore(whyTotal)
		}
	}
}

// namesSeries reports whether "Quiz" or "Quizzes" stands for numbered work, of which the file has a "Quiz 1".
func namesSeries(stem string, titles map[string]*column) bool {
	singulars := []string{stem, strings.TrimRight(stem, "sze"), strings.TrimSuffix(stem, "zes")}
	return slices.ContainsFunc(singulars, func(singular string) bool { return titles[singular+"1"] != nil })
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
		if !c.values.isEmpty() {
			c.of.maximum = g.commonMaximum(c)
		}
	}
	// "Points possible: 20" above a single column need not stand over it.
	scores := g.withRole(preview.Scores)
	oneMaximumAbove := g.points.Filled() == 2 && g.points.Number < g.header.Number
	if oneMaximumAbove && len(scores) == 1 && scores[0].maximum == "" {
		scores[0].maximum = firstNumber(g.points.Cells)
	}
}

// commonMaximum returns what a column of maximums says, if it says the same for every student.
func (g *grid) commonMaximum(c *column) string {
	switch maximums := slices.Compact(g.numbers(g.students, c)); {
	case len(maximums) == 1:
		return firstNumber(c.values.distinct)
	case len(maximums) > 1:
		g.noteUnevenMaximum(c.of.work.Name)
	}
	return ""
}

func (s *Source) noteUnevenMaximum(title string) {
	s.notice("The maximum for {{assignment}} differs from student to student, so it is not taken from the file.",
		words.Quote(title))
}

func firstNumber(values []string) string {
	if at := slices.IndexFunc(values, isNumber); at >= 0 {
		return values[at]
	}
	return ""
}
