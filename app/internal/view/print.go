package view

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// audience is the students that a printed page is for: "" for all, or "section:NAME" or "student:ID".
type audience string

func (c *course) audienceField(chosen *audience, singly bool) g.Node {
	choices := []ui.Choice{{Label: "The whole class"}}
	for _, s := range c.Students {
		if section := (ui.Choice{Value: "section:" + s.Section, Label: "Section " + s.Section}); s.Section != "" && !slices.Contains(choices, section) {
			choices = append(choices, section)
		}
	}
	for _, s := range c.Students {
		if singly {
			choices = append(choices, ui.Choice{Value: "student:" + s.ID, Label: s.Name})
		}
	}
	return g.If(len(choices) > 1, ui.SelectField("For", chosen, choices...))
}

func (who audience) among(students []model.Student) []model.Student {
	return slices.DeleteFunc(slices.Clone(students), func(s model.Student) bool {
		return who != "" && who != audience("section:"+s.Section) && who != audience("student:"+s.ID)
	})
}

// printPage shows its controls on the screen alone, over the paper.
func (c *course) printPage(title string, controls g.Node, paper g.Node) g.Node {
	if len(c.Students) == 0 {
		return c.inCourse("Students", title, c.body("page", heading(title), c.noStudents()))
	}
	return c.inCourse("Students", title, c.body("page",
		h.Div(h.Class("controls"), heading(title, ui.Action("Print", c.window.Print, ui.Primary)), h.Div(h.Class("row bottom"), controls)), paper))
}

type reportOptions struct {
	who              audience
	comments, hidden bool
	revision         int
}

func (c *course) progressReportsPage() component {
	options := reportOptions{comments: true}
	if student := c.here.Param("student"); student != "" {
		options.who = audience("student:" + student)
	}
	return func() g.Node {
		if private := c.conference(); private != "" {
			options.who = audience("student:" + private)
		}
		options.revision = c.Revision
		hides := c.Course.HideGrades || slices.ContainsFunc(c.Assignments, func(a model.Assignment) bool { return a.Hidden })
		return c.printPage("Progress reports",
			g.Group{g.If(c.conference() == "", c.audienceField(&options.who, true)), ui.Checkbox("Comments", &options.comments),
				g.If(hides, ui.Checkbox("Include what is hidden from students", &options.hidden))},
			ui.Memo("div", "progress-reports", options, func() g.Node { return c.progressReports(options) }))
	}
}

// progressReports go home, so they are made of the posted book, which has no private notes.
func (c *course) progressReports(options reportOptions) g.Node {
	book := c.Book
	if options.hidden {
		book = book.Clone()
		book.Course.HideGrades = false
		for i := range book.Assignments {
			book.Assignments[i].Hidden = false
		}
	}
	return h.Div(h.ID("progress-reports"), g.Map(options.who.among(c.Students), func(s model.Student) g.Node {
		posted := book.Posted(s.ID)
		student := posted.Students[0]
		return standing{posted, student, model.NewGrader(posted).Grade(student, model.Current)}.onPaper(c.printedOn(), options.comments)
	}))
}

func (c *course) printedOn() string { return c.now().Format("January 2, 2006") }

