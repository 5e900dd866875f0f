// Package periods is the page of one period's grades and comments, where it is also closed and reopened.
package periods

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/periodgrade"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

type periods struct {
	c  page.Course
	id string
	comments

	// The rest is worked out again whenever the course changes.
	revision int
	rows     []row
	// moved counts the students for whom storing again would change something, here or in a period beneath.
	moved int
}

type row struct {
	student model.Student
	result  model.Result
	grade   model.PeriodGrade
	// restored is what storing again would make of grade.Stored.
	restored model.NullDecimal
	heldDown string
}

// Open opens the period that the address names, or else the one that the grid is on.
func Open(c page.Course) page.Page {
	p := &periods{c: c, id: c.ItemID(), revision: -1}
	if p.id == "" {
		p.id = firstChoice(c)
	}
	p.typed = map[string]*typedComment{}
	c.Forms.OnPage.Title = say.Text("Comments for {{period}}", p.period().Name)
	c.Forms.OnPage.Match = c.At("periods", p.id)
	return p.draw
}

func firstChoice(c page.Course) string {
	if id := c.PeriodFilter(); id != "" || len(c.Periods) == 0 {
		return id
	}
	return year.Leaves(c.Periods)[0].ID
}

func (p *periods) period() model.Period { return p.c.Period(p.id) }

func (p *periods) follow() {
	c := p.c
	if p.revision == c.Revision {
		return
	}
	p.revision, p.rows = c.Revision, nil
	grades, restored, moved := map[string]model.PeriodGrade{}, map[string]model.NullDecimal{}, map[string]bool{}
	for _, grade := range c.PeriodGrades {
		if grade.Period == p.id {
			grades[grade.Student], restored[grade.Student] = grade, grade.Stored
		}
	}
	if p.period().Closed {
		for _, grade := range periodgrade.Moved(c.Book, p.id) {
			if moved[grade.Student] = true; grade.Period == p.id {
				restored[grade.Student] = grade.Stored
			}
		}
	}
	p.moved = len(moved)
	for _, student := range c.Roster() {
		result := c.Grader().GradePeriod(student, p.period(), model.Current)
		held := words.HeldDown(c.Course, c.Standing(student.ID).Result)
		p.rows = append(p.rows, row{student, result, grades[student.ID], restored[student.ID], held})
	}
}

func (p *periods) draw() page.View {
	c, title := p.c, say.Text("Period grades")
	switch {
	case len(c.Periods) == 0:
		return page.Headed(title, ui.Empty(say.Text("This course has no periods"),
			say.Text("Divide the year into terms in Settings."), ui.LinkButton(c.At("settings"), say.Text("Settings"))))
	case p.period().ID == "":
		return page.Missing(say.Text("There is no such period"))
	}
	p.follow()
	var list g.Group
	written := 0
	for i, r := range p.rows {
		list = append(list, p.drawRow(i, r))
		if r.grade.Comment != "" {
			written++
		}
	}
	progress := say.Text("Comments written: {{written}} of {{students}}.", written, len(p.rows))
	advice := say.Text("Each is saved when you leave it. Ctrl+Enter goes to the next.")
	return page.Show(title,
		ui.Heading(title, p.chooser(), g.Iff(c.May(access.Teach), p.closeOrReopen)),
		h.Div(h.Class("stack"), p.state(), ui.Hint(ui.Sentences(progress, ui.When(c.May(access.Teach), advice)))),
		h.Ul(h.Class("period-grades"), ui.AsForm, list))
}

func (p *periods) chooser() g.Node {
	var choices []ui.Choice
	for _, node := range year.Tree(p.c.Periods) {
		choices = append(choices, ui.Choice{Value: node.ID, Label: strings.Repeat("\u2003", node.Depth) + node.Name})
	}
	open := func(id string) { p.c.Tab.Navigate(p.c.At("periods", id)) }
	return ui.Chooser(p.id, choices, open, h.Aria("label", say.Text("Period")))
}

func (p *periods) drawRow(i int, r row) g.Node {
	c, name := p.c, r.student.Name
	if distinction := c.Distinction(r.student); distinction != "" {
		name = say.Text("{{whole}}, {{part}}", name, distinction)
	}
	edit := ui.OnClick(func() {
		p.saveComment(r.student)
		periodgrade.Open(c, p.id, r.student.ID)
	})
	disputed := say.Text("Another value is waiting for this grade or comment. Choose which to keep.")
	return h.Li(h.ID("student:"+r.student.ID),
		h.Div(
			h.P(ui.LinkTo(c.At("students", r.student.ID), name), g.Text(" "), ui.Bold(words.Grade(c.Course, r.result))),
			ui.Hint(r.facts(c.Course)),
			g.If(r.heldDown != "", ui.Warning(r.heldDown)),
			g.If(r.grade.Stored.Valid && r.restored != r.grade.Stored,
				ui.Warning(say.Text("Storing again would give {{grade}}.", words.Percent(c.Course, r.restored)))),
			g.If(c.Disputed(r.grade.ID), h.P(h.Class("warning"), ui.Alert, ui.LinkTo(address.NeedsYou, disputed)))),
		p.commentField(i, name),
		g.If(c.May(access.Teach), ui.Row(
			ui.IconButton(ui.Comment, say.Text("Reusable comments for {{student}}", name),
				c.Dialogs.OpensMenu(func() g.Node { return p.bankMenu(r.student) })),
			ui.IconButton(ui.Pencil, say.Text("Override the grade of {{student}}", name), edit))))
}

func (r row) facts(course model.Course) string {
	stored, override := r.grade.Stored, r.grade.Override
	overridden := words.Grade(course, r.result)
	facts := []string{
		ui.When(r.result.Calculated.Valid, say.Text("calculated {{grade}}", periodgrade.Calculated(course, r.result))),
		ui.When(stored.Valid, say.Text("stored {{grade}}", words.Percent(course, stored))),
	}
	switch {
	case override == model.Override{}:
	case !r.result.Calculated.Valid && !stored.Valid:
		facts = append(facts, say.Text("transfer grade {{grade}}", overridden), override.Reason)
	default:
		facts = append(facts, say.Text("overridden to {{grade}}", overridden), override.Reason)
	}
	return ui.Facts(facts...)
}
