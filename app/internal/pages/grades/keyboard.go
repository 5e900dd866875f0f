package grades

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/gridview"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/say"
	"gradebook/app/internal/session"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

func (p *grades) field() g.Node {
	table, editing := p.table, p.table.Editing()
	cell, _ := table.Cursor.Cell()
	return gridview.Field(table, editing, h.Aria("label", p.placeTitle(table.Cursor)),
		ui.Holds(ui.When(editing, p.c.Text(cell))), ui.Focus(p.focus+p.c.Dialogs.Changes()),
		ui.On("input", p.input),
		ui.On("keydown", p.key),
		ui.On("focusout", func(*ui.Event) { p.finishTyping() }),
		ui.On("copy", p.copy),
		ui.On("cut", p.cut),
		ui.On("paste", p.paste))
}

func (p *grades) input(e *ui.Event) {
	table, notices := p.c.Grid(), p.c.Notices
	cell, _ := table.Cursor.Cell()
	replace := func(text string) { notices.Report(table.Type(text)) }
	change := func(text string) {
		if table.Editing() {
			notices.Report(table.Change(text))
		} else if text != "" { // the field was empty, whatever the cell held
			replace(text)
		}
	}
	score.Input(p.c.Sheet, e, cell, score.Writer{Replace: replace, Change: change})
}

func (p *grades) key(e *ui.Event) {
	table := p.c.Grid()
	editing, released := table.Editing(), p.released
	p.released = e.Key == "Escape" && !editing || released && e.Key == "Shift"
	cell, isScore := table.Cursor.Cell()
	_, unsaved := p.c.Unsaved(cell)
	e.Prevent = true
	switch {
	case e.Key == "Tab" && released:
		e.Prevent = false
	case e.Key == "Enter" && (e.Alt || !isScore), e.Key == "F2" && e.Shift, e.Key == "ContextMenu":
		p.openCell(table.Cursor)
	case e.Key == "ArrowDown" && e.Alt:
		x, _ := table.Corner(table.Position(table.Cursor))
		header := ui.Box{Left: x - table.Left, Top: session.GridTop, Height: table.Header()}
		p.openColumnMenu(table.Cursor.Column, header)
	case e.Alt: // the browser's Back and Forward, or a letter
		e.Prevent = false
	case e.Key == "Enter" && e.Ctrl:
		p.tellOfFill(table.FillSelection())
	case e.Shortcut() == "d":
		p.fillDown()
	case e.Key == "Delete" && !editing:
		p.clear()
	case e.Key == "Backspace" && !editing:
		p.clearToRetype()
	case e.Shortcut() == "z" && editing:
		p.c.Withdraw()
	case e.Key == "Escape" && unsaved:
		score.CancelTyping(p.c, cell)
	default:
		p.press(table, e)
	}
}

// press gives a key to the grid and, if that has no use for it, to the course's shortcuts.
func (p *grades) press(table *grid.Grid, e *ui.Event) {
	c, from, wasEditing := p.c, table.Cursor, table.Editing()
	cell, _ := from.Cell()
	before, hadUnsaved := c.Scores[cell].Value, c.UnsavedCount() > 0

	handled, err := table.Press(grid.Key{Name: cmp.Or(e.Shortcut(), e.Key), Shift: e.Shift, Ctrl: e.Ctrl})
	e.Prevent = handled
	succeeded := c.Notices.Report(err)
	if !handled && !table.Editing() {
		shortcuts.Handle(c, e)
	} else if succeeded && hadUnsaved && c.UnsavedCount() == 0 {
		c.Notices.ClearProblem() // it has been dealt with
	}
	if succeeded && wasEditing && !table.Editing() && e.Key != "Escape" {
		p.noteOverrun(cell, before, table.Cursor == from)
	}
	score.TellOfGroup(c)
}

func (p *grades) finishTyping() {
	p.c.FinishTyping()
	score.TellOfGroup(p.c)
}

// noteOverrun speaks up when a score has gone over the one before it because the cursor had nowhere further to go.
func (p *grades) noteOverrun(cell model.Cell, before model.Value, stuck bool) {
	c := p.c
	if now := c.Scores[cell].Value; stuck && p.stuckAt == cell && now != before {
		text := say.Text("That was the end of the list, so {{score}} has replaced {{earlier}} for {{cell}}.",
			score.ValueWords(c.Sheet, cell, now), score.ValueWords(c.Sheet, cell, before), c.Describe(cell))
		c.Notices.Show(page.Notice{Text: text, Problem: true, Action: say.Text("Undo"), Act: c.UndoOfLatest()})
	}
	p.stuckAt = model.Cell{}
	if stuck {
		p.stuckAt = cell
	}
}
