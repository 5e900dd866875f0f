package view

import (
	"encoding/json"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/replica"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/ledger"
	"gradebook/shared/persist"
)

// needsYouPage lists what only a person can settle: conflicts, and changes that the server refused.
func (a *App) needsYouPage() component {
	return func() g.Node {
		var cards g.Group
		for _, entry := range a.session.entries {
			if c := a.course(entry.ID); len(c.Conflicts) > 0 && c.Role.Grades() {
				cards = append(cards, ui.Card(entry.Name, h.Ul(h.Class("list"), g.Map(c.Conflicts, c.conflictRow))))
			}
		}
		if refusals := a.session.replica.Refusals(); len(refusals) > 0 {
			cards = append(cards, ui.Card("Not accepted", h.Ul(h.Class("list"), g.Map(refusals, a.refusalRow))))
		}
		if len(cards) == 0 {
			return a.plainPage("Needs you", ui.Empty("Nothing needs you", "If two people ever change the same thing, both values wait here for one of you to choose."))
		}
		return a.plainPage("Needs you", cards)
	}
}

func (c *course) conflictRow(conflict ledger.Conflict) g.Node {
	kind := ledger.Dictionary.Kind(conflict.Kind)
	words := func(value json.RawMessage) string {
		object := kind.Zero()
		_ = kind.Patch(object, persist.Fields{conflict.Field: value}) // the server has checked it
		return c.fieldWords(kind.Field(conflict.Field), object)
	}
	settle := func(ops ...persist.Op) {
		c.report(c.Apply("the choice", append(ops, persist.Op{Action: persist.Delete, Kind: ledger.ConflictKind.Name, ID: conflict.ID})...))
	}
	return h.Li(h.Div(h.Strong(g.Text(c.subject(kind, conflict.Object, nil))), h.Span(h.Class("hint"),
		g.Text(facts(c.nameOf(conflict.StoredBy)+": "+words(conflict.Stored), c.nameOf(conflict.By)+": "+words(conflict.Offered))))),
		ui.Action("Keep "+words(conflict.Stored), func() { settle() }),
		ui.Action("Keep "+words(conflict.Offered), func() { settle(conflict.Op(conflict.Stored, conflict.Offered)) }))
}

func (a *App) refusalRow(refusal replica.Refusal) g.Node {
	c := a.course(refusal.Batch.Course)
	return h.Li(h.Div(g.Map(sheet.LocalEvents([]persist.Batch{refusal.Batch}, "", "", ""), func(event sheet.Event) g.Node {
		return h.P(g.Text(c.subject(event.Kind, event.ID, event.After) + ": " + c.changeWords(event)))
	}), h.Span(h.Class("hint"), g.Text(refusal.Reason.Message))),
		ui.Action("Retry", func() { a.session.replica.Retry(refusal.Batch.ID) }),
		ui.Action("Discard", func() { a.session.replica.Discard(refusal.Batch.ID) }))
}
