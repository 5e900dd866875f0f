package explain

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

func (w working) weighted() bool { return w.book.Course.Weighting == model.ByCategories }

// poolSum is the sum of work that is totalled with no regard to periods.
func (w working) poolSum(p model.PeriodResult, outcome string) g.Node {
	if w.weighted() {
		return w.categorySum(p, outcome)
	}
	return w.pointsSum(p, outcome)
}

func (w working) table(p model.PeriodResult) g.Node {
	var pool markPool
	if w.inMarks() && !w.weighted() {
		pool = w.poolOf(p.Categories...)
	}
	var bodies g.Group
	for _, c := range p.Categories {
		if w.inMarks() && w.weighted() {
			pool = w.poolOf(c)
		}
		if items := slices.DeleteFunc(slices.Clone(c.Items), w.hides); len(items) > 0 {
			rows := g.Map(items, func(i int) g.Node { return w.item(i, pool) })
			bodies = append(bodies, h.TBody(w.subtotal(c, pool), rows))
		}
	}
	if len(bodies) == 0 {
		return nil
	}
	last := ui.NumberColumn("Out of")
	if w.inMarks() {
		last = ui.NumberColumn("Weight")
	}
	return h.Table(ui.Head(ui.Column("Work"), ui.NumberColumn("Counts as"), last), bodies)
}

func (w working) subtotal(c model.CategoryResult, pool markPool) g.Node {
	title := c.Category.Name
	if title == "" && len(w.book.Categories) == 0 {
		title = say.Text("All work")
	} else if title == "" {
		title = say.Text("No category")
	}
	figure := ui.When(c.Possible > 0, w.categoryFigure(c))
	first, second := say.Number(c.Score), say.Number(c.Possible)
	switch {
	case !w.inMarks() && c.Category.ExtraCredit && !w.weighted():
		second = words.Dash
	case !w.inMarks():
	case c.Possible == 0 || c.Category.ExtraCredit:
		first, second = ui.When(c.Score != 0 || c.Possible > 0, outOf(c.Score, c.Possible)), ""
	case w.weighted() && (!pool.asMean || len(pool.counted) > 1):
		first, second, figure = figure, "", w.markSum(pool, c.Score, c.Possible)+" = "+figure
	default:
		first, second, figure = figure, "", ""
	}
	return h.Tr(h.Class("subtotal"),
		h.Th(h.Scope("rowgroup"), g.Text(title+" "), h.Small(g.Text(ui.Facts(figure, w.categoryRules(c))))),
		ui.Number(first), ui.Number(second))
}

// categoryRules says how a category counts here, and where that differs from how it does elsewhere.
func (w working) categoryRules(c model.CategoryResult) string {
	rules, usual := c.Category, c.Category
	if at := slices.IndexFunc(w.book.Categories, func(c model.Category) bool { return c.ID == rules.ID }); at >= 0 {
		usual = w.book.Categories[at]
	}
	weighs := w.weighted() && rules.Weight > 0
	weight := say.Text("weight {{weight}}", rules.Weight)
	if rules.Weight != usual.Weight {
		weight = say.Text("weight {{weight}} in this period, in place of {{usual}}", rules.Weight, usual.Weight)
	}
	drops := words.Drops(rules)
	if drops == "" && words.Drops(usual) != "" {
		drops = say.Text("drops nothing in this period")
	} else if drops != words.Drops(usual) {
		drops = say.Text("{{rule}} in this period", drops)
	}
	equal := say.Text("each piece of work counts as if out of 100")
	if w.inMarks() {
		equal = say.Text("each piece of work counts alike, whatever it is out of")
	}
	return ui.Facts(
		ui.When(rules.ExtraCredit && w.weighted(), say.Text("a bonus")),
		ui.When(rules.ExtraCredit && !w.weighted(),
			say.Text("a bonus: adds its points, and nothing to what is possible")),
		ui.When(weighs, weight),
		ui.When(w.weighted() && !weighs, say.Text("no weight, so it does not count")),
		ui.When(weighs && c.Possible == 0, say.Text("nothing to grade on yet, so left out")),
		ui.When(rules.Equal, equal), drops)
}

func outOf(score, possible model.Decimal) string {
	return words.OutOf(model.Assignment{Points: possible}, model.Some(score))
}

func (w working) item(index int, pool markPool) g.Node {
	a, item := w.book.Assignments[index], w.current.Items[index]
	score, _ := w.grader.Score(model.Cell{Assignment: a.ID, Student: w.student.ID})
	first, second := words.Dash, words.Dash
	switch {
	case !scored(item):
	case !w.inMarks():
		first, second = say.Number(item.Score), say.Number(item.Possible)
	case pool.asMean:
		first, second = say.Number(w.markOf(item)), say.Number(pool.weightOf(item))
	default:
		first, second = outOf(item.Score, item.Possible), ""
	}
	about := ui.Facts(w.typed(a, item, score, first), words.Story(w.book, &w.current, index, score),
		attended.Working(w.book, w.grader, w.student.ID, &a),
		ui.When(scored(item) && item.Possible == 0, say.Text("extra credit")))
	return h.Tr(h.Class(ui.Classes(ui.When(item.Dropped(), "dropped"), ui.When(!scored(item), "uncounted"))),
		h.Td(g.Text(a.Name+" "), h.Small(g.Text(about))),
		ui.Number(first), ui.Number(second))
}

// typed is the score as it was typed, where the row would not show it otherwise.
func (w working) typed(a model.Assignment, item model.Item, score model.Score, countsAs string) string {
	points := score.Value.Points
	if !points.Valid || !scored(item) && item.Status != model.RetakeWork || w.inMarks() && len(a.Key) > 0 {
		return ""
	}
	typed := words.Points(w.book.Course, a, points)
	plain := !w.inMarks() && item.Steps == nil && scored(item) && words.InPoints(w.book.Course, a)
	return ui.When(!plain && typed != countsAs, typed)
}
