// Package jump is the dialog that goes to any class, student or piece of work by its name.
package jump

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
)

// mostShown is how many places fit without scrolling.
const mostShown = 8

type dialog struct {
	page.Account
	text string
	// chosen is an address and not a position, since places arrive as courses are read.
	chosen string
}

// Open shows the dialog.
func Open(a page.Account) {
	a.Dialogs.Show(&page.Dialog{Title: say.Text("Jump to"), Body: (&dialog{Account: a}).draw})
}

func optionID(i int) string { return "jump-" + strconv.Itoa(i) }

func (d *dialog) draw() g.Node {
	found := find(d.Account, d.text)
	all := slices.Concat(found.best, found.rest)
	shown := all[:min(len(all), mostShown)]
	at := max(0, slices.IndexFunc(shown, func(p place) bool { return p.address == d.chosen }))
	var options g.Group
	for i, p := range shown {
		options = append(options, h.Li(h.ID(optionID(i)), h.Role("option"),
			h.Aria("selected", strconv.FormatBool(i == at)), ui.OnClick(func() { d.Tab.Navigate(p.address) }),
			h.Span(g.Text(p.name)), g.Text(" "), ui.Aside(p.about)))
	}
	label, open := say.Text("A course, a student or a piece of work"), len(shown) > 0
	field := h.Input(h.ID("jump-text"), h.Role("combobox"), h.Aria("label", label), h.Placeholder(label),
		h.Aria("autocomplete", "list"), h.Aria("expanded", strconv.FormatBool(open)), h.Aria("controls", "jump-list"),
		g.If(open, h.Aria("activedescendant", optionID(at))), h.AutoComplete("off"), h.SpellCheck("false"),
		ui.NotKept, ui.Focus(0), ui.Holds(d.text),
		ui.On("input", func(e *ui.Event) { d.text, d.chosen = e.Value, "" }),
		ui.On("keydown", func(e *ui.Event) { d.press(e, shown, at) }))
	notes := g.Group{
		g.If(!open, ui.Hint(say.Text("Nothing has that name."))), ui.AndMore(len(all) - len(shown)),
		g.If(found.unread, ui.Hint(say.Text("Some courses are still being read."))),
		g.If(found.private, ui.Hint(say.Text("Privacy is on, so students are left out."))),
	}
	list := h.Ul(h.ID("jump-list"), h.Role("listbox"), h.Aria("label", say.Text("Places")),
		g.If(!open, h.Hidden("")), options)
	return g.Group{field, list, h.Div(h.Role("status"), notes)}
}

func (d *dialog) press(e *ui.Event, shown []place, at int) {
	switch count := len(shown); {
	case count == 0:
		return
	case e.Key == "ArrowDown":
		d.chosen = shown[(at+1)%count].address
	case e.Key == "ArrowUp":
		d.chosen = shown[(at+count-1)%count].address
	case e.Key == "Enter":
		d.Tab.Navigate(shown[at].address)
	default:
		return
	}
	e.Prevent = true
}
