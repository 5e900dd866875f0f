package detect

import (
	"regexp"
	"strings"
	"time"
)

// dateLayouts can be read only one way.
var dateLayouts = []string{
	"2006-1-2", "2006/1/2", "2.1.2006", "Jan 2, 2006", "January 2, 2006", "2 Jan 2006", "2 January 2006", "2-Jan-2006",
	time.RFC3339,
}

// readDate returns a date such as 2026-09-30, or nothing when the text is not
// one or, like 3/4/2026, could be either of two.
func readDate(text string) string {
	first, _, _ := strings.Cut(text, " ")
	for _, layout := range dateLayouts {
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

// dateShape matches 9/12, 30.9. and 30 Sep, each with or without a year.
var dateShape = regexp.MustCompile(`^(?:\d{1,4}[/-]\d{1,2}(?:[/-]\d{2,4})?` +
	`|\d{1,2}\.\d{1,2}\.\d{0,4}` +
	`|\d{1,2}[ -]\pL{3,4}\.?(?:[ -]\d{2,4})?)$`)

// stampParts are a date, the hours, minutes and seconds, and the A or P of AM or PM.
var stampParts = regexp.MustCompile(`^(.+?)[ ,T]+(\d{1,2})[:.](\d\d)(?:[:.](\d\d))?(?: ?([AaPp])\.? ?[Mm]|\b)`)

func looksLikeDate(text string) bool { return dateShape.MatchString(text) || readDate(text) != "" }
