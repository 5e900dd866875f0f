package model

import "math/big"

// adjust fills in what a cell's points count for: curve, then late penalty, then minimum.
func (g *Grader) adjust(item *Item, index int, score *Score, untyped derived) {
	a, course, value := &g.book.Assignments[index], &g.book.Course, &score.Value
	raw := whole(item.Raw)
	if untyped.from != FromScore {
		var mark NullDecimal
		raw, mark = untyped.points(a, course.Marks)
		if item.Raw = raw.rounded(); mark.Valid || raw != whole(item.Raw) {
			item.steps().Mark = mark
		}
	} else if g.work[index].inMarks {
		mark := a.markFor(item.Raw)
		raw = course.Marks.share(mark).times(whole(a.Points))
		item.Raw = raw.rounded()
		item.steps().Mark = Some(mark)
	}
	item.Curve = g.work[index].curve.apply(item.Raw, a.Points) - item.Raw
	if value.Mark == Late && !score.Waived {
		item.Penalty = min(course.Late.penalty(a.Points, value.DaysLate), max(item.Raw+item.Curve, 0))
	}
	item.Score = item.Raw + item.Curve - item.Penalty
	g.lift(item, a)
	if item.Steps == nil {
		return
	}
	// What Raw lost by rounding comes back, unless a rule has put a figure of its own in its place.
	curveSetsIt := item.Curve != 0 && a.Curve.Kind != AddPoints
	penaltyTookAll := item.Penalty > 0 && item.Score == 0
	if curveSetsIt || penaltyTookAll || item.Lift > 0 {
		item.setScore(whole(item.Score))
	} else {
		item.setScore(raw.plus(whole(item.Curve - item.Penalty)))
	}
}

// lift raises a score to the course's minimum.
func (g *Grader) lift(item *Item, a *Assignment) {
	if least := g.book.Course.MinimumScore; least > 0 && !a.isBonus() {
		item.Lift = max(percentOf(a.Points, least)-item.Score, 0)
		item.Score += item.Lift
	}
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

// SettledCurve returns the assignment's curve with the class's best score filled in.
func (b *Book) SettledCurve(a *Assignment) Curve {
	curve := a.Curve
	if curve.Kind != ScaleToTop || curve.Amount != 0 {
		return curve
	}
	curve.Amount, curve.BestElsewhere = curve.BestElsewhere, 0
	untyped, source := sources{book: b}, b.sourceOf(a)
	for i := range b.Students {
		cell := Cell{a.ID, b.Students[i].ID}
		value := b.Scores[cell].Value
		if d := untyped.derive(source, cell, value); d.from != FromScore {
			points, _ := d.points(a, b.Course.Marks)
			curve.Amount = max(curve.Amount, points.rounded())
		}
		if value.Mark == Excused || !value.Points.Valid {
			continue
		}
		points := value.Points.Decimal
		if a.inMarks(b.Course.Marks) {
			points = b.Course.Marks.share(a.markFor(points)).times(whole(a.Points)).rounded()
		}
		curve.Amount = max(curve.Amount, points)
	}
	return curve
}
