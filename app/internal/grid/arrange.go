package grid

import (
	"slices"

	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Order is how rows are sorted. Its zero value is the roster's own order.
type Order struct {
	Sorted     bool
	By         Column
	LastName   bool // wherever names are compared
	Descending bool // for figures, the best first
}

// ByName is the order for a list that has only names. Sorting by last name outlasts sorting by a figure.
func (o Order) ByName() Order {
	if o.By.Kind == Name {
		return o
	}
	return Order{Sorted: o.LastName, LastName: o.LastName}
}

// Need picks out students by the state of their work, or those who have withdrawn.
type Need string

// The needs.
const (
	MissingWork  Need = "missing"
	UngradedWork Need = "ungraded"
	Failing      Need = "failing"
	Withdrawn    Need = "withdrawn"
)

// Filter narrows the grid. Its zero value shows all the work, and everyone who has not withdrawn.
type Filter struct {
	Search                    string
	Section, Category, Period string
	Need                      Need
	// Only is the one student to show, while Privacy is on.
	Only string
}

// Arrangement is a teacher's choice of rows and columns.
type Arrangement struct {
	Order
	Filter
}

// Arrangement returns the one in force.
func (g *Grid) Arrangement() Arrangement { return g.arrangement }

// Arrange sorts and filters afresh. Nothing else reorders rows.
func (g *Grid) Arrange(arrangement Arrangement) {
	if g.Sheet.Category(arrangement.Category).ID == "" {
		arrangement.Category = ""
	}
	if g.Sheet.Period(arrangement.Period).ID == "" {
		arrangement.Period = ""
	}
	row, column := g.Position(g.Cursor)
	g.arrangement, g.Rows, g.known = arrangement, nil, map[string]bool{}
	g.Columns = g.chooseColumns()
	g.admitNewStudents()
	g.sortRows()
	g.settle(row, column)
}

// Follow takes in added, deleted and withdrawn students and assignments, leaving the other rows where they are.
func (g *Grid) Follow() {
	if g.shape == g.Sheet.Shape {
		return
	}
	if g.Sheet.Period(g.Period()).ID == "" { // it has been deleted
		g.arrangement.Period = ""
	}
	g.follow(g.Cursor)
}

// DropGhosts takes away the cursor's row or column if it has been deleted.
func (g *Grid) DropGhosts() {
	if g.ghosts {
		g.follow(Place{})
	}
}

// follow keeps one place's row and column even if they were deleted. That is the cursor's, until it
// leaves: what is typed there then waits with the deleted thing, and does not land on its neighbour.
func (g *Grid) follow(kept Place) {
	row, column := g.Position(g.Cursor)
	if len(g.Columns) == Fixed || g.Columns[Fixed].Kind != Score {
		column, g.Cursor.Column = Fixed, Column{Kind: Score} // to the first assignment, once there is one
	}
	g.ghosts = false
	g.Rows = slices.DeleteFunc(g.Rows, func(id string) bool {
		if student, present := g.Sheet.Student(id); present && g.belongs(student) {
			return false
		}
		g.known[id] = id == kept.Student
		g.ghosts = g.ghosts || g.known[id]
		return !g.known[id]
	})
	g.Columns = g.chooseColumns()
	if at := kept.Column; at.Kind == Score && !slices.Contains(g.Columns, at) {
		g.ghosts, g.Columns = true, slices.Insert(g.Columns, min(column, len(g.Columns)), at)
	}
	g.admitNewStudents()
	g.settle(row, column)
}

// settle indexes the rows and, if the cursor's have gone, puts it nearest to where it was.
func (g *Grid) settle(oldRow, oldColumn int) {
	g.shape = g.Sheet.Shape
	g.Layout++
	g.enrolled = len(g.Sheet.Enrolled())
	hasBoth := func(a model.Assignment) bool { return a.Due != "" && a.Category != "" }
	g.tallHeader = g.otherColumns == nil && slices.ContainsFunc(g.Sheet.Assignments, hasBoth)
	g.rowAt = make(map[string]int, len(g.Rows))
	for i, id := range g.Rows {
		g.rowAt[id] = i
	}
	row, column := g.Position(g.Cursor)
	if row < 0 {
		row = oldRow
	}
	if column < 0 {
		column = max(oldColumn, Fixed)
	}
	g.Cursor = g.At(row, column)
	reachRow, reachColumn := g.Position(g.reach)
	leavesScores := g.Cursor.Column.Kind == Score && g.reach.Column.Kind != Score
	if reachRow < 0 || reachColumn < 0 || leavesScores {
		g.reach = g.Cursor
	}
}

func (g *Grid) chooseColumns() []Column {
	filter := g.arrangement.Filter
	columns := []Column{{Kind: Name}, {Kind: Total}}
	if g.otherColumns != nil {
		return g.appendOthers(columns)
	}
	shows := g.periods()
	for _, a := range g.Sheet.Assignments {
		if allows(filter.Category, a.Category) && shows(a.Period) {
			columns = append(columns, Column{Score, a.ID})
		}
	}
	for _, category := range g.Sheet.Categories {
		if allows(filter.Category, category.ID) {
			columns = append(columns, Column{Subtotal, category.ID})
		}
	}
	return g.appendPeriods(columns, filter.Period)
}

// periods returns a test of whether a period's work is shown. Work that counts
// for nothing because it is in no period always is, or nobody would notice it.
func (g *Grid) periods() func(id string) bool {
	within := year.Within(g.Sheet.Periods, g.Period())
	return func(id string) bool {
		return g.Period() == "" || within[id] || id == "" && g.Sheet.Course.WeightPeriods
	}
}

// appendPeriods adds the periods beneath one, each after those that make it up: two quarters, then their semester.
func (g *Grid) appendPeriods(columns []Column, beneath string) []Column {
	for _, period := range g.Sheet.Periods {
		if g.Sheet.Period(period.Parent).ID == beneath && period.ID != g.Period() {
			columns = append(g.appendPeriods(columns, period.ID), Column{PeriodTotal, period.ID})
		}
	}
	return columns
}

func allows(wanted, actual string) bool { return wanted == "" || wanted == actual }

func (g *Grid) admitNewStudents() {
	for _, student := range g.Sheet.Students {
		if g.known[student.ID] || !g.belongs(student) {
			continue
		}
		g.known[student.ID] = true
		if g.admits(student) {
			g.Rows = append(g.Rows, student.ID)
		}
	}
}

// belongs reports whether a student is on the side of the roster that is shown: the enrolled, or the withdrawn.
func (g *Grid) belongs(student model.Student) bool {
	return g.arrangement.Only != "" || g.Sheet.Withdrawn(student) == (g.arrangement.Need == Withdrawn)
}

// HidesStudents reports whether the rows are anything less than the whole class, of which the withdrawn are no part.
func (g *Grid) HidesStudents() bool {
	return g.arrangement.Need == Withdrawn || len(g.Rows) < g.enrolled
}

// Enrolled counts the students who have not withdrawn.
func (g *Grid) Enrolled() int { return g.enrolled }

func (g *Grid) admits(student model.Student) bool {
	filter := g.arrangement.Filter
	if filter.Only != "" {
		return filter.Only == student.ID
	}
	return allows(filter.Section, student.Section) && Matches(student, filter.Search) && g.needs(student.ID)
}

// needs reports whether the student's grade, or a score in the columns shown, has the need that is filtered for.
func (g *Grid) needs(student string) bool {
	need := g.arrangement.Need
	if need != MissingWork && need != UngradedWork {
		return need != Failing || g.fails(student)
	}
	return slices.ContainsFunc(g.Columns, func(column Column) bool {
		cell, isScore := Place{student, column}.Cell()
		if need == MissingWork {
			return isScore && g.Sheet.Value(cell).Mark == model.Missing
		}
		return isScore && g.Sheet.Ungraded(cell)
	})
}
