// Package gradefield draws a field for a grade that is kept as a percentage, but typed as a mark if there are marks.
package gradefield

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

const hundred = 100 * model.One

// Field is one such field. A mark such as 14 out of 15 has no exact percentage, so it is
// rounded up: a mean that it takes part in then still reaches the half that goes toward best.
type Field struct {
	// Name is the label for screen readers.
	Name    string
	Percent model.NullDecimal
	Set     func(percent model.NullDecimal)
	// Threshold rounds down instead, so that the mark itself reaches it.
	Threshold bool
}

// Draw draws the field, which may be left empty.
func (f Field) Draw(numbers *ui.Numbers, marks model.Marks) g.Node {
	shown := f.Percent
	if marks.InUse() && shown.Valid {
		hundredths := model.Marks{Best: marks.Best, Worst: marks.Worst, Step: model.One / 100}
		shown = hundredths.Of(shown.Decimal, hundred)
	}
	return numbers.Parsed(f.Name, &shown, func(text string) (model.NullDecimal, error) {
		percent, err := f.read(text, marks)
		if err == nil {
			f.Set(percent)
		}
		return percent, err
	})
}

func (f Field) read(text string, marks model.Marks) (model.NullDecimal, error) {
	if text == "" {
		return model.NullDecimal{}, nil
	}
	work := model.Assignment{Points: hundred, Entry: model.EntryMark} // without marks, it is read as points
	value, err := entry.Parse(text, &work, &model.Course{Marks: marks})
	switch isGrade := err == nil && value.Points.Valid && value.Mark == ""; {
	case !isGrade && !marks.InUse():
		return model.NullDecimal{}, message.Error("{{text}} is not a percentage", message.Quoted(text))
	case !isGrade:
		return model.NullDecimal{}, message.Error("{{text}} is not a mark from {{best}} to {{worst}}",
			message.Quoted(text), message.Number(marks.Best), message.Number(marks.Worst))
	case !marks.InUse():
		return value.Points, nil
	case !f.Threshold:
		return model.Some(entry.PercentOfMark(value.Points.Decimal, marks)), nil
	}
	earned, span := value.Points.Decimal-marks.Worst, marks.Best-marks.Worst
	if span < 0 {
		earned, span = -earned, -span
	}
	return model.Some(earned * hundred / span), nil
}
