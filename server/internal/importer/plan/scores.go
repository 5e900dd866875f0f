package plan

import (
	"gradebook/internal/matching"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// planScores puts one person's cells into the student's row.
func (p *planner) planScores(from detect.Person, student model.Student) error {
	for _, entry := range from.Entries {
		at := p.targets[entry.Work]
		if at == matching.Unpaired {
			continue
		}
		if err := p.planScore(entry, &student, &p.After.Assignments[at]); err != nil {
			return message.Error("{{place}}: {{cause}}", p.source.Place(entry), err)
		}
	}
	return nil
}

func (p *planner) planScore(entry detect.Entry, student *model.Student, a *model.Assignment) error {
	offered, scale, err := p.source.ScoreFor(entry, a, &p.After.Course)
	if err != nil {
		return err
	}
	if !offered.Unusable.IsZero() {
		p.AddSkip(p.source.Place(entry), offered.Unusable, true)
		return nil
	}
	old := p.After.Score(model.Cell{Assignment: a.ID, Student: student.ID})
	if points := &offered.Value.Points; points.Valid {
		points.Decimal = p.convert(points.Decimal, scale, a, old.Value.Points)
	}
	score := old
	score.Value = p.newValue(offered, old.Value)
	if entry.Comment != "" && words.OneLine(entry.Comment) != words.OneLine(old.Comment) {
		score.Comment = entry.Comment
	}
	if score == old {
		return nil
	}
	if err := score.Validate(); err != nil {
		return err
	}
	p.After.SetScore(score)
	change := preview.Change{Student: student.Name, Assignment: a.Name, From: old.Value, To: score.Value}
	if a.Entry == model.EntryMark {
		change.Marks = p.After.Course.Marks
	}
	if score.Comment != old.Comment {
		change.OldComment, change.Comment = old.Comment, score.Comment
	}
	p.Changes = append(p.Changes, change)
	return nil
}

// newValue returns a cell's value as the file would leave it, and counts it for the preview.
func (p *planner) newValue(offered detect.Score, old model.Value) model.Value {
	if offered.Blank {
		if p.choices.Erase || old == (model.Value{}) {
			return model.Value{}
		}
		p.Kept++
		return old
	}
	if offered.Rounded {
		p.rounded++
	}
	value := offered.Value
	if !p.source.CarriesMarks {
		value = withKnownMark(value, old)
	}
	if value == old {
		p.Unchanged++
	}
	return value
}

// withKnownMark keeps what the course knows and other systems' files cannot
// say: that work was late and by how much, that a 0 is missing work, or the
// points behind an excusal.
func withKnownMark(offered, old model.Value) model.Value {
	switch {
	case offered.Mark == "" && offered.Points == old.Points && old.Mark != model.Excused,
		offered == model.Value{Points: model.Some(0)} && old == model.Value{Mark: model.Missing},
		offered.Mark == model.Excused && old.Mark == model.Excused && !offered.Points.Valid:
		return old
	case old.Mark == model.Late && (offered.Mark == "" || offered.Mark == model.Late && offered.DaysLate == 0):
		offered.Mark, offered.DaysLate = old.Mark, old.DaysLate
	}
	return offered
}
