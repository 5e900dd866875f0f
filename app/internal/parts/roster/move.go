package roster

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

type moveForm struct {
	c       page.Course
	id      string
	classes []page.Course

	class, day, section string
	// as is the student's id in the other class. It is newID unless they are already on its roster.
	as, newID string
	// transfer holds the teacher's own choices of transfer grades, by period.
	transfer map[string]bool
}

func openMove(c page.Course, id string) {
	student, _ := c.Student(id)
	f := &moveForm{c: c, id: id, classes: c.OtherCourses(), day: max(today(c), student.Joined), newID: ledger.NewID()}
	dialog := &page.Dialog{Title: say.Text("Move {{name}}", student.Name), About: model.Cell{Student: id}}
	if len(f.classes) == 0 {
		dialog.Body = func() g.Node {
			return ui.Hint(say.Text("You teach no other class on this device. " +
				"To move them to another section of this one, edit the student."))
		}
	} else {
		f.choose(f.classes[0].ID)
		dialog.Body, dialog.Submit, dialog.Save, dialog.Wide = f.draw, say.Text("Move"), f.save, true
	}
	c.Dialogs.Show(dialog)
}

func (f *moveForm) choose(class string) {
	f.class, f.as, f.section, f.transfer = class, f.newID, "", map[string]bool{}
	if found := f.lookalikes(); len(found) > 0 {
		f.as = found[0].Student.ID
	}
}

func (f *moveForm) other() page.Course {
	return f.classes[max(0, slices.IndexFunc(f.classes, func(c page.Course) bool { return c.ID == f.class }))]
}

func (f *moveForm) lookalikes() []ledger.Lookalike {
	student, _ := f.c.Student(f.id)
	student.ID = f.newID // a copied class may have them under the same id, and nobody is their own lookalike
	there := ledger.Roster{}
	for _, other := range f.other().Students {
		there.Add(&other)
	}
	return there.Lookalikes(&student)
}

func (f *moveForm) plan() *move {
	leaver, _ := f.c.Student(f.id)
	arrival, enrolled := f.other().Student(f.as)
	arrival.Left = ""
	if !enrolled {
		arrival = model.Student{
			ID: f.newID, Name: leaver.Name, Number: leaver.Number, Email: leaver.Email,
			Section: strings.TrimSpace(f.section), Joined: f.day,
		}
	}
	m := planMove(f.c.Sheet, f.other().Sheet, leaver, arrival, f.day)
	for _, t := range m.transfers {
		if f.wants(t) {
			m.accept(t)
		}
	}
	return m
}

func (f *moveForm) wants(t transfer) bool {
	if wanted, chosen := f.transfer[t.period.ID]; chosen {
		return wanted
	}
	return t.over
}

func (f *moveForm) draw() g.Node {
	m, label := f.plan(), say.Text("To class")
	var classes []ui.Choice
	for _, class := range f.classes {
		classes = append(classes, ui.Choice{Value: class.ID, Label: class.Course.Name})
	}
	grades := comparison{
		before:  figuresOf(f.c.Grader(), f.c.Course, m.leaver),
		after:   figuresOf(model.NewGrader(m.after()), m.to.Course, m.arrival),
		unknown: f.c.NeedsUpdate() || f.other().NeedsUpdate(),
	}
	return g.Group{
		ui.Row(
			ui.Field(label, ui.Chooser(f.class, classes, f.choose, h.Aria("label", label))),
			dayField(say.Text("On"), &f.day, h.Required())),
		f.whoThere(),
		workTable(m),
		g.If(m.left != leftBehind{}, ui.Warning(m.left.warning())),
		f.transferChoices(m),
		g.If(m.leaver.Override != model.Override{}, ui.Warning(say.Text("The override of their grade stays here."))),
		grades.draw(),
		ui.Hint(say.Text("They are withdrawn from this class, which keeps all their scores and your private note.")),
	}
}

