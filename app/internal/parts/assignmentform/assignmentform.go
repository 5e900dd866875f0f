// Package assignmentform is the dialog that adds or edits an assignment.
package assignmentform

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/audience"
	"gradebook/app/internal/parts/dropdown"
	"gradebook/app/internal/parts/effect"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/otherclasses"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/year"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

type form struct {
	c       page.Course
	draft   *sheet.Draft
	edited  *model.Assignment // in the draft
	was     model.Assignment  // zero for a new one
	scaling scaling
	shown   shown
	effect  effect.Preview
	links   mastery.Links
	// Fields that can go out of sight have their own Numbers, so that their mistakes go with them.
	numbers, capNumber, keyNumbers ui.Numbers

	// New work is in undatedPeriod while its date gives it none, unless the teacher has picked one.
	undatedPeriod string
	pickedPeriod  bool
	// untickedAttendance keeps that checkbox in sight.
	untickedAttendance bool
	// keySetAside comes back if a key is chosen again.
	keySetAside model.Key
	// keyConverted says that the course's scale has changed under the open form.
	keyConverted bool
	// makesRubric says that the work is to have a new rubric, once it is saved.
	makesRubric bool
	// These are nil until they are in sight.
	audience *audience.Fields
	classes  *otherclasses.Picker
}

// Open edits the assignment with that id, or adds one if it is "". It opens with any changes made.
func Open(c page.Course, id string, changes ...func(*model.Assignment)) {
	f := &form{c: c, draft: c.Draft()}
	dialog := &page.Dialog{
		Title: say.Text("Edit assignment"), Body: f.draw, Submit: say.Text("Save"), Save: f.saveAndMakeRubric,
	}
	if f.edited = f.draft.Assignment(id); f.edited != nil {
		f.was = *f.edited
	} else {
		dialog.Title, dialog.Submit = say.Text("New assignment"), say.Text("Add")
		next := GuessNext(c)
		f.draft.Assignments = append(f.draft.Assignments, next)
		f.draft.Number()
		f.edited = f.draft.Assignment(next.ID)
	}
	for _, change := range changes {
		change(f.edited)
	}
	f.setKey(f.edited.Key)
	f.shown, f.undatedPeriod = shownFor(f.edited, c.Course), f.edited.Period
	c.Dialogs.Show(dialog)
}

// OpenRetake adds a second try at the work, which is typed as the original is.
func OpenRetake(c page.Course, original model.Assignment) {
	Open(c, "", func(a *model.Assignment) {
		a.Name, a.Retake = say.Text("{{name}} (retake)", original.Name), model.Retake{Of: original.ID}
		a.Points, a.Category, a.Entry, a.Key = original.Points, original.Category, original.Entry, original.Key
		a.Standards = original.Standards
		if a.For = original.For; original.Period != "" && c.Locked(original.ID) == nil {
			a.Period = original.Period
		}
	})
}

// GuessNext guesses at a new assignment from the last one and the grid's filters.
func GuessNext(c page.Course) model.Assignment {
	last := model.Assignment{Points: 10 * model.One}
	if n := len(c.Assignments); n > 0 {
		last = c.Assignments[n-1]
	} else if c.Course.Marks.InUse() {
		last.Entry = model.EntryMark
	}
	next := model.Assignment{
		ID: persist.NewID(), Points: last.Points, Entry: last.Entry, Key: last.Key, Hidden: c.Course.HideNew,
		Category: cmp.Or(c.Grid().Arrangement().Category, last.Category), Period: periodInView(c, last.Period),
	}
	if next.Category == "" && len(c.Categories) > 0 {
		next.Category = c.Categories[0].ID
	}
	return next
}

func (f *form) isNew() bool { return f.was.ID == "" }

func (f *form) draw() g.Node {
	f.followScale()
	a, outOf := f.edited, say.Text("Out of")
	return g.Group{
		ui.TextField(say.Text("Name"), &a.Name, h.Required()),
		ui.Row(
			ui.Field(outOf, f.numbers.Decimal(outOf, &a.Points)),
			ui.Field(say.Text("Due"), ui.DateInput(a.Due, f.setDue))),
		f.newMaximumWarning(),
		f.newScaleWarning(),
		g.Iff(f.mustAskScaling(), f.scalingQuestion),
		f.categoryAndPeriod(),
		f.links.Draw(f.c.Book, &a.Standards),
		g.Iff(f.c.Features().Rubrics, f.rubricField),
		options(a),
		g.Iff(!f.isNew(), f.curve),
		f.more(),
		g.Iff(!f.isNew() || a.FromAttendance, f.preview),
	}
}

