package roster

import (
	"slices"

	"gradebook/internal/message"
)

// Summary counts each kind of change that there is.
func (e Effects) Summary() (lines []message.Message) {
	add := func(count int, line message.Message) {
		if count > 0 {
			lines = append(lines, line)
		}
	}
	for _, change := range []Change{Added, Edited, Withdrawn, Returned} {
		add(e.count(change), AboutPupils(change, e.count(change)))
	}
	var made, matched, leftOut, teachers int
	for _, course := range e.Courses {
		switch {
		case course.IsNew():
			made++
		case course.LeftOut:
			leftOut++
		default:
			matched, teachers = matched+len(course.Classes), teachers+len(course.Teachers)
		}
	}
	add(made, message.Plural(made, "{{count}} new class", "{{count}} new classes"))
	add(matched, message.Plural(matched,
		"{{count}} class matched to a teacher's course", "{{count}} classes matched to teachers' courses"))
	add(leftOut, message.Plural(leftOut, "{{count}} class left out", "{{count}} classes left out"))
	add(teachers, message.Plural(teachers, "{{count}} teacher added to a class", "{{count}} teachers added to classes"))
	for _, change := range []Change{Added, Linked, Withdrawn, Returned} {
		add(e.countRows(change), AboutRows(change, e.countRows(change)))
	}
	add(len(e.Guardians), AboutGuardians(len(e.Guardians)))
	return lines
}

// Undone counts what the file asks for and the plan does not do.
func (p *Plan) Undone() (lines []message.Message) {
	waiting := len(slices.DeleteFunc(slices.Clone(p.Classes), func(c Class) bool { return c.Fate != Waiting }))
	clashes := len(slices.DeleteFunc(slices.Clone(p.Clashes), func(c Clash) bool { return c.Accepted }))
	if unread := len(p.Skipped); unread > 0 {
		lines = append(lines, message.Plural(unread, "{{count}} row cannot be read.", "{{count}} rows cannot be read."))
	}
	if clashes > 0 {
		lines = append(lines,
			message.Plural(clashes, "{{count}} clash is left as it is.", "{{count}} clashes are left as they are."))
	}
	if waiting > 0 {
		lines = append(lines, message.Plural(waiting,
			"{{count}} class waits for a teacher's account.", "{{count}} classes wait for a teacher's account."))
	}
	return lines
}

func (e Effects) count(change Change) (count int) {
	for _, pupil := range e.Pupils {
		if pupil.Change == change {
			count++
		}
	}
	return count
}

func (e Effects) countRows(change Change) (count int) {
	for _, course := range e.Courses {
		count += len(course.RowsThatAre(change))
	}
	return count
}

// AboutPupils says that something happens to so many of the school's students.
func AboutPupils(change Change, count int) message.Message {
	switch change {
	case Added:
		return message.Plural(count, "{{count}} new student", "{{count}} new students")
	case Withdrawn:
		return message.Plural(count, "{{count}} student leaving the school", "{{count}} students leaving the school")
	case Returned:
		return message.Plural(count, "{{count}} student back at the school", "{{count}} students back at the school")
	default:
		return message.Plural(count, "{{count}} student with new details", "{{count}} students with new details")
	}
}

// AboutRows says that something happens to so many rows of courses.
func AboutRows(change Change, count int) message.Message {
	switch change {
	case Added:
		return message.Plural(count, "{{count}} new enrolment", "{{count}} new enrolments")
	case Withdrawn:
		return message.Plural(count, "{{count}} withdrawal from a class", "{{count}} withdrawals from classes")
	case Returned:
		return message.Plural(count, "{{count}} return to a class", "{{count}} returns to classes")
	default:
		return message.Plural(count, "{{count}} existing row linked", "{{count}} existing rows linked")
	}
}

// Outcome puts the class's Fate into words.
func (c Class) Outcome() message.Message {
	switch c.Fate {
	case Made:
		return message.New("A new course")
	case LeftOut:
		return message.New("Leave out")
	case Archived:
		return message.New("Nothing: its course is archived")
	case Waiting:
		return message.New("Waits for a teacher")
	default:
		return message.New("Existing: {{name}}", c.Course.Name)
	}
}
