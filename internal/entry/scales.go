package entry

import (
	"slices"

	"gradebook/shared/model"
)

// ConvertKey returns the key that gives the same shares on another scale. On none there is no key.
func ConvertKey(key model.Key, from, to model.Marks) (converted model.Key) {
	if !to.InUse() {
		return nil
	}
	if from.Best == to.Best && from.Worst == to.Worst {
		return slices.Clone(key)
	}
	for _, row := range key {
		converted = append(converted, model.KeyRow{Min: row.Min, Mark: ConvertMark(row.Mark, from, to, 0)})
	}
	return converted
}

// ConvertMark returns the mark with the same share on another scale or, on none, the points out of the maximum.
func ConvertMark(mark model.Decimal, from, to model.Marks, maximum model.Decimal) model.Decimal {
	if to.InUse() {
		maximum = max(from.Best-from.Worst, from.Worst-from.Best) // so that the points in between are exact
	}
	asMark, asPoints := &model.Assignment{Points: maximum, Entry: model.EntryMark}, &model.Assignment{Points: maximum}
	points := Convert(mark, asMark, asPoints, &model.Course{Marks: from})
	return Convert(points, asPoints, asMark, &model.Course{Marks: to})
}

// PercentOfMark returns the percentage that stands for a mark in a grade. It is rounded up, so that
// a mean of such grades that is exactly between two marks still goes to the better one.
func PercentOfMark(mark model.Decimal, marks model.Marks) model.Decimal {
	percent := marks.Percent(mark)
	earned, span := mark-marks.Worst, marks.Best-marks.Worst
	if span < 0 {
		earned, span = -earned, -span
	}
	if percent*span < earned*100*model.One {
		percent++
	}
	return percent
}
