package detect

import (
	"regexp"
	"strconv"
	"strings"

	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

type cellKind int

const (
	blankCell  cellKind = iota
	scoreCell           // a number, a mark or both
	statusCell          // such as "absent": no score, though it stands for one
	textCell
)

// reading is what a cell says, before the maximum and the decimal mark are known.
type reading struct {
	kind cellKind
	// number may be a share of outOf, which is "100" for a percentage.
	number, outOf string
	mark          model.Mark
	daysLate      int
}

var (
	scoreParts = regexp.MustCompile(`^([+-]?[\d.,]+)\s*(?:(%)|(?:/|out of|sur)\s*([\d.,]+))?\s*(.*)$`)
	unitOnly   = regexp.MustCompile(`(?i)^` + unitPattern + `$`)
)

func readCell(text string) reading {
	if isNumber(text) {
		return reading{kind: scoreCell, number: text}
	}
	if formats.Unreadable(text) {
		return reading{kind: statusCell}
	}
	text = narrow(text)
	if strings.Trim(text, "-–—./_ ") == "" || blankWords[words.Squash(text)] {
		return reading{}
	}
	parts := scoreParts.FindStringSubmatch(text)
	if parts == nil {
		return readMark(text)
	}
	r := reading{kind: scoreCell}
	if rest := parts[4]; rest != "" && !unitOnly.MatchString(rest) {
		r = readMark(rest)
	}
	r.number, r.outOf = parts[1], parts[3]
	if parts[2] != "" {
		r.outOf = "100"
	}
	if r.kind != scoreCell || !isNumber(r.number) || r.outOf != "" && !isNumber(r.outOf) {
		return reading{kind: textCell}
	}
	return r
}

func readMark(text string) reading {
	squashed := words.Squash(text)
	word := strings.TrimRight(squashed, "0123456789")
	switch {
	case excusedWords[squashed]:
		return reading{kind: scoreCell, mark: model.Excused}
	case missingWords[squashed]:
		return reading{kind: scoreCell, mark: model.Missing}
	case lateWords[word]:
		days, _ := strconv.Atoi(squashed[len(word):])
		return reading{kind: scoreCell, mark: model.Late, daysLate: days}
	case absentWords[squashed]:
		return reading{kind: statusCell, mark: model.Absent}
	case incompleteWords[squashed]:
		return reading{kind: statusCell, mark: model.Incomplete}
	case statusWords[word]:
		return reading{kind: statusCell}
	}
	return reading{kind: textCell}
}
