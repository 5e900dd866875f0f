package score

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/shortcuts"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// List is a column of score fields: one assignment down the roster, or one student across assignments.
type List struct {
	c page.Course
	// cells are those of the latest frame.
	cells []model.Cell
	// focused is the cell that Enter last moved to, and moves counts those moves.
	focused model.Cell
	moves   int
}

// NewList returns a list, which a page keeps for as long as it is open.
func NewList(c page.Course) *List { return &List{c: c} }

// A field's mark is its cell's id. A button's is what it does, then buttonMark, then that id.
const (
	buttonMark  = "\n"
	opensDialog = "open"
)

// rowState is everything that a row is drawn from.
type rowState struct {
	standing      *sheet.Standing
	shape, focus  int
	differing     int // others in its group
	text, visitor string
}

// Draw draws the cells, each beside its title. Rows hold no handlers, so that most need not be drawn again.
func (l *List) Draw(cells []model.Cell, title func(model.Cell) g.Node) g.Node {
	c := l.c
	l.cells = cells
	rows := g.Map(cells, func(cell model.Cell) g.Node {
		focus := 0
		if cell == l.focused {
			focus = l.moves
		}
		state := rowState{
			c.Standing(cell.Student), c.Shape, focus, len(c.Differing(cell)), c.Text(cell), c.Presence.Visitor(cell),
		}
		return ui.Memo("li", rowID(cell), state, func() g.Node { return l.row(cell, title(cell), focus) })
	})
	return h.Ul(h.ID("score-list"),
		ui.On("input", l.input),
		ui.On("focusout", func(*ui.Event) { l.finish() }),
		ui.On("keydown", l.key),
		ui.On("mousedown", mouseDown),
		ui.On("click", l.click),
		rows)
}

func rowID(cell model.Cell) string { return "entry:" + cell.ID() }

func (l *List) row(cell model.Cell, title g.Node, focus int) g.Node {
	c, name := l.c, l.c.Describe(cell)
	look, _ := Look(c.Sheet, cell, "")
	work, _ := c.Assignment(cell.Assignment)
	actions := g.Map(Actions(c, cell), func(action Action) g.Node {
		return h.Button(h.Type("button"), ui.Quiet, ui.At(action.name+buttonMark+cell.ID()), g.Text(action.Label))
	})
	field := h.Input(ui.At(cell.ID()), ui.ScoreField, h.Class(ui.Classes("number", look)),
		Keyboard(work, c.Course), h.EnterKeyHint("next"), h.AutoComplete("off"),
		h.Aria("label", name), ui.Holds(c.Text(cell)), h.Data("whole", ""),
		placeholder(c.Sheet, cell),
		g.If(focus > 0, ui.Focus(focus)),
		g.If(c.Locked(cell.Assignment) != nil, h.ReadOnly()),
		g.If(look == rejectedClass, h.Aria("invalid", "true")))
	details := say.Text("Comment and marks: {{cell}}", name)
	return h.Li(h.ID(rowID(cell)),
		h.Div(title, Note(c, cell, ""), h.Div(h.Class("row cell-actions"), actions)),
		field,
		ui.IconButton(ui.Comment, details, ui.At(opensDialog+buttonMark+cell.ID())))
}

// placeholder stands in an empty field. Points that were not typed go there, so that the field holds only what was.
func placeholder(s *sheet.Sheet, cell model.Cell) g.Node {
	if counted, source := s.Effective(cell); source != model.FromScore {
		work, _ := s.Assignment(cell.Assignment)
		return h.Placeholder(Shown(counted.Value.Points.Decimal, &work, &s.Course))
	}
	return g.If(!s.Duty(cell).Applies(), h.Placeholder(say.Text("n/a")))
}

// index finds a cell by its id. It is -1 if the list lacks it.
func (l *List) index(id string) int {
	return slices.IndexFunc(l.cells, func(cell model.Cell) bool { return cell.ID() == id })
}

func (l *List) input(e *ui.Event) {
	at := l.index(e.At)
	if at < 0 {
		return
	}
	cell := l.cells[at]
	Input(l.c.Sheet, e, cell, Writer{
		Replace: func(text string) { l.c.Type(cell, text) },
		Change:  func(text string) { l.c.Change(cell, text) },
	})
}

func (l *List) key(e *ui.Event) {
	at := l.index(e.At)
	if at < 0 {
		return
	}
	switch _, typing := l.c.Typing(); {
	case e.Key == "Escape":
		CancelTyping(l.c, l.cells[at])
	case e.Shortcut() == "z" && typing:
		l.c.Withdraw()
		e.Prevent = true
	case e.Key == "ArrowUp" || e.Key == "Enter" && e.Shift:
		l.moveTo(max(at-1, 0))
		e.Prevent = true
	case e.Key == "ArrowDown" || e.Key == "Enter":
		l.moveTo(min(at+1, len(l.cells)-1))
		e.Prevent = true
	case !typing:
		shortcuts.Handle(l.c, e)
	}
}

func (l *List) finish() {
	_ = l.c.Finish() // a failure shows in its row
	TellOfGroup(l.c)
}

func (l *List) moveTo(at int) {
	l.finish()
	l.focused = l.cells[at]
	l.moves++
}

func mouseDown(e *ui.Event) {
	if button, _, isButton := strings.Cut(e.At, buttonMark); isButton && button != opensDialog {
		LeaveFocus(e)
	}
}

func (l *List) click(e *ui.Event) {
	button, id, _ := strings.Cut(e.At, buttonMark)
	at := l.index(id)
	if at < 0 {
		return
	}
	cell := l.cells[at]
	if button == opensDialog {
		l.c.FinishTyping()
		OpenDialog(l.c, cell)
		return
	}
	for _, action := range Actions(l.c, cell) {
		if action.name == button {
			action.Do()
		}
	}
}
