package exchange

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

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
	text = narrow(text)
	if strings.Trim(text, "-–—./_ ") == "" || blankWords[squash(text)] {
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
	squashed := squash(text)
	word := strings.TrimRight(squashed, "0123456789")
	switch {
	case excusedWords[squashed]:
		return reading{kind: scoreCell, mark: model.Excused}
	case missingWords[squashed]:
		return reading{kind: scoreCell, mark: model.Missing}
	case lateWords[word]:
		days, _ := strconv.Atoi(squashed[len(word):])
		return reading{kind: scoreCell, mark: model.Late, daysLate: days}
	case statusWords[word]:
		return reading{kind: statusCell}
	}
	return reading{kind: textCell}
}

// errNoMaximum is the fault of a share of a maximum that nobody has given.
var errNoMaximum = errors.New("is a share of a maximum that is not known")

// value turns a scoreCell into a score for work out of maximum.
func (r reading) value(style numberStyle, maximum model.NullDecimal) (value model.Value, rounded bool, err error) {
	value = model.Value{Mark: r.mark, DaysLate: r.daysLate}
	if r.number == "" {
		return value, false, nil
	}
	points, rounded, err := style.parse(r.number, maximum)
	if err == nil && r.outOf != "" {
		var whole model.Decimal
		if whole, _, err = style.parse(r.outOf, maximum); err != nil {
			return value, false, err
		}
		if !maximum.Valid || maximum.Decimal == 0 || whole <= 0 {
			return value, false, fmt.Errorf("%s out of %s %w", points, whole, errNoMaximum)
		}
		points = maximum.Decimal.Scale(points, whole)
	}
	value.Points = model.Some(points)
	return value, rounded, err
}

// readDate returns a date such as 2026-09-30, or nothing when the text is not
// one or, like 3/4/2026, could be either of two.
func readDate(text string) string {
	first, _, _ := strings.Cut(text, " ")
	for _, layout := range []string{"2006-1-2", "2006/1/2", "2.1.2006", "Jan 2, 2006", "January 2, 2006", "2 Jan 2006", "2 January 2006", "2-Jan-2006", time.RFC3339} {
		for _, candidate := range []string{text, first} {
			if date, err := time.Parse(layout, candidate); err == nil {
				return date.Format(time.DateOnly)
			}
		}
	}
	dayFirst, dayErr := time.Parse("2/1/2006", first)
	monthFirst, monthErr := time.Parse("1/2/2006", first)
	switch {
	case dayErr == nil && (monthErr != nil || dayFirst.Equal(monthFirst)):
		return dayFirst.Format(time.DateOnly)
	case monthErr == nil && dayErr != nil:
		return monthFirst.Format(time.DateOnly)
	}
	return ""
}

var dateShape = regexp.MustCompile(`^(?:\d{1,4}[/-]\d{1,2}(?:[/-]\d{2,4})?|\d{1,2}\.\d{1,2}\.\d{0,4}|\d{1,2}[ -]\pL{3,4}\.?(?:[ -]\d{2,4})?)$`)

func looksLikeDate(text string) bool { return dateShape.MatchString(text) || readDate(text) != "" }
