// Package copycourse has the dialog that starts next term's course from this one.
package copycourse

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/internal/year"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Open shows the dialog. The copy is the account's own, and opens once it is made.
func Open(a page.Account, c page.Course) {
	plan := ledger.CopyPlan{ID: persist.NewID(), Name: say.Text("{{course}} (copy)", c.Course.Name), Assignments: true}
	suggestTerm(c, &plan.Name)
	days := &firstDays{old: year.FirstDay(c.Book)}
	save := func() error {
		if err := days.putIn(&plan); err != nil {
			return err
		}
		plan.Name = strings.TrimSpace(plan.Name)
		if err := copyTo(c.Sheet, a.Session.Source(plan.ID), plan); err != nil {
			return err
		}
		a.Tab.Navigate(address.Course(plan.ID))
		return nil
	}
	c.Dialogs.Show(&page.Dialog{
		Title: say.Text("Copy {{course}}", c.Course.Name), Body: func() g.Node { return fields(c, &plan, days) },
		Submit: say.Text("Copy course"), Save: save,
	})
}

// suggestTerm puts the school's term in the name, unless that has been typed over by the time the server answers.
func suggestTerm(c page.Course, name *string) {
	var school protocol.SchoolSettings
	first := *name // which stands if the device is offline
	c.Server.Call(new(page.Request), "GET", "/school/settings", nil, &school, func() {
		if *name == first && school.Term != "" && !strings.Contains(c.Course.Name, school.Term) {
			*name = say.Text("{{course}}, {{term}}", c.Course.Name, school.Term)
		}
	})
}

func fields(c page.Course, plan *ledger.CopyPlan, days *firstDays) g.Node {
	assignments := say.Count(len(c.Assignments), "{{count}} assignment", "{{count}} assignments")
	students := say.Count(len(c.Students), "{{count}} student", "{{count}} students")
	return g.Group{
		ui.TextField(say.Text("Name of the copy"), &plan.Name, h.Required()),
		h.FieldSet(h.Legend(ui.Text("Besides the categories, periods and grading rules, copy")),
			ui.Checkbox(assignments, &plan.Assignments),
			ui.Checkbox(students, &plan.Roster)),
		days.draw(),
		ui.Hint(say.Text("Scores, students' own due dates, curves, private notes, overrides and access codes " +
			"stay behind. You will own the copy, and can share it.")),
		g.If(c.Features() != model.Features{}, ui.Hint(say.Text("Any rubrics, standards and room layouts come "+
			"along. Rubric marks, ratings, attendance and seats stay behind."))),
	}
}

// copyTo starts another course, in the empty source, from an open one.
func copyTo(s *sheet.Sheet, target sheet.Source, plan ledger.CopyPlan) (err error) {
	var ops []persist.Op
	s.Read(func(tx persist.Tx) { ops, err = ledger.CopyCourse(tx, s.ID, plan) })
	if err == nil {
		_, err = target.Edit(func(tx persist.Tx) error { return sheet.Relay(tx, ops...) })
	}
	return err
}
