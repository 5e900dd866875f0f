// Package pasting matches a pasted block by its names and headings, and shows what it would change before it does.
package pasting

import (
	"slices"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// mostCells bounds the work of matching. A larger block fits in no grid, which says so.
const mostCells = 1_000_000

// paste is a block that waits in the dialog.
type paste struct {
	*surveyor
	c       page.Course
	rows    []*row
	columns []*column
	// seen holds each cell as it was when the preview first showed it.
	seen map[model.Cell]sheet.Unsaved
	// known is nil after a choice.
	known  *outcome
	tables previews.Tables
}

// Paste previews a block that has students or headings. For bare scores it calls byPosition.
func Paste(c page.Course, text string, byPosition func()) {
	b := parseBlock(text)
	if cells := len(b.lines) * b.width; cells == 1 || cells > mostCells {
		byPosition()
		return
	}
	p := &paste{surveyor: survey(b, c.Book), c: c, seen: map[model.Cell]sheet.Unsaved{}, tables: previews.Tables{}}
	if !p.hasStudents() && p.headings == nil {
		byPosition()
		return
	}
	if !c.Notices.Report(c.Person.Check(access.Grade, access.Course(c.Course))) {
		return
	}
	p.placeRows()
	p.placeColumns()
	if !slices.ContainsFunc(p.rows, p.hasScores) {
		c.Notices.Report(message.Error("nothing was pasted: that has names or headings, but no scores"))
		return
	}
	dialog := &page.Dialog{
		Title: say.Text("Paste scores"), Wide: true, Body: p.draw, Submit: say.Text("Paste"), Save: p.save,
	}
	if p.isStrange() {
		dialog.Aside = func() g.Node { return c.Dialogs.Item(say.Text("Paste by position"), byPosition, ui.Quiet) }
	}
	c.Dialogs.Show(dialog)
}

// isStrange reports whether the block was judged only by its looks: its words may be mistyped scores.
func (p *paste) isStrange() bool {
	isKnown := func(r *row) bool { return r.doubt != unknownStudent }
	knownStudent := p.hasStudents() && slices.ContainsFunc(p.rows, isKnown)
	return !knownStudent && !slices.ContainsFunc(p.headings, p.isTitle)
}

func (p *paste) save() error {
	for _, c := range p.columns {
		if _, err := p.workOf(c); err != nil && c.work == preview.AddNew {
			return err
		}
	}
	o := p.outcome()
	changed, leftOut := len(o.changes), p.leftOut()
	if changed+len(o.added)+o.unchanged == 0 {
		return message.Error("there is nothing to paste yet")
	}
	err := p.c.AmendAll(say.Text("pasting"), o.added, o.amendments)
	rest := previews.IfAny(leftOut, "Left out {{count}} cell.", "Left out {{count}} cells.")
	if err == nil && changed+len(o.added) == 0 {
		p.c.Notices.Tell(ui.Sentences(say.Text("Those scores were there already."), rest))
		return nil
	}
	disputed := len(o.overtaken)
	return p.c.Announce(ui.Sentences(
		say.Count(changed-disputed, "Pasted {{count}} score.", "Pasted {{count}} scores."),
		previews.IfAny(disputed, "{{count}} more differs from a colleague's, and needs you.",
			"{{count}} more differ from a colleague's, and need you."),
		rest), err)
}
