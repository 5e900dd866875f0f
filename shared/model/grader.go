package model

// Grader calculates grades for one book. It reads scores as it goes, so they
// may change between calls; make a new Grader when anything else changes, or
// a score under a ScaleToTop curve.
type Grader struct {
	book    *Book
	curves  []Curve
	periods []periodPlan
}

// periodPlan lists the work to total together.
type periodPlan struct {
	period     Period
	categories []CategoryResult
}

// NewGrader prepares to grade the book.
func NewGrader(book *Book) *Grader {
	g := &Grader{book: book}
	for _, a := range book.Assignments {
		g.curves = append(g.curves, book.settledCurve(a))
	}
	if !g.WeightsPeriods() {
		g.periods = []periodPlan{g.plan(Period{})}
		return g
	}
	for _, period := range book.Periods {
		g.periods = append(g.periods, g.plan(period))
	}
	return g
}

// WeightsPeriods reports whether each period is graded on its own.
func (g *Grader) WeightsPeriods() bool {
	return g.book.Course.WeightPeriods && len(g.book.Periods) > 0
}

// plan groups a period's work by category; the zero Period takes all work.
func (g *Grader) plan(period Period) periodPlan {
	work := map[string][]int{}
	for i, a := range g.book.Assignments {
		if period.ID == "" || a.Period == period.ID {
			work[a.Category] = append(work[a.Category], i)
		}
	}
	plan := periodPlan{period: period}
	for _, category := range g.book.Categories {
		plan.categories = append(plan.categories, CategoryResult{Category: category, Items: work[category.ID]})
	}
	if len(work[""]) > 0 {
		plan.categories = append(plan.categories, CategoryResult{Items: work[""]})
	}
	return plan
}

// Grade returns the student's course grade.
func (g *Grader) Grade(student Student, basis Basis) Result {
	result := g.total(student.ID, basis, g.periods)
	if override := student.Override; override.Percent.Valid || override.Letter != "" {
		result.Overridden = true
		result.Percent, result.Letter = override.Percent, override.Letter
		if result.Letter == "" {
			result.Letter = g.book.Course.Scale.Letter(result.Percent)
		}
	}
	return result
}

// GradePeriod returns the student's grade for one period's work alone, whether
// or not the course weights periods.
func (g *Grader) GradePeriod(student Student, period Period, basis Basis) Result {
	plan := g.plan(period)
	plan.period = Period{}
	return g.total(student.ID, basis, []periodPlan{plan})
}

func (g *Grader) total(student string, basis Basis, plans []periodPlan) Result {
	places := 2
	if g.book.Course.RoundWhole {
		places = 0
	}
	result := Result{Items: make([]Item, len(g.book.Assignments)), Periods: make([]PeriodResult, len(plans))}
	for i, plan := range plans {
		result.Periods[i] = g.totalPeriod(student, basis, plan, result.Items)
		result.Periods[i].Percent = result.Periods[i].exact.shown(places)
	}
	if whole := &result.Periods[0]; whole.Period.ID == "" {
		whole.Counted = whole.exact.valid()
		result.Calculated = whole.Percent
	} else {
		result.Calculated = result.blendPeriods(basis).shown(places)
	}
	result.Percent = result.Calculated
	result.Letter = g.book.Course.Scale.Letter(result.Percent)
	return result
}

func (r *Result) blendPeriods(basis Basis) fraction {
	var periods blend
	graded := false
	for i := range r.Periods {
		p := &r.Periods[i]
		switch {
		case p.exact.valid():
			graded, p.Counted = true, true
			periods.add(p.exact, p.Period.Weight)
		case basis == Final && !p.allExcused:
			p.Counted = true
			periods.add(percentage(0, One), p.Period.Weight)
		}
	}
	r.PeriodWeight = periods.weight
	if !graded {
		return fraction{}
	}
	return periods.result()
}

func (g *Grader) totalPeriod(student string, basis Basis, plan periodPlan, items []Item) PeriodResult {
	result := PeriodResult{Period: plan.period, Categories: make([]CategoryResult, len(plan.categories))}
	weighted := g.book.Course.Weighting == ByCategories
	var categories blend
	work, excused := 0, 0
	for c, category := range plan.categories {
		for _, i := range category.Items {
			items[i] = g.item(i, student, basis)
			if items[i].Status != Omitted {
				work++
			}
			if items[i].Status == ExcusedWork {
				excused++
			}
		}
		g.totalCategory(&category, items)
		result.Categories[c] = category
		result.Score += category.Score
		result.Possible += category.Possible
		if weighted && category.Possible > 0 {
			categories.add(percentage(category.Score, category.Possible), category.Category.Weight)
		}
	}
	result.allExcused = work > 0 && excused == work
	if weighted {
		result.exact, result.CategoryWeight = categories.result(), categories.weight
	} else {
		result.exact = percentage(result.Score, result.Possible)
	}
	return result
}

func (g *Grader) totalCategory(result *CategoryResult, items []Item) {
	rules := result.Category
	var kept tally
	var droppable []candidate
	if rules.DropLowest+rules.DropHighest > 0 {
		droppable = make([]candidate, 0, len(result.Items))
	}
	for _, i := range result.Items {
		item := tally{items[i].Score, items[i].Possible}
		switch {
		case items[i].Status != Counted:
		case droppable == nil || g.book.Assignments[i].NeverDrop:
			kept = kept.plus(item)
		default:
			droppable = append(droppable, candidate{tally: item, index: i})
		}
	}
	stay, lowest, highest := applyDrops(droppable, kept, rules.DropLowest, rules.DropHighest)
	for _, c := range lowest {
		items[c.index].Status = DroppedLowest
	}
	for _, c := range highest {
		items[c.index].Status = DroppedHighest
	}
	kept = kept.plusAll(stay)
	result.Score, result.Possible = kept.score, kept.possible
}
