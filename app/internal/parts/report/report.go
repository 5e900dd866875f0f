// Package report is a student's own account of one course: on a family's
// screen, on a teacher's who wants to see the same, and in part on paper.
package report

import (
	"cmp"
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

// shortClass is the most work that a report lists without being asked to.
const shortClass = 8

// Report holds the scores that its reader is trying out, which are never saved. The zero Report has none.
type Report struct {
	// New has the ids of the work that its reader has not seen as it is now.
	New map[string]bool

	allWork  bool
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
	current, _ := year.Current(posted.Periods, now.Format(time.DateOnly))
	work, supposed := s.Work(), r.whatIf.suppose(posted, student)
	parts, partRows := s.Parts()
	long := len(work) > shortClass
	return g.Group{top,
		h.Div(h.Class("report-grade"), grade, ui.Hint(ui.Sentences(basis, s.LetterSource())),
			g.Map(s.Holds(), ui.Hint), periodSoFar(s, current)),
		h.Div(h.Class("split report"),
			h.Div(commentsCard(s.Comments()),
				s.withStandards(r.agenda(s, work, now), r.workCard(s, work, supposed, current))),
			h.Div(
				g.If(parts != nil, foldedIf(partRows > shortClass, say.Text("Weights"), parts)),
				attendance,
				r.question.draw(supposed, current, long),
				foldedIf(long, say.Text("How this grade is worked out"),
					explain.ForFamily(posted, s.grader, student))))}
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

func (r *Report) agenda(s Standing, work []Work, now time.Time) g.Node {
	lines := make([]Line, len(work))
	for i, w := range work {
		lines[i] = Line{Item: w.Item, Course: &s.Course, New: r.New[w.ID]}
	}
	return Agenda(lines, now)
}

// foldedIf is a Card that, if it would make the page long, shows only its title until it is opened.
func foldedIf(long bool, title string, content ...g.Node) g.Node {
	if !long {
		return ui.Card(title, content...)
	}
	return h.Details(h.Class("card fold"), h.Summary(h.H2(g.Text(title))), g.Group(content))
}

func (r *Report) workCard(s Standing, work []Work, supposed supposition, current model.Period) g.Node {
	trying := ui.Switch(say.Text("Try what-if scores"), r.whatIf.on, r.whatIf.turn, h.Role("switch"))
	groups, toggle := s.ByPeriod(work), g.Node(nil)
	if len(work) > shortClass && !r.whatIf.on {
		label := say.Text("Show only the latest")
		if !r.allWork {
			groups = []WorkGroup{{say.Text("Latest scores"), latestScores(work)}}
			label = say.Count(len(work), "Show all {{count}}", "Show all {{count}}")
		}
		toggle = ui.Action(label, func() { r.allWork = !r.allWork })
	}
	return h.Section(h.Class("card"),
		h.Div(h.Class("heading"), h.H2(ui.Text("Work")), trying),
		g.If(r.whatIf.on, r.whatIf.outcome(supposed, current)),
		h.Ul(h.Class("list work"), g.Map(groups, func(group WorkGroup) g.Node {
			rows := g.Map(group.Work, func(w Work) g.Node { return r.workRow(s, w) })
			return g.If(len(rows) > 0, g.Group{group.Heading(), rows})
		})), toggle)
}

// latestScores goes by due date and then by the teacher's order, since a family is not told when a score was typed.
func latestScores(work []Work) (latest []Work) {
	for _, w := range work {
		if w.Score.Value.Points.Valid {
			latest = append(latest, w)
		}
	}
	order.By(latest, func(a, b Work) int { return cmp.Or(strings.Compare(b.Due, a.Due), b.Index-a.Index) })
	return latest[:min(len(latest), shortClass/2)]
}

func (r *Report) workRow(s Standing, w Work) g.Node {
	var category string
	if at := slices.IndexFunc(s.Categories, func(c model.Category) bool { return c.ID == w.Category }); at >= 0 {
		category = s.Categories[at].Name
	}
	extra := ui.When(w.Possible() == 0, say.Text("extra credit"))
	score := h.Span(h.Class(ui.Classes("number", ui.When(w.Ungraded(), "ungraded"))), g.Text(w.Shown))
	if w.Missing() && !w.Score.Value.Points.Valid {
		score = missingFlag()
	}
	return h.Li(h.ID("work:"+w.ID),
		h.Div(ui.Bold(w.Name),
			ui.Aside(ui.Facts(category, words.Due(w.Assignment), extra, w.Story)),
			g.If(w.Score.Comment != "", h.P(h.Class("prose remark"), g.Text(w.Score.Comment))),
			rubricview.Filled(s.Book, &w.Assignment, s.Student.ID)),
		score,
		g.If(r.whatIf.on, r.whatIf.field(s.Course, w.Assignment)))
}
