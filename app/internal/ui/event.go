package ui

import (
	"strconv"

	g "maragu.dev/gomponents"
)

// Event is what happened to an element.
type Event struct {
	Type, Key        string
	Code             string // which key it was by its place, named as on a US keyboard
	Shift, Ctrl, Alt bool   // Ctrl is also a Mac's Command; AltGr is neither Ctrl nor Alt
	Repeat           bool   // the key is being held down
	// Input is the browser's inputType, such as "insertText". Composing is true while an IME is at work.
	Input     string
	Composing bool
	// Step is set if the event changed a form.
	Step Step
	// Value and Checked are the target's, if it is a field.
	Value   string
	Checked bool
	// At is the nearest At mark around the target.
	At string
	// Text is what was typed or pasted, or a file's name.
	Text string
	File []byte `json:"-"`
	// Box is where a clicked element is in the window, or what part of a scrolling one shows.
	Box Box

	// Prevent, set by a handler, stops the browser's own response; a copy or cut then takes Clipboard.
	Prevent   bool   `json:"-"`
	Clipboard string `json:"-"`
}

// Box is a rectangle in pixels.
type Box struct{ Left, Top, Width, Height int }

// On listens for one of: click, input, submit, keydown, focusout, mousedown,
// mouseover (while dragging), dblclick, contextmenu, copy, cut, paste, cancel,
// dragged (see Draggable), viewport (scrolled or resized), file (chosen or dropped), refilled (see Refill)
// and shortcut (a key outside any field). Only the nearest listener around the target is called.
func On(event string, handle func(*Event)) g.Node { return listener{event, handle} }

// OnClick listens for a click, or the keys that stand for one.
func OnClick(do func()) g.Node { return On("click", func(*Event) { do() }) }

// OnSubmit listens on a form.
func OnSubmit(do func()) g.Node {
	return On("submit", func(e *Event) {
		e.Prevent = true
		do()
	})
}

// At marks an element, so that an ancestor's handler can tell which was meant.
func At(mark string) g.Node { return g.Attr("data-at", mark) }

// Draggable lets an element that has an At be dragged by mouse or finger. Where
// it is let go gets a "dragged" event, with that mark as its Text.
var Draggable = g.Attr("data-drag")

// Focus gives an element the focus when it appears, and again whenever the stamp changes.
func Focus(stamp int) g.Node { return g.Attr("data-focus", strconv.Itoa(stamp)) }

// CSS is an inline style. Never put a user's text in it.
func CSS(style string) g.Node { return g.Attr("data-style", style) }

// Holds keeps a field's value equal to the text.
func Holds(text string) g.Node { return g.Attr("data-value", text) }

// Bind keeps a field and a string equal.
func Bind(text *string) g.Node {
	return g.Group{Holds(*text), On("input", func(e *Event) { *text = e.Value })}
}
