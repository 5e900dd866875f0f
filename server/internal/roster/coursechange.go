package roster

import (
	"cmp"
	"errors"
	"reflect"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/year"
	"gradebook/server/internal/external"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// CourseChange is what a Plan does to one course, all or nothing.
type CourseChange struct {
	// Course is empty for one that is to be made, and for a class that is LeftOut from now on.
	Course  string `json:"course,omitzero"`
	Name    string `json:"name"`
	LeftOut bool   `json:"left_out,omitzero"`
	// Classes has the keys of those that start to go here.
	Classes []string `json:"classes,omitzero"`
	// Teachers join its staff. The first one owns a new course.
	Teachers []string    `json:"teachers,omitzero"`
	Rows     []RowChange `json:"rows,omitzero"`

	external model.External
	terms    []model.Period // the school's, for a course that is to be made
	seen     *CourseState
	wasIn    map[string]string
}

// RowChange is what happens to one pupil in a course.
type RowChange struct {
	Change Change `json:"change"`
	Number string `json:"number"`
	Name   string `json:"name"`
	// Student is the row's id, if there is one already.
	Student string `json:"student,omitzero"`
	// Day is when they join or are withdrawn.
	Day string `json:"day,omitzero"`
	// Typed is the number that a teacher gave the row, if the school's replaces it.
	Typed string `json:"typed,omitzero"`

	before, after model.Student
}

// IsNew reports whether the course is to be made.
func (c *CourseChange) IsNew() bool { return c.Course == "" && !c.LeftOut }

// RowsThatAre picks out one kind of change.
func (c *CourseChange) RowsThatAre(change Change) []RowChange {
	return slices.DeleteFunc(slices.Clone(c.Rows), func(row RowChange) bool { return row.Change != change })
}

func (c *CourseChange) add(s *seat, position int) {
	row := model.Student{ID: ledger.NewID(), Name: s.Name, Number: s.Number, Email: s.Email, Section: s.section,
		External: s.external, Position: position, Joined: s.joined}
	c.Rows = append(c.Rows, RowChange{Change: Added, Number: s.Number, Name: s.Name, Day: s.joined, after: row})
}

func (c *CourseChange) edit(change RowChange, before, after model.Student) {
	change.Name, change.Student, change.before, change.after = before.Name, before.ID, before, after
	c.Rows = append(c.Rows, change)
}

// follow brings a row into line with its seat. A last day that is still to come is the teacher's, and stays.
func (c *CourseChange) follow(row model.Student, s *seat, today string, link bool) {
	if linked := row; link {
		linked.Number, linked.Email = s.Number, cmp.Or(row.Email, s.Email)
		linked.External = external.Merged(row.External, s.external)
		change := RowChange{Change: Linked, Number: s.Number}
		if row.Number != s.Number {
			change.Typed = row.Number
		}
		c.edit(change, row, linked)
		row = linked
	}
	if back := row; s.left != "" {
		c.withdraw(row, s.Number, s.left)
	} else if row.Left != "" && row.Left <= max(today, row.Joined) {
		back.Left = ""
		c.edit(RowChange{Change: Returned, Number: s.Number}, row, back)
	}
}

func (c *CourseChange) withdraw(row model.Student, number, day string) {
	gone := row
	if gone.Left = max(day, row.Joined); row.Left == "" || gone.Left < row.Left {
		c.edit(RowChange{Change: Withdrawn, Number: number, Day: gone.Left}, row, gone)
	}
}

// IsCurrent reports whether the course and its classes are still as the plan saw them.
func (c *CourseChange) IsCurrent(tx *store.Tx) (bool, error) {
	for key, was := range c.wasIn {
		now, err := persist.Of[store.RosterClass](tx).Retrieve(key)
		if err != nil && !errors.Is(err, persist.ErrNotFound) {
			return false, err
		}
		if now.Course != was {
			return false, nil
		}
	}
	if c.Course == "" {
		return true, nil
	}
	now, err := LoadCourse(tx, c.Course)
	if err != nil {
		return false, err
	}
	for i := range min(len(now.links), len(c.seen.links)) {
		now.links[i].PupilName = c.seen.links[i].PupilName // which the plan itself may have changed
	}
	return reflect.DeepEqual(now, c.seen), nil
}

// Ops returns the course's batch, for an admin to send. They are left with no role in a course that it makes.
func (c *CourseChange) Ops(id, admin string) (ops []persist.Op) {
	course := c.seen.course
	if c.IsNew() {
		course.ID, course.Weighting, course.External = id, model.ByPoints, c.external
		course.WeightPeriods = len(c.terms) > 0
		ops = ledger.Diff(nil, &model.Book{Course: course, Periods: year.Adopt(c.terms, ledger.NewID)})
	} else if len(c.external) > 0 && course.External[external.OneRoster] == "" {
		course.External = external.Merged(course.External, c.external)
		ops = append(ops, kinds.CourseKind.Diff(&c.seen.course, &course))
	}
	for _, row := range c.Rows {
		if row.Change == Added {
			ops = append(ops, kinds.StudentKind.Diff(nil, &row.after))
		} else if op := kinds.StudentKind.Diff(&row.before, &row.after); len(op.Set) > 0 {
			ops = append(ops, op)
		}
	}
	return append(ops, c.staffOps(admin)...)
}

func (c *CourseChange) staffOps(admin string) (ops []persist.Op) {
	for i, login := range c.Teachers {
		member := kinds.Member{Login: login, Role: kinds.Teacher}
		if c.IsNew() && i == 0 {
			member.Role = kinds.Owner
		}
		if !c.IsNew() || login != admin { // whoever makes a course starts as its owner
			ops = append(ops, kinds.MemberKind.Diff(nil, &member))
		}
	}
	if c.IsNew() && !slices.Contains(c.Teachers, admin) {
		ops = append(ops, persist.Op{Action: persist.Delete, Kind: kinds.MemberKind.Name, ID: admin})
	}
	return ops
}

// RowsToLink returns the rows that get a link, as the batch leaves them. Each has its pupil's number.
func (c *CourseChange) RowsToLink() (rows []model.Student) {
	for _, row := range c.Rows {
		if row.Change == Added || row.Change == Linked {
			rows = append(rows, row.after)
		}
	}
	return rows
}
