package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

func (p *importer) preview() g.Node {
	answer := p.answer
	if answer == nil || answer.Fault != "" {
		return nil
	}
	return h.Div(h.ID("import-preview"),
		ui.Hint("Read as: "+answer.Format+". Nothing has changed yet."),
		g.Map(answer.Notices, ui.Warning),
		p.skippedCard("Not imported", true), p.columnsCard(), p.studentsCard(), p.changesCard(), p.skippedCard("Also passed over", false))
}

// paged is a table that shows more of its rows on request, so that a large file stays quick.
func paged[T any](p *importer, name string, heading g.Node, rows []T, row func(T) g.Node) g.Node {
	const first, step = 25, 200
	shown := min(len(rows), first+p.shown[name])
	return g.If(shown > 0, g.Group{
		h.Table(h.Aria("label", name), heading, h.TBody(g.Map(rows[:shown], row))),
		g.If(shown < len(rows), ui.Action(fmt.Sprintf("Show more (%d left)", len(rows)-shown), func() { p.shown[name] += step })),
	})
}

// urgentFirst returns the list with what needs a look at its head, and otherwise in order.
func urgentFirst[T any](list []T, urgent func(T) bool) []T {
	return append(slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !urgent(item) }), slices.DeleteFunc(slices.Clone(list), urgent)...)
}

// target is the course as this device has it, or an empty one.
func (p *importer) target() *model.Book {
	if p.into == "" {
		return &model.Book{}
	}
	return p.course(p.into).Book
}

func (p *importer) skippedCard(title string, lost bool) g.Node {
	skipped := slices.DeleteFunc(slices.Clone(p.answer.Skipped), func(s preview.Skip) bool { return s.Lost != lost })
	return g.If(len(skipped) > 0, ui.Card(title, h.ID("skipped-"+strconv.FormatBool(lost)),
		g.If(lost, ui.Warning("These may be scores or students. If they matter, settle them below or correct the file.")),
		paged(p, title, ui.Columns("Where", "Why"), skipped, func(s preview.Skip) g.Node {
			return h.Tr(h.Td(g.Text(s.Where)), h.Td(g.Text(s.Why)))
		}),
		g.If(p.answer.MoreSkipped > 0, ui.Hint(fmt.Sprintf("%d more are not listed.", p.answer.MoreSkipped)))))
}

var matchWords = map[preview.Match]string{
	preview.ByID: "by id", preview.ByEmail: "by e-mail", preview.ByName: "by name", preview.ByChoice: "your choice",
	preview.Added: "new", preview.Undecided: "not certain", preview.LeftOut: "left out",
}

func (p *importer) studentsCard() g.Node {
	counts := map[preview.Match]int{}
	for _, student := range p.answer.Students {
		counts[student.Match]++
	}
	var tally []string
	for _, match := range []preview.Match{preview.Undecided, preview.Added, preview.ByID, preview.ByEmail, preview.ByName, preview.ByChoice, preview.LeftOut} {
		tally = append(tally, when(counts[match] > 0, strconv.Itoa(counts[match])+" "+matchWords[match]))
	}
	students := urgentFirst(p.answer.Students, func(s preview.Student) bool { return s.Match == preview.Added })
	students = urgentFirst(students, func(s preview.Student) bool { return s.Match == preview.Undecided || p.choices.Students[s.Row] != "" })
	return ui.Card("Students", h.ID("import-students"), ui.Hint(facts(tally...)),
		paged(p, "Students", ui.Columns("In the file", "In the course", ""), students, p.studentRow))
}

func (p *importer) studentRow(row preview.Student) g.Node {
	outcome, action := g.Text(cmp.Or(when(row.Match == preview.Added, "New student"), "Left out")), "Change"
	if row.Student != "" {
		student, _ := p.course(p.into).Student(row.Student)
		outcome = g.Group{g.Text(student.Name), ui.Tag(matchWords[row.Match]),
			g.If(len(row.Gains) > 0, h.Small(g.Text("Gains: "+strings.Join(row.Gains, ", "))))}
	} else if row.Match == preview.Undecided {
		outcome, action = ui.Warning("Not certain; left out until you choose"), "Choose"
	}
	return h.Tr(h.Td(g.Text(row.Name), g.If(row.Match == preview.Undecided, h.Small(g.Textf("Row %d", row.Row)))), h.Td(outcome),
		h.Td(h.Class("number"), ui.Action(action, func() { p.matchDialog(row) }, ui.Quiet, h.Aria("label", action+" "+row.Name))))
}

// matchDialog offers the students whom no other row has.
func (p *importer) matchDialog(row preview.Student) {
	taken := map[string]bool{}
	for _, other := range p.answer.Students {
		taken[other.Student] = other.Row != row.Row
	}
	choices := []ui.Choice{{Value: preview.LeaveOut, Label: "Nobody: leave the row out"}, {Value: preview.AddNew, Label: "A new student"}}
	for _, s := range p.target().Students {
		if !taken[s.ID] {
			choices = append(choices, ui.Choice{Value: s.ID, Label: facts(s.Name, s.Number, s.Email, s.Section)})
		}
	}
	chosen := cmp.Or(row.Student, when(row.Match == preview.Added, preview.AddNew), preview.LeaveOut)
	p.show(&dialog{title: fmt.Sprintf("%s, row %d", row.Name, row.Row), submit: "Done",
		body: func() g.Node { return ui.SelectField("This row is", &chosen, choices...) },
		save: func() error {
			p.choices.Students[row.Row] = chosen
			return nil
		}})
}

func replaces(c preview.Change) bool { return c.From != model.Value{} || c.OldComment != "" }

func (p *importer) changesCard() g.Node {
	answer, replaced := p.answer, 0
	for replaced < len(answer.Changes) && replaces(answer.Changes[replaced]) { // they come first
		replaced++
	}
	some := func(n int, words string) string { return when(n > 0, strconv.Itoa(n)+" "+words) }
	cell := func(value model.Value, comment string) g.Node {
		return h.Td(g.Text(valueWords(value)), g.If(comment != "", h.Small(g.Text("“"+comment+"”"))))
	}
	return ui.Card("Scores", h.ID("import-scores"),
		ui.Hint(cmp.Or(facts(some(replaced, "replaced"), some(len(answer.Changes)-replaced, "new"), some(answer.Unchanged, "already the same"),
			some(answer.Kept, "kept although blank in the file")), "The file has no scores.")),
		g.If(answer.Kept > 0 || p.choices.Erase, ui.Checkbox("Let blank cells erase scores", &p.choices.Erase)),
		paged(p, "Scores", ui.Columns("Student", "Assignment", "From", "To"), answer.Changes, func(c preview.Change) g.Node {
			return h.Tr(g.If(replaces(c), h.Class("replaced")), h.Td(g.Text(c.Student)), h.Td(g.Text(c.Assignment)), cell(c.From, c.OldComment), cell(c.To, c.Comment))
		}))
}
