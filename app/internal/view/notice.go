package view

import (
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
)

const noticeLifetime = 8 * time.Second

// notice is a line at the foot of the window. One that reports a problem stays until it is dismissed or replaced.
type notice struct {
	text    string
	problem bool
	action  string
	act     func()
}

// announce shows a notice.
func (a *App) announce(n notice) {
	a.notice = &n
	if !n.problem {
		time.AfterFunc(noticeLifetime, func() {
			a.post(func() {
				if a.notice == &n {
					a.notice = nil
				}
			})
		})
	}
}

// report shows an error, and reports whether there was none.
func (a *App) report(err error) (ok bool) {
	if err != nil {
		a.announce(notice{text: ui.Sentence(err.Error()), problem: true})
	}
	return err == nil
}

func (a *App) noticeBar() g.Node {
	var content g.Node
	if n := a.notice; n != nil {
		content = h.Div(h.Class(classes("notice", when(n.problem, "bad"))), g.If(n.problem, ui.Alert), h.P(g.Text(n.text)),
			g.If(n.act != nil, ui.Action(n.action, func() { a.notice = nil; n.act() })),
			ui.IconButton(ui.Close, "Dismiss", ui.OnClick(func() { a.notice = nil })))
	}
	return h.Aside(h.ID("notices"), h.Aria("live", "polite"), h.Aria("label", "Notices"), content)
}
