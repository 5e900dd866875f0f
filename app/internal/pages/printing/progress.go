package printing

import (
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/report"
	"gradebook/app/internal/parts/rubricview"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// reportOptions is all that the reports depend on, so they are drawn again only when it changes.
type reportOptions struct {
	who              audience
	period           string
	comments, hidden bool
	revision         int
	school           string
}

// ProgressReports is a sheet of paper for each student, to take home.
func ProgressReports(c page.Course) page.Page {
	options := reportOptions{comments: true, period: c.PeriodFilter()}
	if student := c.Tab.Here.Param("student"); student != "" {
		options.who = oneStudent(student)
	}
	return func() page.View {
		var whose g.Node
		if c.PrivateTo() != "" {
			options.who = oneStudent(c.PrivateTo())
		} else {
			whose = audienceField(&options.who, append(sectionChoices(c.Roster()), studentChoices(c, options.who)...))
		}
		options.revision, options.school = c.Revision, c.Me.School
		controls := g.Group{whose,
			report.PeriodField(c.Periods, options.period, func(id string) { options.period = id }),
			ui.Checkbox(say.Text("Comments"), &options.comments),
			g.If(hidesAnything(c.Book), ui.Checkbox(say.Text("Include what is hidden from students"), &options.hidden))}
		paper := ui.Memo("div", "progress-reports", options, func() g.Node { return reports(c, options) })
		return view(c, say.Text("Progress reports"), controls, paper)
	}
}

func hidesAnything(book *model.Book) bool {
	isHidden := func(a model.Assignment) bool { return a.Hidden }
	return book.Course.HideGrades || slices.ContainsFunc(book.Assignments, isHidden)
}

// reports go home, so they are made of the posted book, which has no private notes.
func reports(c page.Course, options reportOptions) g.Node {
	book := c.Book
	if options.hidden {
		book = book.Clone()
		book.Course.HideGrades = false
		for i := range book.Assignments {
			book.Assignments[i].Hidden = false
		}
	}
	from := sender{school: c.Me.School, teachers: teachers(c), date: say.Date(c.Tab.Now())}
	return h.Div(h.ID("progress-reports"), g.Map(options.who.in(c), func(s model.Student) g.Node {
		posted := book.Posted(s.ID)
		standing := report.NewStanding(posted, posted.Students[0], options.period)
		return onPaper(standing, distinctName(c, s), from, options.comments)
	}))
}

// workLines lists the work by period, with the length of each paragraph.
func workLines(s report.Standing, comments bool) (lines g.Group, lengths []int) {
	for _, group := range s.ByPeriod(s.Work()) {
		// A heading has a line's room above it.
		lines, lengths = append(lines, group.Heading()), append(lengths, len(group.Title), len(group.Title))
		for _, w := range group.Work {
			owed := !w.Score.Value.Points.Valid && w.Score.Value.Mark != model.Excused
			notes := ui.Facts(w.Story, ui.When(owed, words.Due(w.Assignment)))
			comment := ui.When(comments, strings.Join(strings.Fields(w.Score.Comment), " "))
			rubric, rubricLengths := rubricview.OnPaper(s.Book, &w.Assignment, s.Student.ID, comments)
			lines = append(lines, h.Li(
				h.Div(g.Text(w.Name+" "), h.Small(g.Text(notes)), g.If(comment != "", h.P(g.Text(comment))), rubric),
				h.Span(h.Class("number"), g.Text(w.Shown))))
			lengths = append(append(lengths, len(w.Name)+len(notes)+scoreWidth, len(comment)), rubricLengths...)
		}
	}
	return lines, lengths
}

func onPaper(s report.Standing, name string, from sender, comments bool) g.Node {
	work, lengths := workLines(s, comments)
	work, lengths = withStandards(s, work, lengths)
	parts, partCount := s.Parts()
	remarks, lines := remarks(s, comments)
	periods, periodLines := yearSoFar(s)
	fit := fitOnePage(lengths, partCount+lines+periodLines)
	return h.Article(h.Class("progress paper"),
		letterhead(s, name, from), periods,
		h.Div(ui.CSS("font-size:"+strconv.Itoa(fit.points)+"pt"),
			remarks, parts, h.Ul(ui.CSS("columns:"+strconv.Itoa(fit.columns)), work)),
		h.Footer(h.Span(ui.Text("Seen by")), h.Span(ui.Text("Date"))))
}

// remarks is what holds the grade, attendance, and what the teacher wrote of each period, with their most lines.
func remarks(s report.Standing, comments bool) (paragraphs g.Group, lines int) {
	const perLine = 80
	texts := append(s.Holds(), attended.Lines(s.Book, s.Student.ID, s.Period)...)
	if source := s.LetterSource(); source != "" {
		texts = append(texts, source)
	}
	for _, comment := range s.Comments() {
		if comments {
			texts = append(texts, say.Text("{{period}}: {{comment}}", comment.Period, comment.Text))
		}
	}
	for _, text := range texts {
		paragraphs = append(paragraphs, h.P(h.Class("period-remark"), g.Text(text)))
		lines += len(text)/perLine + 2
	}
	return paragraphs, lines
}
