package changelog

import (
	"cmp"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/events"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// linesOfAChange is how much of a change to many things the course's history shows.
const linesOfAChange = 4

func (l *List) eventRow(event events.Event, reverted func()) g.Node {
	text := g.Text(whatChanged(l.c.Sheet, event))
	if l.filter.Object == "" {
		text = l.line(event)
	}
	button := ui.Action(say.Text("Revert"), func() {
		reverted()
		revert(l.c, event)
	}, ui.Quiet)
	return h.Li(h.Div(text, l.credit(event)), g.If(events.Revertible(l.c.Sheet, event), button))
}

// changeRow stands for a change to several things, of which it is given the first few or all.
func (l *List) changeRow(change []events.Event) g.Node {
	first, shown := change[0], change[:min(len(change), linesOfAChange)]
	lines := g.Map(shown, func(event events.Event) g.Node { return h.P(l.line(event)) })
	if rest := first.Size - len(shown); rest > 0 {
		lines = append(lines, h.P(ui.Plural(rest, "and {{count}} more", "and {{count}} more")))
	}
	whole := address.With(l.c.At("history"), "change", first.Change)
	details := ui.LinkTo(whole, say.Text("Details"), h.Class("button quiet"))
	label := say.Count(first.Size, "Revert all {{count}}", "Revert all {{count}}")
	revertAll := ui.Action(label, func() { revertChange(l.c, change) }, ui.Quiet)
	return h.Li(h.Class("change"),
		h.Div(lines, l.credit(first)),
		ui.Row(g.If(first.At > 0, details), g.If(events.MayRevert(l.c.Sheet, first), revertAll)))
}

func (l *List) line(event events.Event) g.Node {
	return ui.Text("{{label}}: {{value}}", ui.Bold(subject(l.c.Sheet, event)), whatChanged(l.c.Sheet, event))
}

func (l *List) credit(event events.Event) g.Node {
	moment := say.Text("on this device")
	if event.At > 0 {
		moment = l.c.Tab.Moment(event.At)
	}
	return ui.Aside(ui.Facts(l.c.NameOf(event.By), moment))
}

func subject(s *sheet.Sheet, event events.Event) string {
	return naming.Namer(s.ObjectName).Object(event.Kind, event.ID, cmp.Or(event.After, event.Before))
}

func whatChanged(s *sheet.Sheet, event events.Event) string {
	switch {
	case event.Kind == kinds.ErasureKind:
		return say.Text("erased permanently")
	case event.After == nil:
		return say.Text("deleted")
	case event.Before == nil:
		return say.Text("added")
	}
	var phrases []string
	for _, field := range event.Fields() {
		phrases = append(phrases, fieldChange(s, field, event))
	}
	for _, note := range []string{maximumNote(s, event), keyNote(s, event)} {
		if note != "" {
			phrases = append(phrases, note)
		}
	}
	return strings.Join(phrases, "; ") // each stands on its own
}

func fieldChange(s *sheet.Sheet, field *persist.Field, event events.Event) string {
	if field.Name == "position" {
		return say.Text("moved")
	}
	namer := naming.Namer(s.ObjectName)
	before, after := namer.Beside(field, event.Before, event.After), namer.Beside(field, event.After, event.Before)
	if was, isScore := event.Before.(*model.Score); isScore && field.Name == "value" {
		before = words.OnScale(event.WasMarks.Marks(), was.Value)
		after = words.OnScale(event.Marks.Marks(), event.After.(*model.Score).Value)
	}
	if was, isGrade := event.Before.(*model.PeriodGrade); isGrade && field.Name == "stored" && s.Course.Marks.InUse() {
		before = words.Percent(s.Course, was.Stored)
		after = words.Percent(s.Course, event.After.(*model.PeriodGrade).Stored)
	}
	if label := naming.Field(field); label != "" {
		return say.Text("{{field}} {{before}} → {{after}}", label, before, after)
	}
	return say.Text("{{before}} → {{after}}", before, after)
}

// maximumNote says what a reader would otherwise get wrong about an event's points.
func maximumNote(s *sheet.Sheet, event events.Event) string {
	score, isScore := event.After.(*model.Score)
	if !isScore {
		return ui.When(event.Rescaled, say.Text("scores rescaled"))
	}
	work, _ := s.Assignment(score.Assignment)
	isMark := event.Marks != kinds.Scale{}
	switched := work.ID != "" && event.Marks != ledger.ScaleOf(&s.Course, &work)
	switch {
	case event.WasOutOf.Valid && event.WasMarks != event.Marks:
		return say.Text("converted")
	case isMark && switched:
		return say.Text("a mark from {{best}} to {{worst}} at the time", event.Marks.Best, event.Marks.Worst)
	case isMark:
	case event.WasOutOf.Valid && event.WasOutOf != event.OutOf:
		return say.Text("out of {{before}} → {{after}}", event.WasOutOf, event.OutOf)
	case event.OutOf.Valid && (switched || event.OutOf.Decimal != work.Points && work.ID != ""):
		return say.Text("out of {{maximum}} at the time", event.OutOf)
	}
	return ""
}

// keyNote says what a reader would otherwise get wrong about the marks in an assignment's key.
func keyNote(s *sheet.Sheet, event events.Event) string {
	then, now := event.Marks, s.Course.Marks
	switch {
	case event.Kind != kinds.AssignmentKind || then == kinds.Scale{}:
	case event.WasMarks != then:
		return ui.When(event.WasMarks != kinds.Scale{}, say.Text("converted"))
	case then.Best != now.Best || then.Worst != now.Worst:
		return say.Text("marks from {{best}} to {{worst}} at the time", then.Best, then.Worst)
	}
	return ""
}
