// Package otherclasses adds an assignment to more of a teacher's courses.
package otherclasses

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Picker is a list of the teacher's other courses to tick.
type Picker struct {
	c       page.Course
	classes []*class
}

type class struct {
	page.Course
	ticked bool
}

// NewPicker reads the other courses, which takes a moment.
func NewPicker(c page.Course) *Picker {
	p := &Picker{c: c}
	for _, other := range c.OtherCourses() {
		p.classes = append(p.classes, &class{Course: other})
	}
	return p
}

// Open offers to add work that the course already has.
func Open(c page.Course, work model.Assignment) {
	p := NewPicker(c)
	save := func() error {
		if len(p.ticked()) == 0 {
			return message.Error("tick the classes to add it to")
		}
		p.Add(work, false)
		return nil
	}
	c.Dialogs.Show(&page.Dialog{
		Title: say.Text("Add {{assignment}} to other classes", work.Name), Body: func() g.Node { return p.Draw(work) },
		Submit: say.Text("Add"), Save: save,
	})
}

// Draw says under each ticked class what of the work has no match there.
func (p *Picker) Draw(work model.Assignment) g.Node {
	if len(p.classes) == 0 {
		return ui.Hint(say.Text("You teach no other class on this device."))
	}
	row := func(other *class) g.Node {
		var unmatched []string
		if other.ticked {
			_, unmatched = fit(work, p.c.Sheet, other.Sheet)
		}
		return h.Div(ui.Checkbox(other.Book.Course.Name, &other.ticked), g.Map(unmatched, ui.Warning))
	}
	return h.Div(h.ID("other-classes"), h.FieldSet(h.Legend(ui.Text("Also add it to")), g.Map(p.classes, row)),
		ui.Hint(say.Text("Each class gets its own copy, in the category of the same name and the period of its date.")))
}

func (p *Picker) ticked() (courses []page.Course) {
	for _, other := range p.classes {
		if other.ticked {
			courses = append(courses, other.Course)
		}
	}
	return courses
}

// Add adds the work to each ticked class, and says how that went. One Undo takes
// back all of it, and the course's own latest change too if that added the work.
func (p *Picker) Add(work model.Assignment, addedHere bool) {
	var names, problems []string
	var changed []page.Course
	for _, other := range p.ticked() {
		twin, unmatched := fit(work, p.c.Sheet, other.Sheet)
		twin.ID = persist.NewID()
		err := other.Revise(say.Text("adding {{name}}", work.Name), func(book *model.Book) {
			book.Assignments = append(book.Assignments, twin)
			book.Number()
		})
		name := other.Course.Name
		if err != nil {
			problems = append(problems, say.Text("Not added to {{course}}: {{problem}}", name, say.Error(err)))
			continue
		}
		names, changed = append(names, name), append(changed, other)
		if len(unmatched) > 0 {
			problems = append(problems, say.Text("In {{course}}: {{problem}}", name, ui.Sentences(unmatched...)))
		}
	}
	notice := page.Notice{Text: ui.Sentences(problems...), Problem: len(problems) > 0}
	if len(changed) > 0 {
		if addedHere {
			changed = append(changed, p.c)
		}
		notice.Text = ui.Sentences(say.Text("Also added {{assignment}} to {{courses}}.", work.Name, names), notice.Text)
		notice.Action, notice.Act = say.Text("Undo"), undoOf(changed)
	}
	if notice.Text != "" {
		p.c.Notices.Show(notice)
	}
}

// undoOf makes each course's latest change part of one, and returns its undo.
func undoOf(courses []page.Course) func() {
	var sheets []*sheet.Sheet
	for _, c := range courses {
		sheets = append(sheets, c.Sheet)
	}
	sheet.UndoTogether(sheets...)
	return courses[len(courses)-1].UndoOfLatest()
}
