package stats

import (
	"slices"

	"gradebook/app/internal/sheet"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Class is some of a course's students in one period, or in the whole year if that is "".
type Class struct {
	Sheet    *sheet.Sheet
	Students []model.Student
	Period   string
}

// Grade is a student's grade in the period.
func (c Class) Grade(student string) model.Result {
	return c.Sheet.StandingIn(student, c.Period).Result
}

// Grades lists the grades that there are: as marks in a course with marks, and otherwise as percentages.
func (c Class) Grades() (grades []model.Decimal) {
	for _, student := range c.Students {
		if grade := c.Grade(student.ID); grade.Mark.Valid {
			grades = append(grades, grade.Mark.Decimal)
		} else if grade.Percent.Valid {
			grades = append(grades, grade.Percent.Decimal)
		}
	}
	return grades
}

// Work lists the period's assignments.
func (c Class) Work() []model.Assignment {
	within := year.Within(c.Sheet.Periods, c.Period)
	return slices.DeleteFunc(slices.Clone(c.Sheet.Assignments), func(a model.Assignment) bool {
		return c.Period != "" && !within[a.Period]
	})
}

// TheirWork is Work without what was given only to other students.
func (c Class) TheirWork() []model.Assignment {
	return slices.DeleteFunc(c.Work(), func(a model.Assignment) bool {
		hasIt := func(s model.Student) bool { return year.Standing(c.Sheet.Book, &a, s) != model.NotAssigned }
		return len(c.Students) > 0 && !slices.ContainsFunc(c.Students, hasIt)
	})
}

// InMarks reports whether an assignment's Figures are marks, typed or given by its key, and not points.
func InMarks(course model.Course, a model.Assignment) bool {
	return course.Marks.InUse() && a.Points > 0 && (a.Entry == model.EntryMark || len(a.Key) > 0)
}

// Figures lists the students' scores on an assignment. Missing work is 0, or the worst mark.
func (c Class) Figures(a model.Assignment) (figures []model.Decimal) {
	byKey := InMarks(c.Sheet.Course, a) && a.Entry != model.EntryMark
	for _, student := range c.Students {
		cell := model.Cell{Assignment: a.ID, Student: student.ID}
		switch points := c.Sheet.Points(cell); {
		case !points.Valid:
		case !byKey:
			figures = append(figures, points.Decimal)
		case !c.Sheet.Value(cell).Points.Valid:
			figures = append(figures, c.Sheet.Course.Marks.Worst)
		default:
			figures = append(figures, keyMark(a, points.Decimal))
		}
	}
	return figures
}

// keyMark reads the key itself, since the grader passes over work that does not count.
func keyMark(a model.Assignment, points model.Decimal) model.Decimal {
	for _, row := range a.Key {
		if points*100*model.One >= row.Min*a.Points {
			return row.Mark
		}
	}
	return a.Key[len(a.Key)-1].Mark
}
