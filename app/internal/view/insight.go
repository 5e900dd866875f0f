package view

import (
	"fmt"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

func (c *course) insightPage() component {
	return func() g.Node {
		return c.coursePage("Insight", heading("Insight"), ui.Memo("div", "insight", c.Revision, func() g.Node {
			var grades []model.Decimal
			for _, s := range c.Students {
				if total := c.Standing(s.ID).Percent; total.Valid {
					grades = append(grades, total.Decimal)
				}
			}
			return h.Div(h.ID("insight"), h.Class("split even"),
				h.Div(ui.Card("Course grades", distribution(grades, 100*model.One, "%")), ui.Card("Students to check on", c.concerns())),
				ui.Card("Assignments", c.assignmentStatistics()))
		}))
	}
}

func (c *course) concerns() g.Node {
	concerns := c.Concerns()
	if len(concerns) == 0 {
		return ui.Hint("No one is failing, slipping or missing work.")
	}
	return g.Group{h.Ul(h.Class("list"), g.Map(concerns, func(concern sheet.Concern) g.Node {
		return h.Li(h.A(h.Href(c.at("students", concern.Student.ID)), h.Strong(g.Text(concern.Student.Name)),
			h.Span(h.Class("hint"), g.Text(facts(when(concern.Failing, "Failing"),
				when(concern.Slip > 0, fmt.Sprintf("Slipping: down %d points", concern.Slip/model.One)),
				when(concern.Missing > 0, fmt.Sprintf("%d missing", concern.Missing)))))),
			h.Span(h.Class("number"), g.Text(grade(c.Course, c.Standing(concern.Student.ID).Result))))
	})), ui.Hint(fmt.Sprintf("Failing is the scale's lowest letter. Slipping is a last %d scores well below the earlier ones.", sheet.RecentWork))}
}

func (c *course) assignmentStatistics() g.Node {
	if len(c.Assignments) == 0 {
		return ui.Hint("Add an assignment, and its mean, median and spread will be here.")
	}
	return h.Table(ui.Columns("Assignment", "#Out of", "#Mean", "#Median", "#Std. dev."), h.TBody(g.Map(c.Assignments, func(a model.Assignment) g.Node {
		var figures []model.Decimal
		for _, s := range c.Students {
			if points := c.Points(model.Cell{Assignment: a.ID, Student: s.ID}); points.Valid {
				figures = append(figures, points.Decimal)
			}
		}
		summary := sheet.Summarise(figures)
		cell := func(value model.Decimal) g.Node {
			return ui.Number(figure(model.Course{}, model.NullDecimal{Decimal: value, Valid: summary.Count > 0}))
		}
		return h.Tr(h.Td(ui.LinkTo(c.at("assignments", a.ID), a.Name)), ui.Number(a.Points.String()),
			cell(summary.Mean), cell(summary.Median), cell(summary.Deviation))
	})))
}
