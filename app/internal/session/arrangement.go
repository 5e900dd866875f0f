package session

import (
	"encoding/json"
	"slices"

	"gradebook/app/internal/grid"
	"gradebook/internal/order"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// remembered is how the teacher last had a course arranged, as the device keeps it.
// The search is left out, since it would be a student's name.
type remembered struct {
	grid.Order
	Section, Category, Period string
	Need                      grid.Need
	// During is the period that was current then. Once another is, the course opens on that one.
	During string
	Display
}

// Display is how the teacher likes a course's pages drawn.
type Display struct {
	// Tint shades the grid's cells by grade.
	Tint bool `json:",omitzero"`
	// Grouping is what the list of assignments is divided by.
	Grouping string `json:",omitzero"`
}

// nameRanks is each student's place in the remembered name order.
type nameRanks struct {
	shape int
	order grid.Order
	ranks map[string]int
}

func (c *OpenCourse) recall() {
	stored := c.session.tab.Window.Recall(orderKey(c.ID))
	_ = json.Unmarshal([]byte(stored), &c.remembered) // without one, everyone shows in the roster's order
}

// CurrentPeriod is the period to open on. A course's only period is passed over: it has the same work as
// the course, but its grade knows nothing of a part that must be passed, or of the course's override.
func (c *OpenCourse) CurrentPeriod() string {
	if len(c.Periods) == 1 {
		return ""
	}
	current, _ := year.Current(c.Periods, c.Today())
	return current.ID
}

// arrangement is the one for the grid to open with.
func (c *OpenCourse) arrangement() grid.Arrangement {
	r := &c.remembered
	r.Period, r.During = c.PeriodFilter(), c.CurrentPeriod()
	if r.Section != "" && !slices.Contains(c.Sections(), r.Section) {
		r.Section = ""
	}
	filter := grid.Filter{Section: r.Section, Category: r.Category, Period: r.Period, Need: r.Need, Only: c.privateTo}
	return grid.Arrangement{Order: r.Order, Filter: filter}
}

// Rearrange changes the grid's sorting or filters, and remembers them.
func (c *OpenCourse) Rearrange(change func(*grid.Arrangement)) {
	a := c.Grid().Arrangement()
	before, during := a.Period, c.remembered.During
	change(&a)
	if a.Period != before {
		during = c.CurrentPeriod()
	}
	c.Grid().Arrange(a)
	c.remember(a, during)
}

func (c *OpenCourse) remember(a grid.Arrangement, during string) {
	c.remembered = remembered{a.Order, a.Section, a.Category, a.Period, a.Need, during, c.Display()}
	stored, _ := json.Marshal(c.remembered) // it holds only text, numbers and flags
	c.session.tab.Window.Remember(orderKey(c.ID), string(stored))
}

// Display returns the one that the device remembers.
func (c *OpenCourse) Display() Display { return c.remembered.Display }

// SetDisplay replaces it.
func (c *OpenCourse) SetDisplay(display Display) {
	table := c.Grid()
	table.Layout++ // so that every cell is drawn again
	c.remembered.Display = display
	c.remember(table.Arrangement(), c.remembered.During)
}

// PeriodFilter is the id of the period that the course's pages show, or "" for the whole year.
// It is the current one, unless the teacher has chosen otherwise since that began.
func (c *OpenCourse) PeriodFilter() string {
	if current := c.CurrentPeriod(); current != c.remembered.During {
		return current
	}
	return c.Period(c.remembered.Period).ID
}

// SetPeriod chooses the PeriodFilter.
func (c *OpenCourse) SetPeriod(id string) {
	a := c.Grid().Arrangement()
	if a.Period != id {
		a.Period = id
		c.Grid().Arrange(a)
	}
	c.remember(a, c.CurrentPeriod())
}

// Roster lists the students who have not withdrawn, in the course's name order.
func (c *OpenCourse) Roster() []model.Student { return c.Ordered(c.Enrolled()) }

// Ordered returns a copy of the students, sorted by name as the grid last was. If it was not, they stay as they are.
func (c *OpenCourse) Ordered(students []model.Student) []model.Student {
	students = slices.Clone(students)
	wanted := c.remembered.ByName()
	if !wanted.Sorted {
		return students
	}
	if c.names.shape != c.Shape || c.names.order != wanted {
		c.names = nameRanks{c.Shape, wanted, grid.RankNames(c.Students, wanted.LastName)}
	}
	order.By(students, func(a, b model.Student) int {
		if wanted.Descending {
			return c.names.ranks[b.ID] - c.names.ranks[a.ID]
		}
		return c.names.ranks[a.ID] - c.names.ranks[b.ID]
	})
	return students
}
