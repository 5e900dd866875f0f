package plan

import (
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/adjusted"
	"gradebook/shared/model"
)

// adjustments finds the cells that hold a stored score as it counts. An export can write scores so,
// and taking those for new ones would apply a curve or a late penalty a second time.
type adjustments struct {
	// counted is the course with its scores as they count. It is nil until a cell needs it.
	counted *model.Book
	// cells wait until the whole file has been seen.
	cells []cell
}

func (p *planner) countedValue(place model.Cell) model.Value {
	if p.adjustments.counted == nil {
		p.adjustments.counted, _ = adjusted.Book(p.course.Book)
	}
	return p.adjustments.counted.Score(place).Value
}

// isAdjusted reports whether the file's cell is not the stored score, but is what that counts for.
func (p *planner) isAdjusted(c cell) bool {
	old := p.course.Book.Score(c.place()).Value
	if !c.offered.Value.Points.Valid || old == (model.Value{}) || p.valueOver(old, c) == old {
		return false
	}
	counted := p.countedValue(c.place())
	if counted == old {
		return false
	}
	rounded := counted // as other systems hand it back
	rounded.Points.Decimal = toHundredths(counted.Points.Decimal)
	return p.valueOver(counted, c) == counted || p.valueOver(rounded, c) == rounded
}

func toHundredths(points model.Decimal) model.Decimal {
	const hundredth = model.One / 100
	return points.Scale(1, hundredth) * hundredth
}

// settleAdjusted asks about the waiting cells. They are assumed to be new scores
// only if more of the file's cells show that it has scores as they were entered.
func (p *planner) settleAdjusted() error {
	const keep, replace = "keep", "replace"
	cells := p.adjustments.cells
	if len(cells) == 0 {
		return nil
	}
	options := []preview.Option{
		preview.NewOption(keep, message.Plural(len(cells),
			"It is not a new score: keep the one that was entered",
			"They are not new scores: keep those that were entered")),
		preview.NewOption(replace, message.Plural(len(cells),
			"It is a new score, to be adjusted in its turn", "They are new scores, to be adjusted in their turn")),
	}
	if p.countAsEntered() > len(cells) {
		options[0], options[1] = options[1], options[0]
	}
	answer := p.ask("adjusted", adjustedQuestion(cells), options...)
	for _, c := range cells {
		value := p.After.Score(c.place()).Value
		if answer == keep {
			p.Unchanged++
		} else {
			value = p.newValue(c)
		}
		if err := p.change(c, value); err != nil {
			return message.Error("{{place}}: {{cause}}", p.source.Place(c.entry), err)
		}
	}
	return nil
}

// countAsEntered counts the cells that repeat a stored score, although that counts for something else.
func (p *planner) countAsEntered() (count int) {
	for place := range p.repeats {
		if p.countedValue(place).Points != p.course.Book.Score(place).Value.Points {
			count++
		}
	}
	return count
}

func adjustedQuestion(cells []cell) message.Message {
	return message.Plural(len(cells),
		"{{student}}'s cell for {{assignment}} equals what the score in the course counts for "+
			"after curves, late penalties or the minimum score, as in an adjusted export. Is it a new score?",
		"{{count}} cells, such as {{student}}'s for {{assignment}}, equal what the scores in the course count for "+
			"after curves, late penalties or the minimum score, as in an adjusted export. Are they new scores?",
		cells[0].student.Name, cells[0].work.Name)
}
