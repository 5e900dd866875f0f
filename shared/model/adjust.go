package model

import "math/big"

// item derives what one score counts for: curve, then late penalty, then minimum.
func (g *Grader) item(index int, student string, basis Basis) Item {
	a, course := &g.book.Assignments[index], &g.book.Course
	score := g.book.Scores[Cell{a.ID, student}]
	value := score.Value
	item := Item{Status: Counted, Raw: value.Points.Decimal, Possible: a.Possible()}
	switch {
	case a.Omit:
		item.Status = Omitted
		return item
	case value.Mark == Excused:
		item.Status = ExcusedWork
		return item
	case value.Points.Valid:
		item.Curve = g.curves[index].apply(item.Raw, a.Points) - item.Raw
		if value.Mark == Late && !score.Waived {
			item.Penalty = min(course.Late.penalty(a.Points, value.DaysLate), max(item.Raw+item.Curve, 0))
		}
	case value.Mark != Missing:
		item.Blank = true
		if basis == Current {
			item.Status = Ungraded
			return item
		}
	}
	item.Score = item.Raw + item.Curve - item.Penalty
	if course.MinimumScore > 0 && item.Possible > 0 {
		item.Lift = max(percentOf(item.Possible, course.MinimumScore)-item.Score, 0)
		item.Score += item.Lift
	}
	return item
}

// percentOf takes 0 to 100 percent of a maximum; within those bounds int64 is enough.
func percentOf(maximum, percent Decimal) Decimal { return (maximum*percent + hundred/2) / hundred }

func (p LatePolicy) penalty(maximum Decimal, days int) Decimal {
	percent := p.Percent
	if p.PerDay {
		percent *= Decimal(max(days, 1))
	}
	if p.Cap > 0 {
		percent = min(percent, p.Cap)
	}
	return percentOf(maximum, min(percent, hundred))
}

// apply returns the curved score. A curve never lowers one.
func (c Curve) apply(raw, maximum Decimal) Decimal {
	switch {
	case c.Kind == AddPoints:
		return raw + c.Amount
	case c.Kind == ScaleToTop && c.Amount > 0:
		return max(raw, min(raw.Scale(maximum, c.Amount), MaxDecimal))
	case c.Kind == SquareRoot && raw > 0:
		// round(√x) is (⌊√4x⌋ + 1) / 2, which needs only whole numbers.
		root := new(big.Int).Mul(big.NewInt(4*int64(raw)), big.NewInt(int64(maximum)))
		return max(raw, Decimal((root.Sqrt(root).Int64()+1)/2))
	}
	return raw
}

// settledCurve returns the assignment's curve with the class's best score filled in.
func (b *Book) settledCurve(a Assignment) Curve {
	curve := a.Curve
	if curve.Kind == ScaleToTop && curve.Amount == 0 {
		for _, student := range b.Students {
			if value := b.Scores[Cell{a.ID, student.ID}].Value; value.Mark != Excused {
				curve.Amount = max(curve.Amount, value.Points.Decimal)
			}
		}
	}
	return curve
}
