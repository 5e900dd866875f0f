package grades

import (
	"strings"

	"gradebook/app/internal/parts/pasting"
	"gradebook/app/internal/parts/score"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

func (p *grades) copy(e *ui.Event) {
	if table := p.c.Grid(); !table.Editing() {
		e.Prevent, e.Clipboard = true, table.Copy()
	}
}

func (p *grades) cut(e *ui.Event) {
	if !p.c.Grid().Editing() {
		p.copy(e)
		p.clear()
	}
}

func (p *grades) paste(e *ui.Event) {
	table := p.c.Grid()
	if table.Editing() && !strings.ContainsAny(strings.TrimSpace(e.Text), "\t\n") {
		return // into the text
	}
	e.Prevent = true
	if e.Text == "" || !p.c.FinishTyping() {
		return
	}
	text := e.Text
	pasting.Paste(p.c, text, func() {
		if count, err := p.c.Grid().Paste(text); count > 0 || err != nil {
			p.c.Did(say.Count(count, "Pasted {{count}} cell.", "Pasted {{count}} cells."), err)
		}
	})
}

func (p *grades) fillDown() {
	table := p.c.Grid()
	if p.c.FinishTyping() {
		p.tellOfFill(table.FillDown())
	}
}

func (p *grades) tellOfFill(count int, err error) {
	if count > 0 || err != nil {
		p.c.Did(say.Count(count, "Filled {{count}} cell.", "Filled {{count}} cells."), err)
	}
}

// clear blanks the selection, and says so unless that is one cell.
// If that cell has unsaved text, only the text goes, and not the score that it hides.
func (p *grades) clear() {
	cell, alone := p.cursorCell()
	if unsaved, found := p.c.Unsaved(cell); found && alone {
		score.DiscardUnsaved(p.c, unsaved)
		return
	}
	count, err := p.c.Grid().Clear()
	if stays := p.whyPointsStay(); count > 1 || err != nil {
		p.c.Did(ui.Sentences(say.Count(count, "Cleared {{count}} cell.", "Cleared {{count}} cells."), stays), err)
	} else if stays != "" {
		p.c.Notices.Tell(stays)
	}
}

// whyPointsStay explains the first points in the selection that were not typed, and so cannot be cleared.
func (p *grades) whyPointsStay() string {
	table := p.c.Grid()
	rows, columns := table.Selection()
	for row := rows.First; row <= rows.Last; row++ {
		for column := columns.First; column <= columns.Last; column++ {
			cell, _ := table.At(row, column).Cell()
			switch _, source := p.c.Effective(cell); source {
			case model.FromRubric:
				return say.Text("Points from a rubric stay. Open the rubric to clear its levels, or type over them.")
			case model.FromAttendance:
				return say.Text("Points from attendance stay. Change the attendance, or type over them.")
			}
		}
	}
	return ""
}

// clearToRetype is clear on the way to another score, so one cell that is late stays late.
func (p *grades) clearToRetype() {
	cell, alone := p.cursorCell()
	if _, unsaved := p.c.Unsaved(cell); alone && !unsaved {
		if cleared, err := p.c.ClearLatePoints(cell); cleared {
			p.c.Notices.Report(err)
			return
		}
	}
	p.clear()
}

// cursorCell returns the cursor's cell, and whether it is the whole selection.
func (p *grades) cursorCell() (cell model.Cell, alone bool) {
	table := p.c.Grid()
	rows, columns := table.Selection()
	cell, _ = table.Cursor.Cell()
	return cell, rows.Len()*columns.Len() == 1
}
