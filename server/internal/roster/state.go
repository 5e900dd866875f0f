package roster

import (
	"errors"

	"gradebook/internal/kinds"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// State is the school as a file is compared with it. It has no grades.
type State struct {
	pupils   register
	families families
	accounts []store.Account
	// courses are in order of name. Those that are archived have nothing but their name.
	courses []*CourseState
	byID    map[string]*CourseState
	// courseOf is where each class went when it was last imported.
	courseOf map[string]string
}

// CourseState is who is in a course.
type CourseState struct {
	course  model.Course
	staff   []kinds.Member
	rows    []model.Student
	links   []store.LinkedRow
	refused map[store.LinkRefusal]bool
}

// Load reads the school.
func Load(tx *store.Tx) (s *State, err error) {
	s = &State{byID: map[string]*CourseState{}, courseOf: map[string]string{}}
	if s.pupils, err = loadPupils(tx); err != nil {
		return nil, err
	}
	if s.families, err = loadFamilies(tx); err != nil {
		return nil, err
	}
	if s.accounts, err = persist.Of[store.Account](tx).All(persist.Order{Field: "name"}); err != nil {
		return nil, err
	}
	classes, err := persist.Of[store.RosterClass](tx).All()
	if err != nil {
		return nil, err
	}
	for _, class := range classes {
		s.courseOf[class.Class] = class.Course
	}
	listed, err := tx.SchoolCourses()
	if err != nil {
		return nil, err
	}
	for _, course := range listed {
		state := &CourseState{course: model.Course{ID: course.ID, Name: course.Name, Archived: true}}
		if !course.Archived {
			if state, err = LoadCourse(tx, course.ID); err != nil {
				return nil, err
			}
		}
		s.courses, s.byID[course.ID] = append(s.courses, state), state
	}
	return s, nil
}

// LoadCourse reads who is in a course that exists.
func LoadCourse(tx *store.Tx, id string) (*CourseState, error) {
	course, err := tx.Course(id)
	if err != nil {
		return nil, err
	}
	var c CourseState
	var errs [5]error
	byID := persist.Order{Field: "id"}
	c.course, errs[0] = persist.Of[model.Course](course).Retrieve(id)
	c.staff, errs[1] = persist.Of[kinds.Member](course).All(byID)
	c.rows, errs[2] = persist.Of[model.Student](course).All(byID)
	c.links, errs[3] = tx.LinkedRowsIn(id)
	c.refused, errs[4] = loadRefusals(tx, persist.Where("course", persist.Equal, id))
	return &c, errors.Join(errs[:]...)
}

func (c *CourseState) member(login string) (kinds.Member, bool) {
	for _, member := range c.staff {
		if member.Login == login {
			return member, true
		}
	}
	return kinds.Member{}, false
}
