package settings

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

func (r *rules) categories() g.Node {
	draft := r.draft
	weighted := draft.Course.Weighting == model.ByCategories
	var blend weights
	var rows g.Group
	for i, category := range draft.Categories {
		if !category.ExtraCredit {
			blend.add(r.categoryName(i), category.Weight)
		}
		rows = append(rows, r.categoryRow(i, weighted), factsRow(syllabusFacts(category)))
	}
	head := ui.Head(
		ui.Column("Category"), blend.column(), ui.Column("Drop lowest"), ui.Column("Drop highest"), h.Td())
	add := func() {
		r.added = persist.NewID()
		draft.Categories = append(draft.Categories, model.Category{ID: r.added})
		draft.Number()
	}
	return g.Group{
		ui.Radios(say.Text("Work out the grade from"), &draft.Course.Weighting,
			ui.Choice{Value: string(model.ByPoints), Label: say.Text("Total points")},
			ui.Choice{Value: string(model.ByCategories), Label: say.Text("Weighted categories")}),
		g.If(len(rows) > 0, h.Table(h.Class("editable"), head, h.TBody(rows))),
		h.Div(g.If(weighted && len(rows) > 0, blend.verdict()), g.Iff(weighted, r.uncategorised)),
		ui.Action(say.Text("Add category"), add, ui.ShapesForm),
		g.Iff(len(rows) > 0, r.syllabus),
	}
}

func (r *rules) categoryRow(i int, weighted bool) g.Node {
	category, place, name := &r.draft.Categories[i], strconv.Itoa(i+1), r.categoryName(i)
	unlessDropping := g.If(category.KeepBest > 0 || category.ExtraCredit, h.Disabled())
	remove := func() { r.draft.Categories = slices.Delete(r.draft.Categories, i, i+1) }
	return h.Tr(h.ID("category:"+category.ID),
		r.nameCell(say.Text("Name of category {{number}}", place), category.ID, &category.Name),
		r.weightCell(name, &category.Weight, weighted),
		h.Td(r.numbers.Whole(say.Text("Lowest scores to drop in {{category}}", name), &category.DropLowest,
			unlessDropping)),
		h.Td(r.numbers.Whole(say.Text("Highest scores to drop in {{category}}", name), &category.DropHighest,
			unlessDropping)),
		r.rowButton(ui.Close, say.Text("Remove {{name}}", name), remove))
}

func (r *rules) categoryName(i int) string {
	return cmp.Or(r.draft.Categories[i].Name, say.Text("category {{number}}", strconv.Itoa(i+1)))
}

// factsRow says under a table's row what is set for it out of sight.
func factsRow(facts string, more ...g.Node) g.Node {
	return g.If(facts != "", h.Tr(h.Class("facts"), h.Td(h.ColSpan("5"), g.Group(more), ui.Aside(facts))))
}

// uncategorised warns of work that weighted categories would leave out.
func (r *rules) uncategorised() g.Node {
	count := 0
	for _, a := range r.draft.Assignments {
		holdsIt := func(category model.Category) bool { return category.ID == a.Category }
		if !a.Omit && !slices.ContainsFunc(r.draft.Categories, holdsIt) {
			count++
		}
	}
	return g.If(count > 0, ui.Warning(say.Count(count,
		"Not counted, for want of a category: {{count}} assignment. Edit each one to choose its category.",
		"Not counted, for want of a category: {{count}} assignments. Edit each one to choose its category.")))
}

func (r *rules) nameCell(label, id string, name *string, more ...g.Node) g.Node {
	return h.Td(g.Group(more),
		h.Input(h.Aria("label", label), h.Required(), ui.Bind(name), g.If(r.added == id, ui.Focus(0))))
}

func (r *rules) weightCell(name string, weight *model.Decimal, inUse bool) g.Node {
	return h.Td(r.numbers.Decimal(say.Text("Weight of {{name}}", name), weight, g.If(!inUse, h.Disabled())))
}
