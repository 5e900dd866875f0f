package formats

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"
)

// readODSCell gives a cell as the same text that it has when saved as .xlsx.
func readODSCell(x *xmlPart, cell element) string {
	var text []byte
	paragraphs := 0
	for range x.each("p") { // and so not a note or a drawing, whose paragraphs lie deeper
		if paragraphs++; paragraphs > 1 {
			text = x.join(text, []byte("\n"))
		}
		text = paragraph(x, text)
	}
	shown, kind := string(text), cell.get("value-type")
	// LibreOffice adds a second value-type, of its own, to say this.
	isError := func(a xml.Attr) bool { return a.Name.Local == "value-type" && a.Value == "error" }
	isFormula := cell.get("formula") != ""
	if slices.ContainsFunc(cell.attributes, isError) || isFormula && Unreadable(shown) {
		return errorText(shown)
	}
	value := cmp.Or(odsValue(cell, shown), shown)
	if isFormula && value == "" && paragraphs == 0 && kind != "string" {
		return unsaved
	}
	return value
}

// paragraph adds the text of a paragraph, or of a span or link in one.
func paragraph(x *xmlPart, text []byte) []byte {
	const mostSpaces = 16 // so that a short tag cannot stand for a long text
	for e, piece := range x.content() {
		switch e.name {
		case "":
			text = x.join(text, piece)
		case "s", "tab":
			text = x.join(text, bytes.Repeat([]byte(" "), min(e.count("c", 1), mostSpaces)))
		case "line-break":
			text = x.join(text, []byte("\n"))
		case "annotation", "note", "ruby-text", "frame":
		default:
			text = paragraph(x, text)
		}
	}
	return text
}

// odsValue gives the value that a cell stores beside what it shows, if it has one.
func odsValue(cell element, shown string) string {
	switch stored := cell.get("value"); cell.get("value-type") {
	case "float":
		return odsNumber(stored, shown)
	case "currency":
		return numberFormat{}.show(stored, epoch1900)
	case "percentage":
		return percentage.show(stored, epoch1900)
	case "boolean":
		if stored = cell.get("boolean-value"); stored != "" {
			return showBoolean(stored)
		}
	case "date":
		day := showISODate(cell.get("date-value"))
		if !strings.Contains(shown, ":") {
			day, _, _ = strings.Cut(day, " ")
		}
		return day
	case "time":
		length := strings.ToLower(strings.Replace(cell.get("time-value"), "PT", "", 1)) // PT14H05M00S
		if duration, err := time.ParseDuration(length); err == nil {
			return showTime(duration.Seconds())
		}
	case "string":
		return cell.get("string-value")
	}
	return ""
}

var (
	shownShare = regexp.MustCompile(`^(-?[\d.,]+)\s*(%|/ ?([1-9]\d*))$`)
	// shownAmount is a number with its thousands grouped or without, and perhaps a sign before it or a unit after.
	shownAmount = regexp.MustCompile(`^[^\pL\d]*(?:[1-9]\d{0,2}(?:[.,'’\pZ]\d{3})+|[1-9]\d*|0(?:[.,]0+)?)\D*$`)
)

// odsNumber needs no format code, since the file has what the format made of the number.
func odsNumber(stored, shown string) string {
	plain := numberFormat{}.show(stored, epoch1900)
	number, ok := parseNumber(stored)
	if !ok || plain == shown {
		return plain
	}
	if share := shownShare.FindStringSubmatch(shown); share != nil {
		part, _ := parseNumber(strings.Replace(share[1], ",", ".", 1))
		whole, isFraction := parseNumber(share[3])
		switch {
		case isFraction && whole >= 10 && part != 0 && math.Abs(part-number*whole) <= 0.5:
			return withoutNoise(number*whole) + share[2] // 0.85 as 17/20
		case isFraction && whole > 1 && part != 0 && math.Abs(part-number*whole) <= 0.5:
			return plain // 0.5 as 1/2
		case math.Abs(part-number) <= 0.5:
			return plain + share[2] // 17 as 17/20
		}
	}
	if isShownAsID(plain, shown) {
		return shown
	}
	return plain
}

// isShownAsID recognises a whole number's own digits, padded with zeros or set among dashes or letters.
func isShownAsID(plain, shown string) bool {
	digits := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, shown)
	same := len(digits) > 1 && strings.TrimLeft(digits, "0") == strings.TrimLeft(plain, "0")
	return same && !shownAmount.MatchString(shown) && !strings.Contains(shown, "E+")
}
