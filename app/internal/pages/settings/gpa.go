package settings

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/gpa"
	"gradebook/shared/model"
)

// creditsAndGPA is what a transcript makes of the course.
func (r *rules) creditsAndGPA() g.Node {
	course := &r.draft.Course
	credits, bonus := say.Text("Credits"), say.Text("Bonus in the weighted GPA")
	var letters g.Group
	for i, band := range gpa.WithPoints(course.Scale) {
		read := func(text string) (points model.NullDecimal, err error) {
			if err = readWeight(text, &points); err == nil {
				course.Scale = gpa.WithPoints(course.Scale)
				course.Scale[i].GradePoints = points
			}
			return points, err
		}
		name := say.Text("Grade points for {{letter}}", band.Letter)
		letters = append(letters, ui.Field(band.Letter, r.numbers.Parsed(name, &band.GradePoints, read)))
	}
	return disclosure("gpa", say.Text("Credits and GPA…"),
		ui.Row(
			ui.Field(credits, r.numbers.Optional(credits, &course.Credits, h.Placeholder("1"))),
			ui.Field(bonus, r.numbers.Decimal(bonus, &course.GPABonus))),
		g.If(!course.Marks.InUse(),
			h.FieldSet(h.Class("row grade-points"), h.Legend(ui.Text("Grade points")), letters)),
		ui.Hint(say.Text("A course with 0 credits, or a grade with no grade points, is left out of the GPA.")))
}
