package standards

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/gridview"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
)

func (p *ratingPage) input() g.Node {
	return p.field(p.typing.active, ui.Holds(p.typing.text),
		ui.On("input", func(e *ui.Event) {
			if e.Edit() != ui.NotTyped && (p.typing.active || e.Value != "") {
				p.write(e.Value, false)
			}
		}),
		ui.On("keydown", p.key),
		ui.On("focusout", func(*ui.Event) { p.finish() }),
		ui.On("copy", p.copy),
		ui.On("cut", func(e *ui.Event) {
			if p.copy(e); e.Prevent {
				p.clear()
			}
		}),
		ui.On("paste", p.paste))
}

func (p *ratingPage) key(e *ui.Event) {
	table, editing := p.table, p.typing.active
	leaves := p.leaves(e, editing)
	e.Prevent = true
	switch {
	case e.Key == "Enter" && (e.Alt || table.Cursor.Column.Kind != grid.Score):
		p.finish()
		p.explain(table.Cursor)
	case leaves:
		e.Prevent = false
	case e.Key == "Enter" && e.Ctrl:
		p.fillSelection()
	case e.Shortcut() == "d":
		p.fillDown()
	case e.Key == "F2":
		p.amend()
	case e.Key == "?" && !editing:
		shortcuts.OpenRatingHelp(p.c)
	case e.Key == "Escape" && !editing:
		p.dropHeld()
		table.ExtendTo(table.Cursor)
	case e.Key == "Escape", e.Shortcut() == "z" && editing:
		p.discard(table.Cursor)
	case (e.Key == "Delete" || e.Key == "Backspace") && !editing:
		p.clear()
	case e.Shortcut() == "a" && !editing:
		table.SelectAll()
	default:
		moves, stays := p.move(grid.Key{Name: e.Key, Shift: e.Shift, Ctrl: e.Ctrl})
		if e.Prevent = moves && stays; !moves && !editing {
			shortcuts.Handle(p.c, e)
		}
	}
}

// move gives a key to the grid and, if it is one that moves, saves what was being typed.
// It speaks up when a level has gone over the one before it because the cursor had nowhere further to go.
func (p *ratingPage) move(key grid.Key) (moves, stays bool) {
	c, typed := p.c, p.typing
	if moves, stays = p.table.Move(key, typed.amends); !moves || !typed.active || !p.finish() {
		return moves, stays
	}
	stuck, now := p.table.Cursor == typed.place, p.rating(typed.place).Level
	if stuck && p.stuckAt == typed.place && now != typed.seen.Level && typed.seen.Level.Valid && now.Valid {
		text := say.Text("That was the end of the list, so {{score}} has replaced {{earlier}} for {{cell}}.",
			now, typed.seen.Level, p.title(typed.place))
		c.Notices.Show(page.Notice{Text: text, Problem: true, Action: say.Text("Undo"), Act: c.UndoOfLatest()})
	}
	if p.stuckAt = (grid.Place{}); stuck {
		p.stuckAt = typed.place
	}
	return moves, stays
}

// tap is a level's button: the same as typing it and Enter or, with several cells selected, Ctrl+Enter.
func (p *ratingPage) tap(level string) {
	p.focus++
	p.write(level, false)
	if rows, columns := p.table.Selection(); rows.Len()*columns.Len() > 1 {
		p.fillSelection()
	} else {
		p.move(grid.Key{Name: "Enter"})
	}
}

func (p *ratingPage) pointerHandlers() g.Node {
	return g.Group{
		ui.On("mousedown", p.mouseDown),
		ui.On("mouseover", func(e *ui.Event) {
			if place, where := gridview.Pointed(p.table, e); p.dragging && where == gridview.InBody {
				p.table.ExtendTo(place)
			}
		}),
		ui.On("click", func(*ui.Event) { p.dragging = false }),
		ui.On("dblclick", func(e *ui.Event) {
			if _, where := gridview.Pointed(p.table, e); where == gridview.InBody {
				p.amend()
			}
		}),
	}
}

func (p *ratingPage) mouseDown(e *ui.Event) {
	place, where := gridview.Pointed(p.table, e)
	p.focus++
	e.Prevent = where != gridview.Outside || !p.typing.active // otherwise it may be placing the caret
	if p.dragging = where == gridview.InBody; !p.dragging {
		return
	}
	p.finish()
	if p.stuckAt = (grid.Place{}); e.Shift {
		p.table.ExtendTo(place)
	} else {
		p.table.MoveTo(place)
	}
}
