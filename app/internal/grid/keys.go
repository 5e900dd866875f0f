package grid

import (
	"cmp"
	"slices"

	"gradebook/internal/message"
	"gradebook/shared/model"
)

// Key is a key press, named as the browser names it.
type Key struct {
	Name        string
	Shift, Ctrl bool
}

// selects reports whether the key stretches the selection. With Enter and Tab, Shift goes back instead.
func (k Key) selects() bool { return k.Shift && k.Name != "Enter" && k.Name != "Tab" }

var errWorkedOut = message.Error("this column is not typed in; press Enter to open it")

// Editing reports whether the cursor's cell is being typed in.
func (g *Grid) Editing() bool {
	_, typing := g.Sheet.Typing()
	return typing
}

// Type replaces the text in the cursor's cell, to be saved when the cursor leaves.
func (g *Grid) Type(text string) error { return g.write(text, g.Sheet.Type) }

// Change is Type for text that was made by editing what the cell showed.
func (g *Grid) Change(text string) error { return g.write(text, g.Sheet.Change) }

func (g *Grid) write(text string, into func(model.Cell, string)) error {
	cell, isScore := g.Cursor.Cell()
	if !isScore {
		return errWorkedOut
	}
	if !g.Editing() {
		if err := g.Sheet.Locked(cell.Assignment); err != nil {
			return err
		}
		g.Amending = false
		reach := g.reach
		g.MoveTo(g.Cursor)
		g.reach = reach // for FillSelection
	}
	into(cell, text)
	return nil
}

// Amend starts typing in the cursor's cell without replacing its text.
func (g *Grid) Amend() error {
	cell, _ := g.Cursor.Cell()
	err := g.Change(g.Sheet.Text(cell))
	g.Amending = err == nil
	return err
}

// Press does what a spreadsheet would with a key, and reports whether that was anything.
func (g *Grid) Press(key Key) (handled bool, err error) {
	if len(g.Rows) == 0 {
		return false, nil
	}
	if moves, stays := g.Move(key, g.Editing() && g.Amending); moves {
		return stays, g.Sheet.Finish()
	}
	cell, _ := g.Cursor.Cell()
	switch {
	case key.Name == "Escape":
		g.Sheet.Cancel(cell)
		g.reach = g.Cursor
	case key.Name == "F2":
		err = g.Amend()
	case g.Editing():
		return false, nil
	case key.Ctrl && key.Name == "a":
		g.SelectAll()
	default:
		return false, nil
	}
	return true, err
}

// Move is as much of Press as moves the cursor or stretches the selection. With inText, the keys that move a caret
// do neither. It reports whether the key is one that moves, and whether the focus stays in the grid.
func (g *Grid) Move(key Key, inText bool) (moves, stays bool) {
	from, to, moves := g.destination(key, inText)
	switch {
	case !moves:
		return false, true
	case key.selects():
		g.ExtendTo(to)
	default:
		start := cmp.Or(g.tabbedFrom, from.Column)
		g.MoveTo(to)
		if key.Name == "Tab" && to.Student == from.Student {
			g.tabbedFrom = start
		}
	}
	return true, key.Name != "Tab" || to != from // Tab leaves the grid at its ends
}

func (g *Grid) destination(key Key, inText bool) (from, to Place, moves bool) {
	from = g.Cursor
	if key.selects() {
		from = g.reach
	}
	row, column := g.Position(from)
	step, forward := 1, 1
	if key.Ctrl {
		step = len(g.Rows) + len(g.Columns)
	}
	if key.Shift {
		forward = -1
	}
	switch {
	case key.Name == "Enter":
		if start := slices.Index(g.Columns, g.tabbedFrom); start >= Fixed && !key.Shift && row < len(g.Rows)-1 {
			column = start
		}
		row += forward
	case key.Name == "Tab":
		row, column = g.tab(row, column, forward)
	case key.Name == "ArrowUp":
		row -= step
	case key.Name == "ArrowDown":
		row += step
	case key.Name == "PageUp":
		row -= g.pageRows()
	case key.Name == "PageDown":
		row += g.pageRows()
	case inText:
		return from, from, false
	case key.Name == "ArrowLeft":
		column = max(column-step, min(column-1, Fixed))
	case key.Name == "ArrowRight":
		column += step
	case key.Name == "Home":
		row, column = row-step+1, Fixed
	case key.Name == "End":
		row, column = row+step-1, max(g.lastScore(), Fixed)
	default:
		return from, from, false
	}
	return from, g.At(row, column), true
}

// tab goes along a row's scores and on to the next row's.
func (g *Grid) tab(row, column, forward int) (int, int) {
	switch last := g.lastScore(); {
	case forward > 0 && column >= last && row < len(g.Rows)-1:
		return row + 1, Fixed
	case forward < 0 && column <= Fixed && row > 0:
		return row - 1, last
	case forward > 0 && column >= last, forward < 0 && column <= Fixed:
		return row, column
	}
	return row, column + forward
}

func (g *Grid) lastScore() int {
	last := len(g.Columns) - 1
	for last >= Fixed && g.Columns[last].Kind != Score {
		last--
	}
	return last
}
