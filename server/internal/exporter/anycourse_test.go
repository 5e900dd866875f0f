package exporter

import (
	"fmt"
	"math/rand/v2"

	"gradebook/shared/model"
)

type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool            { return d.IntN(n) == 0 }
func (d dice) day() string                 { return fmt.Sprintf("2026-%02d-15", 1+d.IntN(12)) }
func (d dice) upTo(most int) model.Decimal { return model.Decimal(d.IntN(2*most+1)) * model.One / 2 }
func pick[T any](d dice, choices ...T) T   { return choices[d.IntN(len(choices))] }

func sometimes[T any](d dice, value T) (zero T) {
	if d.oneIn(4) {
		return value
	}
	return zero
}

// Few enough to make namesakes, and awkward for one reader or another.
var (
	studentNames = []string{
		"Sam Lee", "Sam Lee", "Zoë Orr", "Orr, Cy", "Madonna", "Jan van der Berg", "李 明", "Kim O'Dea", "=Bo Yu",
	}
	workNames = []string{
		"Quiz", "Quiz", "Quiz (10)", "Final Grade", "Total", "Lab 1", "lab1", "Essay, draft", "Quiz: Week 1", "Week 1",
		"=Test", "Score", "Comments", "Name", "Fall", "Übung 2", "Test /20", "Average", "2026", "Email",
	}
	periodNames = []string{"Fall", "Finals", "Q1", "Total", "Semester 1"}
	comments    = []string{"Good", "See me,\n=soon", "8"}
)

// anyCourse is a valid course that uses many of the model's features at once.
func anyCourse(seed uint64) *model.Book {
	d := dice{rand.New(rand.NewPCG(seed, 14))}
	book := &model.Book{Course: model.Course{
		ID: "c", Name: "Biology", Weighting: pick(d, model.ByPoints, model.ByCategories), WeightPeriods: d.oneIn(2),
		MinimumScore: sometimes(d, 50*model.One), RoundWhole: d.oneIn(4),
		Late: model.LatePolicy{Percent: pick[model.Decimal](d, 0, 10, 20) * model.One, PerDay: d.oneIn(2)},
		Marks: pick(d, model.Marks{},
			model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One / 10},
			model.Marks{Best: 10 * model.One, Worst: model.One, Step: model.One / 2}),
	}}
	for i := range d.IntN(4) {
		period := model.Period{ID: fmt.Sprint("p", i), Name: pick(d, periodNames...), Weight: d.upTo(60)}
		if i == 2 && d.oneIn(2) {
			book.Periods[0].Parent = period.ID
		}
		period.Closed = i == 1 && d.oneIn(4)
		book.Periods = append(book.Periods, period)
	}
	for i := range d.IntN(3) {
		book.Categories = append(book.Categories, model.Category{
			ID: fmt.Sprint("c", i), Name: pick(d, "Homework", "Tests", "Total"), Weight: d.upTo(50),
			DropLowest: sometimes(d, 1), Equal: d.oneIn(4),
		})
	}
	for i := range 1 + d.IntN(6) {
		addAnyStudent(d, book, i)
	}
	for i := range 1 + d.IntN(6) {
		addAnyWork(d, book, i)
	}
	if d.oneIn(2) {
		addAnyRubric(d, book)
		addAnyAttendance(d, book)
	}
	book.Number()
	return book
}

func addAnyStudent(d dice, book *model.Book, n int) {
	s := model.Student{
		ID: fmt.Sprint("s", n), Name: pick(d, studentNames...), Section: pick(d, "", "7a", "7b"),
		Number: pick(d, "", fmt.Sprint(n+1), fmt.Sprint("00", n+1), fmt.Sprint("S4021", n)),
		Email:  pick(d, "", fmt.Sprintf("pupil%d@example.org", n)),
		Note:   sometimes(d, "Sits in front"), Joined: sometimes(d, d.day()),
		Override: sometimes(d, model.Override{Percent: model.Some(d.upTo(100)), Reason: "Ill"}),
	}
	if n > 0 { // so that an upload has somebody
		s.Left = sometimes(d, max(s.Joined, d.day()))
	}
	if d.oneIn(2) {
		s.External = model.External{"username": fmt.Sprint("pupil", n), "canvas": fmt.Sprint(700 + n)}
	}
	book.Students = append(book.Students, s)
	if len(book.Periods) > 0 && d.oneIn(2) {
		book.SetPeriodGrade(model.PeriodGrade{
			Student: s.ID, Period: pick(d, book.Periods...).ID, Comment: pick(d, comments...),
			Override: sometimes(d, model.Override{Percent: model.Some(d.upTo(100)), Reason: "Ill"}),
		})
	}
}

