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

// isStaff reads a row's role. Where nobody is called a student, the roles may be parts in a group's work,
// so only a teacher's counts. Elsewhere a role that we do not know is asked about.
func (s *rowSorter) isStaff(row formats.Row) bool {
	switch role := s.roles.in(row); {
	case role == "" || isStudentRole(role) || role == s.roles.label:
		return false
	case !s.namesStudents:
		return teacherRoles.anyOf(words.Split(role))
	case isStaffRole(role):
		return true
	default:
		text := message.New("Are those whose role is {{role}} students?", words.Quote(role))
		no, yes := option("no", "No: leave them out"), option("yes", "Yes")
		return s.ask("role:"+words.Squash(role), nil, text, no, yes) == "no"
	}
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
	yes, no := option("yes", "Yes"), option("no", "No: leave them out")
	return s.ask("status:"+words.Squash(status), nil, text, yes, no) == "no"
}

func (g *grid) statusColumn() *column {
	for _, c := range g.columns {
		if slices.Contains(words.Split(c.label), "status") {
			return c
		}
	}
	return nil
}
