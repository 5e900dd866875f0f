package attend

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// Tally counts the statuses of a frame's students.
type Tally struct {
	counts             model.AttendanceResult
	unmarked, disputed int
}

// Count adds a student who is expected or has a mark, and reports whether another value waits for theirs.
func (r *Register) Count(t *Tally, mark model.AttendanceMark) (disputed bool) {
	switch mark.Status {
	case model.WasPresent:
		t.counts.Present++
	case model.WasLate:
		t.counts.Late++
	case model.WasAbsent:
		t.counts.Absent++
	case model.WasExcused:
		t.counts.Excused++
	default:
		t.unmarked++
	}
	if disputed = r.c.Disputed(mark.ID); disputed {
		t.disputed++
	}
	return disputed
}

// Bar has the counts, and the button that marks the rest present and then calls done.
func (r *Register) Bar(t *Tally, done func(), onButton ...g.Node) g.Node {
	counts, label := attended.Counts(&t.counts), say.Text("All present")
	if counts != "" {
		label = say.Text("The rest are present")
	}
	rest := ui.When(t.unmarked > 0, say.Count(t.unmarked, "{{count}} not marked", "{{count}} not marked"))
	var action g.Node
	if locked := r.c.LockedOn(r.Roll.Date); locked != nil {
		action = ui.Warning(say.Error(locked))
	} else if t.unmarked > 0 {
		action = ui.Action(label, func() { r.markRestPresent(); done() }, ui.Primary, g.Group(onButton))
	}
	advice := say.Count(t.disputed, "A colleague marked {{count}} student differently. Choose which to keep.",
		"A colleague marked {{count}} students differently. Choose which to keep.")
	return h.Div(h.ID("roll-bar"), action, h.P(h.ID("roll-counts"), h.Role("status"), g.Text(ui.Facts(counts, rest))),
		g.If(t.disputed > 0, h.P(h.Class("warning"), ui.Alert, ui.LinkTo(address.NeedsYou, advice))))
}

// markRestPresent saves a mark for each student. A colleague's "present" then agrees
// with it, so two who take one roll while apart are asked only about those on whom they differ.
func (r *Register) markRestPresent() {
	var markings []sheet.Marking
	for i := range r.Students {
		student := &r.Students[i]
		if seen := r.Mark(student); seen.Status == "" && (seen.Note != "" || Expected(student, r.Roll.Date)) {
			present := seen
			present.Status = model.WasPresent
			markings = append(markings, sheet.Marking{Student: student, Seen: seen, Edited: present})
		}
	}
	restored, err := r.c.SaveAttendance(say.Text("marking everyone present"), r.Roll, markings...)
	r.c.Did(say.Count(len(markings), "Marked {{count}} student present.", "Marked {{count}} students present."), err)
	r.tellIfRestored(restored)
}

// SectionChooser offers the course's sections, if it has any, after a choice of them all that has the label.
func (r *Register) SectionChooser(all string) g.Node {
	choices := []ui.Choice{{Label: all}}
	for _, section := range r.c.Sections() {
		choices = append(choices, ui.Choice{Value: section, Label: section})
	}
	if len(choices) == 1 {
		return nil
	}
	return ui.Chooser(r.Section, choices, func(section string) {
		r.Section = section
		r.c.ViewSection(section)
	}, h.Aria("label", say.Text("Section")))
}

// MeetingChooser offers the day's meetings, if there is more than the first.
func (r *Register) MeetingChooser() g.Node {
	if max(r.Nth, r.Latest()) < 2 {
		return nil
	}
	var buttons g.Group
	offer := func(nth int) {
		buttons = append(buttons, Toggle(say.Text("Meeting {{number}}", nth), nth == r.Nth, func() { r.Nth = nth }))
	}
	if len(r.Held) == 0 || r.Held[0].Nth > 1 {
		offer(1)
	}
	for _, roll := range r.Held {
		offer(roll.Nth)
	}
	if r.Nth > r.Latest() {
		offer(r.Nth)
	}
	return h.Div(h.Class("toggles"), buttons)
}

// Toggle is one of a few buttons, in an element of the class "toggles", of which one is pressed.
func Toggle(label string, pressed bool, do func()) g.Node {
	return ui.Action(label, do, Pressed(pressed))
}

// Pressed says whether a button is the chosen one.
func Pressed(pressed bool) g.Node {
	return h.Aria("pressed", cmp.Or(ui.When(pressed, "true"), "false"))
}
