package printing

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/report"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/app/internal/ui"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// sheetColumns is how many assignments fit across a page on its side.
const sheetColumns = 12

// What a class sheet's columns hold.
const (
	withScores  = "scores"
	withNames   = "names"
	withNothing = "nothing"
	withPeriods = "periods"
)

// sheetOptions is all that the sheet depends on, so it is drawn again only when that changes.
type sheetOptions struct {
	who      audience
	period   string
	filling  string
	revision int
}

// ClassSheet is the whole grid on paper, filled in or for marking by hand.
func ClassSheet(c page.Course) page.Page {
	options := sheetOptions{filling: withScores, period: c.PeriodFilter()}
	return func() page.View {
		options.revision = c.Revision
		fillings := []ui.Choice{
			{Value: withScores, Label: say.Text("Filled with scores")},
			{Value: withNames, Label: say.Text("Blank, under the assignments’ names")},
			{Value: withNothing, Label: say.Text("Blank")},
		}
		if len(c.Periods) > 0 {
			fillings = append(fillings, ui.Choice{Value: withPeriods, Label: say.Text("Period grades and comments")})
		}
		controls := g.Group{
			audienceField(&options.who, sectionChoices(c.Roster())),
			report.PeriodField(c.Periods, options.period, func(id string) { options.period = id }),
			ui.SelectField(say.Text("Columns"), &options.filling, fillings...)}
		paper := ui.Memo("div", "class-sheet", options, func() g.Node { return sheets(c, options) })
		return view(c, say.Text("Class sheet"), controls, paper)
	}
}

func sheets(c page.Course, options sheetOptions) g.Node {
	class := stats.Class{Sheet: c.Sheet, Students: options.who.in(c), Period: c.Period(options.period).ID}
	if options.filling == withPeriods {
		return h.Div(h.ID("class-sheet"), periodSheet(c, class))
	}
	work := class.TheirWork()
	if options.filling == withNothing || len(work) == 0 {
		work = make([]model.Assignment, sheetColumns)
	}
	var all g.Group
	for across := range slices.Chunk(work, sheetColumns) {
		all = append(all, oneSheet(c, class, across, options.filling == withScores))
	}
	return h.Div(h.ID("class-sheet"), all)
}

func oneSheet(c page.Course, class stats.Class, work []model.Assignment, filled bool) g.Node {
	headings := g.Map(work, func(a model.Assignment) g.Node { return workHeading(c.Course, a) })
	head := ui.Head(ui.Column("Student"), headings, g.If(filled, gradeHeading()))
	return onSheet(c, class, head, func(s model.Student) g.Node {
		scores := g.Map(work, func(a model.Assignment) g.Node { return scoreCell(c, a, s, filled) })
		return g.Group{scores, g.If(filled, gradeCell(c.Course, class.Grade(s.ID)))}
	})
}

// onSheet is one page's table, with a row of cells for each student.
func onSheet(c page.Course, class stats.Class, head g.Node, cells func(model.Student) g.Node) g.Node {
	rows := g.Map(class.Students, func(s model.Student) g.Node {
		return h.Tr(h.Th(h.Scope("row"), g.Text(distinctName(c, s))), cells(s))
	})
	title := ui.Facts(c.Course.Name, c.Period(class.Period).Name, say.Date(c.Tab.Now()))
	return h.Section(h.Class("class-sheet paper"), h.H2(g.Text(title)), h.Table(head, h.TBody(rows)))
}

func gradeHeading() g.Node { return h.Th(h.Scope("col"), h.Class("total"), ui.Text("Grade")) }

func gradeCell(course model.Course, grade model.Result) g.Node {
	source := report.Source(grade)
	return h.Td(h.Class("number"), g.Text(words.Grade(course, grade)), g.If(source != "", h.Small(g.Text(" "+source))))
}

func scoreCell(c page.Course, a model.Assignment, s model.Student, filled bool) g.Node {
	value := c.Value(model.Cell{Assignment: a.ID, Student: s.ID})
	switch {
	case a.ID != "" && !year.Standing(c.Book, &a, s).Applies():
		return h.Td(h.Class("not-theirs"), ui.Text("n/a"))
	case value == model.Value{} && a.DueOf(s) != a.Due:
		return h.Td(h.Small(g.Text(words.DueOn(a.DueOf(s)))))
	case value == model.Value{} || !filled:
		return h.Td()
	case words.InPoints(c.Course, a):
		return h.Td(g.Text(words.Value(value)))
	}
	return h.Td(g.Text(words.Score(c.Course, a, value)))
}

func workHeading(course model.Course, a model.Assignment) g.Node {
	if a.ID == "" {
		return h.Td()
	}
	var worth string
	switch {
	case a.Retake.Of != "":
		worth = say.Text("retake")
	case a.Possible() == 0:
		worth = say.Text("extra")
	}
	outOf := ui.When(a.Possible() > 0 && words.InPoints(course, a), say.Text("of {{points}}", a.Points))
	worth = ui.Facts(worth, outOf, ui.When(a.Weight.Valid, "× "+say.Number(a.Weight)))
	return h.Th(h.Scope("col"), h.Span(g.Text(a.Name)), h.Small(g.Text(worth)))
}
