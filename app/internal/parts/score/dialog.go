package score

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/changelog"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// form edits everything about one score.
type form struct {
	c    page.Course
	cell model.Cell
	// typed is the points' text, with what it means whatever a colleague does to the work next.
	typed        sheet.Unsaved
	seen, edited model.Score
	// resumes is true if the points are text that was left unsaved in the cell.
	resumes bool
	locked  error
	numbers ui.Numbers
	history *changelog.List
}

// OpenDialog shows a score's points, marks, comment and history.
func OpenDialog(c page.Course, cell model.Cell) {
	f := &form{c: c, cell: cell, seen: c.Score(cell), locked: c.Locked(cell.Assignment)}
	work, _ := c.Assignment(cell.Assignment)
	f.typed = c.NewUnsaved(cell)
	f.typed.Text = entry.Text(model.Value{Points: f.seen.Value.Points}, &work, &c.Course)
	if unsaved, found := c.Unsaved(cell); found {
		f.resumes = true
		f.typed, f.seen.Value = unsaved, unsaved.Seen.Value
	}
	f.edited, f.history = f.seen, changelog.ForObject(c, cell.ID())

	dialog := &page.Dialog{Title: c.Describe(cell), About: cell, Body: f.draw}
	if f.locked == nil {
		dialog.Submit, dialog.Save = say.Text("Save"), f.save
	}
	c.Dialogs.Show(dialog)
}

func (f *form) draw() g.Node {
	return g.Group{
		g.Iff(f.locked != nil, func() g.Node { return ui.Warning(say.Error(f.locked)) }),
		g.Iff(f.resumes, f.unsavedWarning),
		f.fields(),
		rubricLink(f.c, f.cell),
		g.If(f.c.Group(f.cell) != "", ui.Hint(say.Text("This changes one student's score, and not their group's."))),
		h.H3(ui.Text("History")),
		f.history.Draw(f.c.Dialogs.Close),
	}
}

func (f *form) unsavedWarning() g.Node {
	return ui.Warning(ui.Sentences(
		say.Text("The score here is what you typed in the cell, which is not saved yet."),
		savedScoreWords(f.c.Sheet, f.cell)))
}

func (f *form) fields() g.Node {
	value, daysLate := &f.edited.Value, say.Text("Days late")
	late := value.Mark == model.Late
	marks := []ui.Choice{
		{Label: say.Text("None")},
		{Value: string(model.Late), Label: say.Text("Late")},
		{Value: string(model.Missing), Label: say.Text("Missing")},
		{Value: string(model.Excused), Label: say.Text("Excused")},
		{Value: string(model.Incomplete), Label: say.Text("Incomplete")},
		{Value: string(model.Absent), Label: say.Text("Absent")},
	}
	work := f.c.TypedFor(f.typed)
	focus := g.If(!f.c.Tab.Phone, ui.Focus(0)) // a phone's keyboard would cover the rest
	return h.FieldSet(g.If(f.locked != nil, h.Disabled()),
		ui.Row(
			ui.TextField(FieldLabel(work), &f.typed.Text, Keyboard(work, f.c.Course)),
			ui.SelectField(say.Text("Mark"), &value.Mark, marks...),
			g.If(late, ui.Field(daysLate, f.numbers.Whole(daysLate, &value.DaysLate)))),
		g.If(late, ui.Checkbox(say.Text("Waive the late penalty"), &f.edited.Waived)),
		ui.TextArea(say.Text("Comment, which the student can read"), &f.edited.Comment, focus))
}

func (f *form) save() error {
	typed, err := f.c.Parse(f.typed)
	if err != nil {
		return err
	}
	if err := f.numbers.Err(); err != nil {
		return err
	}
	value := combine(f.seen.Value, f.edited.Value, typed)
	if value.Points.Valid && (value.Mark == model.Incomplete || value.Mark == model.Absent) {
		return message.Error("incomplete or absent work has no score yet: clear the score, or choose another mark")
	}
	f.edited.Value = value
	return f.c.AmendScoreOutOf(f.seen, f.edited, f.typed.Maximum)
}

// combine makes one value of the mark that was chosen and the text that was typed, which may have a mark of its own.
func combine(seen, chosen, typed model.Value) model.Value {
	value := chosen
	value.Points = typed.Points
	turnedUp := typed.Points.Valid && !seen.Points.Valid
	switch {
	case typed.Mark != "":
		value = typed
	case turnedUp && chosen.Mark == seen.Mark && seen.Mark != model.Late:
		value.Mark = "" // it is no longer missing or excused
	}
	if value.Mark != model.Late {
		value.DaysLate = 0
	}
	return value
}
