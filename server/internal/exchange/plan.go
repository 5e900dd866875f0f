package exchange

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/ledger"
	"gradebook/internal/preview"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Plan is what importing a file would do.
type Plan struct {
	preview.Preview
	// After is the course as it would be. Until Unknown is empty, some of its
	// assignments have PointsUnknown and it cannot be stored.
	After *model.Book
	// before is nil for a new course.
	before *model.Book
}

// Ops returns the one batch that carries out the plan, or nothing while a
// maximum is unknown. Each op carries the value that the preview showed, so a
// cell that has changed since becomes a conflict. A new course takes the id.
func (p *Plan) Ops(course string) []persist.Op {
	if len(p.Unknown()) > 0 {
		return nil
	}
	after := *p.After
	after.Course.ID = course
	return ledger.Diff(p.before, &after)
}

// planner builds a Plan.
type planner struct {
	*Plan
	source  *source
	choices preview.Choices
	// newID gives an id for the nth new object of a kind, such as "s".
	newID func(kind string, n int) string
	// targets holds each piece of work's place in After.Assignments, or unpaired.
	targets []int
	rounded int
}

// newCourse plans a course made from the file alone. A course file keeps its
// ids; other files get ids that are the same every time.
func (s *source) newCourse(choices preview.Choices) (*Plan, error) {
	course := s.course
	course.Weighting = cmp.Or(course.Weighting, model.ByPoints)
	plan, err := s.plan(&model.Book{Course: course}, choices, func(kind string, n int) string { return kind + strconv.Itoa(n) })
	if err != nil {
		return nil, err
	}
	if s.whole != nil {
		plan.After = s.wholeBook(plan, choices)
	} else if isWeighted(plan.After) {
		plan.After.Course.Weighting = model.ByCategories
	}
	return plan, plan.After.Validate()
}

// wholeBook returns a course file's own book, less what the person left out
// and with the maximums that they gave.
func (s *source) wholeBook(plan *Plan, choices preview.Choices) *model.Book {
	book := s.whole.Clone()
	book.Course.Name, book.Assignments, book.Students = s.course.Name, nil, nil
	assignments, students := map[string]bool{}, map[string]bool{}
	for _, w := range s.work {
		points := plan.Columns[w.column-1].Points
		w.Points, w.PointsUnknown, assignments[w.ID] = points.Decimal, !points.Valid, true
		book.Assignments = append(book.Assignments, w.Assignment)
	}
	for _, p := range s.people {
		if choices.Students[p.row] != preview.LeaveOut {
			book.Students, students[p.ID] = append(book.Students, p.Student), true
		}
	}
	maps.DeleteFunc(book.Scores, func(cell model.Cell, _ model.Score) bool {
		return !assignments[cell.Assignment] || !students[cell.Student]
	})
	return book
}

// isWeighted reports whether the file gave a weight to the category of every assignment.
func isWeighted(book *model.Book) bool {
	return slices.ContainsFunc(book.Categories, func(c model.Category) bool { return c.Weight > 0 }) &&
		!slices.ContainsFunc(book.Assignments, func(a model.Assignment) bool { return a.Category == "" })
}

// into plans adding the file to a course, which it leaves untouched.
func (s *source) into(book *model.Book, choices preview.Choices) (*Plan, error) {
	// A counted id might be that of something in the trash.
	plan, err := s.plan(book, choices, func(string, int) string { return ledger.NewID() })
	if err != nil {
		return nil, err
	}
	plan.before = book
	return plan, plan.After.Validate()
}

func (s *source) plan(book *model.Book, choices preview.Choices, newID func(string, int) string) (*Plan, error) {
	p := planner{Plan: &Plan{Preview: s.report, After: book.Clone()}, source: s, choices: choices, newID: newID}
	p.CourseName = book.Course.Name
	p.Columns, p.Skipped, p.Notices = slices.Clone(p.Columns), slices.Clone(p.Skipped), slices.Clone(p.Notices)
	if s.whole == nil {
		p.After.Course.External = merged(book.Course.External, s.course.External)
	}
	if err := p.planWork(); err != nil {
		return nil, err
	}
	if err := p.planStudents(); err != nil {
		return nil, err
	}
	if p.rounded > 0 {
		notice(&p.Preview, "Scores with more than four decimal places are rounded to four (%d in all).", p.rounded)
	}
	return p.Plan, nil
}

// merged returns the course's external keys with the file's on top, sharing neither map.
func merged(ours, theirs model.External) model.External {
	out := maps.Clone(ours)
	for key, value := range theirs {
		keep(&out, key, value)
	}
	return out
}

// nextPosition places a new object after the list's last.
func nextPosition[T any](list []T, position func(T) int) int {
	if len(list) == 0 {
		return 1
	}
	return max(position(list[len(list)-1]), len(list)) + 1
}

func (p *planner) planWork() error {
	pairs, undecided, err := matchWork(p.source.work, p.After.Assignments, p.choices.Assignments)
	if err != nil {
		return err
	}
	for i, w := range p.source.work {
		column := &p.Columns[slices.IndexFunc(p.Columns, func(c preview.Column) bool { return c.Index == w.column })]
		at := pairs.partner[i]
		switch {
		case at < 0 && undecided[i]:
			p.leaveOut(column, "the file or the course has more than one assignment with this name: choose which it is")
			column.Undecided = true
		case at >= 0 && p.isClosed(p.After.Assignments[at]):
			p.leaveOut(column, "its grading period is closed")
			at = unpaired
		case at >= 0:
			column.Assignment = p.After.Assignments[at].ID
		default:
			at = p.addAssignment(w)
		}
		if p.targets = append(p.targets, at); at >= 0 {
			p.update(&p.After.Assignments[at], w, column)
		}
	}
	return nil
}

