package attendance

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attend"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// dayView lists the students of one roll, each with a button for each status.
type dayView struct {
	c        page.Course
	register *attend.Register
	// listed are the students of the latest frame.
	listed []*model.Student
	// cursor is the student whom keys are for, and moves counts the times that it has taken the focus.
	cursor string
	moves  int
	drawn  bool
}

// A row's mark is its student's id. A button's is that, a colon, and a status or opensNote.
const opensNote = "note"

// rowState is everything that a row is drawn from.
type rowState struct {
	status                     model.AttendanceStatus
	note                       string
	shape, focus               int
	isCursor, disputed, locked bool
}

func (v *dayView) draw() g.Node {
	c, r := v.c, v.register
	locked := c.LockedOn(r.Roll.Date) != nil
	// Keys work as soon as the page opens: Enter on a roll that is yet to be taken, and otherwise in its first row.
	takesFocus := !v.drawn && !c.Tab.Phone
	v.drawn = true
	var tally attend.Tally
	rows := make([]ui.Kept[rowState], 0, len(r.Students))
	v.listed = v.listed[:0]
	for i := range r.Students {
		student := &r.Students[i]
		mark := r.Mark(student)
		if mark.IsEmpty() && !attend.Expected(student, r.Roll.Date) {
			continue
		}
		if takesFocus && len(r.Held) > 0 {
			takesFocus = false
			v.moveTo(student.ID)
		}
		state := rowState{
			status: mark.Status, note: mark.Note, shape: c.Shape,
			isCursor: len(rows) == 0, disputed: r.Count(&tally, mark), locked: locked,
		}
		if student.ID == v.cursor {
			state.isCursor, state.focus = true, v.moves
		}
		v.listed = append(v.listed, student)
		rows = append(rows, ui.Kept[rowState]{ID: "roll:" + student.ID, State: state})
	}
	if len(rows) == 0 {
		return ui.Hint(say.Text("Nobody was in the class on this day."))
	}
	toFirst := func() { v.moveTo(v.listed[0].ID) }
	return h.Div(h.ID("roll"), ui.On("keydown", v.key),
		v.dayWarning(),
		r.Bar(&tally, toFirst, g.If(takesFocus, ui.Focus(0))),
		h.Div(h.ID("roll-list"), h.Role("list"), ui.On("click", v.click),
			ui.MemoList("roll-run", rows, func(i int) g.Node { return v.row(v.listed[i], rows[i].State) })),
		g.If(!c.Tab.Phone && !locked, ui.Hint(say.Text(
			"Keys: Up and Down choose a student. P, L, A and E mark them, N adds a note, and Delete clears."))))
}

func (v *dayView) dayWarning() g.Node {
	switch day := v.register.Day; {
	case day == "":
		return nil
	case day > v.c.Today():
		return ui.Warning(say.Text("{{day}} has not come yet.", say.Weekday(day)))
	}
	return ui.Warning(say.Text("This is {{day}}, not today.", say.Weekday(v.register.Day)))
}

func (v *dayView) row(student *model.Student, state rowState) g.Node {
	// Tab stops only in the first row and the cursor's, so that it soon leaves a long list.
	common := g.Group{g.If(!state.isCursor, h.TabIndex("-1")), g.If(state.locked, h.Disabled())}
	buttons := g.Map(attended.Statuses, func(status model.AttendanceStatus) g.Node {
		word := attended.Word(status)
		return h.Button(h.Type("button"), h.Class("was-"+string(status)), ui.At(student.ID+":"+string(status)),
			h.Aria("label", say.Text("{{status}}: {{name}}", word, student.Name)), h.Data("letter", ui.Initials(word)),
			attend.Pressed(status == state.status), common, h.Span(g.Text(word)))
	})
	return h.Div(h.ID("roll:"+student.ID), h.Class("roll-row"), h.Role("listitem"), ui.At(student.ID), h.TabIndex("-1"),
		g.If(state.focus > 0, ui.Focus(state.focus)),
		h.Div(ui.Bold(student.Name), tags.Namesake(v.c.Sheet, *student),
			ui.ForScreenReaders(attended.Word(state.status)),
			g.If(state.note != "", ui.Hint(state.note)),
			g.If(state.disputed, ui.Warning(say.Text("Another value is waiting.")))),
		h.Div(h.Class("toggles"), buttons),
		ui.IconButton(ui.Comment, say.Text("Note: {{name}}", student.Name), ui.At(student.ID+":"+opensNote), common))
}

func (v *dayView) moveTo(student string) {
	v.cursor = student
	v.moves++
}

// target returns the place in the list of the student whom an event is for, or -1, and which of their buttons.
func (v *dayView) target(e *ui.Event) (at int, button string) {
	id, button, _ := strings.Cut(e.At, ":")
	return slices.IndexFunc(v.listed, func(s *model.Student) bool { return s.ID == id }), button
}

func (v *dayView) click(e *ui.Event) {
	switch at, button := v.target(e); {
	case at < 0 || button == "":
	case button == opensNote:
		v.register.OpenNote(*v.listed[at])
	default:
		v.register.Set(v.listed[at], model.AttendanceStatus(button))
	}
}

func (v *dayView) key(e *ui.Event) {
	at, _ := v.target(e)
	switch {
	case e.Key == "ArrowDown", at >= 0 && v.register.Press(v.listed[at], e):
		at++
	case e.Key == "ArrowUp":
		at--
	case e.Key == "Home":
		at = 0
	case e.Key == "End":
		at = len(v.listed)
	default:
		shortcuts.Handle(v.c, e)
		return
	}
	v.moveTo(v.listed[max(0, min(at, len(v.listed)-1))].ID)
	e.Prevent = true
}
