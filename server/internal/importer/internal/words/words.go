// Package words tidies the names and labels in a file, so that they can be compared and shown.
package words

import (
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"gradebook/internal/matching"
)

// Speller compares names and titles.
var Speller = matching.Speller(norm.NFKD.String)

// Split cuts text into lower-case words without accents or punctuation.
// The signs % and # count as words.
func Split(text string) []string { return Speller.Words(text) }

// Squash reduces a label to its letters and digits: "E-Mail" and "email" are one.
func Squash(text string) string { return strings.Join(Split(text), "") }

// OneLine turns each run of spaces and line breaks into one space.
func OneLine(text string) string { return matching.OneLine(text) }

// Quote shows a person's text in a message, shortened if it is long.
func Quote(text string) string { return strconv.Quote(Excerpt(text)) }

// Excerpt is enough of a cell to know it by.
func Excerpt(text string) string { return Shorten(OneLine(text), 40) }

// Shorten ends text with "…" where it would have more than the longest number of characters.
func Shorten(text string, longest int) string {
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return text
}

// HasDigit reports whether text has a digit of any script.
func HasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

// AllDigits reports whether text is one or more of the digits 0 to 9.
func AllDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}
