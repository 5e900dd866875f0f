// Package report is a student's own account of one course: on a family's
// screen, on a teacher's who wants to see the same, and in part on paper.
package report

import (
	"slices"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/explain"
	"gradebook/app/internal/parts/rubricview"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/order"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Report holds the scores that its reader is trying out, which are never saved. The zero Report has none.
type Report struct {
	whatIf   whatIf
	question question
}

// Draw shows a student of a posted book.
func (r *Report) Draw(posted *model.Book, student model.Student, now time.Time) g.Node {
	s := NewStanding(posted, student, "")
	top := g.Group{ui.Heading(posted.Course.Name), ui.Hint(student.Name)}
	attendance := attended.Card(posted, s.grader, student.ID, false)
	if len(posted.Assignments) == 0 && len(posted.PeriodGrades) == 0 && !s.Result.Overridden {
		return g.Group{top, attendance, nothingPosted(posted.Course)}
	}
	basis := say.Text("So far, from the work that is posted and graded.")
	if s.Result.Overridden {
		basis = say.Text("Set by the teacher.")
	}
	grade := h.P(h.ID("course-grade"), g.Text(words.Grade(posted.Course, s.Result)))
	today := now.Format(time.DateOnly)
	current, _ := year.Current(posted.Periods, today)
	work, supposed := s.Work(), r.whatIf.suppose(posted, student)
	parts, _ := s.Parts()
	return g.Group{top,
		h.Div(h.Class("report-grade"), grade, ui.Hint(ui.Sentences(basis, s.LetterSource())),
			g.Map(s.Holds(), ui.Hint), periodSoFar(s, current)),
		h.Div(h.Class("split report"),
			h.Div(commentsCard(s.Comments()),
				s.withStandards(toDo(work, today), r.workCard(s, work, supposed, current))),
			h.Div(
				g.If(parts != nil, ui.Card(say.Text("Weights"), parts)),
				attendance,
				r.question.draw(supposed, current),
				ui.Card(say.Text("How this grade is worked out"), explain.ForFamily(posted, s.grader, student))))}
}

func nothingPosted(course model.Course) g.Node {
	title := say.Text("Nothing is posted yet")
	if course.HideGrades {
		title = say.Text("Grades are not posted")
	}
	return ui.Empty(title, say.Text("This page will change by itself when the teacher posts something."))
}

// periodSoFar is the grade in the period that the class is in, if the year has more than one.
func periodSoFar(s Standing, current model.Period) g.Node {
	if current.ID == "" || len(s.Periods) < 2 {
		return nil
	}
	grade := ui.Bold(words.Grade(s.Course, s.gradeIn(current)))
	return h.P(h.ID("period-grade"), ui.Text("{{period}}: {{grade}}", current.Name, grade))
}

func commentsCard(comments []Comment) g.Node {
	if len(comments) == 0 {
		return nil
	}
	return ui.Card(say.Text("From the teacher"), ui.List(comments, func(c Comment) g.Node {
		return h.Li(h.Div(ui.Bold(c.Period), h.P(h.Class("prose remark"), g.Text(c.Text))))
	}))
}

func toDo(work []Work, today string) g.Node {
	var missing, unsettled, upcoming []Work
	for _, w := range work {
		switch value := w.Score.Value; {
		case value.Mark == model.Missing:
			missing = append(missing, w)
		case value.Mark == model.Incomplete || value.Mark == model.Absent:
			unsettled = append(unsettled, w)
		case value == model.Value{} && w.Due >= today:
			upcoming = append(upcoming, w)
		}
	}
	order.By(upcoming, func(a, b Work) int { return strings.Compare(a.Due, b.Due) })
	return g.Group{toDoCard(say.Text("Missing"), missing), toDoCard(say.Text("To make up"), unsettled),
		toDoCard(say.Text("Coming up"), upcoming)}
}

func toDoCard(title string, work []Work) g.Node {
	if len(work) == 0 {
		return nil
	}
	return ui.Card(title, ui.List(work, func(w Work) g.Node {
		flag := ui.When(w.Score.Value.Mark != model.Missing, words.Mark(w.Score.Value))
		return h.Li(h.Span(g.Text(w.Name)),
			ui.Aside(ui.Facts(flag, words.Due(w.Assignment), words.Worth(w.Assignment))))
	}))
}

func (r *Report) workCard(s Standing, work []Work, supposed supposition, current model.Period) g.Node {
	trying := ui.Switch(say.Text("Try what-if scores"), r.whatIf.on, r.whatIf.turn, h.Role("switch"))
	return h.Section(h.Class("card"),
		h.Div(h.Class("heading"), h.H2(ui.Text("Work")), trying),
		g.If(r.whatIf.on, r.whatIf.outcome(supposed, current)),
		h.Ul(h.Class("list work"), g.Map(s.ByPeriod(work), func(group WorkGroup) g.Node {
			return g.Group{group.Heading(), g.Map(group.Work, func(w Work) g.Node { return r.workRow(s, w) })}
		})))
}

func (r *Report) workRow(s Standing, w Work) g.Node {
	var category string
	if at := slices.IndexFunc(s.Categories, func(c model.Category) bool { return c.ID == w.Category }); at >= 0 {
		category = s.Categories[at].Name
	}
	extra := ui.When(w.Possible() == 0, say.Text("extra credit"))
	return h.Li(h.ID("work:"+w.ID),
		h.Div(ui.Bold(w.Name),
			ui.Aside(ui.Facts(category, words.Due(w.Assignment), extra, w.Story)),
			g.If(w.Score.Comment != "", h.P(h.Class("prose remark"), g.Text(w.Score.Comment))),
			rubricview.Filled(s.Book, &w.Assignment, s.Student.ID)),
		h.Span(h.Class("number"), g.Text(w.Shown)),
		g.If(r.whatIf.on, r.whatIf.field(s.Course, w.Assignment)))
}
