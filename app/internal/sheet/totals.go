package sheet

import "gradebook/shared/model"

// totals caches each student's grades until something that they depend on changes.
type totals struct {
	grader    *model.Grader
	standings map[string][]*Standing // by student: one for each period that has been asked for
}

// Standing is a student's current grade, for the course or for one period. A new one is made
// whenever any of the student's scores or the rules change, so comparing pointers detects that.
type Standing struct {
	model.Result
	period string
	// mastery is nil until it is asked for.
	mastery *model.MasteryResult
}

func (s *Sheet) forgetTotals() { s.totals = totals{} }

// Grader grades the course as it is now.
func (s *Sheet) Grader() *model.Grader {
	s.ReadScores()
	return s.graderFor("")
}

// Standing returns a student's current grade for the course.
func (s *Sheet) Standing(student string) *Standing { return s.StandingIn(student, "") }

// StandingIn returns a student's current grade for a period at any level, or for the course if that is "".
func (s *Sheet) StandingIn(student, period string) *Standing {
	grader := s.graderFor(student)
	for _, known := range s.standings[student] {
		if known.period == period {
			return known
		}
	}
	standing := &Standing{period: period}
	if period == "" {
		standing.Result = grader.Grade(s.students[student], model.Current)
	} else {
		standing.Result = grader.GradePeriod(s.students[student], s.Period(period), model.Current)
	}
	s.standings[student] = append(s.standings[student], standing)
	return standing
}

// Item returns what a cell counts for in its student's grade for the course.
func (s *Sheet) Item(cell model.Cell) model.Item { return s.ItemIn(cell, "") }

// ItemIn is Item for a period's grade, which may drop other work than the course's does.
func (s *Sheet) ItemIn(cell model.Cell, period string) model.Item {
	if i, present := s.columns[cell.Assignment]; present {
		return s.StandingIn(cell.Student, period).Items[i]
	}
	return model.Item{}
}

// Total is a student's figure for a category, a period or the course.
type Total struct {
	// Mark is Percent on the course's own scale, if it has one.
	Percent, Mark model.NullDecimal
	// Fixed says what stands in place of Live, which is the percentage that the work gives now.
	Fixed model.Fixed
	Live  model.NullDecimal
}

// Moved reports whether this is a stored grade that the work no longer gives.
func (t Total) Moved() bool { return t.Fixed == model.FixedByStoring && t.Percent != t.Live }

// Total returns the grade without its working.
func (st *Standing) Total() Total { return Total{st.Percent, st.Mark, st.Fixed, st.Calculated} }

// PeriodTotal is a student's percentage for one period.
func (s *Sheet) PeriodTotal(student, period string) model.NullDecimal {
	return s.PeriodTotalIn(student, period, "").Percent
}

// PeriodTotalIn is a student's grade for a period. If the period is weighted, that is read
// from the working of the one that it is within ("" is the course), and costs nothing more.
func (s *Sheet) PeriodTotalIn(student, period, within string) Total {
	if s.graderFor(student).WeightsPeriods() {
		parts := s.StandingIn(student, within).Periods
		for i := range parts {
			if part := &parts[i]; part.Period.ID == period {
				return Total{part.Percent, part.Mark, part.Fixed, part.Live}
			}
		}
	}
	return s.StandingIn(student, period).Total()
}

// Subtotal is a student's figure for the work that counts in one category, in a period or, for "", in the course.
func (s *Sheet) Subtotal(student, category, period string) Total {
	var score, possible model.Decimal
	var last *model.CategoryResult
	parts, count := s.StandingIn(student, period).Periods, 0
	for p := range parts {
		for i := range parts[p].Categories {
			if c := &parts[p].Categories[i]; c.Category.ID == category {
				score, possible, last, count = score+c.Score, possible+c.Possible, c, count+1
			}
		}
	}
	if count == 1 { // it has the exact figures, where Score and Possible are rounded
		return Total{Percent: last.Percent(), Mark: last.Mark}
	}
	return Total{Percent: score.PercentOf(possible), Mark: s.Course.Marks.Of(score, possible)}
}

// TakesMarks reports whether an assignment's scores are marks, and not points.
func (s *Sheet) TakesMarks(assignment string) bool {
	if !s.Course.Marks.InUse() {
		return false
	}
	work := s.assignments[assignment]
	return work.Entry == model.EntryMark && work.Points > 0
}

// Points is a cell's Value, for averages and sorting: missing work is 0, and blank or excused work has none.
// On work that TakesMarks it is the mark, and missing work has the worst.
func (s *Sheet) Points(cell model.Cell) model.NullDecimal {
	switch value := s.Value(cell); {
	case value.Mark == model.Excused:
		return model.NullDecimal{}
	case value.Points.Valid || value.Mark != model.Missing:
		return value.Points
	case s.TakesMarks(cell.Assignment):
		return model.Some(s.Course.Marks.Worst)
	}
	return model.Some(0)
}
