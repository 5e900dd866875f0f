package plan

import (
	"gradebook/internal/entry"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// convert keeps a score's share where the file or the course has it as a mark.
func (p *planner) convert(
	points model.Decimal, from detect.Scale, a *model.Assignment, old model.NullDecimal,
) model.Decimal {
	course := &p.After.Course
	wasMark, isMark := entry.IsMark(&from.Work, from.Course), entry.IsMark(a, course)
	switch {
	case !wasMark && !isMark:
		return points
	case old.Valid && entry.Carry(old.Decimal, a, course, &from.Work, from.Course) == points:
		return old.Decimal // which a rounded export has not changed
	}
	return entry.Carry(points, &from.Work, from.Course, a, course)
}

// noteConversion says so if a cell's new points are not on the scale that the file has them on.
func (p *planner) noteConversion(c cell) {
	wasMark, isMark := entry.IsMark(&c.scale.Work, c.scale.Course), entry.IsMark(c.work, &p.After.Course)
	if isMark && !wasMark {
		p.notice("{{assignment}} is entered as marks, so the file's points are turned into marks. "+
			"If they are marks already, take the maximum out of the file.", words.Quote(c.work.Name))
	} else if wasMark && !isMark {
		p.notice("{{assignment}} is not entered as marks here, so the file's marks are turned into points.",
			words.Quote(c.work.Name))
	}
}

// fitToMarks takes from new work what needs marks that the course does not have.
func (p *planner) fitToMarks(a *model.Assignment) {
	ours, theirs := p.After.Course.Marks, p.source.Course.Marks
	if a.Entry == model.EntryMark && !ours.InUse() {
		a.Entry = model.EntryPoints
	}
	if len(a.Key) > 0 && (ours.Best != theirs.Best || ours.Worst != theirs.Worst) {
		a.Key = nil
		p.notice("The key of {{assignment}} is left out, since it is for other marks.", words.Quote(a.Name))
	}
}
