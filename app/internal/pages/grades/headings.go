package grades

import (
	"slices"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/checkup"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// subtitle is the small print in a column's heading.
func (p *grades) subtitle(column grid.Column) g.Node {
	switch column.Kind {
	case grid.Name:
		return p.headCount()
	case grid.Score:
		return p.assignmentSubtitle(column.ID)
	case grid.Subtotal:
		return p.categorySubtitle(column.ID)
	case grid.PeriodTotal:
		return p.periodSubtitle(p.c.Period(column.ID))
	}
	return g.If(p.table.Period() != "", ui.Text("period grade"))
}

func (p *grades) headCount() g.Node {
	shown, enrolled := len(p.table.Rows), p.table.Enrolled()
	switch {
	case p.table.Arrangement().Need == grid.Withdrawn:
		return ui.Plural(shown, "{{count}} withdrawn student", "{{count}} withdrawn students")
	case p.table.HidesStudents():
		return ui.Plural(enrolled, "{{shown}} of {{count}} student", "{{shown}} of {{count}} students", shown)
	}
	return ui.Plural(enrolled, "{{count}} student", "{{count}} students")
}

func weight(share model.Decimal) g.Node { return ui.Text("weight {{percent}}", words.Share(share)) }

func (p *grades) categorySubtitle(id string) g.Node {
	period, weighted := p.c.Period(p.table.Period()), p.c.Course.Weighting == model.ByCategories
	category := period.RulesFor(id).Apply(p.c.Category(id))
	switch {
	case category.ExtraCredit && weighted:
		return ui.Text("bonus {{percent}}", words.Share(category.Weight))
	case category.ExtraCredit:
		return ui.Text("bonus")
	case weighted && p.weightVaries(category):
		return ui.Text("weight varies")
	case weighted && p.weightsAreRatio(period):
		return ui.Text("weight {{weight}}", category.Weight)
	case weighted:
		return weight(category.Weight)
	}
	return ui.Text("subtotal")
}

// weightVaries reports whether a period behind the total in view gives the category another weight.
func (p *grades) weightVaries(category model.Category) bool {
	periods, shown := p.c.Periods, p.table.Period()
	within := year.Within(periods, shown)
	return p.c.Course.WeightPeriods && slices.ContainsFunc(year.Leaves(periods), func(leaf model.Period) bool {
		return (shown == "" || within[leaf.ID]) && leaf.RulesFor(category.ID).Apply(category).Weight != category.Weight
	})
}

// weightsAreRatio reports whether the categories' weights are the likes of 2 to 1, and so not percentages.
func (p *grades) weightsAreRatio(period model.Period) bool {
	var total model.Decimal
	for _, category := range p.c.Categories {
		total += period.RulesFor(category.ID).Apply(category).Weight
	}
	return checkup.IsRatio(total)
}

func (p *grades) periodSubtitle(period model.Period) g.Node {
	if !p.c.Course.WeightPeriods {
		return ui.Text("total")
	}
	// Thirds cannot be written as percentages, so trimesters weigh 1 each.
	unlike := func(other model.Period) bool { return other.Parent == period.Parent && other.Weight != model.One }
	if !slices.ContainsFunc(p.c.Periods, unlike) {
		return ui.Text("equal weight")
	}
	var total model.Decimal
	for _, other := range p.c.Periods {
		if other.Parent == period.Parent {
			total += other.Weight
		}
	}
	if checkup.IsRatio(total) {
		return ui.Text("weight {{weight}}", period.Weight)
	}
	return weight(period.Weight)
}

func (p *grades) assignmentSubtitle(id string) g.Node {
	a, present := p.c.Assignment(id)
	worth, uncounted := words.Worth(a), tags.WhyUncounted(p.c.Book, a)
	switch {
	case !present:
		worth, uncounted = say.Text("deleted"), ""
	case a.Omit || uncounted != "":
		worth = say.Text("not counted")
	case a.Retake.Of != "":
		worth = say.Text("retake")
	case p.c.TakesMarks(id) && a.Weight.Valid:
		worth = say.Text("mark ×{{weight}}", a.Weight)
	case p.c.TakesMarks(id):
		worth = say.Text("mark")
	case a.Weight.Valid && !words.IsExtra(a):
		worth = say.Text("of {{maximum}} ×{{weight}}", a.Points, a.Weight)
	}
	return g.Group{
		g.If(a.Hidden, flag(ui.Unseen, say.Text("hidden from students"))),
		g.If(p.c.Period(a.Period).Closed, flag(ui.Lock, say.Text("closed"))),
		g.If(uncounted != "", ui.Alert), g.Text(worth), g.If(uncounted != "", ui.ForScreenReaders(uncounted)),
	}
}

// columnWarning is tags.WhyUncounted for any column.
func (p *grades) columnWarning(column grid.Column) string {
	if a, present := p.c.Assignment(column.ID); present && column.Kind == grid.Score {
		return tags.WhyUncounted(p.c.Book, a)
	}
	return ""
}
