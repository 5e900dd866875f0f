package report

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/news"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Standing is one student's grade in a posted book, which is all that a report may draw on.
type Standing struct {
	*model.Book
	Student model.Student
	// Period is zero if the grade is the course's.
	Period model.Period
	Result model.Result

	grader *model.Grader
}

// NewStanding grades a student for a period or, if that is "", for the course.
func NewStanding(posted *model.Book, student model.Student, period string) Standing {
	s := Standing{Book: posted, Student: student, grader: model.NewGrader(posted)}
	s.Period, _ = year.Find(posted.Periods, period)
	if s.Period.ID == "" {
		s.Result = s.grader.Grade(student, model.Current)
	} else {
		s.Result = s.gradeIn(s.Period)
	}
	return s
}

func (s Standing) gradeIn(period model.Period) model.Result {
	return s.grader.GradePeriod(s.Student, period, model.Current)
}

// Work is one piece of a student's work, ready to show.
type Work struct {
	news.Item
	// Shown is the score as it was typed, and Story what became of it.
	Shown, Story string
}

// Work lists what is the student's to do, each with their own due date.
func (s Standing) Work() (work []Work) {
	within := year.Within(s.Periods, s.Period.ID)
	for _, item := range news.Work(s.Book, s.grader, s.Student, s.Result) {
		if s.Period.ID == "" || within[item.Period] {
			shown := words.Points(s.Course, item.Assignment, item.Score.Value.Points)
			work = append(work, Work{item, shown, words.Story(s.Book, &s.Result, item.Index, item.Score)})
		}
	}
	return work
}

// WorkGroup is the work of one period.
type WorkGroup struct {
	// Title is "" if there is no other group.
	Title string
	Work  []Work
}

// ByPeriod gathers work under its periods, in the order of the year. Work that has none comes last.
func (s Standing) ByPeriod(work []Work) (groups []WorkGroup) {
	for _, period := range append(year.Leaves(s.Periods), model.Period{Name: say.Text("Other work")}) {
		var within, rest []Work
		for _, w := range work {
			if w.Period == period.ID || period.ID == "" {
				within = append(within, w)
			} else {
				rest = append(rest, w)
			}
		}
		if work = rest; len(within) > 0 {
			groups = append(groups, WorkGroup{period.Name, within})
		}
	}
	if len(groups) == 1 {
		groups[0].Title = ""
	}
	return groups
}

// Heading is the group's line in a list of work, or nil.
func (group WorkGroup) Heading() g.Node {
	return g.If(group.Title != "", h.Li(h.Class("work-period"), h.H3(g.Text(group.Title))))
}

// Comment is what the teacher has written about one period.
type Comment struct{ Period, Text string }

// Comments lists those on the periods that the grade covers.
func (s Standing) Comments() (comments []Comment) {
	for _, node := range s.tree() {
		if text := s.PeriodGrade(node.ID, s.Student.ID).Comment; text != "" {
			comments = append(comments, Comment{node.Name, text})
		}
	}
	return comments
}

// tree is the periods that the grade covers, starting with its own.
func (s Standing) tree() []year.Node {
	within := year.Within(s.Periods, s.Period.ID)
	return slices.DeleteFunc(year.Tree(s.Periods), func(n year.Node) bool { return s.Period.ID != "" && !within[n.ID] })
}

// Grade writes a course grade for a family, who may not be shown one.
func Grade(course model.Course, result model.Result) string {
	if course.HideGrades {
		return say.Text("Grades are not posted")
	}
	return words.Grade(course, result)
}

// Source says where a period's or the course's grade is from, unless that is its work as it stands.
func Source(result model.Result) string {
	if result.Overridden {
		return say.Text("Set by the teacher")
	}
	return ui.When(result.Fixed == model.FixedByStoring, say.Text("Stored at closing"))
}

