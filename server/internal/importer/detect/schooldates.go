package detect

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gradebook/internal/message"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

// stay reads a row's status, and the days on which its student joined and left.
func (t *schoolSheet) stay(row formats.Row) (stay Stay, err error) {
	status := t.text(row, statusHeading)
	stay.Gone = goneWords[words.Squash(status)]
	if !stay.Gone && words.Squash(status) != "" && !stayingWords[words.Squash(status)] {
		return stay, message.Error(`the status {{status}} is neither "active" nor "withdrawn"`, words.Quote(status))
	}
	if left := words.Squash(t.text(row, leftHeading)); left == "yes" || left == "true" || left == "x" {
		stay.Gone = true
	} else if left != "no" && left != "false" {
		stay.Left, err = t.day(t.value(row, leftHeading))
	}
	if key, _ := t.class(row); key != "" && err == nil { // the day that they joined the school is not kept
		stay.Joined, err = t.day(t.value(row, joinedHeading))
	}
	return stay, err
}

var slashedLayouts = []string{"2/1/2006", "1/2/2006"}

func (t *schoolSheet) findDateOrder() {
	possible := slices.Clone(slashedLayouts)
	for _, row := range t.rows {
		for _, text := range []string{t.text(row, joinedHeading), t.text(row, leftHeading)} {
			if slashedDay("2/1/2006", text)+slashedDay("1/2/2006", text) != "" {
				fails := func(layout string) bool { return slashedDay(layout, text) == "" }
				possible = slices.DeleteFunc(possible, fails)
			}
		}
	}
	if len(possible) == 1 {
		t.slashed = possible[0]
	}
}

func slashedDay(layout, text string) string {
	first, _, _ := strings.Cut(text, " ")
	if day, err := time.Parse(layout, first); err == nil && layout != "" {
		return day.Format(time.DateOnly)
	}
	return ""
}

func (t *schoolSheet) day(text string) (string, error) {
	day := cmp.Or(slashedDay(t.slashed, text), readDate(text), serialDay(text))
	if day == "" && text != "" {
		return "", errNoDay(text)
	}
	return day, nil
}

// serialDay reads a date that has lost its format in a spreadsheet, if it is between 2000 and 2099.
func serialDay(text string) string {
	days, err := strconv.Atoi(text)
	if day := time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC); err == nil && day.Year()/100 == 20 {
		return day.Format(time.DateOnly)
	}
	return ""
}

func errNoDay(text string) error {
	return message.Error("{{text}} is not a date, or could be either of two: write it as 2026-09-30", words.Quote(text))
}
