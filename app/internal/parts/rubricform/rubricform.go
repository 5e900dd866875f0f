// Package rubricform is the dialog in which a rubric is built, as a table or by pasting one.
package rubricform

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/effect"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

type form struct {
	c      page.Course
	dialog *page.Dialog
	draft  *sheet.Draft
	// stored is the draft's rubric. It takes what is edited for the preview, and at Save.
	stored      *model.Rubric
	was, edited model.Rubric // was is zero for a new one
	numbers     ui.Numbers
	effect      effect.Preview
	// added is the id of the criterion or level that takes the focus, having just been added.
	added string

	pasting bool
	pasted  string
	// agreed is the warning of lost marks to which the teacher has said yes.
	agreed string
}

// Open edits one of the course's rubrics.
func Open(c page.Course, id string) {
	f := &form{c: c, draft: c.Draft()}
	if f.stored = f.draft.Rubric(id); f.stored != nil {
		f.was, f.edited = *f.stored, clone(*f.stored)
		f.show(say.Text("Edit rubric"))
	}
}

// OpenNew adds a rubric, and gives it to the assignment with that id, if there is one.
func OpenNew(c page.Course, assignment string) {
	f := &form{c: c, draft: c.Draft()}
	f.stored = add(f.draft.Book, model.Rubric{})
	f.edited = *f.stored
	if work := f.draft.Assignment(assignment); work != nil {
		work.Rubric, f.edited.Name = f.edited.ID, work.Name
	}
	f.edited.Criteria = []model.Criterion{criterionLike(usualLevels())}
	f.show(say.Text("New rubric"))
}

func usualLevels() []model.Level {
	return []model.Level{
		{Name: say.Text("Excellent"), Points: 4 * model.One}, {Name: say.Text("Good"), Points: 3 * model.One},
		{Name: say.Text("Fair"), Points: 2 * model.One}, {Name: say.Text("Beginning"), Points: model.One},
	}
}

// add puts a rubric last in the book, under a new id.
func add(book *model.Book, rubric model.Rubric) *model.Rubric {
	rubric.ID, rubric.Position = persist.NewID(), 1
	for _, earlier := range book.Rubrics {
		rubric.Position = max(rubric.Position, earlier.Position+1)
	}
	book.Rubrics = append(book.Rubrics, rubric)
	return book.Rubric(rubric.ID)
}

func clone(rubric model.Rubric) model.Rubric {
	rubric.Criteria = slices.Clone(rubric.Criteria)
	for i := range rubric.Criteria {
		rubric.Criteria[i].Levels = slices.Clone(rubric.Criteria[i].Levels)
	}
	return rubric
}

func (f *form) show(title string) {
	f.dialog = &page.Dialog{Title: title, Body: f.draw, Submit: say.Text("Save"), Save: f.save}
	f.c.Dialogs.Show(f.dialog)
}

func (f *form) draw() g.Node {
	paste := ui.Action(say.Text("Paste from a spreadsheet"), func() { f.pasting = true }, ui.ShapesForm)
	return g.Group{
		h.Div(h.ID("rubric-name"), h.Class("row bottom"),
			ui.TextField(say.Text("Name"), &f.edited.Name, h.Required()), g.If(!f.pasting, paste)),
		g.Iff(f.pasting, f.pasteBox),
		f.table(),
		h.Div(h.ID("rubric-sum"), h.Class("row"),
			ui.Action(say.Text("Add criterion"), f.addCriterion, ui.ShapesForm,
				g.If(len(f.edited.Criteria) >= model.MaxCriteria, h.Disabled())),
			ui.Aside(Summary(f.c.Sheet, &f.edited))),
		f.consequences(),
	}
}

