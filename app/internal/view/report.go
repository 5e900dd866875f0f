package view

import (
	"cmp"
	"slices"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

// standing is one student's grade in a posted book, which is all that a report may draw on.
type standing struct {
	*model.Book
	student model.Student
	result  model.Result
}

func (s standing) score(a model.Assignment) model.Score {
	return s.Score(model.Cell{Assignment: a.ID, Student: s.student.ID})
}

// report is a student's or guardian's page for one course. Its state is their what-ifs, which are never saved.
type report struct{ whatIf }

func postedGrade(book *model.Book, result model.Result) string {
	return cmp.Or(when(book.Course.HideGrades, "Grades are not posted"), grade(book.Course, result))
}

func (r *report) render(book *model.Book, student model.Student, now time.Time) g.Node {
	grader := model.NewGrader(book)
	s := standing{book, student, grader.Grade(student, model.Current)}
	top := g.Group{heading(book.Course.Name), ui.Hint(student.Name)}
	if len(book.Assignments) == 0 && !s.result.Overridden {
		return g.Group{top, ui.Empty(cmp.Or(when(book.Course.HideGrades, "Grades are not posted"), "Nothing is posted yet"),
			"This page will change by itself when the teacher posts something.")}
	}
	supposed, supposing := r.suppose(book, student.ID)
	return g.Group{top,
		h.Div(h.Class("report-grade"), h.P(h.ID("course-grade"), g.Text(grade(book.Course, s.result))),
			ui.Hint(cmp.Or(when(s.result.Overridden, "Set by the teacher."), "So far, from the work that is posted and graded."))),
		h.Div(h.Class("split report"),
			h.Div(s.toDo(now.Format(time.DateOnly)),
				h.Section(h.Class("card"),
					h.Div(h.Class("heading"), h.H2(g.Text("Work")), ui.Switch("Try what-if scores", r.on, r.turn, h.Role("switch"))),
					g.If(r.on, r.outcome(s, supposing)),
					h.Ul(h.Class("list work"), g.Map(indexes(book.Assignments), func(i int) g.Node { return r.work(s, i) })))),
			h.Div(s.weights(), r.needed(supposed, supposing, student.ID),
				ui.Card("How this grade is worked out", explanation(book, grader, student))))}
}

func indexes[T any](list []T) []int {
	all := make([]int, len(list))
	for i := range all {
		all[i] = i
	}
	return all
}

func (s standing) toDo(today string) g.Node {
	var missing, upcoming []model.Assignment
	for _, a := range s.Assignments {
		if value := s.score(a).Value; value.Mark == model.Missing {
			missing = append(missing, a)
		} else if value == (model.Value{}) && a.Due >= today {
			upcoming = append(upcoming, a)
		}
	}
	order.By(upcoming, func(a, b model.Assignment) int { return cmp.Compare(a.Due, b.Due) })
	card := func(title string, work []model.Assignment) g.Node {
		return g.If(len(work) > 0, ui.Card(title, h.Ul(h.Class("list"), g.Map(work, func(a model.Assignment) g.Node {
			return h.Li(h.Span(g.Text(a.Name)), h.Span(h.Class("hint"), g.Text(facts(dueWords(a), worth(a)))))
		}))))
	}
	return g.Group{card("Missing", missing), card("Coming up", upcoming)}
}

func dueWords(a model.Assignment) string { return when(a.Due != "", "due "+day(a.Due)) }

// scoreWords writes a score as "8 / 10".
func scoreWords(a model.Assignment, value model.Value) string {
	return cmp.Or(value.Points.String(), "–") + when(a.Possible() > 0, " / "+a.Points.String())
}

func (s standing) categoryName(id string) string {
	if at := slices.IndexFunc(s.Categories, func(c model.Category) bool { return c.ID == id }); at >= 0 {
		return s.Categories[at].Name
	}
	return ""
}

func (r *report) work(s standing, index int) g.Node {
	a := s.Assignments[index]
	score := s.score(a)
	return h.Li(h.ID("work:"+a.ID),
		h.Div(h.Strong(g.Text(a.Name)),
			h.Span(h.Class("hint"), g.Text(facts(s.categoryName(a.Category), dueWords(a), when(a.Possible() == 0, "extra credit"),
				itemWords(s.result.Items[index], score)))),
			g.If(score.Comment != "", h.P(h.Class("prose remark"), g.Text(score.Comment)))),
		h.Span(h.Class("number"), g.Text(scoreWords(a, score.Value))),
		g.If(r.on, r.field(a, s.Course.Scale)))
}

// parts lists each period and category, as rows of name, weight and percentage.
func (s standing) parts() (rows []g.Node) {
	weighted := s.Course.Weighting == model.ByCategories
	for _, p := range s.result.Periods {
		if p.Period.ID != "" {
			rows = append(rows, h.Tr(h.Th(h.Scope("row"), g.Text(p.Period.Name)), ui.Number(p.Period.Weight.String()+"%"), ui.Number(percent(s.Course, p.Percent))))
		}
		for _, c := range p.Categories {
			if c.Category.ID != "" && (len(c.Items) > 0 || p.Period.ID == "") {
				rows = append(rows, h.Tr(h.Td(g.Text(c.Category.Name+" "), h.Small(g.Text(dropWords(c.Category)))),
					ui.Number(cmp.Or(when(weighted, c.Category.Weight.String()+"%"), "by points")), ui.Number(percent(model.Course{}, c.Percent()))))
			}
		}
	}
	if grader := model.NewGrader(s.Book); !grader.WeightsPeriods() {
		for _, p := range s.Periods {
			rows = append(rows, h.Tr(h.Th(h.Scope("row"), g.Text(p.Name+" alone")), ui.Number(""),
				ui.Number(grade(s.Course, grader.GradePeriod(s.student, p, model.Current)))))
		}
	}
	return rows
}

func (s standing) weights() g.Node {
	rows := s.parts()
	return g.If(len(rows) > 0, ui.Card("Weights", h.Table(ui.Columns("Part", "#Weight", "#So far"), h.TBody(rows...))))
}

// viewAsPage shows staff the report that a student gets, from the same posted book.
func (c *course) viewAsPage(id string) component {
	var state report
	return func() g.Node {
		posted := c.Posted(id)
		switch {
		case c.conference() != "" && c.conference() != id:
			return c.privacyScreen()
		case len(posted.Students) == 0:
			return c.missingPage("This student is not in the course")()
		}
		student := posted.Students[0]
		return c.inCourse("Students", "As "+student.Name, g.Group{
			h.Div(h.Class("banner"), h.P(g.Textf("This is what %s and their guardians see.", student.Name)), ui.LinkTo(c.at("students", id), "Back to your view")),
			c.body("page", state.render(posted, student, c.now()))})
	}
}
