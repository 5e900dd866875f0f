package detect

import (
	"slices"
	"strings"

	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// Work that is graded in letters, marks or words, and not in points.

// holdsLetters reports whether a column has no numbers, and mostly letters of the course's scale.
func (g *grid) holdsLetters(c *column) bool {
	grades := slices.DeleteFunc(slices.Clone(c.values.distinct[:min(len(c.values.distinct), 100)]),
		func(value string) bool { return len(value) > 1 && readCell(value).kind != textCell })
	return !c.values.hasNumbers() && mostly(grades, g.into.hasLetter)
}

// ignoreText leaves out a column of text, and says so if the text may be grades.
func (g *grid) ignoreText(c *column, isWork bool) {
	c.ignore(whyText)
	values := &c.values
	isShort := func(value string) bool { return len(words.Split(value)) <= 4 }
	hasSign := func(value string) bool { return len(value) == 2 && letterGrade.MatchString(value) }
	switch {
	case values.hasNumbers() || c.stated && values.isRecord():
		g.skipColumn(c, "the column is mostly text, so it is not taken for scores")
	case values.mostly(dateValue) && workNouns.describes(withoutNumbers(words.Split(c.label))):
		why := message.New("it holds dates such as {{date}}. If those were scores such as 8/10, "+
			"a spreadsheet has changed them: type them again as points", words.Quote(values.distinct[0]))
		g.Report.AddSkip(g.cellName(g.header.Number, c), why, true)
	case values.isRecord():
		c.why = whyDetail
	case c.stated, isWork && mostly(values.distinct, isShort), mostly(values.distinct, isVerdict),
		mostly(values.distinct, letterGrade.MatchString) && slices.ContainsFunc(values.distinct, hasSign):
		c.why = whyWords
	case values.isLetterCodes():
		c.why = whyCodes
	}
}

var ticks = vocabularyOf(`✓ ✔ ✗ ✘ ☑ ✅ ❌ + ++`)

func isVerdict(value string) bool { return verdictWords[words.Squash(value)] || ticks[value] }

// reportWords lists the work that is left out for being graded in words.
func (g *grid) reportWords() {
	for _, c := range g.withRole(preview.Ignored) {
		if c.why == whyWords {
			lacking := slices.IndexFunc(c.values.distinct, func(value string) bool {
				return !g.into.hasLetter(value) && readCell(value).kind == textCell
			})
			why := message.New("graded in words such as {{word}}, which the course's scale does not have: "+
				"add them to the scale in Settings, or replace them with points",
				words.Quote(c.values.distinct[max(lacking, 0)]))
			g.Report.AddSkip(g.cellName(g.header.Number, c), why, true)
		}
	}
}

// findScaled says which work is read by the course's scales: that in letters, and new work in marks.
func (g *grid) findScaled() {
	for _, c := range g.withRole(preview.Scores) {
		switch {
		case g.CarriesMarks:
		case g.holdsLetters(c):
			c.work.scaled = model.EntryLetter
		case g.byHand && c.maximum == "" && !g.isInCourse(c) && g.holdsMarks(c):
			c.work.scaled = model.EntryMark
		}
	}
}

// noteMarksBetween points out "6/7" among plain numbers, which in Italy and Poland is a mark between the two.
func (g *grid) noteMarksBetween() {
	for _, c := range g.withRole(preview.Scores) {
		isBetween := func(value string) bool {
			r := readCell(value)
			return strings.Contains(value, "/") && r.outOf != "" && r.outOf != c.maximum &&
				g.size(r.outOf) == g.size(r.number)+model.One && g.size(r.outOf) < 10*model.One
		}
		at := slices.IndexFunc(c.values.distinct, isBetween)
		if at >= 0 && !g.CarriesMarks && slices.ContainsFunc(c.values.distinct, isNumber) {
			g.notice("Check {{assignment}}: {{text}} is read as a fraction of the maximum. "+
				"If it is a mark between the two numbers, write it as a decimal.",
				words.Quote(c.work.Name), words.Quote(c.values.distinct[at]))
		}
	}
}

func (g *grid) isInCourse(c *column) bool {
	chosen := g.choices.Assignments[c.at+1]
	return chosen != preview.AddNew && (chosen != "" || g.into.alike[words.Squash(c.work.Name)])
}

// holdsMarks asks, once for the file, about plain numbers that the course's marks and points could both be.
func (g *grid) holdsMarks(c *column) bool {
	course, hasTendency := &g.into.course, c.values.count(tendencyValue) > 0
	if !course.Marks.InUse() {
		if hasTendency {
			g.notice("{{assignment}} looks like marks, with their + and -. "+
				"To read them as marks, choose the course's marks in its settings, and import into that course.",
				words.Quote(c.work.Name))
		}
		return false
	}
	asMark := model.Assignment{Points: model.One, Entry: model.EntryMark}
	isNoMark := func(value string) bool {
		_, err := entry.Parse(value, &asMark, course)
		return err != nil && kindOfValue(value) == numberValue
	}
	if hasTendency || !c.values.hasNumbers() || slices.ContainsFunc(c.values.distinct, isNoMark) {
		return hasTendency
	}
	text := message.New("Are the numbers in new work without a maximum, such as {{label}}, marks or points?",
		words.Quote(c.label))
	marks := option("marks", "Marks from {{best}} to {{worst}}",
		message.Number(course.Marks.Best), message.Number(course.Marks.Worst))
	return g.ask("marks", nil, text, marks, option("points", "Points")) == "marks"
}

// scoreByScale reads a letter as its share of the work, or a mark as it is.
func (s *Source) scoreByScale(e Entry, work *model.Assignment, course *model.Course) (Score, Scale, error) {
	scale := Scale{model.Assignment{Points: work.Points, Entry: s.Work[e.Work].scaled}, course}
	score, err := s.typed(e, scale)
	return score, scale, err
}
