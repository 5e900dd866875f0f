// Package news lists a student's work as their family is told of it, on their first page and by mail.
package news

import (
	"strconv"
	"strings"
	"time"

	"gradebook/internal/idhash"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Item is one piece of a student's work, with their own due date.
type Item struct {
	model.Assignment
	Score model.Score
	// Index is its place among the book's assignments.
	Index int
}

// Work lists what is the student's to do in a posted book, given the grade that the grader has made of it.
func Work(posted *model.Book, grader *model.Grader, student model.Student, grade model.Result) (work []Item) {
	for i, a := range posted.Assignments {
		item := grade.Items[i]
		// A retake can make work count that would not otherwise apply.
		if item.Status == model.Counted || item.Dropped() || year.Standing(posted, &a, student).Applies() {
			score, _ := grader.Score(model.Cell{Assignment: a.ID, Student: student.ID})
			a.Due = a.DueOf(student)
			work = append(work, Item{a, score, i})
		}
	}
	return work
}

// Missing reports whether the teacher has marked the work so. Work that is past due and not graded is not missing.
func (i Item) Missing() bool { return i.Score.Value.Mark == model.Missing }

// Ungraded reports whether the work has neither points nor a mark.
func (i Item) Ungraded() bool { return i.Score.Value == model.Value{} }

// DueSoon reports whether the work is ungraded, and due on that day or in the seven after it.
func (i Item) DueSoon(now time.Time) bool {
	return i.Ungraded() && i.Due >= now.Format(time.DateOnly) && i.Due <= now.AddDate(0, 0, 7).Format(time.DateOnly)
}

// Stamp changes whenever there is something new to tell: a score, a comment, or the date of work still to do.
func (i Item) Stamp(course, student string) string {
	value, due := i.Score.Value, ""
	if i.Ungraded() {
		due = i.Due
	}
	return Stamp(course, student, i.ID, due, strconv.FormatBool(value.Points.Valid), value.Points.Decimal.String(),
		string(value.Mark), strconv.Itoa(value.DaysLate), i.Score.Comment)
}

// Stamp is a short hash, so that remembering what someone has seen takes little room and names nothing.
func Stamp(parts ...string) string { return idhash.Hex(strings.Join(parts, "\n"), 6) }
