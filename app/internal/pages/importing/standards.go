package importing

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/preview"
)

var standardChanges = map[preview.StandardChange]message.Key{
	preview.NewStandard: "new", preview.ChangedStandard: "changed", preview.SameStandard: "already there",
}

// standards takes the place of the other cards, for a file of standards.
func (c cards) standards() g.Node {
	title := say.Text("Standards")
	row := func(s preview.Standard) g.Node {
		return h.Tr(h.Td(mastery.Indented(s.Depth, s.Code, s.Name)), ui.Number(say.Text(standardChanges[s.Change])))
	}
	head := ui.Head(ui.Column("Standard"), ui.NumberColumn("Change"))
	return ui.Card(title, paged(c.tables, title, head, c.answer.Standards, row))
}

func standardCounts(answer *preview.Answer) summary {
	return summary{
		previews.IfAny(answer.CountStandards(preview.NewStandard), "{{count}} new standard", "{{count}} new standards"),
		previews.IfAny(answer.CountStandards(preview.ChangedStandard),
			"{{count}} changed standard", "{{count}} changed standards"),
	}
}