// Holds says, in a sentence each, which parts that must be passed are not.
func (s Standing) Holds() (sentences []string) {
	if s.Period.ID != "" {
		if held := words.HeldDown(s.Course, s.grader.Grade(s.Student, model.Current)); held != "" {
			return []string{held}
		}
	}
	for _, r := range s.Result.Requirements {
		if must := r.Category.MustReach; r.Unmet && !s.Result.Overridden {
			sentences = append(sentences, say.Text("The grade can be no better than {{most}} until {{category}} "+
				"reaches {{level}}.",
				words.Level(s.Course, must.ElseAtMost), r.Category.Name, words.Level(s.Course, must.Percent)))
		}
	}
	return sentences
}

// Parts is a table of each period and category, with its weight and its grade so far, and how many rows that has.
func (s Standing) Parts() (table g.Node, rows int) {
	var body g.Group
	if pool := s.Result.Periods[0]; pool.Period.ID == "" {
		body = s.categoryRows(pool, 0)
	}
	tree := s.tree()
	for _, node := range tree {
		if s.Period.ID != "" {
			node.Depth -= tree[0].Depth + 1
		}
		at := slices.IndexFunc(s.Result.Periods, func(p model.PeriodResult) bool { return p.Period.ID == node.ID })
		if at >= 0 {
			p := s.Result.Periods[at]
			body = append(append(body, s.weightedRow(p, node.Depth)), s.categoryRows(p, node.Depth+1)...)
		} else if node.ID != s.Period.ID {
			alone := s.gradeIn(node.Period)
			name := say.Text("{{period}} alone", node.Name)
			body = append(body, periodRow(name, Source(alone), "", words.Grade(s.Course, alone), node.Depth))
		}
	}
	if len(body) == 0 {
		return nil, 0
	}
	head := ui.Head(ui.Column("Part"), ui.NumberColumn("Weight"), ui.NumberColumn("So far"))
	return h.Table(head, h.TBody(body)), len(body)
}

func (s Standing) weightedRow(p model.PeriodResult, depth int) g.Node {
	var total model.Decimal
	for _, other := range s.Periods {
		if other.Parent == p.Period.Parent {
			total += other.Weight
		}
	}
	alone, grade := s.gradeIn(p.Period), words.Dash
	if alone.Percent.Valid || alone.Letter != "" {
		grade = words.Grade(s.Course, alone)
	}
	note := ui.Facts(Source(alone), ui.When(p.LeftOut, say.Text("left out")))
	return periodRow(p.Period.Name, note, weightAmong(p.Period.Weight, total), grade, depth)
}

// weightAmong writes a weight as a percentage, unless it is one of a proportion such as 2 to 1.
func weightAmong(weight, total model.Decimal) string {
	if total < 100*model.One {
		return say.Number(weight)
	}
	return words.Share(weight)
}

func indent(depth int) g.Node {
	return g.If(depth > 0, h.Class(ui.Classes("inside", ui.When(depth > 1, "deeply"))))
}

func periodRow(name, note, weight, grade string, depth int) g.Node {
	return h.Tr(h.Th(h.Scope("row"), indent(depth), g.Text(name), g.If(note != "", h.Small(g.Text(" "+note)))),
		ui.Number(weight), ui.Number(grade))
}

func (s Standing) categoryRows(p model.PeriodResult, depth int) (rows g.Group) {
	var total model.Decimal
	for _, c := range p.Categories {
		total += c.Category.Weight
	}
	for _, c := range p.Categories {
		rules := c.Category
		if rules.ID == "" || len(c.Items) == 0 && p.Period.ID != "" {
			continue
		}
		weight := say.Text("by points")
		grade := words.Total(model.Course{Marks: s.Course.Marks}, c.Percent(), c.Mark)
		if s.Course.Weighting == model.ByCategories {
			weight = weightAmong(rules.Weight, total)
		}
		if rules.ExtraCredit { // a share of a bonus is no mark
			grade = words.Percent(model.Course{}, c.Percent())
		}
		about := ui.Facts(words.Drops(rules), ui.When(rules.ExtraCredit, say.Text("a bonus")),
			ui.When(rules.MustReach != model.MustReach{},
				say.Text("must reach {{level}}", words.Level(s.Course, rules.MustReach.Percent))))
		rows = append(rows, h.Tr(h.Td(indent(depth), g.Text(rules.Name+" "), h.Small(g.Text(about))),
			ui.Number(weight), ui.Number(grade)))
	}
	return rows
}
