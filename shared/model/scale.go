package model

import "strings"

// Scale lists letters from the highest cut-off to the lowest.
type Scale []Band

// Band is one letter of a scale.
type Band struct {
	Letter string `json:"letter" posted:"always"`
	// Min is the lowest percentage that earns the letter.
	Min Decimal `json:"min" posted:"always"`
	// Worth is the percentage that typing the letter in a cell gives. Without
	// it, that is the middle of the band.
	Worth NullDecimal `json:"worth,omitzero" posted:"always"`
	// GradePoints is what the letter counts for in a grade point average. An A to F preset needs none.
	GradePoints NullDecimal `json:"grade_points,omitzero" posted:"always"`
}

// DefaultScale is A to F with cut-offs at 90, 80, 70 and 60.
func DefaultScale() Scale {
	return Scale{
		{Letter: "A", Min: 90 * One},
		{Letter: "B", Min: 80 * One},
		{Letter: "C", Min: 70 * One},
		{Letter: "D", Min: 60 * One},
		{Letter: "F", Worth: Some(50 * One)},
	}
}

// OrDefault returns the scale, or DefaultScale if it is empty.
func (s Scale) OrDefault() Scale {
	if len(s) == 0 {
		return DefaultScale()
	}
	return s
}

// Letter gives the letter for a percentage. Pass the percentage as it is
// shown, so that the two never disagree.
func (s Scale) Letter(percent NullDecimal) string {
	if !percent.Valid {
		return ""
	}
	s = s.OrDefault()
	for _, band := range s {
		if percent.Decimal >= band.Min {
			return band.Letter
		}
	}
	return s[len(s)-1].Letter
}

func (s Scale) worth(letter string) (Decimal, bool) {
	ceiling := hundred
	for _, band := range s.OrDefault() {
		if strings.EqualFold(band.Letter, letter) {
			if band.Worth.Valid {
				return band.Worth.Decimal, true
			}
			return (band.Min + max(band.Min, ceiling)) / 2, true
		}
		ceiling = band.Min
	}
	return 0, false
}