func (f *moveForm) whoThere() g.Node {
	var choices []ui.Choice
	for _, found := range f.lookalikes() {
		s := found.Student
		choices = append(choices, ui.Choice{Value: s.ID, Label: ui.Facts(s.Name, s.Number, Dates(f.c, *s))})
	}
	choices = append(choices, ui.Choice{Value: f.newID, Label: say.Text("A new student")})
	hasSections := f.as == f.newID && len(f.other().Sections()) > 0
	return ui.Row(
		g.If(len(choices) > 1, ui.SelectField(say.Text("In that class they are"), &f.as, choices...)),
		g.If(hasSections, ui.TextField(say.Text("Section there"), &f.section)))
}

func workTable(m *move) g.Node {
	if len(m.work) == 0 {
		return ui.Hint(say.Text("They have no scores to take with them."))
	}
	row := func(w movedWork) g.Node {
		outcome := g.Text(words.Score(m.to.Course, w.to, w.now.Value))
		if w.whyNot != "" {
			outcome = ui.Aside(say.Text("Not moved: {{reason}}", say.Text(w.whyNot)))
		}
		here := words.Score(m.from.Course, w.from, w.was.Value)
		return h.Tr(h.Td(g.Text(w.from.Name)), ui.Number(here), h.Td(outcome))
	}
	left := where(m.work, func(w movedWork) bool { return w.whyNot != "" })
	moved := where(m.work, func(w movedWork) bool { return w.whyNot == "" })
	head := ui.Head(ui.Column("Assignment"), ui.NumberColumn("Here"), ui.Column("There"))
	summary := say.Count(len(m.work), "Moving {{moved}} of {{count}} score.", "Moving {{moved}} of {{count}} scores.",
		len(moved))
	return h.Div(h.Class("effect"), h.P(ui.Bold(summary)),
		h.Div(h.Class("scrolls"), h.TabIndex("0"), h.Role("group"), h.Aria("label", say.Text("Their scores")),
			h.Table(head, h.TBody(g.Map(left, row), g.Map(moved, row)))))
}

func (f *moveForm) transferChoices(m *move) g.Node {
	if len(m.transfers) == 0 {
		return nil
	}
	choice := func(t transfer) g.Node {
		label := say.Text("{{period}}: {{grade}}", t.period.Name, words.Percent(m.to.Course, t.override.Percent))
		return ui.Switch(label, f.wants(t), func(on bool) { f.transfer[t.period.ID] = on })
	}
	advice := ui.Sentences(
		say.Text("A transfer grade stands in place of all the period’s work there, later work too."),
		ui.When(!m.to.Course.WeightPeriods,
			say.Text("That class does not weight its periods, so it will not count in the course grade.")))
	return h.FieldSet(h.Legend(ui.Text("Transfer grades")), g.Map(m.transfers, choice), ui.Hint(advice))
}

// save changes two courses, each in one batch. The other class goes first, so that the student is never in neither.
func (f *moveForm) save() error {
	c, other := f.c, f.other()
	if f.day == "" {
		return message.Error("choose the day of the move")
	}
	here, leaver := draftStudent(c.Sheet, f.id)
	if leaver.Left == "" || f.day < leaver.Left {
		leaver.Left = f.day
	}
	if err := leaver.Validate(); err != nil {
		return err
	}
	label := say.Text("moving {{name}} to {{course}}", leaver.Name, other.Course.Name)
	var changed []*sheet.Sheet
	var undo func()
	for _, step := range []struct {
		course page.Course
		ops    []persist.Op
	}{{other, f.plan().ops()}, {c, here.Ops()}} {
		if len(step.ops) == 0 {
			continue
		}
		if err := step.course.Apply(label, step.ops...); err != nil {
			return err // trying again finds them there, and adds nothing twice
		}
		changed, undo = append(changed, step.course.Sheet), step.course.UndoOfLatest()
	}
	sheet.UndoTogether(changed...)
	c.DropDeleted()
	c.Notices.OfferUndo(say.Text("Moved {{name}} to {{course}}.", leaver.Name, other.Course.Name), undo)
	return nil
}
