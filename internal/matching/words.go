// Package matching recognises a course's students and work in a file or a pasted block.
package matching

import (
	"strings"
	"unicode"

	"gradebook/internal/order"
)

// Speller compares names and titles. It is a function that puts text in Unicode's form NFKD,
// which parts accents from their letters: the server has the tables for that, and so has a browser.
type Speller func(text string) string

// Words cuts text into lower-case words without accents or punctuation.
// The signs % and # count as words.
func (decompose Speller) Words(text string) []string {
	var out strings.Builder
	for _, r := range decompose(text) {
		switch {
		case r >= '\u0300' && r <= '\u036f': // accents; other scripts' marks are letters' own
		case r == 'ß':
			out.WriteString("ss")
		case r == '%', r == '#':
			out.WriteString(" " + string(r) + " ")
		case r == 'Ø', r == 'ø', r == '⌀', r == '∅':
			out.WriteRune('ø')
		case unicode.IsLetter(r), unicode.IsDigit(r), unicode.IsMark(r):
			out.WriteRune(unicode.ToLower(r))
		default:
			out.WriteByte(' ')
		}
	}
	return strings.Fields(out.String())
}

// plainly drops apostrophes, and the strokes that Unicode does not count as accents.
var plainly = strings.NewReplacer("'", "", "’", "", "ł", "l", "ø", "o", "đ", "d", "ı", "i", "æ", "ae", "œ", "oe")

// NameKey ignores case, accents, punctuation and the order of the names.
func (decompose Speller) NameKey(name string) string {
	list := decompose.Words(plainly.Replace(strings.ToLower(name)))
	order.Ascending(list)
	return strings.Join(list, " ")
}

// TitleKey makes "HW 1" and "hw1" one, but not "Quiz 1.1" and "Quiz 11".
func (decompose Speller) TitleKey(title string) string {
	key := ""
	for _, word := range decompose.Words(title) {
		if key != "" && isDigit(key[len(key)-1]) && isDigit(word[0]) {
			key += "."
		}
		key += word
	}
	return key
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// OneLine turns each run of spaces and line breaks into one space.
func OneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
