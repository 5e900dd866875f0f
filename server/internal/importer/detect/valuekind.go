package detect

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"gradebook/server/internal/importer/internal/words"
)

// valueKind is what a cell looks like, in whatever language and under whatever label.
type valueKind int

const (
	noValue       valueKind = iota
	numberValue             // 8.5, 17/20, 85% or "7 late"
	flagValue               // "excused", "M" or "absent"
	tendencyValue           // the mark 2+
	letterValue             // A, B+ or any other single letter
	longIDValue             // 00231 or 20260042
	codeValue               // C3055 or jm42
	addressValue
	linkValue
	dateValue
	stampValue // a date with a time of day
	durationValue
	nameValue // a few words, each with a capital
	wordsValue
	valueKinds
)

var (
	letterGrade      = regexp.MustCompile(`^[A-F][+-]?$`)
	markWithTendency = regexp.MustCompile(`^(?:1?\d)[+-]$`)
	timeOfDay        = regexp.MustCompile(`\d:\d\d`)
	digitGroups      = regexp.MustCompile(`\d+`)
	duration         = regexp.MustCompile(
		`(?i)^(?:\d+:\d\d(?::\d\d)?|(?:\d+ ?(?:min|se[ckg]|h|std|stund|uur|or[ae]|godz|tim|d[aií]|tag|jour|s\b|分|秒)` +
			`\pL*[., ]*)+)$`)
)

func kindOfValue(text string) valueKind {
	switch r := readCell(text); {
	case r.kind == blankCell:
		return noValue
	case isPaddedID(plainID(text)):
		return longIDValue
	case r.number != "":
		return numberValue
	case r.kind != textCell:
		return flagValue
	}
	text = narrow(text)
	switch {
	case isAddress(text):
		return addressValue
	case strings.Contains(text, "://") && !strings.Contains(text, " "):
		return linkValue
	case words.HasDigit(text):
		return kindWithDigits(text)
	case letterGrade.MatchString(text), len(text) == 1 && unicode.IsLetter(rune(text[0])):
		return letterValue
	case looksLikeName(text):
		return nameValue
	}
	return wordsValue
}

func kindWithDigits(text string) valueKind {
	const longestStamp, partsOfStamp = 60, 5
	if len(text) > longestStamp {
		return wordsValue
	}
	switch parts := len(digitGroups.FindAllStringIndex(text, -1)); {
	case markWithTendency.MatchString(text):
		return tendencyValue
	case duration.MatchString(text):
		return durationValue
	case parts >= partsOfStamp, parts > 2 && timeOfDay.MatchString(text):
		return stampValue
	case looksLikeDate(text):
		return dateValue
	case !strings.Contains(text, " "):
		return codeValue
	}
	return wordsValue
}

// nameParticles are the parts of a name that take no capital.
var nameParticles = vocabularyOf(
	`van von de der den del della di da do dos das du la le los y e i te ten ter t op af av al el bin binti ben zu`)

// looksLikeName tells "Ada van Dijk" and "林若岚" from "Well argued" and "See me!".
func looksLikeName(text string) bool {
	const mostWords, longest = 7, 80
	list := strings.Fields(text)
	if len(list) > mostWords || len(text) > longest || strings.ContainsAny(text, `:;=<>{}[]/\!?。，`) {
		return false
	}
	capitals := 0
	for _, word := range list {
		switch initial, _ := utf8.DecodeRuneInString(word); {
		case unicode.IsLetter(initial) && !unicode.IsLower(initial):
			capitals++
		case word == strings.ToLower(word) && unicode.IsLower(initial) && !nameParticles[word]:
			return false
		}
	}
	return capitals > 0
}

// couldBeName is more lenient, for a column that has to be the names.
func couldBeName(text string) bool {
	return len(text) > 1 && !letterGrade.MatchString(text) && strings.ContainsFunc(text, unicode.IsLetter) &&
		readCell(text).kind == textCell && !isAddress(text)
}

func isAddress(text string) bool { return strings.Index(text, "@") > 0 && !strings.Contains(text, " ") }

// isPaddedID recognises digits that cannot be a score: 00231, or 20260042.
func isPaddedID(text string) bool {
	return words.AllDigits(text) && (len(text) > 3 && text[0] == '0' || len(text) > 6)
}

// plainID removes Brightspace's "#", and the ".0" of an id that was once a number.
func plainID(id string) string {
	id = narrow(strings.TrimPrefix(id, "#"))
	if at := strings.IndexAny(id, ".,"); at > 0 && words.AllDigits(id[:at]) && (id[at+1:] == "0" || id[at+1:] == "00") {
		return id[:at]
	}
	return id
}
