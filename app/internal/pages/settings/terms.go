package settings

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/year"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// termsForm is what has been typed towards a preset, which changes nothing until it is used.
type termsForm struct {
	preset, first, last string
	problem             error
}

func (r *rules) termPresets() g.Node {
	form, summary, periods := &r.terms, say.Text("Set up terms from a preset…"), r.draft.Periods
	switch {
	case len(periods) > 0:
		summary = say.Text("Start again from a preset…")
	case len(r.years) > 0:
		summary = say.Text("Use the school's terms, or a preset…")
	}
	if slices.ContainsFunc(periods, r.isClosed) {
		return disclosure("term-presets", summary, ui.Hint(say.Text("Reopen the closed periods first.")))
	}
	var choices []ui.Choice
	for _, y := range r.years {
		choices = append(choices, ui.Choice{Value: y.ID, Label: say.Text("The school's terms for {{year}}", y.Name)})
	}
	for _, preset := range year.TermPresets() {
		choices = append(choices, ui.Choice{Value: preset.ID, Label: say.Text(preset.Name)})
	}
	label, choose := say.Text("Terms"), func(id string) { form.preset = id }
	chosen, use := cmp.Or(form.preset, choices[0].Value), r.usePreset
	about := g.Group{
		ui.Row(
			ui.TextField(say.Text("First day of the year"), &form.first, h.Type("date")),
			ui.TextField(say.Text("Last day of the year"), &form.last, h.Type("date"))),
		ui.Hint(say.Text("The days are shared out equally, and work goes into a period by its due date. " +
			"You can change names, dates and weights afterwards.")),
		ui.Problem(form.problem),
	}
	for _, y := range r.years {
		if y.ID == chosen {
			use = func() { r.replacePeriods(year.Adopt(y.Terms, persist.NewID)) }
			about = g.Group{ui.Hint(say.Text("Report cards use these. Work goes into a period by its due date."))}
		}
	}
	return disclosure("term-presets", summary,
		ui.Field(label, ui.Chooser(chosen, choices, choose, h.Aria("label", label))), about,
		ui.Row(ui.Action(say.Text("Use these terms"), use, ui.ShapesForm)))
}

func (f *termsForm) chosen() year.TermPreset {
	presets := year.TermPresets()
	return presets[max(0, slices.IndexFunc(presets, func(p year.TermPreset) bool { return p.ID == f.preset }))]
}

func (r *rules) usePreset() {
	form := &r.terms
	switch {
	case form.first == "" || form.last == "":
		form.problem = message.Error("give the first and the last day of the year")
		return
	case year.DaysBetween(form.first, form.last) < year.ShortestYear:
		form.problem = message.Error("the last day must be at least a week after the first")
		return
	}
	inWords := func(name message.Key) string { return say.Text(name) }
	r.replacePeriods(form.chosen().Periods(form.first, form.last, persist.NewID, inWords))
}

func (r *rules) replacePeriods(periods []model.Period) {
	for len(r.draft.Periods) > 0 {
		r.removePeriod(0)
	}
	r.draft.Periods, r.draft.Course.WeightPeriods, r.placeWork = periods, true, true
	r.terms.problem, r.numbers = nil, ui.Numbers{}
}

// placeByDueDate gives work that has no period the one that it is due in, and counts it.
// Where only one period can hold work, no date is needed.
func placeByDueDate(book *model.Book) (placed int) {
	leaves := year.Leaves(book.Periods)
	for i, a := range book.Assignments {
		if a.Period != "" {
			continue
		}
		period, found := year.PeriodFor(book.Periods, a.Due)
		if len(leaves) == 1 {
			period, found = leaves[0], true
		}
		if found && !period.Closed {
			book.Assignments[i].Period = period.ID
			placed++
		}
	}
	return placed
}

// moveDown moves the work of a period that now has others inside it to the one of those that
// it is due in, or else to the first, and counts it.
func moveDown(book *model.Book) (moved int) {
	for _, node := range year.Tree(book.Periods) {
		if node.Leaf {
			continue
		}
		within := year.Within(book.Periods, node.ID)
		inside := slices.DeleteFunc(year.Leaves(book.Periods), func(p model.Period) bool { return !within[p.ID] })
		for i, a := range book.Assignments {
			if a.Period != node.ID {
				continue
			}
			period, found := year.PeriodFor(inside, a.Due)
			if !found {
				period = inside[0]
			}
			book.Assignments[i].Period = period.ID
			moved++
		}
	}
	return moved
}

// withoutPeriod names the work that would count if it had a period.
func withoutPeriod(book *model.Book) (names []string) {
	for _, a := range book.Assignments {
		if len(book.Periods) > 0 && a.Period == "" && !a.Omit && a.Retake.Of == "" {
			names = append(names, a.Name)
		}
	}
	return names
}
