package pasting

import (
	"slices"
	"strings"
	"unicode"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/clipboard"
	"gradebook/internal/entry"
	"gradebook/internal/matching"
	"gradebook/shared/model"
)

var speller = matching.Speller(say.Decompose)

// line is one row of what was pasted. It may be shorter than the others.
type line []string

// at returns a cell, or "" where the line has none.
func (l line) at(column int) string {
	if column < 0 || column >= len(l) {
		return ""
	}
	return l[column]
}

func (l line) isBlank() bool { return strings.Join(l, "") == "" }

// block is what was pasted, with its cells trimmed.
type block struct {
	lines []line
	width int
}

func parseBlock(text string) (b block) {
	for _, cells := range clipboard.ParseCells(text) {
		for i, cell := range cells {
			cells[i] = matching.OneLine(cell)
		}
		b.lines, b.width = append(b.lines, cells), max(b.width, len(cells))
	}
	return b
}

// count says how many lines pass a test.
func count(lines []line, test func(line) bool) (n int) {
	for _, l := range lines {
		if test(l) {
			n++
		}
	}
	return n
}

// mostly reports whether more than half of the lines that are not blank pass a test.
func mostly(lines []line, test func(line) bool) bool {
	return 2*count(lines, test) > len(lines)-count(lines, line.isBlank)
}

// isScore reports whether some kind of work would take the text for a score.
func isScore(text string, course *model.Course) bool {
	widest := []model.Entry{model.EntryCheck, model.EntryMark} // between them they take all that the others do
	return text != "" && slices.ContainsFunc(widest, func(e model.Entry) bool {
		_, err := entry.Parse(text, &model.Assignment{Points: 100 * model.One, Entry: e}, course)
		return err == nil
	})
}

// isWord reports whether the text has letters and is not a score, as B+ and "7 late" are.
func isWord(text string, course *model.Course) bool {
	return strings.ContainsFunc(text, unicode.IsLetter) && !isScore(text, course)
}

// isLabel reports whether a heading is one of a list's, which are written without spaces or capitals.
func isLabel(heading, list string) bool {
	key := speller.TitleKey(heading)
	return key != "" && slices.Contains(strings.Fields(list), key)
}

// Headings that are known to be no assignment's. The values decide first, so other languages work without them.
const (
	nameLabels   = "name names student students studentname fullname pupil firstname lastname surname"
	numberLabels = "id studentid number studentnumber studentno no nr #"
	detailLabels = nameLabels + " " + numberLabels + " email emailaddress username section class group"
	totalLabels  = "total totals average percent % letter lettergrade coursegrade overall"
)
