package plan

import (
	"slices"

	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// offerRescales asks, for each changed maximum, what becomes of the scores that the file leaves alone.
func (p *planner) offerRescales() error {
	for _, column := range p.Columns {
		if column.OldPoints.Decimal <= 0 || column.Points.Decimal <= 0 {
			continue
		}
		// New work comes last, so the place is the same before and after.
		at := slices.IndexFunc(p.After.Assignments, func(a model.Assignment) bool { return a.ID == column.Assignment })
		students := p.leftAlone(&p.After.Assignments[at])
		if len(students) == 0 && p.After.Assignments[at].Curve.Amount == 0 || !p.wantsRescale(column, students) {
			continue
		}
		if err := p.rescale(at, students); err != nil {
			return err
		}
	}
	return nil
}

// leftAlone returns the students whose points for the work the file does not give. Points that it only repeats
// count as that if most do, as when someone has changed just the maximum in an export. Otherwise they are new.
func (p *planner) leftAlone(a *model.Assignment) []*model.Student {
	if a.Entry == model.EntryMark { // a mark is out of no maximum
		return nil
	}
	var absent, repeated []*model.Student
	replaced := 0
	for i, student := range p.course.Book.Students {
		place := model.Cell{Assignment: a.ID, Student: student.ID}
		switch points := p.course.Book.Score(place).Value.Points; {
		case points.Decimal == 0:
		case points != p.After.Score(place).Value.Points:
			replaced++
		case p.repeats[place]:
			repeated = append(repeated, &p.course.Book.Students[i])
		default:
			absent = append(absent, &p.course.Book.Students[i])
		}
	}
	if len(repeated) > replaced {
		return append(absent, repeated...)
	}
	return absent
}

func (p *planner) wantsRescale(column preview.Column, students []*model.Student) bool {
	const keep, rescale = "keep", "rescale"
	name, old, maximum := words.Quote(column.Name), message.Number(column.OldPoints), message.Number(column.Points)
	text := message.New("{{assignment}} goes from out of {{old}} to out of {{new}}. What about its curve's points?",
		name, old, maximum)
	if len(students) > 0 {
		text = message.Plural(len(students),
			"{{assignment}} goes from out of {{old}} to out of {{new}}. "+
				"What about {{student}}'s score, which the file does not change?",
			"{{assignment}} goes from out of {{old}} to out of {{new}}. "+
				"What about the {{count}} scores that the file does not change, such as {{student}}'s?",
			name, old, maximum, students[0].Name)
	}
	question := p.choices.Ask("maximum-"+preview.Letters(column.Index), text,
		preview.NewOption(keep, message.New("Keep the points as they are")),
		preview.NewOption(rescale, message.New("Rescale them, so that each keeps its percentage")))
	if p.choices.Rescale && !question.Answered {
		question.Assumed, question.Answered = rescale, true
	}
	question.Column = column.Index
	p.Questions = append(p.Questions, question)
	return question.Assumed == rescale
}

// rescale leaves the students their shares of the work at a place. The ledger will convert every
// score of it, so the file's own are then saved over what it has made of the old ones.
func (p *planner) rescale(at int, students []*model.Student) error {
	if len(p.rescaled) == 0 {
		p.before = p.before.Clone() // until now it was the caller's
	}
	old, a := &p.before.Assignments[at], &p.After.Assignments[at]
	p.rescaled = append(p.rescaled, a.ID)
	old.Curve = ledger.ConvertCurve(old.Curve, old.Points, a.Points)
	a.Curve = old.Curve
	if a.Entry == model.EntryMark {
		return nil
	}
	for _, student := range p.before.Students {
		score := p.before.Score(model.Cell{Assignment: a.ID, Student: student.ID})
		value, converts := ledger.Convert(score.Value, old.Points, a.Points)
		if !converts {
			return message.Error("{{assignment}} cannot be rescaled: {{student}}'s score would be too large",
				words.Quote(a.Name), student.Name)
		}
		if value != score.Value {
			score.Value = value
			p.before.SetScore(score)
		}
	}
	for _, student := range students {
		p.takeConverted(student, a)
	}
	return nil
}

// takeConverted gives a cell the points that the ledger will, and shows that among the changes.
func (p *planner) takeConverted(student *model.Student, a *model.Assignment) {
	place := model.Cell{Assignment: a.ID, Student: student.ID}
	old, score := p.course.Book.Score(place), p.After.Score(place)
	if p.repeats[place] && score.Value == old.Value {
		p.Unchanged--
	}
	score.Value.Points = p.before.Score(place).Value.Points
	p.After.SetScore(score)
	change := p.describeChange(student, a, old, score)
	if at, listed := p.changed[place]; listed {
		p.Changes[at] = change
	} else {
		p.Changes = append(p.Changes, change)
	}
}

// withRescales marks the ops that set the maximums of rescaled work.
func (p *Plan) withRescales(ops []persist.Op) []persist.Op {
	for i, op := range ops {
		if ledger.SetsMaximum(op) && slices.Contains(p.rescaled, op.ID) {
			ops[i] = ledger.Rescaling(op)
		}
	}
	return ops
}
