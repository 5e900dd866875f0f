package settings

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/periodgrade"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/checkup"
	"gradebook/internal/year"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

func (r *rules) periods() g.Node {
	draft := r.draft
	var rows g.Group
	for _, node := range year.Tree(draft.Periods) {
		indent := ui.CSS("padding-left:" + strconv.Itoa(14*min(node.Depth, 3)) + "px")
		rows = append(rows, r.periodRow(r.periodIndex(node.ID), indent), factsRow(periodFacts(node), indent))
	}
	head := ui.Head(ui.Column("Period"), r.weightsInside("").column(), ui.Column("Closed"), h.Td())
	add := func() {
		r.added = persist.NewID()
		draft.Periods = append(draft.Periods, model.Period{ID: r.added})
		draft.Number()
	}
	more := r.termPresets
	if len(rows) > 0 {
		more = r.periodDetails
	}
	return g.Group{
		ui.Hint(say.Text("Each period, such as a quarter, gets a total of its own. " +
			"Closing one stores its grades, and locks its assignments and scores for everyone.")),
		g.If(len(rows) > 0, h.Div(
			ui.Checkbox(say.Text("Weight the periods in the course grade"), &draft.Course.WeightPeriods),
			h.Table(h.Class("editable"), head, h.TBody(rows)),
			g.Iff(draft.Course.WeightPeriods, r.periodWeights))),
		ui.Action(say.Text("Add period"), add, h.ID("add-period"), ui.ShapesForm),
		more(),
	}
}

func (r *rules) periodIndex(id string) int {
	return slices.IndexFunc(r.draft.Periods, func(p model.Period) bool { return p.ID == id })
}

func (r *rules) periodName(i int) string {
	return cmp.Or(r.draft.Periods[i].Name, say.Text("period {{number}}", strconv.Itoa(i+1)))
}

func periodFacts(node year.Node) string {
	var dates string
	switch starts, ends := say.Day(node.Starts), say.Day(node.Ends); {
	case starts != "" && ends != "":
		dates = say.Text("{{starts}} to {{ends}}", starts, ends)
	case starts != "":
		dates = say.Text("from {{day}}", starts)
	case ends != "":
		dates = say.Text("until {{day}}", ends)
	}
	return ui.Facts(dates, ui.When(node.Leaf && node.Categories != nil, say.Text("has its own weights or drops")))
}

func (r *rules) periodRow(i int, indent g.Node) g.Node {
	period, name := &r.draft.Periods[i], r.periodName(i)
	id := period.ID
	closed := ui.Switch("", r.isClosed(*period), func(closed bool) { r.setClosed(id, closed) },
		h.Aria("label", say.Text("Close {{period}}", name)))
	return h.Tr(h.ID("period:"+id),
		r.nameCell(say.Text("Name of period {{number}}", strconv.Itoa(i+1)), id, &period.Name, indent),
		r.weightCell(name, &period.Weight, r.draft.Course.WeightPeriods),
		h.Td(closed),
		r.rowButton(ui.Close, say.Text("Remove {{name}}", name), func() { r.removePeriod(i) }))
}

// removePeriod moves those that were inside it up a level.
func (r *rules) removePeriod(at int) {
	removed := r.draft.Periods[at]
	r.draft.Periods = slices.Delete(r.draft.Periods, at, at+1)
	for i, period := range r.draft.Periods {
		if period.Parent == removed.ID {
			r.draft.Periods[i].Parent = removed.Parent
		}
	}
	if r.closing[removed.ID] {
		delete(r.closing, removed.ID)
	}
}

func (r *rules) isClosed(period model.Period) bool {
	if closed, asked := r.closing[period.ID]; asked {
		return closed
	}
	return period.Closed
}

func (r *rules) setClosed(id string, closed bool) {
	together := periodgrade.OpenedWith(r.draft.Periods, id)
	if closed {
		together = year.Within(r.draft.Periods, id)
	}
	for _, period := range r.draft.Periods {
		switch {
		case !together[period.ID]:
		case period.Closed == closed:
			delete(r.closing, period.ID)
		default:
			r.closing[period.ID] = closed
		}
	}
}

// periodWeights checks the weights at the top of the tree, and those inside each period.
func (r *rules) periodWeights() g.Node {
	top := r.weightsInside("")
	lines := g.Group{top.verdict()}
	if top.areEqualShares() {
		lines = g.Group{ui.Hint(say.Text("The periods count equally."))}
	}
	for i, period := range r.draft.Periods {
		switch inside := r.weightsInside(period.ID); {
		case len(inside.each) == 0 || inside.total == hundred || inside.areEqualShares():
		case checkup.IsRatio(inside.total):
			lines = append(lines, ui.Hint(say.Text(
				"The weights inside {{period}} are a ratio: {{shares}}.", r.periodName(i), inside.shares())))
		default:
			lines = append(lines, ui.Warning(say.Text(
				"The weights inside {{period}} total {{total}}, not 100%.",
				r.periodName(i), words.Share(inside.total))))
		}
	}
	return lines
}

func (r *rules) weightsInside(parent string) (inside weights) {
	for i, period := range r.draft.Periods {
		if period.Parent == parent {
			inside.add(r.periodName(i), period.Weight)
		}
	}
	return inside
}
