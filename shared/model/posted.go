package model

import "slices"

// Posted returns all that the given students may know of the course: their own
// scores on work that is not hidden, and the rules needed to total them. It
// copies what is allowed rather than removing what is not, so that a field
// added later stays private until it is named here.
func (b *Book) Posted(students ...string) *Book {
	c := b.Course
	posted := &Book{
		Course: Course{
			ID: c.ID, Name: c.Name, Weighting: c.Weighting, WeightPeriods: c.WeightPeriods, Scale: c.Scale,
			RoundWhole: c.RoundWhole, MinimumScore: c.MinimumScore, Late: c.Late, HideGrades: c.HideGrades, Archived: c.Archived,
		},
		Periods:    slices.Clone(b.Periods),
		Categories: slices.Clone(b.Categories),
		Scores:     map[Cell]Score{},
	}
	for _, s := range b.Students {
		if !slices.Contains(students, s.ID) {
			continue
		}
		own := Student{ID: s.ID, Name: s.Name}
		if !c.HideGrades {
			own.Override = Override{Percent: s.Override.Percent, Letter: s.Override.Letter}
		}
		posted.Students = append(posted.Students, own)
	}
	for _, a := range b.Assignments {
		if a.Hidden || c.HideGrades {
			continue
		}
		posted.Assignments = append(posted.Assignments, Assignment{
			ID: a.ID, Name: a.Name, Category: a.Category, Period: a.Period, Points: a.Points, NeverDrop: a.NeverDrop,
			Omit: a.Omit, ExtraCredit: a.ExtraCredit, Due: a.Due, Curve: b.settledCurve(a),
		})
		for _, s := range posted.Students {
			if score := b.Score(Cell{a.ID, s.ID}); !score.IsEmpty() {
				posted.SetScore(score)
			}
		}
	}
	posted.Number()
	return posted
}
