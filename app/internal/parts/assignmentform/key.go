package assignmentform

import (
	"cmp"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

const hundred = 100 * model.One

type keyPreset struct {
	name string
	key  model.Key
}

// keyPresets lists the keys that suit a scale, the usual one first.
func keyPresets(marks model.Marks) (presets []keyPreset) {
	switch {
	case marks.Best == model.One && marks.Worst == 6*model.One:
		presets = []keyPreset{{say.Text("IHK: a 4 from 50%"), keyFrom(marks, 92, 81, 67, 50, 30, 0)}}
	case marks.Best == 15*model.One && marks.Worst == 0:
		key := keyFrom(marks, 95, 90, 85, 80, 75, 70, 65, 60, 55, 50, 45, 40, 33, 27, 20, 0)
		presets = []keyPreset{{say.Text("Abitur: 5 points from 45%"), key}}
	}
	const mostSteps = 20
	steps := max(1, min(max(marks.Best-marks.Worst, marks.Worst-marks.Best)/model.One, mostSteps))
	var even []model.Decimal
	for step := range steps { // each mark starts half a step below its own share
		even = append(even, (100*(2*(steps-step)-1)+steps)/(2*steps))
	}
	return append(presets, keyPreset{say.Text("Even steps"), keyFrom(marks, append(even, 0)...)})
}

// keyFrom spreads the marks evenly, from best to worst, over rows that start at those whole percentages.
func keyFrom(marks model.Marks, percentages ...model.Decimal) (key model.Key) {
	for i, percent := range percentages {
		mark := marks.Best + (marks.Worst-marks.Best)*model.Decimal(i)/model.Decimal(len(percentages)-1)
		key = append(key, model.KeyRow{Min: percent * model.One, Mark: mark})
	}
	return key
}

// leastPoints is the lowest score that reaches a row: its share of the maximum, rounded up.
func leastPoints(row model.KeyRow, maximum model.Decimal) model.Decimal {
	return maximum/hundred*row.Min + (maximum%hundred*row.Min+hundred-1)/hundred
}

// setKey gives the work a key of its own to edit. Rows may have moved, so what was half typed in them goes.
func (f *form) setKey(key model.Key) { f.edited.Key, f.keyNumbers = slices.Clone(key), ui.Numbers{} }

// followScale keeps the worth of the form's key if a colleague has changed the course's marks.
// It reports whether that changed the key.
func (f *form) followScale() bool {
	from, to, key := f.draft.Course.Marks, f.c.Course.Marks, f.edited.Key
	if from == to {
		return false
	}
	f.draft.PutOnScale(to)
	f.keySetAside = entry.ConvertKey(f.keySetAside, from, to)
	if slices.Equal(key, f.edited.Key) {
		return false
	}
	f.setKey(f.edited.Key)
	f.keyConverted = true
	return true
}

func (f *form) newScaleWarning() g.Node {
	switch {
	case !f.keyConverted:
		return nil
	case !f.c.Course.Marks.InUse():
		return ui.Warning(say.Text("Someone has turned marks off for this course, so this work has no key now."))
	}
	return ui.Warning(say.Text("Someone has changed the course’s marks. The key has been converted, so check it."))
}

func (f *form) keyFields() g.Node {
	key := f.edited.Key
	rows := make(g.Group, len(key))
	for i := range key {
		rows[i] = f.keyRow(i)
	}
	add := func() { f.setKey(append(key, model.KeyRow{Mark: f.c.Course.Marks.Worst})) } // saving sorts the rows
	return h.Div(h.ID("key"), h.Class("work-fields work-box"),
		f.keyChooser(),
		h.Table(h.Class("work-table work-key"),
			ui.Head(ui.Column("From (%)"), ui.Column("Mark"), ui.NumberColumn("From (points)"), h.Td()),
			h.TBody(rows)),
		ui.Row(ui.Action(say.Text("Add a row"), add, ui.Quiet, ui.ShapesForm)))
}

// keyChooser offers the presets, and the keys of other work.
func (f *form) keyChooser() g.Node {
	presets := keyPresets(f.c.Course.Marks)
	indexOfKey := func(key model.Key) int {
		return slices.IndexFunc(presets, func(preset keyPreset) bool { return slices.Equal(preset.key, key) })
	}
	for _, other := range f.c.Assignments {
		if len(other.Key) > 0 && other.ID != f.edited.ID && indexOfKey(other.Key) < 0 {
			presets = append(presets, keyPreset{say.Text("As for {{assignment}}", other.Name), other.Key})
		}
	}
	label, chosen, offered := say.Text("Key"), "", []ui.Choice{{Label: say.Text("Your own")}}
	for i, preset := range presets {
		offered = append(offered, ui.Choice{Value: strconv.Itoa(i), Label: preset.name})
	}
	if at := indexOfKey(f.edited.Key); at >= 0 {
		chosen = offered[at+1].Value
	}
	choose := func(value string) {
		if at := slices.IndexFunc(offered, func(c ui.Choice) bool { return c.Value == value }); at > 0 {
			f.setKey(presets[at-1].key)
		}
	}
	return ui.Field(label, ui.Chooser(chosen, offered, choose, h.Aria("label", label)))
}

func (f *form) keyRow(i int) g.Node {
	key := f.edited.Key
	row := &key[i]
	readMark := func(text string) (model.NullDecimal, error) {
		work := model.Assignment{Points: model.One, Entry: model.EntryMark}
		value, err := entry.Parse(text, &work, &f.c.Course)
		if err == nil && (!value.Points.Valid || value.Mark != "") {
			err = message.Error("type a mark")
		}
		if err == nil {
			row.Mark = value.Points.Decimal
		}
		return value.Points, err
	}
	remove := ui.OnClick(func() { f.setKey(slices.Delete(key, i, i+1)) })
	return h.Tr(
		h.Td(f.keyNumbers.Decimal(say.Text("Row {{number}}, from percent", i+1), &row.Min)),
		h.Td(f.keyNumbers.Parsed(say.Text("Row {{number}}, mark", i+1), new(model.Some(row.Mark)), readMark)),
		ui.Number(say.Number(leastPoints(*row, f.edited.Points))),
		h.Td(ui.IconButton(ui.Close, say.Text("Remove row {{number}}", i+1), remove, ui.ShapesForm,
			g.If(len(key) == 1, h.Disabled()))))
}

// sortKey puts the rows in the model's order, wherever they were typed.
func (f *form) sortKey() {
	f.setKey(f.edited.Key)
	order.By(f.edited.Key, func(a, b model.KeyRow) int { return cmp.Compare(b.Min, a.Min) })
}