func addAnyWork(d dice, book *model.Book, n int) {
	a := model.Assignment{
		ID: fmt.Sprint("a", n), Name: pick(d, workNames...), Due: pick(d, "", d.day()),
		Points: pick[model.Decimal](d, 0, 3, 7, 10, 10, 20, 100)*model.One + sometimes(d, model.One/8),
		Omit:   d.oneIn(15), ExtraCredit: d.oneIn(10), Hidden: d.oneIn(8),
		Weight: sometimes(d, model.Some(2*model.One)),
		For:    sometimes(d, &model.Audience{Sections: []string{"7a"}}),
		Curve: pick(d, model.Curve{}, model.Curve{}, model.Curve{Kind: model.AddPoints, Amount: model.One},
			model.Curve{Kind: model.ScaleToTop}, model.Curve{Kind: model.SquareRoot}),
		Entry: pick(d, model.EntryPoints, model.EntryPoints, model.EntryPercent, model.EntryLetter, model.EntryCheck),
	}
	if len(book.Categories) > 0 {
		a.Category = pick(d, book.Categories...).ID
	}
	if len(book.Periods) > 0 {
		a.Period = pick(d, book.Periods[:min(2, len(book.Periods))]...).ID
	}
	marks := book.Course.Marks
	switch kind := d.IntN(6); {
	case a.Points == 0:
		a.Entry = model.EntryPoints
	case kind < 2 && marks.InUse():
		a.Entry = model.EntryMark
	case kind == 2 && marks.InUse():
		a.Entry, a.Key = model.EntryPoints, model.Key{{Min: 60 * model.One, Mark: marks.Best}, {Mark: 4 * model.One}}
	case kind == 3 && n > 0 && book.Assignments[0].Points > 0:
		a.Retake = model.Retake{Of: "a0", Rule: model.KeepHighest}
	}
	if a.Points > 0 && d.oneIn(3) {
		a.External = asImported(&a, n, pick(d, a.Points, a.Points, 30*model.One))
	}
	book.Assignments = append(book.Assignments, a)
	for _, s := range book.Students {
		score := model.Cell{Assignment: a.ID, Student: s.ID}.Blank()
		score.Value, score.Comment = anyValue(d, &a), sometimes(d, pick(d, comments...))
		score.Waived = score.Value.Mark == model.Late && d.oneIn(4)
		if !score.IsEmpty() {
			book.SetScore(score)
		}
	}
}

func anyValue(d dice, a *model.Assignment) model.Value {
	if d.oneIn(4) {
		return model.Value{Mark: pick(d, "", model.Excused, model.Missing, model.Late, model.Absent, model.Incomplete)}
	}
	points := d.upTo(int(a.Points/model.One)+1) + sometimes(d, model.Decimal(d.IntN(10_000)))
	if a.Entry == model.EntryMark {
		points = model.One + d.upTo(5)
	}
	value := model.Value{Points: model.Some(points)}
	value.Mark = pick(d, "", "", "", "", model.Late, model.Late, model.Excused, model.Missing)
	if value.Mark == model.Late {
		value.DaysLate = d.IntN(4)
	}
	return value
}

// addAnyRubric scores some of the work by a rubric, whose shares are seldom exact decimals.
func addAnyRubric(d dice, book *model.Book) {
	rubric := model.Rubric{ID: "r", Name: "Essays"}
	for _, id := range []string{"ideas", "style"} {
		rubric.Criteria = append(rubric.Criteria, model.Criterion{ID: id, Name: id, Levels: []model.Level{
			{ID: "top", Name: "Top", Points: 3*model.One + d.upTo(2)},
			{ID: "fair", Name: "Fair", Points: d.upTo(3)},
			{ID: "none", Name: "None"},
		}})
	}
	book.Rubrics = append(book.Rubrics, rubric)
	for i := range book.Assignments {
		if d.oneIn(2) {
			continue
		}
		a := &book.Assignments[i]
		a.Rubric = rubric.ID
		leaveMostPointsUntyped(d, book, a)
		for _, s := range book.Students {
			for _, criterion := range rubric.Criteria[:pick(d, 0, 1, 2, 2, 2, 2)] {
				level := pick(d, criterion.Levels...).ID
				book.SetPick(model.Pick{Assignment: a.ID, Student: s.ID, Criterion: criterion.ID, Level: level})
			}
		}
	}
}

func addAnyAttendance(d dice, book *model.Book) {
	book.Course.Attendance.Late = sometimes(d, model.Some(50*model.One))
	for i := range 1 + d.IntN(7) {
		meeting := model.Meeting{ID: fmt.Sprint("m", i), Date: fmt.Sprint("2026-09-1", i)}
		book.Meetings = append(book.Meetings, meeting)
		for _, s := range book.Students {
			status := pick(d, model.WasPresent, model.WasPresent, model.WasLate, model.WasAbsent, model.WasExcused)
			book.SetAttendanceMark(model.AttendanceMark{Meeting: meeting.ID, Student: s.ID, Status: status})
		}
	}
	a := &book.Assignments[d.IntN(len(book.Assignments))]
	a.FromAttendance = true
	leaveMostPointsUntyped(d, book, a)
}

func leaveMostPointsUntyped(d dice, book *model.Book, a *model.Assignment) {
	for _, s := range book.Students {
		if score := book.Score(model.Cell{Assignment: a.ID, Student: s.ID}); !d.oneIn(4) {
			score.Value.Points = model.NullDecimal{}
			book.SetScore(score)
			if score.IsEmpty() {
				delete(book.Scores, score.Cell())
			}
		}
	}
}

// asImported is what work keeps from other systems, where it may have another maximum by now.
func asImported(a *model.Assignment, n int, maximum model.Decimal) model.External {
	name := fmt.Sprint("Task ", n)
	return model.External{
		"canvas": fmt.Sprintf("%s (7100%d)", name, n), "canvas.maximum": a.Points.String(),
		"moodle":             "Quiz: " + name + " (Real)",
		"blackboard":         fmt.Sprintf("%s [Total Pts: %s Score] |90%d", name, maximum, n),
		"blackboard.maximum": maximum.String(),
		"brightspace":        name + " Points Grade", "brightspace.maximum": maximum.String(),
		"powerteacher": fmt.Sprintf("Tess\nBiology\n%s\n\n%s\n0.0\nPOINTS", a.Name, maximum.Padded(1)),
	}
}
