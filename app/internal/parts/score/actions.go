package score

import (
	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/shared/model"
)

// Action is something to do to a cell, offered beside it.
type Action struct {
	Label string
	Do    func()

	name string // the same in every language
}

// LeaveFocus takes a mousedown on an Action's button. If that took the focus, what is being typed would be saved first.
func LeaveFocus(e *ui.Event) { e.Prevent = true }

// Actions finish or drop a cell's unsaved text, or else change its score.
func Actions(c page.Course, cell model.Cell) []Action {
	unsaved, found := c.Unsaved(cell)
	if !found {
		return append(savedActions(c, cell), rubricActions(c, cell)...)
	}
	discard := Action{say.Text("Discard"), func() { DiscardUnsaved(c, unsaved) }, "discard"}
	text := c.Text(cell) // which is later than unsaved, while the cell is typed in
	latest := unsaved
	latest.Text = text
	if _, err := c.Parse(latest); err != nil || !isOpen(c.Sheet, cell) {
		return []Action{discard}
	}
	label := say.Text("Save {{text}}", textOrBlank(text))
	if hasOldMaximum(c.Sheet, unsaved) {
		label = say.Text("Save {{text}} out of {{maximum}}", textOrBlank(text), unsaved.Maximum)
	}
	return []Action{{label, func() { saveUnsaved(c, cell) }, "save"}, discard}
}

func savedActions(c page.Course, cell model.Cell) (actions []Action) {
	value := c.Score(cell).Value
	if work, _ := c.Assignment(cell.Assignment); work.Entry == model.EntryCheck && work.Points > 0 {
		if value.Points != model.Some(work.Points) {
			actions = append(actions, Action{say.Text("Done"), func() { tick(c, cell, entry.Done) }, "done"})
		}
		if value.Points != model.Some(0) {
			actions = append(actions, Action{say.Text("Not done"), func() { tick(c, cell, entry.NotDone) }, "not-done"})
		}
	}
	if value.Mark == model.Late {
		actions = append(actions, Action{say.Text("Remove late mark"), func() { removeLateMark(c, cell) }, "on-time"})
	}
	if len(c.Differing(cell)) > 0 {
		actions = append(actions, Action{say.Text("Give to the whole group"), func() { giveToGroup(c, cell) }, "group"})
	}
	if len(actions) == 0 || !isOpen(c.Sheet, cell) {
		return nil
	}
	return actions
}

func saveUnsaved(c page.Course, cell model.Cell) {
	c.Notices.Report(c.SaveUnsaved(cell))
	TellOfGroup(c)
}

func tick(c page.Course, cell model.Cell, text string) {
	c.Type(cell, text)
	c.FinishTyping()
	TellOfGroup(c)
}

func isOpen(s *sheet.Sheet, cell model.Cell) bool {
	return s.Locked(cell.Assignment) == nil && s.HasCell(cell)
}

func removeLateMark(c page.Course, cell model.Cell) {
	if c.FinishTyping() {
		c.Did(say.Text("Took the late mark off {{cell}}.", c.Describe(cell)), c.RemoveLateMark(cell))
	}
}
