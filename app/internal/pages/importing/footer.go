package importing

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/parts/previews"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/preview"
)

func (p *importer) footer() g.Node {
	back := "/"
	if p.into != "" {
		back = address.Course(p.into)
	}
	return h.Footer(h.ID("import-foot"),
		h.Div(h.Role("status"), p.status()),
		ui.Row(
			ui.LinkButton(back, say.Text("Cancel")),
			ui.Action(say.Text("Import"), p.commit, ui.Primary, g.If(!p.ready(), h.Disabled()))))
}

// status says what the Import button would do, or what it waits for.
func (p *importer) status() g.Node {
	switch answer := p.reader.answer; {
	case p.committing && answer != nil:
		return ui.Progress(summarise(answer).underWay())
	case p.waiting():
		return ui.Progress(say.Text("Reading the file…"))
	case answer == nil || answer.Fault != "" || p.reader.Err != nil:
		return nil // see trouble
	case p.choices.err() != nil:
		return ui.Problem(p.choices.err())
	case len(answer.Unknown()) > 0:
		return ui.Warning(say.Count(len(answer.Unknown()),
			"Say what {{count}} assignment is out of.", "Say what {{count}} assignments are out of."))
	case len(answer.Ops) == 0:
		return h.P(ui.Text("This file changes nothing."))
	default:
		return h.P(ui.Bold(summarise(answer).planned()))
	}
}

// summary lists what an import brings, such as "4 scores". It is empty if that is only details of students.
type summary []string

func summarise(answer *preview.Answer) summary {
	students, assignments, maximums := 0, 0, 0
	for _, student := range answer.Students {
		if student.Match == preview.Added {
			students++
		}
	}
	for _, column := range answer.Columns {
		if column.Role == preview.Scores && column.Assignment == "" {
			assignments++
		} else if column.OldPoints.Valid {
			maximums++
		}
	}
	counts := summary{
		previews.IfAny(len(answer.Changes), "{{count}} score", "{{count}} scores"),
		previews.IfAny(students, "{{count}} new student", "{{count}} new students"),
		previews.IfAny(assignments, "{{count}} new assignment", "{{count}} new assignments"),
		previews.IfAny(maximums, "{{count}} changed maximum", "{{count}} changed maximums"),
	}
	return slices.DeleteFunc(append(counts, standardCounts(answer)...), func(count string) bool { return count == "" })
}

func (s summary) planned() string {
	if len(s) == 0 {
		return say.Text("Ids and other details, but no scores.")
	}
	return say.Sentence(say.List(s))
}

func (s summary) underWay() string {
	if len(s) == 0 {
		return say.Text("Importing ids and other details, but no scores…")
	}
	return say.Text("Importing {{counts}}…", say.List(s))
}

func (s summary) done() string {
	if len(s) == 0 {
		return say.Text("Imported ids and other details, but no scores.")
	}
	return say.Text("Imported {{counts}}.", say.List(s))
}
