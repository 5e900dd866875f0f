package attendance

import (
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attend"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/parts/dropdown"
	"gradebook/app/internal/parts/tags"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

const monthLayout = "2006-01"

// thisMonth is a choice of totals that no period's id can be.
const thisMonth = ":month"

// monthView is a table of students by a month's meetings, with each student's totals.
type monthView struct {
	c        page.Course
	register *attend.Register
	month    string
	// totals is what they are over: a period's id, thisMonth, or "" for the whole course.
	totals string

	rolls   []sheet.Roll
	rollsOf tableState
}

// tableState is what every row is drawn from.
type tableState struct {
	month, totals, section string
	shape                  int
}

// monthRowState has the student's first mark, which is at a new address whenever any of theirs has changed.
type monthRowState struct {
	tableState
	marks *model.AttendanceMark
}

func (v *monthView) controls() g.Node {
	step := func(months int) g.Node {
		return ui.OnClick(func() { v.month = shifted(monthLayout, v.month, months, 0) })
	}
	choices := []ui.Choice{
		{Label: say.Text("Totals so far")}, {Value: thisMonth, Label: say.Text("Month’s totals")},
	}
	for _, period := range dropdown.Periods(v.c.Book, "") {
		if v.c.Period(period.Value).Starts != "" {
			period.Label = say.Text("Totals for {{period}}", period.Label)
			choices = append(choices, period)
		}
	}
	return g.Group{
		h.Div(h.Class("stepper"),
			ui.IconButton(ui.Back, say.Text("Previous month"), step(-1)),
			h.H2(g.Text(say.Month(v.month))),
			ui.IconButton(ui.Forward, say.Text("Next month"), step(1))),
		ui.Chooser(v.totals, choices, func(id string) { v.totals = id }, h.Aria("label", say.Text("Totals"))),
	}
}

// days bounds the month, as dates are compared.
func (v *monthView) days() (first, last string) { return v.month + "-01", v.month + "-31" }

// A cell's mark is its column's number and, below the heading, a colon and its student's id.
func (v *monthView) draw(openDay func(roll sheet.Roll, student string)) g.Node {
	c, r := v.c, v.register
	table := tableState{v.month, v.totals, r.Section, c.Shape}
	if table != v.rollsOf {
		v.rolls, v.rollsOf = r.Theirs(c.Rolls(v.days())), table
	}
	var rows g.Group
	for i := range r.Students {
		student, state := &r.Students[i], monthRowState{tableState: table}
		if marks := c.Attendance.Of(student.ID); len(marks) > 0 {
			state.marks = &marks[0]
		} else if c.Withdrawn(*student) {
			continue
		}
		rows = append(rows, ui.Memo("tr", "month:"+student.ID, state, func() g.Node { return v.row(student) }))
	}
	click := func(e *ui.Event) {
		column, student, _ := strings.Cut(e.At, ":")
		if at, err := strconv.Atoi(column); err == nil {
			openDay(v.rolls[at], student)
		}
	}
	return g.Group{
		g.If(len(v.rolls) == 0, ui.Hint(say.Text("No attendance was taken in this month."))),
		h.Div(h.ID("month"), h.TabIndex("0"), h.Role("group"), h.Aria("label", say.Month(v.month)),
			h.Table(ui.On("click", click), v.head(), h.TBody(rows))),
		ui.Hint(worth(c.Course.Attendance)),
	}
}

// worth says how the percentages follow from the counts.
func worth(rules model.AttendanceRules) string {
	free := say.Count(rules.FreeAbsences, "So is {{count}} free absence.", "So are {{count}} free absences.")
	return ui.Sentences(say.Text("Late is worth {{worth}}. Excused meetings are left out.",
		words.Share(rules.LateWorth())), ui.When(rules.FreeAbsences > 0, free))
}

func (v *monthView) head() g.Node {
	total := func(title, onPhone string) g.Node {
		return h.Th(h.Scope("col"), h.Class("number"), h.Data("letter", onPhone), h.Span(g.Text(title)))
	}
	columns := g.Group{ui.Column("Student"), total(say.Text("Attendance"), "%")}
	for _, status := range attended.Statuses {
		columns = append(columns, total(attended.Word(status), ui.Initials(attended.Word(status))))
	}
	for i, roll := range v.rolls {
		columns = append(columns, h.Th(h.Scope("col"), h.Button(h.Type("button"), ui.Quiet, ui.At(strconv.Itoa(i)),
			h.Title(say.Weekday(roll.Date)), g.Text(numbered(say.Day(roll.Date), roll)))))
	}
	return ui.Head(columns...)
}

// numbered tells a day's later meetings from its first.
func numbered(day string, roll sheet.Roll) string {
	if roll.Nth > 1 {
		return say.Text("{{day}} ({{number}})", day, roll.Nth)
	}
	return day
}

func (v *monthView) row(student *model.Student) g.Node {
	c := v.c
	first, last := v.days()
	if v.totals != thisMonth {
		first, last = c.Period(v.totals).Starts, c.Period(v.totals).Ends
	}
	result := c.Grader().Attendance(student.ID, first, last)
	cells := g.Group{ui.Number(attended.Percent(&result))}
	for _, count := range counts(&result) {
		cells = append(cells, ui.Number(say.Whole(count)))
	}
	for i, roll := range v.rolls {
		status := c.MarkIn(roll, student).Status
		cells = append(cells, h.Td(h.Class("was-"+string(status)), ui.At(strconv.Itoa(i)+":"+student.ID),
			g.Text(ui.When(status != "", ui.Initials(attended.Word(status))))))
	}
	return h.Tr(h.ID("month:"+student.ID),
		h.Th(h.Scope("row"), ui.LinkTo(c.At("students", student.ID), student.Name), tags.Namesake(c.Sheet, *student)),
		cells)
}

// counts are in the order of attended.Statuses.
func counts(r *model.AttendanceResult) []int { return []int{r.Present, r.Late, r.Absent, r.Excused} }