// Summary is a line of facts about a rubric.
func Summary(s *sheet.Sheet, rubric *model.Rubric) string {
	var names []string
	for _, work := range s.WorkWith(rubric.ID) {
		names = append(names, work.Name)
	}
	return ui.Facts(say.Count(len(rubric.Criteria), "{{count}} criterion", "{{count}} criteria"),
		say.Text("out of {{maximum}}", rubric.Most()), ui.When(len(names) > 0, say.Text("used by {{work}}", names)))
}

func (f *form) pasteBox() g.Node {
	use := func() { f.dialog.Err = f.usePasted() }
	drop := func() { f.pasting, f.pasted, f.dialog.Err = false, "", nil }
	return h.Div(h.ID("rubric-paste"), h.Class("question fields"),
		ui.TextArea(say.Text("Cells from a spreadsheet"), &f.pasted, ui.Focus(0)),
		h.P(ui.Text("Copy a row for each criterion and a column for each level. Points go in the heading row, "+
			"as in “Good (3)”, or in each cell. It replaces the table below.")),
		ui.Row(ui.Action(say.Text("Use this table"), use, ui.ShapesForm),
			ui.Action(say.Text("Do not paste"), drop, ui.Quiet, ui.ShapesForm)))
}

func (f *form) usePasted() error {
	pasted, err := readTable(f.pasted)
	if err != nil {
		return err
	}
	for i := range pasted.Criteria {
		takeIDs(&pasted.Criteria[i], &f.edited)
	}
	f.edited.Name, f.edited.Criteria = cmp.Or(f.edited.Name, pasted.Name), pasted.Criteria
	f.pasting, f.pasted, f.numbers = false, "", ui.Numbers{}
	return nil
}

// takeIDs has a pasted criterion take the place of its namesake, and each level likewise, so that marks stay.
// What is taken is removed from the old rubric, so nothing is taken twice.
func takeIDs(pasted *model.Criterion, old *model.Rubric) {
	namesake := model.Criterion{ID: persist.NewID()}
	isNamesake := func(c model.Criterion) bool { return strings.EqualFold(c.Name, pasted.Name) }
	if at := slices.IndexFunc(old.Criteria, isNamesake); at >= 0 {
		namesake = old.Criteria[at]
		old.Criteria = slices.Delete(old.Criteria, at, at+1)
	}
	pasted.ID, pasted.Standard = namesake.ID, namesake.Standard
	for i := range pasted.Levels {
		level := &pasted.Levels[i]
		level.ID = persist.NewID()
		at := slices.IndexFunc(namesake.Levels, func(l model.Level) bool {
			return strings.EqualFold(l.Name, level.Name) && (l.Name != "" || l.Points == level.Points)
		})
		if at >= 0 {
			level.ID, level.Rating = namesake.Levels[at].ID, namesake.Levels[at].Rating
			namesake.Levels = slices.Delete(namesake.Levels, at, at+1)
		}
	}
}

// check reports the first thing that stops the rubric being saved.
func (f *form) check() error {
	if strings.TrimSpace(f.pasted) != "" {
		return message.Error("choose “Use this table” or “Do not paste” first")
	}
	for i, criterion := range f.edited.Criteria {
		if strings.TrimSpace(criterion.Name) == "" {
			return message.Error("criterion {{number}} needs a name", i+1)
		}
	}
	if err := cmp.Or(f.numbers.Err(), f.edited.Validate()); err != nil {
		return err
	}
	if f.frozen() != "" {
		return message.Error("choose “Make this a copy for later work”, or cancel")
	}
	if warning := f.lostMarks(); warning != "" && warning != f.agreed {
		return message.Error("this removes what students have been marked with; tick “Remove anyway”, or cancel")
	}
	return nil
}

func (f *form) save() error {
	f.c.Refresh()
	f.edited.Name = strings.TrimSpace(f.edited.Name)
	if err := f.check(); err != nil {
		return err
	}
	*f.stored = f.edited
	err := f.c.Save(say.Text("the change to {{name}}", f.edited.Name), f.draft)
	return f.c.Announce(say.Text("Saved {{name}}.", f.edited.Name), err)
}
