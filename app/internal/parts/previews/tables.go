// Package previews draws what an import or a paste would do.
package previews

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
)

// Tables counts the further rows that each table has been asked for, by its name.
type Tables map[string]int

// Paged is a table that shows more of its rows on request, so that a large file stays quick.
func (extra Tables) Paged(name string, head g.Node, count int, row func(int) g.Node) g.Node {
	const first, step = 25, 200
	if count == 0 {
		return nil
	}
	rows := make(g.Group, min(count, first+extra[name]))
	for i := range rows {
		rows[i] = row(i)
	}
	left := count - len(rows)
	more := say.Count(left, "Show more ({{count}} left)", "Show more ({{count}} left)")
	return g.Group{
		h.Table(h.Aria("label", name), head, h.TBody(rows)),
		g.If(left > 0, ui.Action(more, func() { extra[name] += step })),
	}
}
