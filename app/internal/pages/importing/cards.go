package importing

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// cards draws the server's answer, for one frame.
type cards struct {
	answer *preview.Answer
	// outdated says that the answer does not know of the latest choices.
	outdated bool
	choices  *choices
	// course is the one to add to as this device has it, or an empty one.
	course  *model.Book
	tables  previews.Tables
	dialogs page.Dialogs
}

func (c cards) draw() g.Node {
	warning := func(notice message.Message) g.Node { return ui.Warning(say.Message(notice)) }
	return h.Div(h.ID("import-preview"),
		ui.Hint(say.Text("Read as: {{format}}. Nothing has changed yet.", say.Message(c.answer.SaidFormat()))),
		c.remembered(),
		c.questions(),
		g.Map(c.answer.SaidNotices(), warning),
		c.skipped(say.Text("Not imported"), true),
		g.Iff(len(c.answer.Standards) > 0, c.standards),
		g.Iff(len(c.answer.Standards) == 0, func() g.Node { return g.Group{c.columns(), c.students(), c.scores()} }),
		c.skipped(say.Text("Also passed over"), false))
}

// skipped lists the parts of the file that may have been scores or students, or else the harmless ones.
func (c cards) skipped(title string, lost bool) g.Node {
	skipped := slices.DeleteFunc(slices.Clone(c.answer.Skipped), func(s preview.Skip) bool { return s.Lost != lost })
	if len(skipped) == 0 {
		return nil
	}
	row := func(s preview.Skip) g.Node {
		return h.Tr(h.Td(g.Text(say.Message(s.SaidWhere()))), h.Td(g.Text(say.Message(s.SaidWhy()))))
	}
	advice := say.Text("These may be scores or students. If they matter, settle them below or correct the file.")
	more := c.answer.MoreSkipped
	return ui.Card(title, h.ID("skipped-"+strconv.FormatBool(lost)),
		g.If(lost, ui.Warning(advice)),
		paged(c.tables, title, ui.Head(ui.Column("Where"), ui.Column("Why")), skipped, row),
		g.If(more > 0, ui.Hint(say.Count(more, "{{count}} more is not listed.", "{{count}} more are not listed."))))
}

func (c cards) scores() g.Node {
	title := say.Text("Scores")
	erase := ui.Checkbox(say.Text("Let blank cells erase scores"), &c.choices.Erase)
	return ui.Card(title, h.ID("import-scores"),
		ui.Hint(scoreTally(c.answer)),
		g.If(c.answer.Kept > 0 || c.choices.Erase, erase),
		c.tables.Changes(title, c.answer.Changes))
}

func scoreTally(answer *preview.Answer) string {
	tally := ui.Facts(previews.Tally(answer.Changes, answer.Unchanged), previews.IfAny(answer.Kept,
		"{{count}} kept although blank in the file", "{{count}} kept although blank in the file"))
	if tally == "" {
		return say.Text("The file has no scores.")
	}
	return tally
}
