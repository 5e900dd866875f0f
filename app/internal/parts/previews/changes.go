package previews

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// Replaces reports whether a change goes over a score or a comment.
func Replaces(change preview.Change) bool {
	return change.From != model.Value{} || change.OldComment != ""
}

// Tally counts the changes, and the scores that are already the same.
func Tally(changes []preview.Change, unchanged int) string {
	replaced := 0
	for replaced < len(changes) && Replaces(changes[replaced]) { // they come first
		replaced++
	}
	return Counts(replaced, len(changes)-replaced, unchanged)
}

// Counts is Tally for scores that have been counted.
func Counts(replaced, filled, unchanged int) string {
	return ui.Facts(
		IfAny(replaced, "{{count}} replaced", "{{count}} replaced"),
		IfAny(filled, "{{count}} new", "{{count}} new"),
		IfAny(unchanged, "{{count}} already the same", "{{count}} already the same"))
}

// IfAny is say.Count, or "" for none.
func IfAny(count int, one message.Singular, other message.Key) string {
	return ui.When(count > 0, say.Count(count, one, other))
}

// Changes lists each change, from and to.
func (extra Tables) Changes(name string, changes []preview.Change) g.Node {
	return extra.Paged(name, ChangesHead(), len(changes), func(i int) g.Node {
		return ChangeRow(changes[i], func(value model.Value) string { return words.OnScale(changes[i].Marks, value) })
	})
}

// ChangesHead heads a table of ChangeRow.
func ChangesHead() g.Node {
	return ui.Head(ui.Column("Student"), ui.Column("Assignment"), ui.Column("From"), ui.Column("To"))
}

// ChangeRow is one change, with its scores as show writes them.
func ChangeRow(change preview.Change, show func(model.Value) string) g.Node {
	cell := func(value model.Value, comment string) g.Node {
		return h.Td(g.Text(show(value)),
			g.If(comment != "", h.Small(ui.Text("“{{comment}}”", comment))))
	}
	return h.Tr(g.If(Replaces(change), h.Class("replaced")),
		h.Td(g.Text(change.Student)),
		h.Td(g.Text(change.Assignment)),
		cell(change.From, change.OldComment),
		cell(change.To, change.Comment))
}
