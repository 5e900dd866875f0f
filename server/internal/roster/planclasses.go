package roster

import (
	"maps"
	"slices"

	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
)

// Fate is what becomes of a class.
type Fate string

// The fates.
const (
	Made     Fate = "made"     // it gets a new course
	Matched  Fate = "matched"  // it goes, for the first time, into a course that exists
	Imported Fate = "imported" // it goes where it went before
	LeftOut  Fate = "left_out" // an admin has said so, now or before
	Archived Fate = "archived" // its course is, and is left alone
	Waiting  Fate = "waiting"  // none of its teachers has an account
)

// Class is one of the file's, and where it goes.
type Class struct {
	Key      string   `json:"key"`
	Name     string   `json:"name"`
	Students int      `json:"students"`
	Teachers []string `json:"teachers"`
	Fate     Fate     `json:"fate"`
	Course   Option   `json:"course,omitzero"`
	// Options are the courses that it could well go into.
	Options []Option `json:"options"`
}

// planClasses finds each class a course, and then plans every course.
func (p *planner) planClasses() error {
	staff := newStaffList(p.school.accounts)
	for _, account := range p.school.accounts {
		if !account.Disabled {
			p.Accounts = append(p.Accounts, Option{account.Login, account.Name + " (" + account.Login + ")"})
		}
	}
	shelf := newCourseShelf(p.school)
	listed, going := map[string]bool{}, map[string][]lesson{}
	for _, class := range p.file.Classes {
		logins, strangers, err := p.teachersOf(class, staff)
		if err != nil {
			return err
		}
		l := lesson{class, logins}
		placed, err := p.place(l, shelf)
		if err != nil {
			return err
		}
		p.noteStrangers(strangers, placed, len(class.Teachers) > 0)
		listed[class.Key], p.Classes = true, append(p.Classes, placed)
		switch was, imported := p.school.courseOf[class.Key]; {
		case placed.Fate == Made:
			p.planCourse(&CourseState{course: model.Course{Name: class.Name}}, []lesson{l}, true)
		case placed.Fate == Matched, placed.Fate == Imported:
			going[placed.Course.ID] = append(going[placed.Course.ID], l)
		case placed.Fate == LeftOut && (was != "" || !imported):
			p.Courses = append(p.Courses, &CourseChange{Name: class.Name, LeftOut: true, Classes: []string{class.Key},
				wasIn: p.wasIn(l)})
		}
	}
	for _, key := range slices.Sorted(maps.Keys(p.choices.Courses)) {
		if !listed[key] {
			return message.Error("it has no class with the key {{key}}", message.Quoted(key))
		}
	}
	p.planExistingCourses(going, listed)
	return nil
}

func (p *planner) planExistingCourses(going map[string][]lesson, listed map[string]bool) {
	partly, absent := map[string]bool{}, 0
	for key, id := range p.school.courseOf {
		if course := p.school.byID[id]; !listed[key] && course != nil && !course.course.Archived {
			partly[id] = true
			absent++
		}
	}
	for _, course := range p.school.courses {
		if id := course.course.ID; !course.course.Archived {
			p.planCourse(course, going[id], len(going[id]) > 0 && !partly[id])
		}
	}
	if absent > 0 && len(listed) > 0 {
		p.Notices = append(p.Notices, message.Plural(absent,
			"{{count}} class of an earlier import is not in this file, and is kept.",
			"{{count}} classes of earlier imports are not in this file, and are kept.",
		).String())
	}
}

// lesson is a class with the logins of its teachers.
type lesson struct {
	*detect.Class
	logins []string
}

