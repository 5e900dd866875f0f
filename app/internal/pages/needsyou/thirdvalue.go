package needsyou

import (
	"encoding/json"
	"strings"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/settle"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
)

// reader returns what reads a typed value for the field, or nil for one that is not typed, such as a scale.
func (cs conflicts) reader(d ledger.Dispute) func(text string) (any, error) {
	field := fieldOf(d)
	switch naming.Content(field, field.Kind.Zero()).(type) {
	case model.Value:
		typed := cs.c.NewUnsaved(cellOf(d))
		typed.Maximum = d.OutOf
		return func(text string) (any, error) {
			typed.Text = text
			return cs.c.Parse(typed)
		}
	case model.Decimal:
		return func(text string) (any, error) { return model.ParseDecimal(strings.Replace(text, ",", ".", 1)) }
	case string:
		if field.Refers == "" && !naming.IsDate(field) && field != kinds.PickKind.Field("level") {
			return func(text string) (any, error) { return text, nil }
		}
	}
	return nil
}

// askForThirdValue settles a conflict with neither of its values.
func (cs conflicts) askForThirdValue(d ledger.Dispute) {
	text, field := "", ui.TextField
	if d.Field == "comment" || d.Field == "note" { // start from both, to be merged by hand
		text, field = strings.Trim(textIn(d.Current)+"\n"+textIn(d.Offered), "\n"), ui.TextArea
	}
	body := func() g.Node {
		both := say.Text("In place of {{saved}} and {{waiting}}.", cs.value(d, d.Current), cs.value(d, d.Offered))
		return g.Group{ui.Hint(both), field(say.Text("New value"), &text, ui.Focus(0))}
	}
	save := func() error {
		value, err := cs.reader(d)(strings.TrimSpace(text))
		if err != nil {
			return err
		}
		return cs.c.Announce(settledText(1), settle.With(cs.c.Sheet, d, value))
	}
	cs.c.Dialogs.Show(&page.Dialog{Title: cs.title(d), Body: body, Submit: say.Text("Use this value"), Save: save})
}

func textIn(encoded json.RawMessage) (text string) {
	_ = json.Unmarshal(encoded, &text) // anything else is no text to start from
	return text
}
