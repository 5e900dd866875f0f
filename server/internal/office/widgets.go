package office

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/internal/message"
)

// say puts a message into words. All of the office's text goes through it or sayCount.
func say(key message.Key, args ...any) string { return message.New(key, args...).String() }

func sayCount(count int, one message.Singular, other message.Key, args ...any) string {
	return message.Plural(count, one, other, args...).String()
}

// heading is a page's title, with any buttons beside it.
func heading(title string, beside ...g.Node) g.Node {
	return h.Div(h.Class("heading"), h.H1(g.Text(title)), h.Div(h.Class("row"), g.Group(beside)))
}

func card(title string, body ...g.Node) g.Node {
	return h.Section(h.Class("card"), h.H2(g.Text(title)), g.Group(body))
}

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

func tag(text string) g.Node { return h.Span(h.Class("tag"), g.Text(text)) }

func link(address, label string, more ...g.Node) g.Node {
	return h.A(h.Href(address), g.Group(more), g.Text(label))
}

// form posts to an address. It needs no token, since requests from other sites are refused.
func form(address string, body ...g.Node) g.Node {
	return h.Form(h.Method("post"), h.Action(address), g.Group(body))
}

// field is a labelled input.
func field(label, name, value string, more ...g.Node) g.Node {
	input := h.Input(h.Name(name), h.Value(value), g.Group(more))
	return h.Label(h.Class("field"), h.Span(g.Text(label)), input)
}

type option struct{ value, label string }

// chooser is a labelled list to choose from.
func chooser(label, name, chosen string, options []option, more ...g.Node) g.Node {
	items := g.Map(options, func(o option) g.Node {
		return h.Option(h.Value(o.value), g.If(o.value == chosen, h.Selected()), g.Text(o.label))
	})
	list := h.Select(h.Name(name), h.Aria("label", label), g.Group(more), items)
	return h.Label(h.Class("field"), h.Span(g.Text(label)), list)
}

func hidden(name, value string) g.Node {
	return h.Input(h.Type("hidden"), h.Name(name), h.Value(value))
}

func button(label string, more ...g.Node) g.Node {
	return h.Button(h.Type("submit"), g.Group(more), g.Text(label))
}

// table has a heading for each column, and rows made by row.
func table(headings []string, rows ...g.Node) g.Node {
	cells := g.Map(headings, func(text string) g.Node { return h.Th(h.Scope("col"), g.Text(text)) })
	return h.Table(h.THead(h.Tr(cells)), h.TBody(rows...))
}

func row(cells ...g.Node) g.Node {
	return h.Tr(g.Map(cells, func(cell g.Node) g.Node { return h.Td(cell) }))
}

// empty stands in for a list that has nothing in it.
func empty(title, explanation string, actions ...g.Node) g.Node {
	return h.Div(h.Class("empty"), h.H2(g.Text(title)), h.P(g.Text(explanation)),
		h.Div(h.Class("row"), g.Group(actions)))
}

// andMore ends a list of which some are not shown.
func andMore(count int) g.Node {
	return g.If(count > 0, hint(sayCount(count, "And {{count}} more.", "And {{count}} more.")))
}

// facts joins those of the texts that are not empty.
func facts(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), " · ")
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
