package kinds

import (
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// ReadColumn returns a book with all that gives points to one piece of work, which is enough to settle its
// curve. Its students have only ids, and are those who are wanted and have anything that could give them points.
func ReadColumn(tx persist.Tx, course model.Course, work model.Assignment, wanted func(student string) bool,
) (*model.Book, error) {
	book := &model.Book{Course: course, Assignments: []model.Assignment{work}}
	onWork := persist.Where("assignment", persist.Equal, work.ID)
	reads := map[*persist.Kind]persist.Criteria{ScoreKind: onWork}
	if work.Rubric != "" {
		reads[RubricKind], reads[PickKind] = persist.Where("id", persist.Equal, work.Rubric), onWork
	}
	if work.FromAttendance {
		var all persist.Criteria
		reads[PeriodKind], reads[MeetingKind], reads[AttendanceMarkKind] = all, all, all
	}
	listed := map[string]bool{"": true}
	for kind, where := range reads {
		objects, err := persist.Collect(tx, kind, persist.Query{Where: where})
		if err != nil {
			return nil, err
		}
		Of(kind).SetObjects(book, objects)
		for _, object := range objects {
			if student := StudentOf(kind.Name, kind.ID(object)); !listed[student] && wanted(student) {
				book.Students, listed[student] = append(book.Students, model.Student{ID: student}), true
			}
		}
	}
	return book, nil
}
