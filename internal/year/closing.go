package year

import (
	"gradebook/internal/entry"
	"gradebook/shared/model"
)

// GradesToStore returns the period grades that closing a period, or storing it again, would change: each
// student's live grade in that period and in those beneath it, but for any that are spared.
// Overrides and comments stay as they are.
func GradesToStore(book *model.Book, id string, spared ...string) (changed []model.PeriodGrade) {
	within, tree := Within(book.Periods, id), Tree(book.Periods)
	for _, period := range spared {
		delete(within, period)
	}
	trial := *book
	trial.PeriodGrades = append([]model.PeriodGrade(nil), book.PeriodGrades...)
	places := make(map[string]int, len(trial.PeriodGrades))
	for i, grade := range trial.PeriodGrades {
		places[model.PeriodGradeID(grade.Period, grade.Student)] = i
	}
	for i := len(tree) - 1; i >= 0; i-- { // from the bottom, since a parent combines what its children store
		period := tree[i].Period
		if !within[period.ID] {
			continue
		}
		grader := model.NewGrader(&trial)
		for _, student := range book.Students {
			gradeID := model.PeriodGradeID(period.ID, student.ID)
			at, found := places[gradeID]
			if !found {
				at = len(trial.PeriodGrades)
				blank := model.PeriodGrade{ID: gradeID, Period: period.ID, Student: student.ID}
				trial.PeriodGrades = append(trial.PeriodGrades, blank)
			}
			grade := &trial.PeriodGrades[at]
			live := toStore(grader.GradePeriod(student, period, model.Current), grade.Stored, book.Course.Marks)
			if grade.Stored != live {
				grade.Stored = live
				changed = append(changed, *grade)
			}
		}
	}
	return changed
}

// toStore returns the grade as it is shown: in a course with marks, the percentage of the mark, to its step.
// What is stored already stays if it gives that mark.
func toStore(result model.Result, stored model.NullDecimal, marks model.Marks) model.NullDecimal {
	switch shown := result.CalculatedMark; {
	case !shown.Valid:
		return result.Calculated
	case stored.Valid && marks.Of(stored.Decimal, 100*model.One) == shown:
		return stored
	default:
		return model.Some(entry.PercentOfMark(shown.Decimal, marks))
	}
}

// GradesToRelease returns the period grades that reopening a period would change, so that
// it and those beneath it follow their work again. Overrides and comments stay as they are.
func GradesToRelease(book *model.Book, id string) (changed []model.PeriodGrade) {
	within := Within(book.Periods, id)
	for _, grade := range book.PeriodGrades {
		if within[grade.Period] && grade.Stored.Valid {
			grade.Stored = model.NullDecimal{}
			changed = append(changed, grade)
		}
	}
	return changed
}
