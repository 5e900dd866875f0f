// Package adjusted gives scores as they count. An export can write those, so an import must know them again.
package adjusted

import (
	"gradebook/internal/entry"
	"gradebook/shared/model"
)

// Book returns a copy whose scores need no adjusting, and how many differ from those entered.
func Book(book *model.Book) (adjusted *model.Book, differ int) {
	adjusted = book.Clone()
	adjusted.Course.Late, adjusted.Course.MinimumScore = model.LatePolicy{}, 0
	for i := range adjusted.Assignments {
		adjusted.Assignments[i].Curve, adjusted.Assignments[i].Key = model.Curve{}, nil
	}
	grader := model.NewGrader(book)
	for _, student := range book.Students {
		for i, item := range grader.Grade(student, model.Current).Items {
			// The item's Score will not do, since it includes retakes and coefficients.
			work, change := &book.Assignments[i], item.Curve-item.Penalty+item.Lift
			byKey := len(work.Key) > 0 && item.Steps != nil && item.Steps.Mark.Valid
			if change != 0 {
				differ++
			}
			if change != 0 || byKey {
				inPoints, counted := &model.Assignment{Points: work.Points}, min(item.Raw+change, model.MaxDecimal)
				score, _ := grader.Score(model.Cell{Assignment: work.ID, Student: student.ID})
				score.Value.Points = model.Some(entry.Convert(counted, inPoints, work, &book.Course))
				adjusted.SetScore(score)
			}
		}
	}
	return adjusted, differ
}
