// Package gpa gives letters their grade points, and averages those by credits.
package gpa

import (
	"slices"
	"strings"

	"gradebook/shared/model"
)

// plusMinus has each letter's cut-off, and its grade points in tenths. The plain letters are those of A to F.
var plusMinus = []struct {
	letter      string
	min, tenths model.Decimal
}{
	{"A+", 97, 40}, {"A", 93, 40}, {"A-", 90, 37},
	{"B+", 87, 33}, {"B", 83, 30}, {"B-", 80, 27},
	{"C+", 77, 23}, {"C", 73, 20}, {"C-", 70, 17},
	{"D+", 67, 13}, {"D", 63, 10}, {"D-", 60, 7},
	{"F", 0, 0},
}

// PlusMinus is the preset from A+ to F. F gets a worth, since the middle of its band would be harsh.
func PlusMinus() (scale model.Scale) {
	for _, row := range plusMinus {
		scale = append(scale, model.Band{Letter: row.letter, Min: row.min * model.One})
	}
	scale[len(scale)-1].Worth = model.Some(50 * model.One)
	return scale
}

// WithPoints returns a copy of the scale in which an A to F preset has its grade points written out.
// Presets are stored without them, so that courses from before there were any count too, and older apps open them.
func WithPoints(scale model.Scale) model.Scale {
	scale = slices.Clone(scale.OrDefault())
	if !slices.Equal(scale, model.DefaultScale()) && !slices.Equal(scale, PlusMinus()) {
		return scale
	}
	for i := range scale {
		for _, row := range plusMinus {
			if row.letter == scale[i].Letter {
				scale[i].GradePoints = model.Some(row.tenths * model.One / 10)
			}
		}
	}
	return scale
}

// Points returns the grade points of a letter in a course, if it has any.
// A course with marks shows no letters, so it has only points that were given by hand.
func Points(course model.Course, letter string) model.NullDecimal {
	scale := course.Scale
	if !course.Marks.InUse() {
		scale = WithPoints(scale)
	}
	for _, band := range scale {
		if strings.EqualFold(band.Letter, letter) {
			return band.GradePoints
		}
	}
	return model.NullDecimal{}
}
