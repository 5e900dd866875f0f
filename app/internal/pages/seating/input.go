package seating

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// listeners go around every desk, since a desk that is kept from frame to frame can hold none.
func (p *seatingPage) listeners() g.Node {
	return g.Group{
		ui.On("click", p.click),
		ui.On("keydown", p.key),
		ui.On("dragged", func(e *ui.Event) { p.move(e.Text, e.At) }),
		ui.On("input", p.typeScore),
		ui.On("focusout", func(*ui.Event) { p.finishScore() }),
	}
}

func (p *seatingPage) focusOn(mark string) {
	p.focus = mark
	p.moves++
}

// focusStamp is above 0 for what has the mark, if that is to have the focus.
func (p *seatingPage) focusStamp(mark string) int {
	if mark == p.focus {
		return p.moves
	}
	return 0
}

// deskAt is the desk that has the mark, or that of the student who has. It is zero for any other.
func (p *seatingPage) deskAt(mark string) model.Desk {
	number, isDesk := strings.CutPrefix(mark, deskMark)
	if index, err := strconv.Atoi(number); isDesk && err == nil {
		return p.room.desk(index)
	}
	return p.room.deskOf(p.room.student(mark))
}

// markable returns the student who has the mark, if their attendance is being taken.
func (p *seatingPage) markable(mark string) *model.Student {
	student := p.room.student(mark)
	if p.mode != marking || student == nil || !p.canMark(student, p.register.Mark(student)) {
		return nil
	}
	return student
}

func (p *seatingPage) click(e *ui.Event) {
	if student := p.markable(e.At); student != nil {
		p.c.Dialogs.ShowMenu(e.Box, func() g.Node { return p.attendanceMenu(student) })
	} else if p.mode == arranging {
		p.choose(e.At)
	}
}

func (p *seatingPage) attendanceMenu(student *model.Student) g.Node {
	items := g.Map(attended.Statuses, func(status model.AttendanceStatus) g.Node {
		return p.c.Dialogs.Item(attended.Word(status), func() { p.register.Set(student, status) })
	})
	return g.Group{h.P(h.Class("menu-title"), g.Text(student.Name)), items,
		p.c.Dialogs.Item(say.Text("Note…"), func() { p.register.OpenNote(*student) })}
}

var arrows = map[string]model.Desk{
	"ArrowUp": {Row: -1}, "ArrowDown": {Row: 1}, "ArrowLeft": {Column: -1}, "ArrowRight": {Column: 1},
}

func (p *seatingPage) key(e *ui.Event) {
	if p.mode == scoring && p.scoreKey(e) {
		return
	}
	student := p.markable(e.At)
	switch step, isArrow := arrows[e.Key]; {
	case isArrow && p.mode != looking && !e.Alt:
		p.step(p.deskAt(e.At), step)
		e.Prevent = true
	case student != nil && p.register.Press(student, e):
	case p.mode == arranging && e.Key == "Escape":
		p.held = ""
	case p.mode == arranging && (e.Key == "Delete" || e.Key == "Backspace"):
		p.move(e.At, noSeatMark)
	default:
		shortcuts.Handle(p.c, e)
	}
}

// step moves the focus to the next desk that way which has anything to do. From outside the chart, that is the first.
func (p *seatingPage) step(from, by model.Desk) {
	r := &p.room
	to := model.Desk{Row: from.Row + by.Row, Column: from.Column + by.Column}
	if !r.has(from) {
		to, by = model.Desk{Row: 1, Column: 1}, model.Desk{Column: 1}
	}
	for ; r.has(to); to.Row, to.Column = to.Row+by.Row, to.Column+by.Column {
		if sitters := r.at[r.index(to)]; len(sitters) > 0 {
			p.focusOn(sitters[0].ID)
			return
		}
		if p.mode == arranging {
			p.focusOn(deskMark + strconv.Itoa(r.index(to)))
			return
		}
	}
}
