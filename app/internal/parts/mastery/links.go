package mastery

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// Links is the field that links work to standards. Its zero value is ready to use.
type Links struct {
	search string
	// listed has those that have been linked, so that unticking one does not take its row away.
	listed map[string]bool
}

// Draw lists the standards that are linked, and the first few others that match the search.
func (l *Links) Draw(book *model.Book, linked *[]string) g.Node {
	const mostOffered = 12
	if len(book.Standards) == 0 {
		return nil
	}
	if l.listed == nil {
		l.listed = map[string]bool{}
	}
	for _, id := range *linked {
		l.listed[id] = true
	}
	var rows g.Group
	offered, unlisted := 0, 0
	for _, node := range Tree(book.Standards) {
		matches := node.Inside == 0 && node.Matches(l.search)
		if matches {
			offered++
		}
		if l.listed[node.ID] || matches && offered <= mostOffered {
			rows = append(rows, h.Div(h.ID("link:"+node.ID), link(node, linked)))
		} else if matches {
			unlisted++
		}
	}
	return h.FieldSet(h.ID("linked-standards"), h.Legend(ui.Text("Standards to rate")),
		g.If(len(book.Standards) > mostOffered, Search(&l.search)),
		h.Div(h.Class("scrolls"), rows),
		g.If(offered == 0, ui.Hint(say.Text("No standard matches."))),
		g.If(unlisted > 0,
			ui.Hint(say.Count(unlisted, "Search to find {{count}} more.", "Search to find {{count}} more."))))
}

func link(node Node, linked *[]string) g.Node {
	return ui.Switch(node.Title(), slices.Contains(*linked, node.ID), func(on bool) {
		// The list is the sheet's too, so it is not changed in place.
		var others []string
		for _, id := range *linked {
			if id != node.ID {
				others = append(others, id)
			}
		}
		if *linked = others; on {
			*linked = append(others, node.ID)
		}
	})
}

// Search is a field that finds standards. Enter in it does not submit its form.
func Search(text *string) g.Node {
	label := say.Text("Find a standard")
	return h.Input(h.Type("search"), h.Placeholder(label), h.Aria("label", label), ui.Bind(text),
		ui.On("keydown", func(e *ui.Event) { e.Prevent = e.Key == "Enter" }))
}
