// Package insight is the page that shows how the class is doing, and who may need help.
package insight

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/charts"
	"gradebook/app/internal/parts/dropdown"
	"gradebook/app/internal/parts/report"
	"gradebook/app/internal/parts/rubricview"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// shown is all that the page depends on.
type shown struct {
	revision        int
	section, period string
}

// Open is the page.
func Open(c page.Course) page.Page {
	return func() page.View {
		now, title := shown{c.Revision, c.SectionInView(), c.PeriodFilter()}, say.Text("Insight")
		heading := ui.Heading(title, sectionField(c), report.PeriodField(c.Periods, now.period, c.SetPeriod))
		return page.Show(title, heading, tags.OwnSections(c.Sheet), ui.Memo("div", "insight", now, func() g.Node {
			elsewhere := func(s model.Student) bool { return now.section != "" && s.Section != now.section }
			class := stats.Class{Sheet: c.Sheet, Students: slices.DeleteFunc(c.Roster(), elsewhere), Period: now.period}
			grades := say.Text("Course grades")
			if now.period != "" {
				grades = say.Text("Grades in {{period}}", c.Period(now.period).Name)
			}
			return h.Div(h.ID("insight"), h.Class("split even"),
				h.Div(
					ui.Card(ui.Facts(grades, now.section), charts.Grades(c.Course, class.Grades())),
					ui.Card(say.Text("Students to check on"), concerns(c, class)),
					rubricview.Class(c, class)),
				ui.Card(say.Text("Assignments"), assignments(c, class)))
		}))
	}
}

func sectionField(c page.Course) g.Node {
	chosen := c.SectionInView()
	choices := dropdown.Sections(c.Sheet, chosen)
	return g.If(len(choices) > 1, ui.Field(say.Text("Section"), ui.Chooser(chosen, choices, c.ViewSection)))
}

func concerns(c page.Course, class stats.Class) g.Node {
	all := class.Concerns()
	if len(all) == 0 {
		return ui.Hint(say.Text("No one is failing, slipping or missing work."))
	}
	row := func(concern stats.Concern) g.Node {
		student := concern.Student
		return h.Li(
			h.A(h.Href(c.At("students", student.ID)),
				ui.Bold(student.Name), tags.Namesake(c.Sheet, student),
				ui.Aside(words.Concern(concern, c.Course.Marks))),
			h.Span(h.Class("number"), g.Text(words.Grade(c.Course, class.Grade(student.ID)))))
	}
	slipping := say.Text("Slipping is when the last {{recent}} scores are well below the earlier ones.",
		stats.RecentWork)
	return g.Group{ui.List(all, row), ui.Hint(ui.Sentences(failing(c.Course.Marks), slipping))}
}

func failing(marks model.Marks) string {
	switch {
	case !marks.InUse():
		return say.Text("Failing is the scale's lowest letter.")
	case marks.Pass.Valid:
		return say.Text("Failing is worse than the pass mark, {{pass}}.", marks.Pass.Decimal)
	}
	return say.Text("The course has no pass mark, so no one is shown as failing.")
}

func assignments(c page.Course, class stats.Class) g.Node {
	work := class.TheirWork()
	if len(work) == 0 {
		return ui.Hint(say.Text("Add an assignment, and its mean, median and spread will be here."))
	}
	head := ui.Head(ui.Column("Assignment"), ui.NumberColumn("Out of"),
		ui.NumberColumn("Mean"), ui.NumberColumn("Median"), ui.NumberColumn("Std. dev."))
	return h.Table(head, h.TBody(g.Map(work, func(a model.Assignment) g.Node {
		return assignmentRow(c, a, stats.Summarise(class.Figures(a)))
	})))
}

func assignmentRow(c page.Course, a model.Assignment, summary stats.Summary) g.Node {
	cell := func(value model.Decimal) g.Node {
		return ui.Number(words.Figure(model.Course{}, model.NullDecimal{Decimal: value, Valid: summary.Count > 0}))
	}
	outOf := say.Number(a.Points)
	if stats.InMarks(c.Course, a) {
		outOf = say.Text("mark")
	}
	return h.Tr(h.Td(ui.LinkTo(c.At("assignments", a.ID), a.Name)), ui.Number(outOf),
		cell(summary.Mean), cell(summary.Median), cell(summary.Deviation))
}
