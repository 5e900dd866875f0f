package model

import "slices"

// workPlan is what a Grader works out once about an assignment.
type workPlan struct {
	curve   Curve
	period  Period
	inMarks bool
	source  workSource
	// original is the index of the work that it retakes, or -1.
	original int
	// replaces lists the work whose share it may replace.
	replaces []int
	// possible is what it adds to its category's possible, before size multiplies that and its score.
	possible Decimal
	size     ratio
}

func (w *workPlan) resized() bool { return w.size != whole(1) }

// periodPlan says how to total a period, or the whole course.
type periodPlan struct {
	period Period
	// parent is an index into the book's periods, or -1, and children are others.
	parent   int
	children []int
	// categories holds its work and all that is beneath it.
	categories []CategoryResult
}

func (g *Grader) planWork() {
	book := g.book
	positions := make(map[string]int, len(book.Assignments))
	for i := range book.Assignments {
		positions[book.Assignments[i].ID] = i
	}
	g.workAt = positions
	categories := make(map[string]Category, len(book.Categories))
	for _, category := range book.Categories {
		categories[category.ID] = category
	}
	g.work = make([]workPlan, len(book.Assignments))
	for i := range book.Assignments {
		a, work := &book.Assignments[i], &g.work[i]
		*work = workPlan{curve: book.SettledCurve(a), inMarks: a.inMarks(book.Course.Marks), original: -1}
		work.source = book.sourceOf(a)
		work.possible, work.size = sizeOf(a, categories[a.Category])
		if period, found := g.periodAt[a.Period]; found {
			work.period = book.Periods[period]
		}
		if work.resized() {
			g.resized = append(g.resized, i)
		}
		original, found := positions[a.Retake.Of]
		switch {
		case a.Omit || a.Points <= 0: // it has no share to give
		case a.Retake.Of != "":
			if found && book.Assignments[original].Points > 0 {
				work.original, g.retakes = original, append(g.retakes, i)
			}
		case a.ReplacesLowest != "":
			work.replaces, g.replacers = g.replaceable(a), append(g.replacers, i)
		}
	}
}

func sizeOf(a *Assignment, category Category) (possible Decimal, size ratio) {
	size = whole(1)
	if !a.ExtraCredit || category.ExtraCredit {
		possible = max(a.Points, 0)
	}
	if category.Equal && possible > 0 {
		size = quotient(hundred, possible)
	}
	if a.Weight.Decimal > 0 {
		size = size.times(quotient(a.Weight.Decimal, One))
	}
	return possible, size
}

func (g *Grader) replaceable(by *Assignment) (indexes []int) {
	for i := range g.book.Assignments {
		if a := &g.book.Assignments[i]; a != by && a.Category == by.ReplacesLowest && !a.isBonus() {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (g *Grader) planPeriods() {
	g.periods = make([]periodPlan, len(g.book.Periods))
	for i, period := range g.book.Periods {
		g.periods[i] = periodPlan{period: period, parent: -1}
	}
	for i, period := range g.book.Periods {
		parent, found := g.periodAt[period.Parent]
		// In a book that is not valid, the period that would close a circle stands at the top.
		if found && !g.within(parent, i) {
			g.periods[i].parent = parent
			g.periods[parent].children = append(g.periods[parent].children, i)
		} else {
			g.top = append(g.top, i)
		}
	}
	work := make([][]int, len(g.periods))
	all := make([]int, len(g.book.Assignments))
	for i := range g.book.Assignments {
		all[i] = i
		period, found := g.periodAt[g.book.Assignments[i].Period]
		for ; found && period >= 0; period = g.periods[period].parent {
			work[period] = append(work[period], i)
		}
	}
	for i := range g.periods {
		plan := &g.periods[i]
		plan.categories = g.byCategory(work[i])
		if len(plan.children) > 0 || plan.period.Categories == nil {
			continue
		}
		for c := range plan.categories {
			category := &plan.categories[c].Category
			*category = plan.period.RulesFor(category.ID).Apply(*category)
		}
	}
	g.course = periodPlan{categories: g.byCategory(all)}
	g.required = slices.DeleteFunc(slices.Clone(g.course.categories), func(c CategoryResult) bool {
		return c.Category.MustReach == MustReach{}
	})
}

// within reports whether one period is another, or is beneath it.
func (g *Grader) within(period, other int) bool {
	for period >= 0 && period != other {
		period = g.periods[period].parent
	}
	return period == other
}

func (g *Grader) byCategory(work []int) []CategoryResult {
	items := map[string][]int{}
	for _, i := range work {
		category := g.book.Assignments[i].Category
		items[category] = append(items[category], i)
	}
	var categories []CategoryResult
	for _, category := range g.book.Categories {
		categories = append(categories, CategoryResult{Category: category, Items: items[category.ID]})
	}
	if len(items[""]) > 0 {
		categories = append(categories, CategoryResult{Items: items[""]})
	}
	return categories
}
