package rubricform

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// table has a row for each criterion. Fields are labelled by their place, so that unsaved typing can be put back.
func (f *form) table() g.Node {
	var rows g.Group
	for i := range f.edited.Criteria {
		criterion := &f.edited.Criteria[i]
		var levels g.Group
		for j := range criterion.Levels {
			place := say.Text("level {{level}} of criterion {{number}}", j+1, i+1)
			levels = append(levels, f.level(criterion, j, place))
		}
		rows = append(rows, h.Li(h.ID("criterion:"+criterion.ID), h.Class("criterion"),
			f.criterion(i, say.Text("criterion {{number}}", i+1)), h.Div(h.Class("rubric-levels"), levels)))
	}
	return h.Ol(h.ID("rubric-table"), h.Class("rubric"), rows)
}

func (f *form) criterion(at int, place string) g.Node {
	all, criterion := f.edited.Criteria, &f.edited.Criteria[at]
	addLevel := func() {
		f.added = persist.NewID()
		criterion.Levels = append(criterion.Levels, model.Level{ID: f.added})
	}
	remove := func() { f.edited.Criteria = slices.Delete(all, at, at+1) }
	return h.Div(h.Class("rubric-fields"),
		f.nameField(place, criterion.ID, &criterion.Name, say.Text("Criterion")),
		descriptionField(place, &criterion.Description),
		g.Iff(f.c.Features().Standards, func() g.Node { return f.standardChooser(criterion, place) }),
		ui.Row(
			f.button(ui.Up, say.Text("Move {{place}} up", place), at > 0, func() { sheet.Move(all, at, at-1) }),
			f.button(ui.Down, say.Text("Move {{place}} down", place), at < len(all)-1,
				func() { sheet.Move(all, at, at+1) }),
			f.button(ui.Close, say.Text("Remove {{place}}", place), len(all) > 1, remove),
			ui.Action(say.Text("Add level"), addLevel, ui.Quiet, ui.ShapesForm,
				h.Aria("label", say.Text("Add level to {{place}}", place)),
				g.If(len(criterion.Levels) >= model.MaxLevels, h.Disabled()))))
}

func (f *form) level(criterion *model.Criterion, at int, place string) g.Node {
	level := &criterion.Levels[at]
	remove := func() { criterion.Levels = slices.Delete(criterion.Levels, at, at+1) }
	rating := func() g.Node {
		field := f.numbers.Optional(say.Text("Rating for {{place}}", place),
			&level.Rating, h.Placeholder(max(level.Points, 0).String()))
		rules, given := f.c.Course.Mastery, cmp.Or(level.Rating, model.Some(level.Points)).Decimal
		top := mastery.Highest(rules)
		return g.Group{h.Label(ui.Aside(say.Text("Rating")), field), g.If(len(rules.Levels) > 0 && given > top,
			ui.Warning(say.Text("The course’s ratings go up to {{top}}.", top)))}
	}
	return h.Div(h.ID("level:"+criterion.ID+":"+level.ID), h.Class("rubric-fields"),
		f.nameField(place, level.ID, &level.Name, say.Text("Level")),
		descriptionField(place, &level.Description),
		ui.Row(
			h.Label(f.numbers.Decimal(say.Text("Points for {{place}}", place), &level.Points),
				ui.Aside(say.Text("points"))),
			f.button(ui.Close, say.Text("Remove {{place}}", place), len(criterion.Levels) > 1, remove)),
		g.Iff(criterion.Standard != "", rating))
}

func (f *form) nameField(place, id string, name *string, placeholder string) g.Node {
	return h.Input(h.Aria("label", say.Text("Name of {{place}}", place)), h.Placeholder(placeholder),
		h.AutoComplete("off"), ui.Bind(name), g.If(id == f.added, ui.Focus(0)))
}

func descriptionField(place string, text *string) g.Node {
	return h.Textarea(h.Aria("label", say.Text("Description of {{place}}", place)),
		h.Placeholder(say.Text("Description")), h.Rows("2"), ui.Bind(text))
}

// button changes which field is in which place, so half-typed numbers go back to what they last were.
func (f *form) button(icon ui.Icon, label string, enabled bool, do func()) g.Node {
	return ui.IconButton(icon, label, ui.ShapesForm, g.If(!enabled, h.Disabled()), ui.OnClick(func() {
		do()
		f.numbers = ui.Numbers{}
	}))
}

// standardChooser offers the standards that can be rated: those with none inside them.
func (f *form) standardChooser(criterion *model.Criterion, place string) g.Node {
	parents := map[string]bool{}
	for _, standard := range f.c.Standards {
		parents[standard.Parent] = true
	}
	offered := []ui.Choice{{Label: say.Text("No standard")}}
	for _, standard := range f.c.Standards {
		if !parents[standard.ID] || standard.ID == criterion.Standard {
			offered = append(offered, ui.Choice{Value: standard.ID, Label: ui.Facts(standard.Code, standard.Name)})
		}
	}
	choose := func(id string) { criterion.Standard, f.numbers = id, ui.Numbers{} }
	return ui.Chooser(criterion.Standard, offered, choose, h.Aria("label", say.Text("Standard for {{place}}", place)))
}

// addCriterion gives the new one the last one's levels, since most rubrics have the same in every row.
func (f *form) addCriterion() {
	levels := usualLevels()
	if count := len(f.edited.Criteria); count > 0 {
		levels = f.edited.Criteria[count-1].Levels
	}
	added := criterionLike(levels)
	f.edited.Criteria, f.added = append(f.edited.Criteria, added), added.ID
}

func criterionLike(levels []model.Level) model.Criterion {
	criterion := model.Criterion{ID: persist.NewID()}
	for _, like := range levels {
		level := model.Level{ID: persist.NewID(), Name: like.Name, Points: like.Points}
		criterion.Levels = append(criterion.Levels, level)
	}
	return criterion
}