func (p *planner) leaveOut(column *preview.Column, why string) {
	column.Role, column.Why = preview.Ignored, why
	skip(&p.Preview, preview.Skip{Where: "the column " + quote(column.Header), Why: why, Lost: true})
}

func (p *planner) isClosed(a model.Assignment) bool {
	return slices.ContainsFunc(p.After.Periods, func(period model.Period) bool { return period.ID == a.Period && period.Closed })
}

func (p *planner) addAssignment(w work) int {
	book, a := p.After, w.Assignment
	a.ID, a.Period, a.Category = p.newID("a", len(book.Assignments)+1), "", p.categoryID(w.category)
	a.Hidden = a.Hidden || book.Course.HideNew
	a.Position = nextPosition(book.Assignments, func(a model.Assignment) int { return a.Position })
	if a.Category == "" && book.Course.Weighting == model.ByCategories && p.source.whole == nil {
		notice(&p.Preview, "New assignments have no category, so they will not count until you give them one.")
	}
	if book.Course.WeightPeriods && len(book.Periods) > 0 {
		notice(&p.Preview, "New assignments have no grading period, so they will not count until you give them one.")
	}
	book.Assignments = append(book.Assignments, a)
	return len(book.Assignments) - 1
}

// categoryID finds the course's category of that name, or adds it.
func (p *planner) categoryID(category model.Category) string {
	book := p.After
	if category.Name == "" {
		return ""
	}
	for _, c := range book.Categories {
		if strings.EqualFold(oneLine(c.Name), oneLine(category.Name)) {
			return c.ID
		}
	}
	category.ID = p.newID("c", len(book.Categories)+1)
	category.Position = nextPosition(book.Categories, func(c model.Category) int { return c.Position })
	book.Categories = append(book.Categories, category)
	if book.Course.Weighting == model.ByCategories && p.source.whole == nil {
		notice(&p.Preview, "The category %s is added with a weight of %s.", quote(category.Name), category.Weight)
	}
	return category.ID
}

// update settles the assignment's maximum: a person's, else the file's, else the course's.
func (p *planner) update(a *model.Assignment, w work, column *preview.Column) {
	old := model.NullDecimal{Decimal: a.Points, Valid: !a.PointsUnknown}
	points := old
	if chosen, found := p.choices.Points[w.column]; found {
		points = model.Some(chosen)
	} else if !w.PointsUnknown && (!w.shares || !old.Valid) {
		points = model.Some(w.Points)
	} else if !old.Valid {
		points = p.choices.OtherPoints
	}
	if column.Assignment != "" && points != old {
		column.OldPoints = old
	}
	a.Points, a.PointsUnknown, a.External = points.Decimal, !points.Valid, merged(a.External, w.External)
	column.Name, column.Points = a.Name, points
}

func (p *planner) planStudents() error {
	people := p.source.people
	pairs, matches, err := matchStudents(people, p.After.Students, p.choices.Students)
	if err != nil {
		return err
	}
	for i, person := range people {
		row := preview.Student{Row: person.row, Name: person.Name, Match: matches[i]}
		at := pairs.partner[i]
		switch {
		case at >= 0:
			row.Student, row.Gains = p.After.Students[at].ID, p.complete(&p.After.Students[at], person)
		case row.Match == preview.Added:
			at = p.addStudent(person)
		case row.Match == preview.Undecided:
			skip(&p.Preview, preview.Skip{Where: fmt.Sprintf("row %d (%s)", person.row, person.Name), Lost: true,
				Why: "it is not certain which student this is: choose one, or give the row the student's id"})
		}
		if p.Students = append(p.Students, row); at >= 0 {
			if err := p.planScores(person, p.After.Students[at]); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *planner) addStudent(person person) int {
	book, s := p.After, person.Student
	s.ID = p.newID("s", len(book.Students)+1)
	s.Position = nextPosition(book.Students, func(s model.Student) int { return s.Position })
	book.Students = append(book.Students, s)
	return len(book.Students) - 1
}

// complete fills in details that a student lacks, and names them. It never renames anyone.
func (p *planner) complete(s *model.Student, from person) (gains []string) {
	for _, detail := range []struct {
		name   string
		ours   *string
		theirs string
	}{{"student id", &s.Number, from.Number}, {"e-mail address", &s.Email, from.Email}, {"section", &s.Section, from.Section}} {
		if *detail.ours == "" && detail.theirs != "" {
			*detail.ours, gains = detail.theirs, append(gains, detail.name)
		}
	}
	s.External = merged(s.External, from.External)
	ours := words(s.Name)
	if !from.nameless && len(ours) > 0 && !vocabularyOf(strings.Join(ours, " ")).anyOf(words(from.Name)) {
		notice(&p.Preview, "Check row %d: %s is matched with %s, whose name is quite different.", from.row, quote(from.Name), quote(s.Name))
	}
	return gains
}
