package view

import (
	"cmp"
	"fmt"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
)

// dialog is a form, or something to read, over the page. There is one at a time.
type dialog struct {
	title string
	body  component
	// submit labels the main button, which calls save; the dialog closes unless that fails.
	submit string
	save   func() error
	// stays keeps it open after save, for one that waits on the server and then closes itself.
	stays bool
	// aside, if set, draws buttons at the other end of the foot.
	aside component
	wide  bool

	err     error
	typedIn bool    // so closing the window would lose something
	anchor  *ui.Box // set for a menu
}

func (a *App) show(d *dialog) {
	a.eachOpenCourse(func(c *course) { c.report(c.Finish()) })
	a.dialog = d
	a.dialogs++
}

func (a *App) closeDialog() {
	if a.dialog != nil {
		a.dialog = nil
		a.dialogs++
	}
}

// showMenu opens a list of items and links under a place in the window.
func (a *App) showMenu(under ui.Box, items component) {
	a.show(&dialog{title: "Menu", body: items, anchor: &under})
}

// opensMenu makes a button open a menu.
func (a *App) opensMenu(items component) g.Node {
	return g.Group{h.Aria("haspopup", "dialog"), ui.On("click", func(e *ui.Event) { a.showMenu(e.Box, items) })}
}

// item is a button that closes its menu or dialog before it acts.
func (a *App) item(label string, do func(), more ...g.Node) g.Node {
	return ui.Action(label, func() {
		a.closeDialog()
		do()
	}, more...)
}

func (a *App) dialogBox() g.Node {
	d := a.dialog
	if d == nil {
		return nil
	}
	common := g.Group{h.ID("dialog-" + strconv.Itoa(a.dialogs)), h.Aria("label", d.title),
		ui.On("cancel", func(*ui.Event) { a.closeDialog() })}
	if d.anchor != nil {
		return h.Dialog(common, h.Class("menu"), ui.CSS(a.menuPlace(*d.anchor)), h.Div(d.body()))
	}
	submit := func() {
		if d.save == nil {
			return
		}
		if d.err = d.save(); d.err == nil && a.dialog == d && !d.stays {
			a.closeDialog()
		}
	}
	var aside g.Node
	if d.aside != nil {
		aside = d.aside()
	}
	return h.Dialog(common, g.If(d.wide, h.Class("wide")), h.Form(ui.OnSubmit(submit),
		h.Header(h.H2(g.Text(d.title))),
		h.Div(h.Class("dialog-body"), g.If(d.save == nil, h.TabIndex("0")), d.body()),
		ui.Problem(d.err),
		h.Footer(ui.Row(aside), ui.Row(
			ui.Action(cmp.Or(when(d.save != nil, "Cancel"), "Close"), a.closeDialog),
			g.If(d.save != nil, ui.Submit(d.submit))))))
}

// menuPlace keeps a menu inside the window, opening it towards the side with more room.
func (a *App) menuPlace(anchor ui.Box) string {
	const menuWidth, margin = 264, 8
	width, height := a.window.Size()
	left := max(margin, min(anchor.Left, width-menuWidth-margin))
	if below := anchor.Top + anchor.Height; below < height/2 {
		return fmt.Sprintf("left:%dpx;top:%dpx;max-height:%dpx", left, below, height-below-margin)
	}
	return fmt.Sprintf("left:%dpx;bottom:%dpx;max-height:%dpx", left, height-anchor.Top, anchor.Top-margin)
}
