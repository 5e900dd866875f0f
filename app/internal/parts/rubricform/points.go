package rubricform

import (
	"strings"

	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// readPoints reads text that is only points: "3", "2,5 pts", or a range such as "9-10", which gives its top.
func readPoints(text string) model.NullDecimal {
	text = strings.TrimSpace(strings.ReplaceAll(text, "–", "-"))
	if at := strings.LastIndexAny(text, "0123456789") + 1; isUnit(text[at:]) {
		text = text[:at]
	}
	first, err := ui.ParseNumber(text)
	if err == nil && text != "" && text != "%" {
		return model.Some(first)
	}
	from, to, _ := strings.Cut(text, "-")
	first, err = ui.ParseNumber(from)
	second, secondErr := ui.ParseNumber(to)
	if err != nil || secondErr != nil || from == "" || to == "" {
		return model.NullDecimal{}
	}
	return model.Some(max(first, second))
}

func isUnit(word string) bool {
	return isOneOf(strings.TrimSpace(word), "points", "point", "pts", "pt", "marks", "mark")
}

// cutPoints parts a cell's words from points that are set off at its start or its end: by brackets,
// a colon, a dash, a line of their own or a word such as "pts".
func cutPoints(cell string) (words string, points model.NullDecimal) {
	if points = readPoints(cell); points.Valid {
		return "", points
	}
	if at := strings.LastIndexAny(cell, "(["); at >= 0 && strings.TrimRight(cell, ")]") != cell {
		if points = readPoints(strings.Trim(cell[at:], "()[]")); points.Valid {
			return strings.TrimSpace(cell[:at]), points
		}
	}
	for _, separator := range []string{")", "]", "\n", ":", " - ", " – ", " — ", "="} {
		first, rest, _ := strings.Cut(cell, separator)
		if points = readPoints(strings.TrimLeft(first, "([")); points.Valid {
			return strings.TrimSpace(rest), points
		}
		if at := strings.LastIndex(cell, separator); at >= 0 {
			if points = readPoints(cell[at+len(separator):]); points.Valid {
				return strings.TrimSpace(cell[:at]), points
			}
		}
	}
	return cutEnd(cell, 2)
}

// cutEnd takes points that are so many words long off either end of a text.
func cutEnd(text string, length int) (words string, points model.NullDecimal) {
	all := strings.Fields(text)
	if rest := len(all) - length; rest > 0 {
		if points = readPoints(strings.Join(all[rest:], " ")); points.Valid {
			return strings.Join(all[:rest], " "), points
		}
		if points = readPoints(strings.Join(all[:length], " ")); points.Valid {
			return strings.Join(all[length:], " "), points
		}
	}
	return text, points
}

// readHeading is cutPoints for a level's name, in which a bare number is points too: "Good 3".
func readHeading(heading string) (name string, points model.NullDecimal) {
	if name, points = cutPoints(heading); !points.Valid {
		name, points = cutEnd(heading, 1)
	}
	if isOneOf(name, "level", "band") { // which is no name without its number
		name = heading
	}
	return oneLine(name), points
}
