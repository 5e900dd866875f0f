package needsyou

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/settle"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
)

// deletedCard lists the changes that arrived for one thing after it was deleted.
func (cs conflicts) deletedCard(waiting []ledger.Dispute) g.Node {
	c, count, trash := cs.c, len(waiting), waiting[0].Deleted[0]
	name, mayRestore := cmp.Or(c.TrashName(trash), say.Text("Something")), c.MayRestore(trash)
	about := ui.Sentences(
		say.Count(count, "{{count}} change arrived for it meanwhile.", "{{count}} changes arrived for it meanwhile."),
		ui.When(!mayRestore, say.Text("A teacher of the course can restore it.")))
	row := func(d ledger.Dispute) g.Node {
		return h.Li(h.Div(labelled(cs.title(d), cs.value(d, d.Offered)), ui.Aside(byline(c, d.By, d.At))))
	}
	restoreLabel := say.Count(count, "Restore it with {{count}} change", "Restore it with {{count}} changes")
	restore := func() { c.Did(say.Text("Restored {{name}}.", name), settle.ByRestoring(c.Sheet, waiting...)) }
	leave := func() {
		dropped := say.Count(count, "Dropped {{count}} change.", "Dropped {{count}} changes.")
		c.Did(dropped, settle.KeepCurrent(c.Sheet, waiting...))
	}
	return card(c.ID+trash.ID, say.Text("{{course}}: {{name}} was deleted", c.Course.Name, name),
		ui.Facts(byline(c, trash.By, trash.At), about),
		ui.FirstOf(mostRows, waiting, row),
		ui.Row(
			g.If(mayRestore, ui.Action(restoreLabel, restore, ui.Primary)),
			cs.successorButton(trash, waiting),
			ui.Action(say.Text("Leave it deleted"), leave)))
}

// successorButton offers a deleted student's waiting values to the one that they were perhaps merged into.
func (cs conflicts) successorButton(trash kinds.Trash, waiting []ledger.Dispute) g.Node {
	student, found := settle.Successor(cs.c.Sheet, trash)
	if !found {
		return nil
	}
	return ui.Action(say.Text("Give to the {{student}} in the course", student.Name), func() {
		cs.settled(len(waiting), settle.GiveTo(cs.c.Sheet, student, waiting...))
	})
}

// strandedCard lists the work that counts for nothing because its category or period was deleted.
func strandedCard(c page.Course, stranded sheet.Stranded) g.Node {
	trash := stranded.Trash
	cause, cure := say.Text("The category {{name}} was deleted", trash.Name), say.Text("Choose a category…")
	if kind, _ := trash.Target(); kind == kinds.PeriodKind.Name {
		cause, cure = say.Text("The period {{name}} was deleted", trash.Name), say.Text("Choose a period…")
	}
	row := func(work model.Assignment) g.Node {
		return h.Li(h.Div(ui.Bold(work.Name)), ui.Action(cure, func() { assignmentform.Open(c, work.ID) }))
	}
	restore := func() { c.Did(say.Text("Restored {{name}}.", trash.Name), c.Restore(trash)) }
	leaveOut := func() {
		done := say.Count(len(stranded.Work),
			"Left {{count}} assignment out of the grade.", "Left {{count}} assignments out of the grade.")
		c.Did(done, settle.LeaveOut(c.Sheet, stranded))
	}
	return card(c.ID+"stranded:"+trash.ID, say.Text("{{course}}: work that no longer counts", c.Course.Name),
		ui.Facts(cause, byline(c, trash.By, trash.At)),
		ui.FirstOf(mostRows, stranded.Work, row),
		ui.Row(
			ui.Action(say.Text("Restore {{name}}", trash.Name), restore, ui.Primary),
			ui.Action(say.Text("Leave it out of the grade"), leaveOut)))
}
