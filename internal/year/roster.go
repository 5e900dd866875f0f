package year

import "gradebook/shared/model"

// Withdrawn reports whether the student has left by a day. It includes their last
// day, so that withdrawing someone today takes them off today's lists.
func Withdrawn(student model.Student, day string) bool {
	return student.Left != "" && student.Left <= day
}

// Standing says whether a cell's work is the student's to do: model.Counted if it is, and
// otherwise why not. A cell with points or a mark always is.
func Standing(book *model.Book, work *model.Assignment, student model.Student) model.Status {
	value := book.Scores[model.Cell{Assignment: work.ID, Student: student.ID}].Value
	if value.Points.Valid || value.Mark != "" {
		return model.Counted
	}
	period, _ := Find(book.Periods, work.Period)
	standing := work.Standing(student, period)
	if standing != model.Counted && hasUntypedPoints(book, work, student.ID) {
		return model.Counted
	}
	return standing
}

func hasUntypedPoints(book *model.Book, work *model.Assignment, student string) bool {
	if !work.FromAttendance { // which spares making a grader
		return book.RubricResult(work, student).Scores()
	}
	_, source := model.NewGrader(book).Score(model.Cell{Assignment: work.ID, Student: student})
	return source != model.FromScore
}

// GroupOf returns the students who share a student's group for the work, with that student, in the book's order.
// It is empty for a student in no group.
func GroupOf(book *model.Book, work *model.Assignment, student string) (members []model.Student) {
	group := work.Groups[student]
	if group == "" {
		return nil
	}
	for _, other := range book.Students {
		if work.Groups[other.ID] == group {
			members = append(members, other)
		}
	}
	return members
}
