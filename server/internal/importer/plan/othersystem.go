package plan

import (
	"maps"
	"strings"

	"gradebook/internal/entry"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/shared/model"
)

// theirMaximum returns what the work is out of in the system that the file is from or for, if that is as at the
// last import and the course has another maximum since. The course's then stands, and scores keep their shares.
func theirMaximum(a *model.Assignment, w detect.Work) (maximum model.Decimal, differs bool) {
	for system := range w.External {
		last, known := external.MaximumIn(a.External, system)
		if known && last > 0 && a.Points > 0 && last != a.Points && (w.PointsUnknown || w.Points == last) {
			return last, true
		}
	}
	return 0, false
}

// fromTheirs converts points that are out of another system's maximum.
func (p *planner) fromTheirs(points, theirs model.Decimal, a *model.Assignment, old model.NullDecimal) model.Decimal {
	course := &p.After.Course
	inPoints := entry.Convert(old.Decimal, a, &model.Assignment{Points: a.Points}, course)
	if old.Valid && inPoints.Scale(theirs, a.Points) == points {
		return old.Decimal // which a rounded upload has not changed
	}
	return entry.Carry(points, &model.Assignment{Points: theirs}, course, a, course)
}

// An upload makes up the headers and names that it was never given. Keeping those when it is imported would
// make later uploads take them for the other system's own, and stop following a change of name here.

// newsOfWork returns the file's external ids for the assignment, less any that an upload of ours made up.
func newsOfWork(a *model.Assignment, w detect.Work) model.External {
	news := maps.Clone(w.External)
	isNew := func(key string) bool { return a.External[key] == "" }
	if isNew(external.Brightspace) && w.PointsUnknown && w.Name == a.Name { // its own files give a maximum
		delete(news, external.Brightspace)
	}
	if isNew(external.PowerTeacher) && strings.HasPrefix(news[external.PowerTeacher], "\n") { // they name a teacher
		delete(news, external.PowerTeacher)
	}
	return news
}

// newsOfStudent is newsOfWork for a student.
func newsOfStudent(s *model.Student, person detect.Person) model.External {
	news := maps.Clone(person.External)
	if s.External[external.PowerTeacher] == "" && news[external.PowerTeacher] == s.Name {
		delete(news, external.PowerTeacher)
	}
	if s.External[external.FamilyName] == "" && strings.HasPrefix(s.Name, news[external.FamilyName]+", ") {
		delete(news, external.FamilyName)
	}
	return news
}
