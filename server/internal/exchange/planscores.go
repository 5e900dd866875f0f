package exchange

import (
	"errors"
	"fmt"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// planScores puts one person's cells into the student's row.
func (p *planner) planScores(from person, student model.Student) error {
	for _, e := range from.entries {
		if p.targets[e.work] < 0 {
			continue
		}
		w, a := &p.source.work[e.work], &p.After.Assignments[p.targets[e.work]]
		old := p.After.Score(model.Cell{Assignment: a.ID, Student: student.ID})
		score, err := p.scoreFrom(e, w, a, old)
		if err == nil && score != old {
			err = score.Validate()
		}
		switch {
		case errors.Is(err, errNotAScore), errors.Is(err, errNoMaximum):
			skip(&p.Preview, preview.Skip{Where: p.source.place(e.row, w), Why: err.Error(), Lost: true})
		case err != nil:
			return fmt.Errorf("%s: %w", p.source.place(e.row, w), err)
		case score != old:
			p.After.SetScore(score)
			change := preview.Change{Student: student.Name, Assignment: a.Name, From: old.Value, To: score.Value}
			if score.Comment != old.Comment {
				change.OldComment, change.Comment = old.Comment, score.Comment
			}
			p.Changes = append(p.Changes, change)
		}
	}
	return nil
}

var errNotAScore = errors.New("is not a score")

// scoreFrom returns the cell as the entry would leave it.
func (p *planner) scoreFrom(e entry, w *work, a *model.Assignment, score model.Score) (model.Score, error) {
	if e.comment != "" && oneLine(e.comment) != oneLine(score.Comment) {
		score.Comment = e.comment
	}
	switch r := readCell(e.text); {
	case r.kind == blankCell && p.choices.Erase:
		score.Value = model.Value{}
	case r.kind == blankCell && score.Value != model.Value{}:
		p.Kept++
	case r.kind == blankCell:
	case r.kind == scoreCell:
		if w.percents && r.outOf == "" {
			r.outOf = "100"
		}
		value, rounded, err := r.value(p.source.style, model.NullDecimal{Decimal: a.Points, Valid: !a.PointsUnknown})
		if err != nil {
			return score, err
		}
		if rounded {
			p.rounded++
		}
		if !p.source.carriesMarks {
			value = withKnownMark(value, score.Value)
		}
		if value == score.Value {
			p.Unchanged++
		}
		score.Value = value
	default:
		return score, fmt.Errorf("%s %w", quote(e.text), errNotAScore)
	}
	return score, nil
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
