package settings

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

func (r *rules) periodDetails() g.Node {
	var blocks g.Group
	for _, node := range year.Tree(r.draft.Periods) {
		i := r.periodIndex(node.ID)
		period, name := &r.draft.Periods[i], r.periodName(i)
		date := func(label string, day *string) g.Node {
			named := h.Aria("label", say.Text("{{whole}}, {{part}}", name, label))
			return ui.TextField(label, day, h.Type("date"), named)
		}
		blocks = append(blocks, block("details:"+node.ID, name,
			ui.Row(date(say.Text("Starts"), &period.Starts), date(say.Text("Ends"), &period.Ends), r.parentField(i)),
			r.schoolTermField(period, name),
			g.Iff(node.Leaf && len(r.draft.Categories) > 0, func() g.Node { return r.ownRules(period, name) })))
	}
	return disclosure("period-details", say.Text("More: dates, periods inside others, presets…"),
		blocks,
		ui.Checkbox(say.Text("Put work that has no period into one, by its due date"), &r.placeWork),
		r.termPresets())
}

// parentField names each period by its place: a new one has another id when typing is put back into the form.
func (r *rules) parentField(i int) g.Node {
	periods, label := r.draft.Periods, say.Text("Inside")
	choices := []ui.Choice{{Value: "-1", Label: say.Text("The whole year")}}
	for other := range periods {
		if other != i {
			choices = append(choices, ui.Choice{Value: strconv.Itoa(other), Label: r.periodName(other)})
		}
	}
	choose := func(value string) {
		periods[i].Parent = ""
		if other, err := strconv.Atoi(value); err == nil && other >= 0 && other < len(periods) {
			periods[i].Parent = periods[other].ID
		}
	}
	named := h.Aria("label", say.Text("{{whole}}, {{part}}", r.periodName(i), label))
	return ui.Field(label, ui.Chooser(strconv.Itoa(r.periodIndex(periods[i].Parent)), choices, choose, named))
}

// ownRules is the table of what is different about the categories in one period.
func (r *rules) ownRules(period *model.Period, name string) g.Node {
	var rows g.Group
	for i := range r.draft.Categories {
		rows = append(rows, r.ownRulesRow(period, name, i))
	}
	head := ui.Head(ui.Column("Category"),
		ui.Column("Weight"), ui.Column("Drop lowest"), ui.Column("Drop highest"), ui.Column("Keep best"))
	return disclosure("own-rules:"+period.ID, say.Text("Other weights or drops in {{period}}…", name),
		h.Table(h.Class("editable own-rules"), head, h.TBody(rows)),
		ui.Hint(ui.Sentences(say.Text("Leave a field empty to follow the category."),
			ui.When(!r.draft.Course.WeightPeriods,
				say.Text("Unless the periods are weighted, these change only this period's own total.")))))
}

func (r *rules) ownRulesRow(period *model.Period, periodName string, i int) g.Node {
	category, name := r.draft.Categories[i], r.categoryName(i)
	own := period.RulesFor(category.ID)
	cell := func(label string, value model.NullDecimal, usual string, inUse bool, set func(string) error) g.Node {
		read := func(text string) (model.NullDecimal, error) {
			err := set(text)
			period.SetRules(category.ID, own)
			return value, err
		}
		return h.Td(r.numbers.Parsed(label, &value, read, h.Placeholder(usual), g.If(!inUse, h.Disabled())))
	}
	count := func(label string, value **int, usual int, inUse bool) g.Node {
		var shown model.NullDecimal
		if *value != nil {
			shown = model.Some(model.Decimal(**value) * model.One)
		}
		return cell(label, shown, strconv.Itoa(usual), inUse, func(text string) error { return readCount(text, value) })
	}
	weighted, dropping := r.draft.Course.Weighting == model.ByCategories, !category.ExtraCredit
	byCount := dropping && own.Apply(category).KeepBest == 0
	return h.Tr(h.Th(h.Scope("row"), g.Text(name)),
		cell(say.Text("{{period}}: weight for {{category}}", periodName, name), own.Weight, category.Weight.String(),
			weighted, func(text string) error { return readWeight(text, &own.Weight) }),
		count(say.Text("{{period}}: lowest to drop in {{category}}", periodName, name),
			&own.DropLowest, category.DropLowest, byCount),
		count(say.Text("{{period}}: highest to drop in {{category}}", periodName, name),
			&own.DropHighest, category.DropHighest, byCount),
		count(say.Text("{{period}}: best to keep in {{category}}", periodName, name),
			&own.KeepBest, category.KeepBest, dropping))
}

func readCount(text string, value **int) error {
	if text == "" {
		*value = nil
		return nil
	}
	count, err := strconv.Atoi(text)
	if err != nil {
		return message.Error("type a whole number")
	}
	*value = &count
	return nil
}

func readWeight(text string, value *model.NullDecimal) error {
	weight, err := ui.ParseNumber(text)
	if err == nil {
		*value = model.NullDecimal{Decimal: weight, Valid: text != ""}
	}
	return err
}
