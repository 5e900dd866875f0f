package sample

import (
	"strconv"

	"gradebook/app/internal/say"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

var sampleLevels = []struct {
	name           message.Key
	points, rating model.Decimal
}{{"Excellent", 5, 4}, {"Good", 4, 3}, {"Fair", 3, 2}, {"Beginning", 1, 1}}

// The hardest come last.
var sampleCriteria = []struct {
	name, description message.Key
	standard          string
}{
	{"Question", "Can be tested, and comes with a prediction.", ""},
	{"Method", "Someone else could repeat it.", "plan"},
	{"Data", "Complete, in a table, with units.", ""},
	{"Graph", "The right kind, with labelled axes.", ""},
	{"Conclusion", "Follows from the data, and names a source of error.", "argue"},
}

// addRubric has the latest lab marked with a rubric in place of its typed points, but for the last few students.
func addRubric(book *model.Book) {
	const lab, unfinished = 15, 3
	rubric := model.Rubric{ID: "lab-report", Name: say.Text("Lab report")}
	for i, about := range sampleCriteria {
		criterion := model.Criterion{
			ID: "lab" + strconv.Itoa(i+1), Name: say.Text(about.name), Description: say.Text(about.description),
			Standard: about.standard,
		}
		for j, level := range sampleLevels {
			criterion.Levels = append(criterion.Levels, model.Level{
				ID: strconv.Itoa(j + 1), Name: say.Text(level.name), Points: level.points * model.One,
			})
			if about.standard != "" {
				criterion.Levels[j].Rating = model.Some(level.rating * model.One)
			}
		}
		rubric.Criteria = append(rubric.Criteria, criterion)
	}
	book.Rubrics, book.Assignments[lab].Rubric = append(book.Rubrics, rubric), rubric.ID
	advice := model.BankComment{ID: "lab-error", Criterion: "lab5", Text: say.Text("Name one source of error.")}
	book.CommentBank = append(book.CommentBank, advice)

	for i, student := range book.Students {
		score := book.Score(model.Cell{Assignment: book.Assignments[lab].ID, Student: student.ID})
		if !score.Value.Points.Valid {
			continue
		}
		picks := picksLosing(rubric.Most()-score.Value.Points.Decimal, rubric, advice)
		if left := len(book.Students) - i; left <= unfinished {
			picks = picks[:left-1]
		}
		for _, pick := range picks {
			pick.Assignment, pick.Student = score.Assignment, score.Student
			book.SetPick(pick)
		}
		score.Value.Points = model.NullDecimal{}
		book.SetScore(score)
	}
}

// picksLosing spreads about so many lost points over the criteria, and most over the last.
func picksLosing(lost model.Decimal, rubric model.Rubric, advice model.BankComment) (picks []model.Pick) {
	count := len(rubric.Criteria)
	for i, criterion := range rubric.Criteria {
		level := min((int(lost/model.One)+i)/count, len(criterion.Levels)-1)
		pick := model.Pick{Criterion: criterion.ID, Level: criterion.Levels[level].ID}
		if criterion.ID == advice.Criterion && level > 0 {
			pick.Comment = advice.Text
		}
		picks = append(picks, pick)
	}
	return picks
}
