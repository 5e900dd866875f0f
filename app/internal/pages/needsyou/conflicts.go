package needsyou

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/choice"
	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/settle"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// conflicts draws the values that wait in one course.
type conflicts struct {
	c page.Course
	// ticked holds the rows that are chosen for a bulk choice, in every course, by their rowID.
	ticked map[string]bool
}

// cards sorts the conflicts by the question that each raises.
func (cs conflicts) cards() (cards g.Group) {
	var clashes, doubts, switched []ledger.Dispute
	deleted := map[string][]ledger.Dispute{}
	disputes := cs.c.ToSettle()
	say.Sort(disputes, cs.title)
	for _, d := range disputes {
		switch {
		case len(d.Deleted) > 0:
			deleted[d.Deleted[0].ID] = append(deleted[d.Deleted[0].ID], d)
		case ledger.SetsMaximum(d.Op(d.Current, d.Offered)):
			cards = append(cards, cs.maximumCard(d))
		case d.Doubtful && d.Typed.Marks != d.Marks:
			switched = append(switched, d)
		case d.Doubtful:
			doubts = append(doubts, d)
		default:
			clashes = append(clashes, d)
		}
	}
	if len(clashes) > 0 {
		cards = append(cards, cs.clashCard(clashes))
	}
	cards = append(cards, cardsByWork(doubts, cs.doubtCard)...)
	cards = append(cards, cardsByWork(switched, cs.switchCard)...)
	for _, trash := range slices.Sorted(maps.Keys(deleted)) {
		cards = append(cards, cs.deletedCard(deleted[trash]))
	}
	return cards
}

// clashCard lists the fields for which two people gave different values.
func (cs conflicts) clashCard(clashes []ledger.Dispute) g.Node {
	several := len(clashes) > 1
	row := func(d ledger.Dispute) g.Node {
		title, id := ui.Bold(cs.title(d)), cs.rowID(d)
		if several {
			title = ui.Switch(cs.title(d), cs.ticked[id], func(on bool) { cs.ticked[id] = on })
		}
		return h.Li(h.ID(id), h.Class("clash"), h.Div(title), cs.choices(d))
	}
	return card(cs.c.ID, cs.c.Course.Name,
		say.Text("Two people changed the same thing. The saved value counts until one of you chooses."),
		g.If(several, cs.bulkChoices(clashes)),
		ui.FirstOf(mostRows, clashes, row))
}

func (cs conflicts) bulkChoices(clashes []ledger.Dispute) g.Node {
	chosen := slices.DeleteFunc(slices.Clone(clashes), func(d ledger.Dispute) bool { return !cs.ticked[cs.rowID(d)] })
	tickAll := func(on bool) {
		for _, d := range clashes {
			cs.ticked[cs.rowID(d)] = on
		}
	}
	disabled := g.If(len(chosen) == 0, h.Disabled())
	return h.Div(h.Class("row bulk"),
		ui.Switch(say.Text("Select all"), len(chosen) == len(clashes), tickAll),
		ui.Action(say.Text("Keep saved values"), cs.keepCurrent(chosen...), disabled),
		ui.Action(say.Text("Use waiting values"), cs.takeOffered(chosen...), disabled))
}

func (cs conflicts) choices(d ledger.Dispute) g.Node {
	savedBy := say.Text("changed since")
	if bytes.Equal(d.Current, d.Stored) {
		savedBy = byline(cs.c, d.StoredBy, d.StoredAt)
	}
	another := ui.Action(say.Text("Another value…"), func() { cs.askForThirdValue(d) }, ui.Quiet)
	return h.Div(h.Class("choices"),
		choice.Keep(cs.value(d, d.Current), ui.Facts(say.Text("Saved"), savedBy), cs.keepCurrent(d)),
		choice.Use(cs.value(d, d.Offered), ui.Facts(say.Text("Waiting"), byline(cs.c, d.By, d.At)), cs.takeOffered(d)),
		g.If(cs.reader(d) != nil, another))
}

func (cs conflicts) keepCurrent(disputes ...ledger.Dispute) func() {
	return func() { cs.settled(len(disputes), settle.KeepCurrent(cs.c.Sheet, disputes...)) }
}

func (cs conflicts) takeOffered(disputes ...ledger.Dispute) func() {
	return func() { cs.settled(settle.TakeOffered(cs.c.Sheet, disputes...)) }
}

func (cs conflicts) settled(count int, err error) { cs.c.Did(settledText(count), err) }

func settledText(count int) string {
	return say.Count(count, "Settled {{count}} change.", "Settled {{count}} changes.")
}

func (cs conflicts) rowID(d ledger.Dispute) string { return "clash:" + cs.c.ID + d.ID }

func (cs conflicts) title(d ledger.Dispute) string {
	field := fieldOf(d)
	return naming.Labelled(naming.Namer(cs.c.ObjectName).Object(field.Kind, d.Object, nil), naming.Field(field))
}

func (cs conflicts) value(d ledger.Dispute, encoded json.RawMessage) string {
	var value model.Value
	if d.Kind == kinds.ScoreKind.Name && d.Field == "value" && json.Unmarshal(encoded, &value) == nil {
		work, _ := cs.c.Assignment(cellOf(d).Assignment)
		if work.Entry == model.EntryMark || work.Entry != model.EntryPoints && work.Points == d.OutOf {
			return score.ValueWords(cs.c.Sheet, cellOf(d), value)
		}
	}
	other := d.Current
	if bytes.Equal(encoded, d.Current) {
		other = d.Offered
	}
	return naming.Namer(cs.c.ObjectName).EncodedBeside(fieldOf(d), d.Object, encoded, other)
}

func fieldOf(d ledger.Dispute) *persist.Field { return kinds.Dictionary.Kind(d.Kind).Field(d.Field) }
