package model

// Needed returns the fewest points on one assignment, in hundredths, that bring
// the student's current grade as shown to the target, before any override. It
// is null if full marks fall short. Where a drop rule lets a higher score lower
// the grade, the answer is still enough but may not be the least.
func (g *Grader) Needed(student string, assignment Assignment, target Decimal) NullDecimal {
	const step = One / 100
	trial := *g
	trial.book = g.book.Clone()
	score := Cell{assignment.ID, student}.Blank()
	points := func(steps Decimal) Decimal { return min(steps*step, assignment.Points) }
	enough := func(steps Decimal) bool {
		score.Value.Points = Some(points(steps))
		trial.book.SetScore(score)
		grade := trial.total(student, Current, trial.periods).Calculated
		return grade.Valid && grade.Decimal >= target
	}
	short, ample := Decimal(-1), (assignment.Points+step-1)/step
	if !enough(ample) {
		return NullDecimal{}
	}
	for ample-short > 1 {
		if middle := (short + ample) / 2; enough(middle) {
			ample = middle
		} else {
			short = middle
		}
	}
	return Some(points(ample))
}
