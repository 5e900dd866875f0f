// Package ui turns components into a page and a page's events into calls.
//
// Components are gomponents nodes. Rendered into a Frame, those made by On
// register their handlers there; rendered anywhere else, they are plain HTML.
// web/js/page.js and web/js/patch.js are the other half.
package ui

import (
	"bytes"
	"io"
	"strconv"

	g "maragu.dev/gomponents"
)

// Frame renders a page again and again, and keeps the latest one's handlers.
type Frame struct {
	bytes.Buffer
	handlers       []func(*Event)
	memos, earlier map[string]any
}

// Render returns the page's HTML, in which whatever Memo or Steady finds unchanged is a stub.
func (f *Frame) Render(page g.Node) string {
	f.Reset()
	f.handlers = f.handlers[:0]
	f.earlier, f.memos = f.memos, make(map[string]any, len(f.memos))
	_ = page.Render(f) // a Buffer never fails
	return f.String()
}

// Forget makes the next page whole, with no stubs.
func (f *Frame) Forget() { f.memos = nil }

// Handle calls a handler of the latest page by its number.
func (f *Frame) Handle(handler int, event *Event) {
	if handler < len(f.handlers) {
		f.handlers[handler](event)
	}
}

type listener struct {
	event  string
	handle func(*Event)
}

func (listener) Type() g.NodeType { return g.AttributeType }

func (l listener) Render(w io.Writer) error {
	frame, live := w.(*Frame)
	if !live {
		return nil
	}
	frame.handlers = append(frame.handlers, l.handle)
	_, err := frame.WriteString(" data-on-" + l.event + `="` + strconv.Itoa(len(frame.handlers)-1) + `"`)
	return err
}

// Memo builds an element only if its state differs from the last frame's. The
// element must have that tag and id and hold no handlers:
// mark its parts with At, and listen on an ancestor.
func Memo[State comparable](tag, id string, state State, build func() g.Node) g.Node {
	return Revise(tag, id, state, func(State) g.Node { return build() })
}

// Revise is Memo for a builder that can leave some parts the Same. It is told the
// last frame's state, which is zero if that frame lacked the element.
func Revise[State comparable](tag, id string, state State, build func(earlier State) g.Node) g.Node {
	return g.NodeFunc(func(w io.Writer) error {
		var earlier State
		if frame, live := w.(*Frame); live {
			frame.memos[id] = state
			if earlier, live = frame.earlier[id].(State); live && earlier == state {
				return Same(tag, id).Render(w)
			}
		}
		return build(earlier).Render(w)
	})
}

// Same stands for an element that is on the page already, as it should be.
func Same(tag, id string) g.Node { return g.El(tag, g.Attr("id", id), g.Attr("data-same")) }

// Steady is for an element that seldom changes but has handlers. It is built
// every frame, and the page is spared it if it comes out as it did in the last.
func Steady(tag, id string, children ...g.Node) g.Node {
	element := g.El(tag, g.Attr("id", id), g.Group(children))
	return g.NodeFunc(func(w io.Writer) error {
		frame, live := w.(*Frame)
		if !live {
			return element.Render(w)
		}
		start := frame.Len()
		err := element.Render(frame)
		if frame.memos[id] = string(frame.Bytes()[start:]); frame.earlier[id] == frame.memos[id] {
			frame.Truncate(start)
			return Same(tag, id).Render(frame)
		}
		return err
	})
}
