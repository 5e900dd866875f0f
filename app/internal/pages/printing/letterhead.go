package printing

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/report"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/access"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// sender says whom a progress report is from, and when.
type sender struct {
	school   string
	teachers []string
	date     string
}

func teachers(c page.Course) (names []string) {
	for _, m := range c.Members {
		if access.Member(m).May(access.Teach, access.AnyCourse) {
			// A course that was made offline does not have its owner's name yet.
			names = append(names, cmp.Or(m.Name, ui.When(m.Login == c.Me.Login, c.Me.Name), m.Login))
		}
	}
	return names
}

func letterhead(s report.Standing, name string, from sender) g.Node {
	about := ui.Facts(s.Course.Name, say.Text("Progress report"), s.Period.Name, from.date)
	taught := say.Count(len(from.teachers), "Teacher: {{names}}", "Teachers: {{names}}", from.teachers)
	source := report.Source(s.Result)
	return h.Header(
		h.Div(h.H2(g.Text(name)), h.P(g.Text(about)),
			h.P(g.Text(ui.Facts(from.school, ui.When(len(from.teachers) > 0, taught))))),
		h.Div(h.Class("number"), ui.Bold(report.Grade(s.Course, s.Result)),
			g.If(source != "", h.P(g.Text(source)))))
}

// yearSoFar puts one period's report beside the grades of the others, and says how many lines that may take.
// The whole year's has them all in its table.
func yearSoFar(s report.Standing) (strip g.Node, lines int) {
	if s.Period.ID == "" {
		return nil, 0
	}
	var grades g.Group
	grader := model.NewGrader(s.Book)
	for _, node := range year.Tree(s.Periods) {
		grade := grader.GradePeriod(s.Student, node.Period, model.Current)
		if grade.Percent.Valid || grade.Letter != "" {
			grades = append(grades, h.Div(h.Dt(g.Text(node.Name)), h.Dd(g.Text(words.Grade(s.Course, grade)))))
		}
	}
	const perRow, rowLines = 5, 3
	return g.If(len(grades) > 0, h.Dl(h.Class("year-so-far"), grades)), (len(grades) + perRow - 1) / perRow * rowLines
}
