package settings

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/gpa"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// custom is the id of the choice that is no preset.
const custom = "Custom"

type preset struct {
	// id is kept on the device with a form that is not saved, so it is the same in every language and release.
	id    string
	label message.Key
	scale model.Scale
}

// presets are the scales on offer. A lowest letter gets a worth, since the middle of its band would be harsh.
func presets() []preset {
	passFail := model.Scale{
		{Letter: "Pass", Min: 60 * model.One, Worth: model.Some(100 * model.One)},
		{Letter: "Fail", Worth: model.Some(0)},
	}
	return []preset{
		{"A to F", "A to F", model.DefaultScale()},
		{"Plus and minus", "Plus and minus", gpa.PlusMinus()},
		{"Pass or fail", "Pass or fail", passFail},
		{"1 to 7", "1 to 7", scaleOf("7 6 5 4 3 2 1", 85, 75, 65, 50, 35, 20, 0)},
	}
}

func scaleOf(letters string, cutoffs ...model.Decimal) (scale model.Scale) {
	for i, letter := range strings.Fields(letters) {
		scale = append(scale, model.Band{Letter: letter, Min: cutoffs[i] * model.One})
	}
	return scale
}

func (r *rules) scale() g.Node {
	course := &r.draft.Course
	chosen := custom
	var choices []ui.Choice
	for _, p := range presets() {
		choices = append(choices, ui.Choice{Value: p.id, Label: say.Text(p.label)})
		if !r.customScale && slices.Equal(p.scale, course.Scale.OrDefault()) {
			chosen = p.id
		}
	}
	choices = append(choices, ui.Choice{Value: custom, Label: say.Text("Custom")})
	letters := r.cutoffs
	if chosen == custom {
		letters = r.bands
		r.customScale = true // it stays so, even if an edit happens to pass through a preset
	}
	label := say.Text("Scale")
	return g.Group{
		ui.Field(label, ui.Chooser(chosen, choices, r.chooseScale, h.Aria("label", label))),
		h.Div(letters()),
		ui.Checkbox(say.Text("Round grades to whole numbers before choosing the letter"), &course.RoundWhole),
	}
}

// chooseScale takes a preset, or starts a custom scale from the present one and its grade points.
func (r *rules) chooseScale(id string) {
	course := &r.draft.Course
	course.Scale = gpa.WithPoints(course.Scale)
	r.customScale, r.numbers = id == custom, ui.Numbers{}
	for _, p := range presets() {
		if p.id == id {
			course.Scale = p.scale
		}
	}
}

func (r *rules) cutoffs() g.Node {
	var each []string
	for _, band := range r.draft.Course.Scale.OrDefault() {
		each = append(each, naming.Cutoff(band))
	}
	return ui.Hint(ui.Facts(each...))
}

func (r *rules) bands() g.Node {
	var rows g.Group
	for i := range r.draft.Course.Scale {
		rows = append(rows, r.bandRow(i))
	}
	head := ui.Head(ui.Column("Letter"), ui.Column("From %"), ui.Column("Worth %"), h.Td(), h.Td())
	return g.Group{
		h.Table(h.Class("editable"), head, h.TBody(rows)),
		ui.Hint(say.Text("Highest first. A letter's worth is the score that typing it in a cell gives.")),
	}
}

func (r *rules) bandRow(i int) g.Node {
	scale := &r.draft.Course.Scale
	band, place := &(*scale)[i], strconv.Itoa(i+1)
	add := func() { *scale = slices.Insert(*scale, i+1, model.Band{}) }
	remove := func() { *scale = slices.Delete(*scale, i, i+1) }
	name := h.Aria("label", say.Text("Name of letter {{number}}", place))
	unlessOnly := g.If(len(*scale) == 1, h.Disabled())
	byDefault := h.Placeholder(say.Text("middle"))
	return h.Tr(
		h.Td(h.Input(name, h.Required(), ui.Bind(&band.Letter))),
		h.Td(r.numbers.Decimal(say.Text("Cut-off for letter {{number}}", place), &band.Min)),
		h.Td(r.numbers.Optional(say.Text("Worth of letter {{number}}", place), &band.Worth, byDefault)),
		r.rowButton(ui.Plus, say.Text("Add a letter after letter {{number}}", place), add),
		r.rowButton(ui.Close, say.Text("Remove letter {{number}}", place), remove, unlessOnly))
}
