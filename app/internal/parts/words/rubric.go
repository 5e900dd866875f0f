package words

import (
	"strings"

	"gradebook/app/internal/say"
	"gradebook/shared/model"
)

// fromRubric writes the sum of the picked levels that gave a cell its points.
func fromRubric(book *model.Book, work *model.Assignment, student string) string {
	rubric := book.Rubric(work.Rubric)
	var terms []string
	for i := range rubric.Criteria {
		criterion := &rubric.Criteria[i]
		pick := book.Pick(model.Cell{Assignment: work.ID, Student: student}, criterion.ID)
		if level := criterion.Level(pick.Level); level != nil {
			terms = append(terms, say.Number(level.Points))
		}
	}
	result := book.RubricResult(work, student)
	sum := say.Number(result.Points)
	if len(terms) > 1 {
		sum = strings.Join(terms, " + ") + " = " + sum
	}
	return say.Text("from the rubric: {{sum}} of {{most}}", sum, result.Most)
}