func (p *planner) place(l lesson, shelf courseShelf) (Class, error) {
	class := Class{Key: l.Key, Name: l.Name, Teachers: append([]string{}, l.logins...), Options: []Option{}}
	for _, e := range l.Enrolments {
		if p.ended(e.Stay) == "" {
			class.Students++
		}
	}
	candidates := shelf.candidates(l)
	for _, course := range candidates {
		class.Options = append(class.Options, Option{course.course.ID, course.course.Name})
	}
	choice := p.choices.Courses[l.Key]
	was, imported := p.school.courseOf[l.Key]
	course := p.school.byID[was]
	switch {
	case choice == LeaveOut, choice == "" && imported && was == "":
		class.Fate = LeftOut
		return class, nil
	case choice == NewCourse:
		course = nil
	case choice != "":
		if course = p.school.byID[choice]; course == nil || course.course.Archived {
			return class, message.Error("there is no open course with the id {{id}}", message.Quoted(choice))
		}
	case course == nil, course.course.Archived && p.choices.NewYear:
		course = p.recognise(l, candidates, shelf)
	}
	if class.Students > model.MaxStudents {
		return class, message.Error("{{class}} has more than the limit of {{limit}} students",
			l.Name, model.MaxStudents)
	}
	switch {
	case course == nil && len(l.logins) == 0:
		class.Fate = Waiting
	case course == nil:
		class.Fate = Made
	case course.course.Archived:
		class.Fate = Archived
	case course.course.ID == was:
		class.Fate = Imported
	default:
		class.Fate, shelf.taken[course.course.ID] = Matched, true
	}
	if course != nil {
		class.Course = Option{course.course.ID, course.course.Name}
	}
	return class, nil
}

// recognise finds the course that a class's own teacher has made for it. Anyone can give a course any name,
// so another teacher's is never taken unasked; nor is last year's, which has other students.
func (p *planner) recognise(l lesson, candidates []*CourseState, shelf courseShelf) *CourseState {
	known := map[string]bool{}
	for _, e := range l.Enrolments {
		if listed := p.inFile[p.numberOf[e.Number]]; listed != nil && len(candidates) > 0 {
			known[store.Names.NameKey(listed.Name)] = true
		}
	}
	var found []*CourseState
	for _, c := range candidates {
		named := c.course.External[external.OneRoster] == l.Key ||
			store.Names.TitleKey(c.course.Name) == store.Names.TitleKey(l.Name)
		if !named || shelf.taken[c.course.ID] || !slices.ContainsFunc(l.logins, c.isTaughtBy) {
			continue
		}
		shared := 0
		for _, row := range c.rows {
			if known[store.Names.NameKey(row.Name)] {
				shared++
			}
		}
		if 2*shared >= len(c.rows) {
			found = append(found, c)
		}
	}
	if len(found) != 1 {
		return nil
	}
	return found[0]
}

func (c *CourseState) isTaughtBy(login string) bool {
	member, found := c.member(login)
	return found && access.Member(member).May(access.Teach, access.AnyCourse)
}

// courseShelf finds the open courses by their teachers and their names.
type courseShelf struct {
	byTeacher, byTitle map[string][]*CourseState
	// taken have a class already.
	taken map[string]bool
}

func newCourseShelf(school *State) courseShelf {
	s := courseShelf{map[string][]*CourseState{}, map[string][]*CourseState{}, map[string]bool{}}
	for _, id := range school.courseOf {
		s.taken[id] = true
	}
	for _, c := range school.courses {
		if title := store.Names.TitleKey(c.course.Name); !c.course.Archived && !s.taken[c.course.ID] {
			s.byTitle[title] = append(s.byTitle[title], c)
		}
		for _, member := range c.staff {
			if c.isTaughtBy(member.Login) {
				s.byTeacher[member.Login] = append(s.byTeacher[member.Login], c)
			}
		}
	}
	return s
}

// candidates are the courses of the class's teachers or, if none of them has an account, those with its name.
func (s courseShelf) candidates(l lesson) (courses []*CourseState) {
	if len(l.logins) == 0 {
		return s.byTitle[store.Names.TitleKey(l.Name)]
	}
	for _, login := range l.logins {
		for _, course := range s.byTeacher[login] {
			if !slices.Contains(courses, course) {
				courses = append(courses, course)
			}
		}
	}
	return courses
}