func (s standing) onPaper(date string, comments bool) g.Node {
	var work []g.Node
	var lengths []int
	for i, a := range s.Assignments {
		score := s.score(a)
		notes, comment := itemWords(s.result.Items[i], score), when(comments, strings.Join(strings.Fields(score.Comment), " "))
		work = append(work, h.Li(h.Div(g.Text(a.Name+" "), h.Small(g.Text(notes)), g.If(comment != "", h.P(g.Text(comment)))),
			h.Span(h.Class("number"), g.Text(scoreWords(a, score.Value)))))
		lengths = append(lengths, len(a.Name)+len(notes)+len("100 / 100   "), len(comment))
	}
	parts := s.parts()
	columns, points := fitOnePage(lengths, len(parts))
	return h.Article(h.Class("progress paper"),
		h.Header(h.Div(h.H2(g.Text(s.student.Name)), h.P(g.Text(facts(s.Course.Name, "Progress report", date)))),
			h.Div(h.Class("number"), h.Strong(g.Text(postedGrade(s.Book, s.result))), g.If(s.result.Overridden, h.P(g.Text("Set by the teacher"))))),
		h.Div(ui.CSS("font-size:"+strconv.Itoa(points)+"pt"),
			g.If(len(parts) > 0, h.Table(ui.Columns("Part", "#Weight", "#So far"), h.TBody(parts...))),
			h.Ul(ui.CSS("columns:"+strconv.Itoa(columns)), g.Group(work))),
		h.Footer(h.Span(g.Text("Seen by")), h.Span(g.Text("Date"))))
}

// fitOnePage picks the largest type, in the fewest columns, in which paragraphs of those lengths fit under a table.
// It errs on the small side, since it cannot measure text. What will not fit at 6 points runs on to a second page.
func fitOnePage(lengths []int, tableRows int) (columns, points int) {
	const width, height = 500, 530 // in points: what A4 and Letter both leave between the heading and the foot
	for _, layout := range [][2]int{{1, 10}, {2, 9}, {2, 8}, {3, 7}, {3, 6}} {
		columns, points = layout[0], layout[1]
		perLine, lines := width/columns*100/(points*62), 0
		for _, length := range lengths {
			lines += (length + perLine - 1) / perLine
		}
		if (tableRows+2+lines/columns)*points*16/10 <= height {
			break
		}
	}
	return columns, points
}

// sheetColumns is how many assignments fit across a page on its side.
const sheetColumns = 12

func (c *course) classSheetPage() component {
	options := struct {
		who      audience
		filling  string
		revision int
	}{filling: "scores"}
	return func() g.Node {
		options.revision = c.Revision
		return c.printPage("Class sheet", g.Group{c.audienceField(&options.who, false),
			ui.SelectField("Columns", &options.filling, ui.Choice{Value: "scores", Label: "Filled with scores"},
				ui.Choice{Value: "names", Label: "Blank, under the assignments’ names"}, ui.Choice{Value: "nothing", Label: "Blank"})},
			ui.Memo("div", "class-sheet", options, func() g.Node {
				work := c.Assignments
				if options.filling == "nothing" || len(work) == 0 {
					work = make([]model.Assignment, sheetColumns)
				}
				return h.Div(h.ID("class-sheet"), g.Map(slices.Collect(slices.Chunk(work, sheetColumns)), func(across []model.Assignment) g.Node {
					return c.classSheet(options.who.among(c.Students), across, options.filling == "scores")
				}))
			}))
	}
}

func (c *course) classSheet(students []model.Student, work []model.Assignment, filled bool) g.Node {
	return h.Section(h.Class("class-sheet paper"), h.H2(g.Text(facts(c.Course.Name, c.printedOn()))),
		h.Table(h.THead(h.Tr(h.Th(h.Scope("col"), g.Text("Student")),
			g.Map(work, func(a model.Assignment) g.Node {
				if a.ID == "" {
					return h.Td()
				}
				return h.Th(h.Scope("col"), h.Span(g.Text(a.Name)), h.Small(g.Text(cmp.Or(when(a.Possible() > 0, "of "+a.Points.String()), "extra"))))
			}),
			g.If(filled, h.Th(h.Scope("col"), h.Class("total"), g.Text("Grade"))))),
			h.TBody(g.Map(students, func(s model.Student) g.Node {
				return h.Tr(h.Th(h.Scope("row"), g.Text(s.Name)),
					g.Map(work, func(a model.Assignment) g.Node {
						return h.Td(g.Text(when(filled, c.Score(model.Cell{Assignment: a.ID, Student: s.ID}).Value.String())))
					}),
					g.If(filled, ui.Number(grade(c.Course, c.Standing(s.ID).Result))))
			}))))
}