func (f *form) categoryAndPeriod() g.Node {
	book, a := f.c.Book, f.edited
	category := ui.SelectField(say.Text("Category"), &a.Category, dropdown.Categories(book, say.Text("None"))...)
	uncounted := tags.WhyUncounted(book, *a)
	return g.Group{
		ui.Row(g.If(len(book.Categories) > 0, category), g.Iff(len(book.Periods) > 0, f.periodField)),
		f.periodAdvice(),
		g.If(uncounted != "", ui.Warning(uncounted)),
	}
}

func options(a *model.Assignment) g.Node {
	setExtra := func(on bool) { a.ExtraCredit, a.NeverDrop = on, on }
	return h.FieldSet(h.ID("options"),
		ui.Checkbox(say.Text("Hidden from students until I post it"), &a.Hidden),
		ui.Switch(say.Text("Extra credit: adds points, but nothing to what is possible"), a.ExtraCredit, setExtra),
		ui.Checkbox(say.Text("Never drop it"), &a.NeverDrop),
		ui.Checkbox(say.Text("Do not count it in the grade"), &a.Omit))
}

func (f *form) curve() g.Node {
	curve, label, toAdd := &f.edited.Curve, say.Text("Curve"), say.Text("Points to add")
	offered := []ui.Choice{
		{Label: say.Text("None")},
		{Value: string(model.AddPoints), Label: say.Text("Add points")},
		{Value: string(model.ScaleToTop), Label: say.Text("Scale to the top score")},
		{Value: string(model.SquareRoot), Label: say.Text("Square root")},
	}
	choose := func(kind string) { *curve = model.Curve{Kind: model.CurveKind(kind)} }
	reassurance := ui.Hint(say.Text("The scores you typed are kept, so a curve can be switched off again."))
	return h.Div(h.ID("curve"),
		ui.Row(
			ui.Field(label, ui.Chooser(string(curve.Kind), offered, choose, h.Aria("label", label))),
			g.If(curve.Kind == model.AddPoints, ui.Field(toAdd, f.numbers.Decimal(toAdd, &curve.Amount)))),
		g.If(curve.Kind != "", reassurance))
}

// preview shows whose grades would change.
func (f *form) preview() g.Node {
	switch {
	case f.awaitsScaling() || f.entryProblem() != nil || f.validate() != nil:
		return nil
	case f.rescales():
		return f.rescaledPreview()
	}
	return f.effect.Draw(f.c, f.draft, f.converted())
}

// check reports the first thing that stops the form being saved.
func (f *form) check() error {
	if err := cmp.Or(f.numbers.Err(), f.capNumber.Err(), f.keyNumbers.Err(), f.entryProblem()); err != nil {
		return err
	}
	if f.awaitsScaling() {
		return message.Error("choose whether to keep or rescale the scores")
	}
	if f.audience != nil {
		return f.audience.Err()
	}
	return nil
}

// validate has the model judge the work, by itself and beside the rest of the course.
func (f *form) validate() error { return cmp.Or(f.edited.Validate(), f.draft.ValidateRules()) }

func (f *form) save() error {
	if f.c.Refresh(); f.followScale() {
		return message.Error("the course’s marks have just changed; check the key, and save again")
	}
	if err := f.check(); err != nil {
		return err
	}
	f.edited.Name = strings.TrimSpace(f.edited.Name)
	f.sortKey()
	if err := f.validate(); err != nil {
		return err
	}
	if f.isNew() {
		return f.add()
	}
	label := say.Text("the change to {{name}}", f.edited.Name)
	if scores := f.converted(); len(scores) > 0 {
		return f.saveConverting(label, scores)
	}
	if f.rescales() {
		return f.c.SaveRescaling(label, f.withRescaledCurve())
	}
	return f.c.Save(label, f.draft)
}

// add saves a new assignment, and puts the grid's cursor at the top of its column.
func (f *form) add() error {
	a := f.edited
	a.NeverDrop = a.NeverDrop || a.Points == 0 // it can only be extra credit
	if err := f.c.Save(say.Text("adding {{name}}", a.Name), f.draft); err != nil {
		return err
	}
	if viewed := f.c.PeriodFilter(); viewed != "" && !year.Within(f.c.Periods, viewed)[a.Period] {
		f.c.SetPeriod(a.Period) // or the new work would be out of sight
	}
	if f.classes != nil {
		f.classes.Add(*a, true)
	}
	table := f.c.Grid()
	if column := slices.Index(table.Columns, grid.Column{Kind: grid.Score, ID: a.ID}); column >= 0 {
		table.MoveTo(table.At(0, column))
	}
	return nil
}
