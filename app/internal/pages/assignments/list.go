// Package assignments has the list of a course's assignments, and the page on which one of them is graded.
package assignments

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/parts/assignmentmenu"
	"gradebook/app/internal/parts/dropdown"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/stats"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// List is the page of all the assignments. A phone shows it in place of the grid.
func List(c page.Course) page.Page {
	return func() page.View {
		title := say.Text("Assignments")
		add := g.If(c.May(access.Teach),
			ui.Action(say.Text("Add assignment"), func() { assignmentform.Open(c, "") }, ui.Primary))
		rubrics := g.If(c.Features().Rubrics, ui.LinkButton(c.At("rubrics"), say.Text("Rubrics")))
		switch {
		case len(c.Assignments) > 0:
			groups := divide(c, inView(c))
			heading := ui.Heading(title, periodChooser(c), groupingChooser(c, len(groups)), rubrics, add)
			return page.Show(title, heading, drawGroups(c, groups))
		case len(c.Students) == 0:
			return page.Show(title, ui.Heading(title, add), roster.Empty(c))
		}
		advice := say.Text("Each one is a column of scores.")
		return page.Headed(title, ui.Empty(say.Text("No assignments yet"), advice, add))
	}
}

func periodChooser(c page.Course) g.Node {
	offered := dropdown.Periods(c.Book, say.Text("All periods"))
	chooser := ui.Chooser(c.PeriodFilter(), offered, c.SetPeriod, h.Aria("label", say.Text("Period")))
	return g.If(len(c.Periods) > 0, chooser)
}

// inView lists the work of the remembered period. As in the grid, work that counts
// for nothing because it is in no period is always listed, or nobody would notice it.
func inView(c page.Course) []model.Assignment {
	period := c.PeriodFilter()
	if period == "" {
		return c.Assignments
	}
	within := year.Within(c.Periods, period)
	within[""] = c.Course.WeightPeriods
	return slices.DeleteFunc(slices.Clone(c.Assignments), func(a model.Assignment) bool { return !within[a.Period] })
}

func drawGroups(c page.Course, groups []group) g.Node {
	if len(groups) == 0 {
		return ui.Empty(say.Text("No assignments in {{period}}", c.Period(c.PeriodFilter()).Name),
			say.Text("Add one, or choose another period."))
	}
	earlier, later := message.Key("Move up"), message.Key("Move down")
	if len(groups) > 1 { // its neighbour in the grid may be in another group
		earlier, later = "Move earlier", "Move later"
	}
	return g.Map(groups, func(part group) g.Node {
		var rows g.Group
		for i, a := range part.work {
			rows = append(rows, row(c, a, part.progress[i], optionsButton(c, a, earlier, later)))
		}
		heading := h.H2(g.Text(part.title+" "), ui.Aside(say.Whole(len(rows))))
		return h.Section(h.Class("work-group"), g.If(part.title != "", heading), h.Ul(h.Class("list"), rows))
	})
}

func row(c page.Course, a model.Assignment, done stats.Progress, options g.Node) g.Node {
	bar := h.Progress(h.Value(strconv.Itoa(done.Graded)), h.Max(strconv.Itoa(max(done.Expected, 1))),
		h.Aria("hidden", "true"))
	return h.Li(h.ID("assignment:"+a.ID),
		h.A(h.Href(c.At("assignments", a.ID)), ui.Bold(a.Name), tags.Assignment(c.Sheet, a), ui.Aside(facts(c, a))),
		h.Span(h.Class("hint marked"), ui.Text("{{graded}} of {{students}}", done.Graded, done.Expected),
			ui.ForScreenReaders(say.Text("graded")), bar),
		options)
}

func facts(c page.Course, a model.Assignment) string {
	return ui.Facts(c.Category(a.Category).Name, ui.When(!c.TakesMarks(a.ID), words.Worth(a)), words.Due(a),
		ui.When(!a.DueFor.IsZero(), say.Text("some have their own date")),
		c.Period(a.Period).Name, whose(c, a), words.Rules(c.Book, a))
}

// whose is "" for work that is for everyone, or for nobody.
func whose(c page.Course, a model.Assignment) string {
	if a.For == nil {
		return ""
	}
	count := 0
	for _, id := range a.For.Students {
		if student, present := c.Student(id); present && !c.Withdrawn(student) {
			count++
		}
	}
	return ui.Facts(
		ui.When(len(a.For.Sections) > 0, say.Text("for {{sections}}", a.For.Sections)),
		ui.When(count > 0, say.Count(count, "for {{count}} student", "for {{count}} students")))
}

func optionsButton(c page.Course, a model.Assignment, moveEarlier, moveLater message.Key) g.Node {
	if !c.Person.May(access.Grade, access.AnyCourse) {
		return nil
	}
	return c.Dialogs.OptionsButton(a.Name, func() g.Node { return assignmentmenu.Items(c, a, moveEarlier, moveLater) })
}
