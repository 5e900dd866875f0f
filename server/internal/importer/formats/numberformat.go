package formats

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// numberFormat is what a cell's format says that its number is. How it rounds, groups or colours it is ignored.
type numberFormat struct {
	kind numberKind
	// mask is an id's layout, with digitMark for each digit that is always shown and spareMark for the others.
	mask string
	// A scaled number is multiplied by factor, and followed by a suffix such as "%" or "/20".
	factor float64
	suffix string
	// mixed says that only a number between 0 and 1 is scaled: 8.3 shows as 8 6/20.
	mixed bool
}

type numberKind int

const (
	plainNumber numberKind = iota
	scaledNumber
	idNumber
	dateNumber
	dateAndTimeNumber
	timeNumber
)

// Neither mark can be in XML, and so not in a format's own text.
const digitMark, spareMark = "\x00", "\x01"

var percentage = numberFormat{kind: scaledNumber, factor: 100, suffix: "%"}

// builtInFormat knows the formats that an .xlsx file names only by number, with those of East Asia and Thailand.
func builtInFormat(id int) numberFormat {
	within := func(first, last int) bool { return id >= first && id <= last }
	switch {
	case within(9, 10), within(67, 68):
		return percentage
	case id == 22, id == 77:
		return numberFormat{kind: dateAndTimeNumber}
	case within(18, 21), within(32, 33), within(45, 47), within(75, 76), within(78, 80):
		return numberFormat{kind: timeNumber}
	case within(14, 17), within(27, 36), within(50, 58), within(71, 74), id == 81:
		return numberFormat{kind: dateNumber}
	}
	return numberFormat{}
}

var (
	// formatToken matches quoted text, an escaped or padding character, a bracket, a keyword or one character.
	formatToken = regexp.MustCompile(`(?is)"[^"]*"|[\\_*].|\[[^\]]*\]|general|standard|am/pm|a/p|e[+-]|.`)
	elapsed     = regexp.MustCompile(`(?i)^\[(?:h+|m+|s+)\]$`)
	// fixedFraction is "?/20" or "# ?/20", under which 0.85 shows as 17/20.
	fixedFraction = regexp.MustCompile(`^(# ?)?[?#0]+/([1-9]\d+)$`)
	shareSuffix   = regexp.MustCompile(`^(?:%|/ ?[1-9]\d*)$`)
)

// parseFormat reads a format code such as `00\-000` or `[$-409]d-mmm;@`.
func parseFormat(code string) numberFormat {
	const longest = 255 // Excel's own limit
	if len(code) > longest {
		return numberFormat{}
	}
	signs, layout := splitFormat(code)
	hasDay, hasTime := strings.ContainsAny(signs, "yd"), strings.ContainsAny(signs, "hs")
	hasDigits := strings.ContainsAny(signs, "0#?")
	suffix := strings.TrimSpace(layout[strings.LastIndexAny(layout, digitMark+spareMark)+1:])
	switch fraction := fixedFraction.FindStringSubmatch(signs); {
	case hasDay && hasTime:
		return numberFormat{kind: dateAndTimeNumber}
	case hasTime && !strings.Contains(signs, "#") && (!hasDigits || strings.Contains(signs, "s.0")):
		return numberFormat{kind: timeNumber}
	case (hasDay || strings.Contains(signs, "m")) && !hasDigits:
		return numberFormat{kind: dateNumber}
	case strings.Contains(signs, "%"):
		return percentage
	case fraction != nil:
		whole, _ := strconv.ParseFloat(fraction[2], 64)
		return numberFormat{kind: scaledNumber, factor: whole, suffix: "/" + fraction[2], mixed: fraction[1] != ""}
	case shareSuffix.MatchString(suffix) && !strings.Contains(signs, "/"):
		return numberFormat{kind: scaledNumber, factor: 1, suffix: suffix}
	case isMask(layout) && !strings.ContainsAny(signs, ".,/^"):
		return numberFormat{kind: idNumber, mask: layout}
	}
	return numberFormat{}
}

// splitFormat takes a code's first section, which is for positive numbers. The signs are its characters that
// may have a meaning, in lower case, with ^ for an exponent. The layout is what it shows, with marks for digits.
func splitFormat(code string) (signs, layout string) {
	for _, token := range formatToken.FindAllString(code, -1) {
		switch lower := strings.ToLower(token); {
		case token == ";":
			return signs, layout
		case elapsed.MatchString(token):
			signs += "h"
		case token[0] == '"', token[0] == '\\':
			layout += strings.TrimSuffix(token[1:], `"`)
		case token[0] == '[', token[0] == '_', token[0] == '*', lower == "am/pm", lower == "a/p":
		case lower == "e+", lower == "e-":
			signs += "^"
		case token == "0":
			signs, layout = signs+"0", layout+digitMark
		case token == "#", token == "?", lower == "general", lower == "standard":
			signs, layout = signs+"#", layout+spareMark
		default:
			signs, layout = signs+lower, layout+token
		}
	}
	return signs, layout
}

