package seating

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/attend"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// A student's mark is their id. A desk's is deskMark and its index, which no id can be.
const (
	deskMark   = ":"
	noSeatMark = ":none"
)

// mostAcrossAPhone is the widest chart that a phone shows whole. In a wider one, a finger scrolls.
const mostAcrossAPhone = 6

// look is everything that one student is drawn from.
type look struct {
	student *model.Student
	// class says how they stand out, detail is under their name, and typed is in their field.
	class, detail, typed string
	focus                int
}

// placeState is everything that a desk is drawn from. It has room for one student, so a shared one is not kept.
type placeState struct {
	look
	mode         mode
	work         string
	shape, stamp int
}

func (p *seatingPage) chart(tally *attend.Tally) g.Node {
	r := &p.room
	states, looksAt := make([]ui.Kept[placeState], len(r.at)), make([][]look, len(r.at))
	shared := false
	for i, sitters := range r.at {
		mark := deskMark + strconv.Itoa(i)
		looks := p.looks(sitters, tally)
		state := placeState{look{focus: p.focusStamp(mark)}, p.mode, p.work, p.c.Shape, 0}
		if len(looks) == 1 {
			state.look = looks[0]
		} else if len(looks) > 1 {
			shared, p.redraws = true, p.redraws+1
			state.stamp = p.redraws
		}
		states[i], looksAt[i] = ui.Kept[placeState]{ID: "desk" + mark, State: state}, looks
	}
	desks := ui.MemoList("desk-run", states, func(i int) g.Node { return p.desk(i, looksAt[i]) })
	size := "--rows:" + strconv.Itoa(r.Rows) + ";--columns:" + strconv.Itoa(r.Columns)
	class := ui.Classes(string(p.mode),
		ui.When(r.Columns > mostAcrossAPhone, "wide"), ui.When(!p.showsTyping, "masked"))
	return h.Div(h.ID("room"), h.Class(class), ui.CSS(size), p.listeners(),
		h.H2(h.Class("on-paper"), g.Text(ui.Facts(p.c.Course.Name, r.Section))),
		g.If(shared, ui.Warning(say.Text("Some students share a desk, as two teachers seated them while apart."))),
		h.P(h.Class("front"), ui.Text("Front")),
		h.Div(h.ID("desks"), h.Role("group"), h.Aria("label", say.Text("Seating chart")), h.TabIndex("0"), desks),
		p.noSeat(tally))
}

func (p *seatingPage) desk(index int, looks []look) g.Node {
	mark, desk := deskMark+strconv.Itoa(index), p.room.desk(index)
	place := say.Text("row {{row}}, column {{column}}", desk.Row, desk.Column)
	var sitters g.Group
	for _, l := range looks {
		sitters = append(sitters, p.sitter(l, place))
	}
	if focus := p.focusStamp(mark); len(looks) == 0 && p.mode == arranging {
		sitters = g.Group{h.Button(h.Type("button"), h.Class("free"), h.TabIndex("-1"),
			g.If(focus > 0, ui.Focus(focus)), h.Aria("label", say.Text("Free desk: {{place}}", place)))}
	}
	class := ui.Classes("desk", ui.When(len(looks) > 1, "shared"))
	return h.Div(h.ID("desk"+mark), h.Class(class), ui.At(mark), sitters)
}

func (p *seatingPage) noSeat(tally *attend.Tally) g.Node {
	if len(p.room.unseated) == 0 && p.mode != arranging {
		return nil
	}
	var states []ui.Kept[placeState]
	for _, l := range p.looks(p.room.unseated, tally) {
		state := placeState{l, p.mode, p.work, p.c.Shape, 0}
		states = append(states, ui.Kept[placeState]{ID: "standing:" + l.student.ID, State: state})
	}
	sitters := ui.MemoList("standing-run", states, func(i int) g.Node {
		return h.Div(h.ID(states[i].ID), h.Class("desk"), p.sitter(states[i].State.look, say.Text("No seat")))
	})
	return h.Section(h.ID("no-seat"), ui.At(noSeatMark), h.H2(ui.Text("No seat")), sitters,
		g.If(len(sitters) == 0, ui.Hint(say.Text("Put a student here to free their desk."))))
}

// looks also counts the students' attendance.
func (p *seatingPage) looks(students []*model.Student, tally *attend.Tally) (looks []look) {
	for _, student := range students {
		l := look{student: student, focus: p.focusStamp(student.ID)}
		switch p.mode {
		case arranging:
			l.class = ui.When(student.ID == p.held, "held")
		case marking:
			p.lookAtAttendance(&l, tally)
		case scoring:
			p.lookAtScore(&l)
		}
		if student.ID == p.called {
			l.class += " called"
		}
		looks = append(looks, l)
	}
	return looks
}

func (p *seatingPage) lookAtAttendance(l *look, tally *attend.Tally) {
	mark := p.register.Mark(l.student)
	if !p.canMark(l.student, mark) {
		l.detail = say.Text("not joined yet")
		return
	}
	if mark.Status != "" {
		l.class, l.detail = "was-"+string(mark.Status), attended.Word(mark.Status)
	}
	if p.register.Count(tally, mark) {
		l.class += " disputed"
	}
}

func (p *seatingPage) canMark(student *model.Student, mark model.AttendanceMark) bool {
	return !mark.IsEmpty() || attend.Expected(student, p.register.Roll.Date)
}

func (p *seatingPage) sitter(l look, place string) g.Node {
	name := h.Span(g.Text(l.student.Name), tags.Namesake(p.c.Sheet, *l.student))
	common := g.Group{h.Class(ui.Classes("sitter", l.class)), ui.At(l.student.ID)}
	focus := g.If(l.focus > 0, ui.Focus(l.focus))
	switch {
	case p.mode == arranging:
		held := attend.Pressed(l.student.ID == p.held)
		return h.Button(h.Type("button"), common, focus, ui.Draggable, held, h.Title(place), name)
	case p.mode == marking:
		return h.Button(h.Type("button"), common, focus, h.Aria("haspopup", "dialog"), name, h.Small(g.Text(l.detail)))
	case p.mode == scoring && p.work != "":
		return h.Label(common, name, p.scoreField(l, focus))
	}
	return h.Div(common, name)
}
