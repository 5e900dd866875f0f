package exchange

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// words splits text into lower-case words without accents or punctuation.
// The signs % and # count as words.
func words(text string) []string {
	var out strings.Builder
	for _, r := range norm.NFKD.String(text) {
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

// squash reduces a label to its letters and digits: "E-Mail" and "email" are one.
func squash(text string) string { return strings.Join(words(text), "") }

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// quote shows a person's text in a message, shortened if it is long.
func quote(text string) string { return strconv.Quote(shorten(oneLine(text), 40)) }

func shorten(text string, longest int) string {
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return text
}

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

func allDigits(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

// vocabulary is a set of words, or of squashed labels.
type vocabulary map[string]bool

func vocabularyOf(list string, others ...vocabulary) vocabulary {
	v := vocabulary{}
	for word := range strings.FieldsSeq(list) {
		v[word] = true
	}
	for _, other := range others {
		for word := range other {
			v[word] = true
		}
	}
	return v
}

func (v vocabulary) anyOf(list []string) bool {
	return slices.ContainsFunc(list, func(word string) bool { return v[word] })
}

// describes reports whether list holds one of v's words, and otherwise only companions.
func (v vocabulary) describes(list []string, companions ...vocabulary) bool {
	for _, word := range list {
		if !v[word] && !joiningWords[word] && !slices.ContainsFunc(companions, func(c vocabulary) bool { return c[word] }) {
			return false
		}
	}
	return v.anyOf(list)
}
