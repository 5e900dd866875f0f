package grades

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/gridview"
	"gradebook/app/internal/ui"
)

func (p *grades) pointerHandlers() g.Node {
	return g.Group{
		ui.On("mousedown", p.mouseDown),
		ui.On("mouseover", p.drag),
		ui.On("click", p.click),
		ui.On("dblclick", p.doubleClick),
		ui.On("contextmenu", p.rightClick),
	}
}

func (p *grades) mouseDown(e *ui.Event) {
	place, where := gridview.Pointed(p.table, e)
	p.takeFocus()
	p.dragging = where == gridview.InBody
	e.Prevent = where != gridview.Outside || !p.table.Editing() // otherwise it may be placing the caret
	if where != gridview.InBody {
		return
	}
	p.finishTyping()
	if e.Shift {
		p.table.ExtendTo(place)
	} else {
		p.table.MoveTo(place)
	}
}

func (p *grades) drag(e *ui.Event) {
	if place, where := gridview.Pointed(p.table, e); p.dragging && where == gridview.InBody {
		p.table.ExtendTo(place)
	}
}

func (p *grades) click(e *ui.Event) {
	p.dragging = false
	place, where := gridview.Pointed(p.table, e)
	isTotal := place.Column.Kind != grid.Name && place.Column.Kind != grid.Score
	switch {
	case where == gridview.InHeader:
		p.openColumnMenu(place.Column, e.Box)
	case where == gridview.InBody && isTotal && !e.Shift:
		p.openCell(place)
	}
}

func (p *grades) doubleClick(e *ui.Event) {
	place, where := gridview.Pointed(p.table, e)
	switch {
	case where == gridview.InBody && place.Column.Kind == grid.Score:
		p.c.Notices.Report(p.table.Amend())
	case where == gridview.InBody:
		p.openCell(place)
	}
}

func (p *grades) rightClick(e *ui.Event) {
	if place, where := gridview.Pointed(p.table, e); where == gridview.InBody {
		e.Prevent = true
		p.openCell(place)
	}
}
