// Package reportcard gathers one student's grades across courses, as a transcript or a report card.
// It does no I/O and reads no clock, and leaves it to its caller to say whose rows are whose.
package reportcard

import (
	"slices"
	"strings"

	"gradebook/internal/entry"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Course is a course with its teachers' names.
type Course struct {
	*model.Book
	Teachers []string
}

// Status says how far a student has got with a course.
type Status string

// The statuses.
const (
	Finished   Status = "finished"
	Unfinished Status = "unfinished"
	Withdrawn  Status = "withdrawn"
)

// isFinished reports whether the course is archived, or has periods and has closed all that hold work.
func (c Course) isFinished() bool {
	isOpen := func(period model.Period) bool { return !period.Closed }
	return c.Course.Archived || len(c.Periods) > 0 && !slices.ContainsFunc(year.Leaves(c.Periods), isOpen)
}

// statusOf does not take a student who left on the course's last day, or later, to have withdrawn.
func (c Course) statusOf(student model.Student, today string) Status {
	_, last := Span(c.Periods)
	if last == "" && c.isFinished() {
		last = lastDue(c.Book)
	}
	switch {
	case year.Withdrawn(student, today) && (last == "" || student.Left < last):
		return Withdrawn
	case c.isFinished():
		return Finished
	}
	return Unfinished
}

func lastDue(book *model.Book) (last string) {
	for _, work := range book.Assignments {
		last = max(last, work.Due)
	}
	return last
}

// Span returns the first and the last day that any of the periods names. Either may be empty.
func Span(periods []model.Period) (first, last string) {
	for _, period := range periods {
		if period.Starts != "" && (first == "" || period.Starts < first) {
			first = period.Starts
		}
		last = max(last, period.Ends)
	}
	return first, last
}

// Grade is a course's or a period's grade. Its zero value is no grade.
type Grade struct {
	Percent model.NullDecimal `json:"percent"`
	Letter  string            `json:"letter,omitzero"`
	Mark    model.NullDecimal `json:"mark,omitzero"`
	// Text is the grade as its course shows it, such as "91.50% A" or "2.3".
	Text string `json:"grade"`
}

// GradeOf writes a result as its course shows it.
func GradeOf(course model.Course, result model.Result) Grade {
	grade := Grade{Percent: result.Percent, Letter: result.Letter, Mark: result.Mark}
	if course.Marks.InUse() && (!result.Overridden || result.Letter == course.Scale.Letter(result.Percent)) {
		grade.Letter = "" // a course with marks has only the letters that a teacher has set
	}
	var figure string
	switch {
	case result.Mark.Valid:
		figure = entry.ShowGrade(result.Mark, course.Marks)
	case result.Percent.Valid && course.RoundWhole:
		figure = result.Percent.String() + "%"
	case result.Percent.Valid:
		figure = result.Percent.Decimal.Padded(2) + "%"
	}
	grade.Text = strings.TrimSpace(figure + " " + grade.Letter)
	return grade
}
