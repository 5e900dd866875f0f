package model

// Grader calculates grades for one book. It reads scores, picks, ratings and attendance
// as it goes, so they may change between calls; make a new Grader when anything else changes,
// or the points of work under a ScaleToTop curve.
type Grader struct {
	book *Book
	// work has an entry for each assignment, and the next three are indexes into it.
	work                        []workPlan
	retakes, replacers, resized []int
	// periods has an entry for each period, and the next two hold indexes into it.
	periods  []periodPlan
	periodAt map[string]int
	top      []int
	// course holds all the work, and required its categories that must reach a percentage.
	course   periodPlan
	required []CategoryResult
	grades   map[studentPeriod]*PeriodGrade
	// workAt finds an assignment's index by its id.
	workAt  map[string]int
	sources *sources
}

type studentPeriod struct{ student, period string }

// NewGrader prepares to grade the book.
func NewGrader(book *Book) *Grader {
	g := &Grader{
		book:     book,
		sources:  &sources{book: book},
		periodAt: make(map[string]int, len(book.Periods)),
		grades:   make(map[studentPeriod]*PeriodGrade, len(book.PeriodGrades)),
	}
	for i := range book.Periods {
		g.periodAt[book.Periods[i].ID] = i
	}
	for i := range book.PeriodGrades {
		grade := &book.PeriodGrades[i]
		g.grades[studentPeriod{grade.Student, grade.Period}] = grade
	}
	g.planWork()
	g.planPeriods()
	return g
}

// WeightsPeriods reports whether each period is graded on its own.
func (g *Grader) WeightsPeriods() bool {
	return g.book.Course.WeightPeriods && len(g.book.Periods) > 0
}

// Grade returns the student's course grade.
func (g *Grader) Grade(student Student, basis Basis) Result {
	result := Result{Items: g.items(&student, basis, g.course.categories)}
	result.Requirements = g.requirements(result.Items)
	var exact fraction
	if g.WeightsPeriods() {
		exact = g.totalPeriods(&result, &student, basis, -1)
	} else {
		exact = g.totalPool(&result, &g.course)
	}
	for _, requirement := range result.Requirements {
		most := requirement.Category.MustReach.ElseAtMost
		if requirement.Unmet && exact.valid() && exact.compare(most) > 0 {
			if !result.Unheld.Valid {
				result.Unheld = g.shown(exact)
			}
			exact = fractionOf(most)
		}
	}
	g.conclude(&result, exact)
	if g.book.Course.Mastery.DecidesLetter() {
		result.Letter, result.LetterFromMastery = g.Mastery(student.ID).Letter, true
	}
	if override := student.Override; override.Percent.Valid || override.Letter != "" {
		result.Overridden, result.LetterFromMastery = true, false
		result.Percent, result.Letter, result.Mark = override.Percent, override.Letter, NullDecimal{}
		if override.Percent.Valid {
			result.Mark = g.book.Course.Marks.of(fractionOf(override.Percent.Decimal))
		}
		if result.Letter == "" {
			result.Letter = g.book.Course.Scale.Letter(result.Percent)
		}
	}
	return result
}

// GradePeriod returns the student's grade for one period, at any level, whether or not
// the course weights periods. A stored grade or an override comes before the calculated one.
func (g *Grader) GradePeriod(student Student, period Period, basis Basis) Result {
	plan := &g.course
	index, found := g.periodAt[period.ID]
	if found {
		plan = &g.periods[index]
	} else if period.ID != "" {
		plan = &periodPlan{categories: g.byCategory(nil)}
	}
	result := Result{Items: g.items(&student, basis, plan.categories)}
	if g.WeightsPeriods() && len(plan.children) > 0 {
		g.conclude(&result, g.totalPeriods(&result, &student, basis, index))
	} else {
		g.conclude(&result, g.totalPool(&result, plan))
	}
	if len(g.retakes)+len(g.replacers) > 0 { // so other periods' work has been read too
		result.clearUntotalled(func(int) bool { return false })
	}
	grade := g.grades[studentPeriod{student.ID, period.ID}]
	if percent, fixed := grade.fixed(); fixed != NotFixed {
		exact := fractionOf(percent)
		result.Percent, result.Mark = g.shown(exact), g.book.Course.Marks.of(exact)
		result.Letter = g.book.Course.Scale.Letter(result.Percent)
		result.Fixed, result.Overridden = fixed, fixed == FixedByOverride
	}
	if grade != nil && grade.Override.Letter != "" {
		result.Letter, result.Overridden = grade.Override.Letter, true
	}
	return result
}

func (g *Grader) shown(percent fraction) NullDecimal {
	if g.book.Course.RoundWhole {
		return percent.shown(0)
	}
	return percent.shown(2)
}

func (g *Grader) conclude(result *Result, exact fraction) {
	result.Calculated, result.CalculatedMark = g.shown(exact), g.book.Course.Marks.of(exact)
	result.Percent, result.Mark = result.Calculated, result.CalculatedMark
	result.Letter = g.book.Course.Scale.Letter(result.Percent)
}

// totalPool totals a plan's work with no regard to periods.
func (g *Grader) totalPool(result *Result, plan *periodPlan) fraction {
	pool := g.totalWork(plan, result.Items)
	pool.Percent, pool.Mark, pool.Counted = g.shown(pool.exact), g.book.Course.Marks.of(pool.exact), pool.exact.valid()
	pool.Live = pool.Percent
	result.Periods = []PeriodResult{pool}
	return pool.exact
}
