package grades

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/shared/model"
)

// tintClasses has one for a fail, and one for each quarter of the way from a bare pass to full marks.
var tintClasses = [...]string{"tint tint-1", "tint tint-2", "tint tint-3", "tint tint-4", "tint tint-5"}

const fullMarks = 100 * model.One

// tintedCell is studentCell while the tint is on.
func (p *grades) tintedCell(place grid.Place, visitors string) (classes string, content g.Node) {
	classes, content = p.studentCell(place, visitors)
	percent := p.tintPercent(place)
	if !percent.Valid {
		return classes, content
	}
	level, best := 0, len(tintClasses)-1
	if pass := passPercent(&p.c.Course); percent.Decimal >= pass {
		level = min(best, 1+int(percent.Decimal-pass)*best/int(max(fullMarks-pass, 1)))
	}
	return classes + " " + tintClasses[level], content
}

// tintPercent is what a cell counts as. More is better, whichever end of the course's marks is good.
func (p *grades) tintPercent(place grid.Place) model.NullDecimal {
	course := &p.c.Course
	if cell, isScore := place.Cell(); isScore {
		if item := p.c.ItemIn(cell, p.table.Period()); item.Status == model.Counted {
			return item.Score.PercentOf(item.Possible)
		}
		return model.NullDecimal{}
	}
	if place.Column.Kind == grid.Subtotal && p.c.Category(place.Column.ID).ExtraCredit {
		return model.NullDecimal{} // nobody fails a bonus
	}
	total, letter := p.table.Total(place.Student, place.Column), p.periodGrade(place).Override.Letter
	if total.Mark.Valid {
		return markPercent(course.Marks, total.Mark.Decimal)
	}
	if place.Column.Kind == grid.Total {
		letter = p.table.Standing(place.Student).Letter
	}
	if letter == "" || letter == course.Scale.Letter(total.Percent) {
		return total.Percent
	}
	for _, band := range course.Scale.OrDefault() { // the letter is the teacher's own, or from mastery
		if band.Letter == letter {
			return model.Some(band.Min)
		}
	}
	return model.NullDecimal{}
}

// passPercent is the least that does not fail: the pass mark, or else the letter above the lowest.
func passPercent(course *model.Course) model.Decimal {
	if marks := course.Marks; marks.InUse() && marks.Pass.Valid {
		return markPercent(marks, marks.Pass.Decimal).Decimal
	}
	if scale := course.Scale.OrDefault(); !course.Marks.InUse() && len(scale) > 1 {
		return scale[len(scale)-2].Min
	}
	return 0
}

// markPercent is rounded as a score's percentage is, so that the pass mark itself passes.
func markPercent(marks model.Marks, mark model.Decimal) model.NullDecimal {
	return marks.Percent(mark).PercentOf(fullMarks)
}

func (p *grades) tintItem() g.Node {
	display := p.c.Display()
	display.Tint = !display.Tint
	label := say.Text("Remove the tint")
	if display.Tint {
		label = say.Text("Tint by grade")
	}
	return p.c.Dialogs.Item(label, func() {
		p.c.SetDisplay(display)
		if p.c.Notices.Clear(); display.Tint {
			p.c.Notices.Show(page.Notice{Text: say.Text("One dot is a fail, and five are the best.")})
		}
	})
}
