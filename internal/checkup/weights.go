package checkup

import (
	"slices"

	"gradebook/internal/message"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

const hundred = 100 * model.One

// IsRatio reports whether weights with that total are the likes of 2 to 1, and not percentages that fall short.
func IsRatio(total model.Decimal) bool { return total > 0 && total < 20*model.One }

func totals100(total model.Decimal, ifNone, ifOther error) error {
	switch {
	case total == hundred || IsRatio(total):
		return nil
	case total == 0:
		return ifNone
	}
	return ifOther
}

// blend adds up the categories' weights in a period. A bonus category comes on top of the 100%.
func (r rules) blend(period model.Period) (total model.Decimal) {
	for _, category := range r.book.Categories {
		if !category.ExtraCredit {
			total += period.RulesFor(category.ID).Apply(category).Weight
		}
	}
	return total
}

func (r rules) hasOwnWeights(period model.Period) bool {
	return slices.ContainsFunc(r.book.Categories, func(c model.Category) bool {
		return period.RulesFor(c.ID).Weight.Valid
	})
}

func (r rules) categoryWeights(course model.Course) error {
	inherits := func(period model.Period) bool { return !r.hasOwnWeights(period) }
	unused := course.WeightPeriods && len(r.leaves) > 0 && !slices.ContainsFunc(r.leaves, inherits)
	if course.Weighting != model.ByCategories || unused {
		return nil
	}
	total := r.blend(model.Period{})
	return totals100(total,
		newProblem(Weights, "The course is weighted by category, but no category has a weight."),
		newProblem(Weights, "The category weights add up to {{total}}%, not 100%.", message.Number(total)))
}

func (r rules) categoryWeightsIn(period model.Period) error {
	_, isLeaf := year.Find(r.leaves, period.ID)
	if r.book.Course.Weighting != model.ByCategories || !isLeaf || !r.hasOwnWeights(period) {
		return nil
	}
	total := r.blend(period)
	return totals100(total,
		newProblem(Weights, "In {{period}}, no category has a weight.", period.Name),
		newProblem(Weights, "In {{period}}, the category weights add up to {{total}}%, not 100%.",
			period.Name, message.Number(total)))
}

// weightInside adds up the weights of the periods directly inside one, or at the top for "".
// Equal shares that fall short, such as three trimesters of 1 each, count as 100%.
func (r rules) weightInside(parent string) (total model.Decimal, found bool) {
	var weights []model.Decimal
	for _, period := range r.book.Periods {
		if period.Parent == parent {
			total, weights = total+period.Weight, append(weights, period.Weight)
		}
	}
	if len(weights) > 1 && slices.Min(weights) == slices.Max(weights) && total > 0 {
		total = max(total, hundred)
	}
	return total, len(weights) > 0
}

func (r rules) periodWeights(course model.Course) error {
	total, found := r.weightInside("")
	if !course.WeightPeriods || !found {
		return nil
	}
	return totals100(total,
		newProblem(Weights, "The course is weighted by grading period, but no grading period has a weight."),
		newProblem(Weights, "The grading period weights add up to {{total}}%, not 100%.", message.Number(total)))
}

func (r rules) periodWeightsIn(period model.Period) error {
	total, found := r.weightInside(period.ID)
	if !r.book.Course.WeightPeriods || !found {
		return nil
	}
	return totals100(total,
		newProblem(Weights, "No period inside {{period}} has a weight.", period.Name),
		newProblem(Weights, "The weights of the periods inside {{period}} add up to {{total}}%, not 100%.",
			period.Name, message.Number(total)))
}
