package roster

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

type overrideForm struct {
	c       page.Course
	id      string
	draft   *sheet.Draft
	student *model.Student    // in the draft
	mark    model.NullDecimal // the override, in a course with marks
	letters []ui.Choice
	numbers ui.Numbers
}

// OpenOverride opens the dialog in which a teacher sets a student's course grade by hand.
func OpenOverride(c page.Course, id string) {
	draft, student := draftStudent(c.Sheet, id)
	f := &overrideForm{c: c, id: id, draft: draft, student: student}
	f.letters = letterChoices(c.Course, student.Override.Letter)
	if percent := student.Override.Percent; percent.Valid {
		f.mark = c.Course.Marks.Of(percent.Decimal, 100*model.One)
	}
	dialog := &page.Dialog{
		Title: say.Text("Override the grade of {{student}}", student.Name), About: model.Cell{Student: id},
		Body: f.draw, Submit: say.Text("Override"), Save: f.save,
	}
	if student.Override != (model.Override{}) {
		dialog.Aside = func() g.Node { return c.Dialogs.Item(say.Text("Remove override"), f.remove) }
	}
	c.Dialogs.Show(dialog)
}

// letterChoices offers the scale's letters, any others that mastery gives, and the one already chosen.
func letterChoices(course model.Course, chosen string) []ui.Choice {
	letters := []ui.Choice{{Label: say.Text("From the percentage")}}
	offer := func(letter string) {
		if !slices.ContainsFunc(letters, func(choice ui.Choice) bool { return choice.Value == letter }) {
			letters = append(letters, ui.Choice{Value: letter, Label: letter})
		}
	}
	for _, band := range course.Scale.OrDefault() {
		offer(band.Letter)
	}
	for _, row := range course.Mastery.Letters {
		offer(row.Letter)
	}
	offer(chosen)
	return letters
}

func (f *overrideForm) draw() g.Node {
	c, override := f.c, &f.student.Override
	calculated := words.Percent(c.Course, c.Standing(f.id).Calculated)
	outcome := words.Grade(c.Course, c.Grader().Grade(*f.student, model.Current))
	return g.Group{
		ui.Hint(say.Text("The scores give {{percent}}. "+
			"An override stays until you remove it, whatever scores come later.", calculated)),
		f.gradeFields(),
		ui.TextArea(say.Text("Reason"), &override.Reason, h.Required()),
		h.P(ui.Text("The grade would be {{grade}}.", ui.Bold(outcome))),
	}
}

func (f *overrideForm) gradeFields() g.Node {
	override := &f.student.Override
	letter := ui.SelectField(say.Text("Letter"), &override.Letter, f.letters...)
	if f.c.Course.Marks.InUse() {
		label := say.Text("Mark")
		mark := f.numbers.Parsed(label, &f.mark, f.readMark, h.Required())
		return ui.Row(ui.Field(label, mark), g.If(override.Letter != "", letter))
	}
	label := say.Text("Percentage")
	return ui.Row(ui.Field(label, f.numbers.Optional(label, &override.Percent)), letter)
}

// readMark also sets the override, which is stored as the mark's percentage.
func (f *overrideForm) readMark(text string) (model.NullDecimal, error) {
	course := &f.c.Course
	value, err := entry.Parse(text, &model.Assignment{Points: 100 * model.One, Entry: model.EntryMark}, course)
	if err != nil {
		return model.NullDecimal{}, err
	}
	if !value.Points.Valid || value.Mark != "" {
		return model.NullDecimal{}, message.Error("type a mark")
	}
	f.student.Override.Percent = model.Some(course.Marks.Percent(value.Points.Decimal))
	return value.Points, nil
}

func (f *overrideForm) save() error {
	if err := f.numbers.Err(); err != nil {
		return err
	}
	return f.c.Save(say.Text("the override for {{student}}", f.student.Name), f.draft)
}

func (f *overrideForm) remove() {
	f.student.Override, f.numbers = model.Override{}, ui.Numbers{}
	f.c.Did(say.Text("Removed the override."), f.save())
}
