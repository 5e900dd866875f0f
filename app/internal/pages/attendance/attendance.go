// Package attendance is the page that takes a day's attendance, and shows a month's.
package attendance

import (
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attend"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// IsOn reports whether a course takes attendance.
func IsOn(features model.Features) bool { return features.Attendance }

type attendancePage struct {
	c        page.Course
	register *attend.Register
	day      dayView
	// month is nil while a day is shown.
	month *monthView
	// halfTyped is true while the date's field holds no date.
	halfTyped bool
}

// Open starts on today.
func Open(c page.Course) page.Page {
	register := attend.NewRegister(c)
	return (&attendancePage{c: c, register: register, day: dayView{c: c, register: register}}).view
}

func (p *attendancePage) view() page.View {
	c, r, title := p.c, p.register, say.Text("Attendance")
	if len(c.Students) == 0 {
		return page.Headed(title, roster.Empty(c))
	}
	r.Follow()
	showMonth := func() { p.month = &monthView{c: c, register: r, month: r.Roll.Date[:len(monthLayout)]} }
	heading := ui.Heading(title,
		h.Div(h.Class("toggles"),
			attend.Toggle(say.Text("Day"), p.month == nil, func() { p.month = nil }),
			attend.Toggle(say.Text("Month"), p.month != nil, showMonth)),
		c.Dialogs.OptionsButton(title, p.menu))
	sections := r.SectionChooser(say.Text("All sections"))
	if p.month != nil {
		return page.Show(title, heading, ui.Row(p.month.controls(), sections), p.month.draw(p.openDay))
	}
	controls := ui.Row(p.dayControls(), sections, p.backToToday(), r.MeetingChooser())
	return page.Show(title, heading, controls, p.day.draw())
}

// openDay shows a day's roll, with the cursor on a student if one is given.
func (p *attendancePage) openDay(roll sheet.Roll, student string) {
	p.month, p.halfTyped = nil, false
	p.register.Open(roll.Date, roll.Nth)
	p.day.moveTo(student)
}

func (p *attendancePage) dayControls() g.Node {
	date := p.register.Roll.Date
	open := func(day string) {
		_, err := time.Parse(time.DateOnly, day)
		if p.halfTyped = err != nil; !p.halfTyped {
			p.register.Open(day, 0)
		}
	}
	step := func(days int) g.Node { return ui.OnClick(func() { open(shifted(time.DateOnly, date, 0, days)) }) }
	return h.Div(h.Class("stepper"),
		ui.IconButton(ui.Back, say.Text("Previous day"), step(-1)),
		h.Input(h.Type("date"), h.Aria("label", say.Text("Date")), g.If(!p.halfTyped, ui.Holds(date)),
			ui.On("input", func(e *ui.Event) { open(e.Value) }),
			ui.On("focusout", func(*ui.Event) { p.halfTyped = false })),
		ui.IconButton(ui.Forward, say.Text("Next day"), step(1)))
}

func (p *attendancePage) backToToday() g.Node {
	return g.If(p.register.Day != "", ui.Action(say.Text("Today"), func() { p.register.Open(p.c.Today(), 0) }))
}

// shifted moves a day or a month, which is written in that layout.
func shifted(layout, text string, months, days int) string {
	start, _ := time.Parse(layout, text) // the page holds only real dates
	return start.AddDate(0, months, days).Format(layout)
}

func (p *attendancePage) menu() g.Node {
	c, r := p.c, p.register
	changesDay := p.month == nil && c.LockedOn(r.Roll.Date) == nil
	another := func() { r.Nth = r.Latest() + 1 }
	return g.Group{
		g.If(changesDay && r.Latest() > 0, c.Dialogs.Item(say.Text("Add another meeting on this day"), another)),
		g.If(c.May(access.Teach), c.Dialogs.Item(say.Text("What attendance is worth…"), func() { openRules(c) })),
		g.If(c.May(access.Teach), c.Dialogs.Item(say.Text("Add a graded item…"), func() { addGradedItem(c) })),
		c.Dialogs.Item(say.Text("Export attendance as CSV"), func() { exportCSV(c, r) }),
		g.If(changesDay && len(p.deletions()) > 0,
			c.Dialogs.Item(say.Text("Delete this meeting"), p.deleteMeeting, ui.Danger)),
	}
}

// deletions spare the meetings of sections that are out of view, and the whole class's unless all are in view.
func (p *attendancePage) deletions() (ops []persist.Op) {
	r := p.register
	for _, meeting := range r.Roll.Meetings {
		if (r.Section == "" || r.Section == meeting.Section) && p.c.Person.HasSection(meeting.Section) {
			ops = append(ops, persist.Op{Action: persist.Delete, Kind: kinds.MeetingKind.Name, ID: meeting.ID})
		}
	}
	return ops
}

func (p *attendancePage) deleteMeeting() {
	day := say.Weekday(p.register.Roll.Date)
	err := p.c.Apply(say.Text("deleting the meeting of {{day}}", day), p.deletions()...)
	p.c.Did(say.Text("Moved the meeting of {{day}} to the trash.", day), err)
	p.register.Nth = 0
}