// isMask recognises the layout of an id: it pads with zeros, or has something but a space between its digits.
func isMask(layout string) bool {
	first, last := strings.IndexAny(layout, digitMark+spareMark), strings.LastIndexAny(layout, digitMark+spareMark)
	return strings.Count(layout, digitMark) > 1 ||
		first >= 0 && strings.Trim(layout[first:last], digitMark+spareMark+" \u00a0\u202f") != ""
}

// show gives a stored number unrounded, or as the id, share, date or time that the format makes of it.
// Days are counted from the epoch.
func (f numberFormat) show(stored string, epoch time.Time) string {
	number, ok := parseNumber(stored)
	if !ok {
		return stored
	}
	plain := stored // a long id has more digits than a float holds
	if !allDigits(stored) {
		plain = withoutNoise(number)
	}
	switch f.kind {
	case scaledNumber:
		if !f.mixed || number > 0 && number < 1 {
			return withoutNoise(number*f.factor) + f.suffix
		}
	case idNumber:
		if allDigits(plain) {
			return fillMask(f.mask, plain)
		}
	case dateNumber, dateAndTimeNumber:
		return cmp.Or(showDay(number, epoch, f.kind == dateAndTimeNumber), plain)
	case timeNumber:
		return showTime(number * secondsInDay)
	case plainNumber:
	}
	return plain
}

func parseNumber(text string) (float64, bool) {
	number, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return number, err == nil && !math.IsInf(number, 0) && !math.IsNaN(number)
}

func allDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// withoutNoise keeps the 15 digits that a spreadsheet itself does: 8.300000000000001 is 8.3.
func withoutNoise(number float64) string {
	if math.Abs(number) < 1e-12 { // what is left of 0.3 - 0.1 - 0.2
		return "0"
	}
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	return strconv.FormatFloat(number, 'f', -1, 64)
}

// fillMask sets digits into a mask from the right. Its first place takes any that are left over.
func fillMask(mask, digits string) string {
	first, shown := strings.IndexAny(mask, digitMark+spareMark), ""
	for at := len(mask) - 1; at >= 0; at-- {
		piece := mask[at : at+1]
		if piece == digitMark || piece == spareMark {
			keep := max(len(digits)-1, 0)
			if at == first {
				keep = 0
			}
			if digits == "" && piece == digitMark {
				digits = "0"
			}
			piece, digits = digits[keep:], digits[:keep]
		}
		shown = piece + shown
	}
	return shown
}

const secondsInDay = 24 * 60 * 60

// The days from which workbooks count. The first allows for the 29 February 1900 that Excel believes in.
var (
	epoch1900 = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	epoch1904 = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
)

// showDay gives nothing for a number that no one meant as a day, such as a score typed where a date once was.
func showDay(days float64, epoch time.Time, withTime bool) string {
	const earliest, latest = 10_000, 80_000 // about 1927 to 2119
	if days < earliest || days > latest {
		return ""
	}
	moment := epoch.Add(time.Duration(math.Round(days*secondsInDay)) * time.Second)
	if withTime && !moment.Equal(moment.Truncate(24*time.Hour)) {
		return moment.Format(time.DateTime)
	}
	return moment.Format(time.DateOnly)
}

// showTime writes a time of day, or a length of time, as 14:05:00.
func showTime(seconds float64) string {
	sign, whole := "", math.Round(math.Abs(seconds))
	if seconds < 0 {
		sign = "-"
	}
	return fmt.Sprintf("%s%.0f:%02.0f:%02.0f",
		sign, math.Floor(whole/3600), math.Floor(math.Mod(whole, 3600)/60), math.Mod(whole, 60))
}

// showISODate reads a date that a file stores as text, such as 2026-09-30T14:05:00.
func showISODate(stored string) string {
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04:05", "2006-01-02T15:04:05Z"} {
		if moment, err := time.Parse(layout, stored); err == nil {
			days := float64(moment.Unix()-epoch1900.Unix()) / secondsInDay
			return cmp.Or(showDay(days, epoch1900, true), withoutNoise(days))
		}
	}
	return stored
}
