package rubrics

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// class is who there is to mark.
type class struct {
	section  string
	students []string
	// shape and only are the sheet's Shape and Privacy's student when students was made.
	shape int
	only  string
	// done counts those who need no more marking, as of a revision of the sheet.
	done, revision int
}

// followClass lists the students again if the course has changed, and sees that one of them is shown.
func (p *marking) followClass() {
	c := p.c
	if p.shape == c.Shape && p.only == c.PrivateTo() {
		return
	}
	if p.shape == 0 { // the page has just opened
		p.student = c.Tab.Here.Param("student")
		if asked, present := c.Student(p.student); present && asked.Section != p.section {
			p.section = ""
		}
	}
	p.listStudents()
	// One who has been removed stays, so that keys meant for them do not mark another.
	if p.student == "" || p.only != "" && p.only != p.student {
		p.showFirst()
	} else if c.Forms.OnPage.Student == "" {
		p.show(p.student)
	}
}

// listStudents takes those whose work it is, in the grid's order of names. Whoever is shown stays, whatever else.
func (p *marking) listStudents() {
	c := p.c
	p.shape, p.only, p.revision, p.students = c.Shape, c.PrivateTo(), -1, nil
	if !slices.Contains(c.Sections(), p.section) {
		p.section = ""
	}
	for _, student := range c.Ordered(c.Students) {
		listed := student.ID == p.only
		if p.only == "" {
			listed = student.ID == p.student || (p.section == "" || student.Section == p.section) &&
				!c.Withdrawn(student) && c.Duty(p.cellOf(student.ID)).Applies()
		}
		if listed {
			p.students = append(p.students, student.ID)
		}
	}
}

func (p *marking) cellOf(student string) model.Cell {
	return model.Cell{Assignment: p.work.ID, Student: student}
}

func (p *marking) isDone(student string) bool {
	result := p.c.RubricResult(&p.work, student)
	return result.Picked == result.Criteria || sheet.ComesBeforeRubric(p.c.Score(p.cellOf(student)).Value)
}

// showFirst starts with the first who is still to be marked.
func (p *marking) showFirst() {
	p.student = ""
	if len(p.students) > 0 {
		p.show(p.students[max(0, slices.IndexFunc(p.students, func(id string) bool { return !p.isDone(id) }))])
	}
}

// goTo shows another student, unless a comment for this one cannot be saved.
func (p *marking) goTo(student string) {
	if p.saveComments() {
		p.show(student)
	}
}

// show also puts the student in the address, so that a reload comes back to them.
func (p *marking) show(student string) {
	c := p.c
	p.student, p.finished = student, ""
	clear(p.typed)
	c.Tab.Amend(address.With(c.Tab.Here.Path, "student", student))
	form := &page.Form{} // so that unsaved comments are offered back for this student alone
	form.Title, form.Student, form.Match = c.Describe(p.cell()), student, c.Tab.Here.Path+":"+student
	c.Forms.OnPage = form
	p.focus(max(0, slices.IndexFunc(p.rubric.Criteria, func(criterion model.Criterion) bool {
		return criterion.Level(c.Pick(p.cell(), criterion.ID).Level) == nil
	})))
}

// neighbour is the student so many places on in the list, or "".
func (p *marking) neighbour(by int) string {
	if at := slices.Index(p.students, p.student) + by; at >= 0 && at < len(p.students) {
		return p.students[at]
	}
	return ""
}

func (p *marking) step(by int) {
	if student := p.neighbour(by); student != "" {
		p.goTo(student)
	}
}

func (p *marking) stepButton(icon ui.Icon, label string, by int) g.Node {
	return ui.IconButton(icon, label, ui.OnClick(func() { p.step(by) }), g.If(p.neighbour(by) == "", h.Disabled()))
}

// goToUnmarked passes over those who are done, such as the rest of a group, and goes round to the start.
func (p *marking) goToUnmarked() {
	at := slices.Index(p.students, p.student)
	for _, student := range slices.Concat(p.students[at+1:], p.students[:at]) {
		if !p.isDone(student) {
			p.goTo(student)
			return
		}
	}
	if p.isDone(p.student) {
		p.c.Notices.Tell(say.Text("Everyone is marked."))
	} else {
		p.c.Notices.Tell(say.Text("Everyone else is marked."))
	}
}

func (p *marking) progress() g.Node {
	if p.only != "" {
		return nil
	}
	if p.revision != p.c.Revision {
		p.done, p.revision = 0, p.c.Revision
		for _, student := range p.students {
			if p.isDone(student) {
				p.done++
			}
		}
	}
	text := say.Text("{{done}} of {{students}} marked", p.done, len(p.students))
	return g.Group{
		h.Progress(h.Value(strconv.Itoa(p.done)), h.Max(strconv.Itoa(len(p.students))), h.Aria("hidden", "true")),
		g.Text(text),
	}
}

func (p *marking) sectionChooser() g.Node {
	sections := p.c.Sections()
	if len(sections) < 2 || p.only != "" {
		return nil
	}
	offered := []ui.Choice{{Label: say.Text("All sections")}}
	for _, section := range sections {
		offered = append(offered, ui.Choice{Value: section, Label: section})
	}
	choose := func(section string) {
		if p.saveComments() {
			p.section, p.student = section, ""
			p.listStudents()
			p.showFirst()
		}
	}
	return ui.Chooser(p.section, offered, choose, h.Aria("label", say.Text("Section")))
}

// studentMenu is drawn only when it is asked for, so that a key press costs the same in any class.
func (p *marking) studentMenu() g.Node {
	c := p.c
	return g.Map(p.students, func(id string) g.Node {
		student, _ := c.Student(id)
		state := ui.When(c.Marking(p.cellOf(id)).Picked > 0, say.Text("Marking…"))
		if p.isDone(id) {
			state = words.Score(c.Course, p.work, c.Value(p.cellOf(id)))
		}
		choose := func() {
			c.Dialogs.Close()
			p.goTo(id)
		}
		return h.Button(h.Type("button"), h.Class("marked-student"), ui.OnClick(choose),
			g.If(id == p.student, g.Group{h.Aria("current", "true"), h.AutoFocus()}),
			h.Span(g.Text(student.Name), tags.Namesake(c.Sheet, student)), h.Small(g.Text(state)))
	})
}
