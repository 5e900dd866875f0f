package assignmentform

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/audience"
	"gradebook/app/internal/parts/dropdown"
	"gradebook/app/internal/parts/otherclasses"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// shown says which of the rarer fields are in sight: those that the work uses, or after "More…" all.
type shown struct {
	all, entry, coefficient, retake, replaces, audience bool
}

func shownFor(a *model.Assignment, course model.Course) shown {
	marks := course.Marks.InUse()
	return shown{
		entry:       marks || a.Entry != model.EntryPoints,
		coefficient: marks || a.Weight.Valid,
		retake:      a.Retake.Of != "",
		replaces:    a.ReplacesLowest != "",
		audience:    a.For != nil || !a.DueFor.IsZero(),
	}
}

func (f *form) more() g.Node {
	showAll := func() { f.shown = shown{true, true, true, true, true, true} }
	return h.Div(h.ID("more"), h.Class("work-fields"),
		g.If(f.shown.entry || f.shown.coefficient,
			ui.Row(g.Iff(f.shown.entry, f.entryField), g.Iff(f.shown.coefficient, f.coefficient))),
		f.entryDetails(),
		f.fromAttendance(),
		g.Iff(f.shown.retake, f.retake),
		g.Iff(f.shown.replaces && len(f.draft.Categories) > 0, f.replaces),
		g.Iff(f.shown.audience, f.whom),
		g.Iff(f.shown.all && f.isNew() && f.c.HasOtherCourses(), f.otherClasses),
		g.If(!f.shown.all, ui.Row(ui.Action(say.Text("More…"), showAll, ui.Quiet, ui.ShapesForm))))
}

func (f *form) coefficient() g.Node {
	label := say.Text("Coefficient")
	return ui.Field(label, f.numbers.Optional(label, &f.edited.Weight, h.Placeholder("1"),
		h.Title(say.Text("With a coefficient of 2, it counts twice."))))
}

func (f *form) retake() g.Node {
	retake, label := &f.edited.Retake, say.Text("Retake of")
	offered := []ui.Choice{{Label: say.Text("Not a retake")}}
	for _, a := range f.draft.Assignments {
		if a.ID != f.edited.ID {
			offered = append(offered, ui.Choice{Value: a.ID, Label: a.Name})
		}
	}
	if retake.Of != "" && f.draft.Assignment(retake.Of) == nil {
		offered = append(offered, ui.Choice{Value: retake.Of, Label: say.Text("Deleted work")})
	}
	choose := func(id string) {
		if retake.Of = id; id == "" {
			*retake, f.capNumber = model.Retake{}, ui.Numbers{}
		}
	}
	return h.Div(h.ID("retake"), h.Class("work-fields"),
		ui.Field(label, ui.Chooser(retake.Of, offered, choose, h.Aria("label", label))),
		g.Iff(retake.Of != "", f.retakeRule))
}

func (f *form) retakeRule() g.Node {
	retake, label, limit := &f.edited.Retake, say.Text("What counts"), say.Text("Retake earns at most (%)")
	rules := []ui.Choice{
		{Value: string(model.KeepHighest), Label: say.Text("The better score")},
		{Value: string(model.KeepLatest), Label: say.Text("The retake")},
		{Value: string(model.KeepAverage), Label: say.Text("Their average")},
	}
	chosen := retake.Rule
	if chosen == "" {
		chosen = model.KeepHighest
	}
	choose := func(rule string) { retake.Rule = model.RetakeRule(rule) }
	return g.Group{
		h.Div(h.Class("row bottom"),
			ui.Field(label, ui.Chooser(string(chosen), rules, choose, h.Aria("label", label))),
			ui.Field(limit, f.capNumber.Optional(limit, &retake.Cap))),
		ui.Hint(say.Text("It counts only through the original. Leave it blank for those who do not take it.")),
	}
}

func (f *form) replaces() g.Node {
	return h.Div(h.ID("replaces"),
		ui.SelectField(say.Text("Replaces the lowest score in"), &f.edited.ReplacesLowest,
			dropdown.Categories(f.draft.Book, say.Text("Nothing"))...),
		g.If(f.edited.ReplacesLowest != "",
			ui.Hint(say.Text("Only where this score is better. It also counts in its own place."))))
}

func (f *form) whom() g.Node {
	if f.audience == nil {
		f.audience = audience.NewFields(f.c, f.edited)
	}
	return f.audience.Draw()
}

func (f *form) otherClasses() g.Node {
	if f.classes != nil {
		return f.classes.Draw(*f.edited)
	}
	list := func() { f.classes = otherclasses.NewPicker(f.c) }
	return ui.Row(ui.Action(say.Text("Add to other classes too"), list, ui.ShapesForm))
}
