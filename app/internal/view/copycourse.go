package view

import (
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
)

func (c *course) copyDialog() {
	plan := ledger.CopyPlan{ID: ledger.NewID(), Name: c.Course.Name + " (copy)", Assignments: true}
	suggested := plan.Name
	var school protocol.SchoolSettings
	c.call(new(request), "GET", "/school/settings", nil, &school, func() { // offline, the first suggestion stands
		if plan.Name == suggested && school.Term != "" && !strings.Contains(c.Course.Name, school.Term) {
			plan.Name = c.Course.Name + ", " + school.Term
		}
	})
	c.show(&dialog{title: "Copy " + c.Course.Name, submit: "Copy course", body: func() g.Node {
		return g.Group{ui.TextField("Name of the copy", &plan.Name, h.Required()),
			h.FieldSet(h.Legend(g.Text("Besides the categories, periods and grading rules, copy")),
				ui.Checkbox(ui.Count(len(c.Assignments), "assignment"), &plan.Assignments),
				ui.Checkbox(ui.Count(len(c.Students), "student"), &plan.Roster)),
			ui.Hint("Scores, due dates, curves, private notes, overrides and access codes stay behind. You will own the copy, and can share it.")}
	}, save: func() error {
		plan.Name = strings.TrimSpace(plan.Name)
		err := c.CopyTo(c.session.replica.Course(plan.ID), plan)
		if err == nil {
			c.navigate(courseAddress(plan.ID))
		}
		return err
	}})
}
