package detect

import (
	"slices"

	"gradebook/internal/message"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

// A list of participants has staff in it, and a registrar's has students who have left.

// roleColumn finds the column that says who is a student: by its label, or by its values in any language that we know.
func (g *grid) roleColumn() *column {
	isRole := func(value string) bool { return isStaffRole(value) || isStudentRole(value) }
	for _, c := range g.columns {
		values := c.values.distinct[:min(len(c.values.distinct), 20)]
		if !identifies(c.role) && c.values.isText() &&
			(roleLabels.anyOf(words.Split(c.label)) && len(words.Split(c.label)) < 3 ||
				slices.ContainsFunc(values, isStudentRole) && mostly(values, isRole) && !g.isForm()) {
			return c
		}
	}
	return nil
}

func isStaffRole(role string) bool {
	return staffRoles[words.Squash(role)] || staffRoles.anyOf(words.Split(role))
}

func isStudentRole(role string) bool {
	list := words.Split(role)
	return !isStaffRole(role) && len(list) < 4 && studentRoles.anyOf(list)
}

// isStaff asks about a role that is neither a student's nor plainly a teacher's, unless most people have it.
func (s *rowSorter) isStaff(row formats.Row) bool {
	role := s.roles.in(row)
	if role == "" || isStudentRole(role) || isStaffRole(role) || role == s.roles.label {
		return isStaffRole(role)
	}
	if s.usualRole == "" || role == s.usualRole {
		return false
	}
	text := message.New("Are those whose role is {{role}} students?", words.Quote(role))
	options := either(isStudentRole(s.usualRole), option("no", "No: leave them out"), option("yes", "Yes"))
	return s.ask("role:"+words.Squash(role), nil, text, options...) == "no"
}

// usualValue returns what half of the rows or more say in a column, which may be nil.
func (g *grid) usualValue(c *column) string {
	counts := map[string]int{}
	for _, row := range g.body {
		value := c.in(row)
		if counts[value]++; counts[value]*2 >= len(g.body) {
			return value
		}
	}
	return ""
}

// hasLeft asks about a student whom the file lists as having dropped the course.
func (s *rowSorter) hasLeft(row formats.Row) bool {
	status := s.status.in(row)
	if words.Squash(status) == "tobedeleted" {
		return true
	}
	if !leftWords.anyOf(words.Split(status)) {
		return false
	}
	text := message.New("Are those whose status is {{status}} in the class?", words.Quote(status))
	return s.ask("status:"+words.Squash(status), nil, text, option("yes", "Yes"), option("no", "No: leave them out")) == "no"
}

func (g *grid) statusColumn() *column {
	for _, c := range g.columns {
		if slices.Contains(words.Split(c.label), "status") {
			return c
		}
	}
	return nil
}
