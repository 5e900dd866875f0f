package persist

import "strings"

var likeEscaper = strings.NewReplacer(`\`, `\\`, `%`, `\%`, `_`, `\_`)

// Contains picks the objects whose field has the text in it, taken literally, in
// either case of the letters A to Z.
func Contains(field, text string) Criteria {
	return Where(field, Like, "%"+likeEscaper.Replace(text)+"%")
}

// The wildcards of a parsed pattern, which no character equals.
const (
	anyRun rune = -1 - iota
	anyOne
)

// parseLike reports false for a pattern that ends in the middle of an escape.
func parseLike(pattern string) (parsed []rune, ok bool) {
	escaped := false
	for _, r := range pattern {
		switch {
		case escaped:
			escaped = false
		case r == '\\':
			escaped = true
			continue
		case r == '%':
			r = anyRun
		case r == '_':
			r = anyOne
		}
		parsed = append(parsed, lowerASCII(r))
	}
	return parsed, !escaped
}

func lowerASCII(r rune) rune {
	if 'A' <= r && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}

// like goes back only to the latest %, so its time is at worst the product of the lengths.
func like(text []rune, pattern string) bool {
	wanted, _ := parseLike(pattern)
	at, lastRun, runEnd := 0, -1, 0
	for i := 0; i < len(text); {
		switch {
		case at < len(wanted) && wanted[at] == anyRun:
			lastRun, runEnd = at, i
			at++
		case at < len(wanted) && (wanted[at] == anyOne || wanted[at] == lowerASCII(text[i])):
			at++
			i++
		case lastRun >= 0:
			runEnd++
			at, i = lastRun+1, runEnd
		default:
			return false
		}
	}
	for at < len(wanted) && wanted[at] == anyRun {
		at++
	}
	return at == len(wanted)
}
