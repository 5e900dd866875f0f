// Package shortcuts has the keys that work on every page of a course, and the list of all keys.
package shortcuts

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
)

// Handle takes a key that nothing else has a use for.
func Handle(c page.Course, e *ui.Event) {
	switch letter := e.Shortcut(); {
	case e.Key == "?":
		OpenHelp(c)
	case letter == "y" || letter == "z" && e.Shift:
		c.RedoAndTell()
	case letter == "z":
		c.UndoAndTell()
	default:
		return
	}
	e.Prevent = true
}

type helpLine struct{ keys, effect message.Key }

var help = []helpLine{
	{"Type", "Replace the score: 8.5, 8,5, 85%, 17/20 or a letter"},
	{"=40+42", "A sum"},
	{"ex, m", "Excused, missing"},
	{"inc, abs", "Incomplete, absent: blank until you type a score"},
	{"8 l, 8 l2", "Late; two days late. A new score keeps the mark"},
	{"Enter, Tab", "Save and move down, or right; with Shift, back"},
	{"Arrows", "Move; with Shift, select; with Ctrl, go to the edge"},
	{"Home, End", "First or last score in the row; with Ctrl, in the grid"},
	{"Page Up, Page Down", "Move by a screenful"},
	{"F2", "Change the score, or its late mark, without retyping it"},
	{"Escape", "Drop what you typed; then Tab leaves the grid"},
	{"Delete", "Clear the selected scores"},
	{"Ctrl+C, Ctrl+X, Ctrl+V", "Copy, cut, paste; works with Excel and Sheets"},
	{"Ctrl+D", "Fill down"},
	{"Ctrl+Enter", "Give what you typed to every selected cell"},
	{"Ctrl+A", "Select everything"},
	{"Ctrl+Z, Ctrl+Y", "Undo, redo"},
	{"Alt+Enter", "Comment, marks and history of a score"},
	{"Enter on a name or total", "Open the student, or explain the grade"},
	{"Alt+Down", "The column's menu: sort, edit, fill blanks"},
	{"Ctrl+K", "Jump to a course, a student or a piece of work"},
	{"?", "This list"},
}

// OpenHelp lists the keys, the grid's among them.
func OpenHelp(c page.Course) { openList(c, help) }

func openList(c page.Course, lines []helpLine) {
	c.Dialogs.Show(&page.Dialog{Title: say.Text("Keys"), Wide: true, Body: func() g.Node { return drawHelp(lines) }})
}

func drawHelp(lines []helpLine) g.Node {
	rows := g.Map(lines, func(line helpLine) g.Node {
		return h.Tr(h.Th(h.Scope("row"), ui.Text(line.keys)), h.Td(ui.Text(line.effect)))
	})
	return g.Group{
		h.Table(h.Class("keys"), h.TBody(rows)),
		ui.Hint(say.Text("On a Mac, use ⌘ for Ctrl and ⌥ for Alt.")),
	}
}
