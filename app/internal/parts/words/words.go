// Package words says a course's figures, scores and rules as a teacher would.
package words

import (
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/shared/model"
)

// Dash stands where there is no figure.
const Dash = "–"

// digits writes a percentage to the places that the course shows.
func digits(course model.Course, value model.Decimal) string {
	if course.RoundWhole {
		return value.String()
	}
	return value.Padded(2)
}

// Figure writes a percentage without its sign. A zero course shows two places.
func Figure(course model.Course, value model.NullDecimal) string {
	if !value.Valid {
		return Dash
	}
	return say.Digits(digits(course, value.Decimal))
}

// Percent is Figure with the sign or, in a course with marks, the mark that the percentage earns.
// Where the grader has given a mark too, use Total: that one was rounded only once.
func Percent(course model.Course, value model.NullDecimal) string {
	return Total(course, value, model.NullDecimal{})
}

// Total writes a total as the course shows it: as its mark, or else its percentage.
func Total(course model.Course, percent, mark model.NullDecimal) string {
	switch {
	case !percent.Valid:
		return Dash
	case !course.Marks.InUse():
		return say.Percent(digits(course, percent.Decimal))
	case !mark.Valid:
		mark = course.Marks.Of(percent.Decimal, 100*model.One)
	}
	return say.Digits(entry.ShowGrade(mark, course.Marks))
}

// Level writes a percentage that is no grade, such as a cap. As a mark, it has two places whatever the course's step.
func Level(course model.Course, percent model.Decimal) string {
	marks := course.Marks
	if !marks.InUse() {
		return Share(percent)
	}
	marks.Step = model.One / 100
	return say.Number(marks.Of(percent, 100*model.One))
}

// Share writes a percentage with only the places that it has, such as a weight.
func Share(percent model.Decimal) string { return say.Percent(percent.String()) }

// Grade writes a course grade, such as "85.00% B" or, in a course with marks, "2.3".
func Grade(course model.Course, result model.Result) string {
	switch total, letter := Total(course, result.Percent, result.Mark), Letter(course, result); {
	case result.Percent.Valid && letter != "":
		return say.Text("{{percent}} {{letter}}", total, letter)
	case result.Percent.Valid:
		return total
	case letter != "":
		return letter
	}
	return say.Text("No grade yet")
}

// Letter is the letter to show beside a grade. A course with marks has only those from mastery or a teacher.
func Letter(course model.Course, result model.Result) string {
	if course.Marks.InUse() && !result.LetterFromMastery &&
		(!result.Overridden || result.Letter == course.Scale.Letter(result.Percent)) {
		return ""
	}
	return result.Letter
}

// IsExtra reports whether an assignment adds nothing to what is possible.
func IsExtra(a model.Assignment) bool { return a.ExtraCredit || a.Points == 0 }

// Worth says what an assignment is out of, as one of a line of facts.
func Worth(a model.Assignment) string {
	if IsExtra(a) {
		return say.Text("extra credit")
	}
	if a.Entry == model.EntryMark {
		return say.Text("given as a mark")
	}
	return say.Text("out of {{maximum}}", a.Points)
}

// Due says when an assignment is due, as one of a line of facts. It is "" for one with no date.
func Due(a model.Assignment) string { return DueOn(a.Due) }

// DueOn is Due for a date, such as a student's own.
func DueOn(day string) string {
	if day == "" {
		return ""
	}
	return say.Text("due {{day}}", say.Day(day))
}

// Mark names a score's mark. It is "" for none.
func Mark(value model.Value) string {
	switch {
	case value.DaysLate > 0:
		return say.Count(value.DaysLate, "{{count}} day late", "{{count}} days late")
	case value.Mark == model.Late:
		return say.Text("late")
	case value.Mark == model.Missing:
		return say.Text("missing")
	case value.Mark == model.Excused:
		return say.Text("excused")
	case value.Mark == model.Incomplete:
		return say.Text("incomplete")
	case value.Mark == model.Absent:
		return say.Text("absent")
	}
	return string(value.Mark)
}

// Value writes a score, such as "8, late".
func Value(value model.Value) string {
	switch mark := Mark(value); {
	case value.Points.Valid && mark != "":
		return say.Text("{{points}}, {{mark}}", value.Points, mark)
	case value.Points.Valid:
		return say.Number(value.Points)
	case mark != "":
		return mark
	}
	return say.Text("blank")
}

// OutOf writes a score as "8 / 10".
func OutOf(a model.Assignment, points model.NullDecimal) string {
	figure := Dash
	if points.Valid {
		figure = say.Number(points)
	}
	if a.Possible() == 0 {
		return figure
	}
	return say.Text("{{points}} / {{maximum}}", figure, a.Points)
}

// Curve describes a curve.
func Curve(curve model.Curve) string {
	switch curve.Kind {
	case model.AddPoints:
		return say.Text("+{{amount}} points", curve.Amount)
	case model.ScaleToTop:
		return say.Text("scaled to the top score")
	case model.SquareRoot:
		return say.Text("square root")
	}
	return say.Text("none")
}

// Drops says which scores a category drops. It is "" if it drops none.
func Drops(rules model.Category) string {
	switch lowest, highest := rules.DropLowest, rules.DropHighest; {
	case rules.ExtraCredit:
		return ""
	case rules.KeepBest > 0:
		return say.Count(rules.KeepBest, "keeps the best {{count}}", "keeps the best {{count}}")
	case lowest > 0 && highest > 0:
		return say.Text("drops the lowest {{lowest}} and highest {{highest}}", lowest, highest)
	case lowest > 0:
		return say.Count(lowest, "drops the lowest {{count}}", "drops the lowest {{count}}")
	case highest > 0:
		return say.Count(highest, "drops the highest {{count}}", "drops the highest {{count}}")
	}
	return ""
}

// HeldDown says, to someone who is looking at one period, that a part that must be passed has lowered
// the course grade. It is "" if none has.
func HeldDown(course model.Course, courseGrade model.Result) string {
	if !courseGrade.Unheld.Valid || courseGrade.Overridden {
		return ""
	}
	var sentences []string
	for _, r := range courseGrade.Requirements {
		if must := r.Category.MustReach; r.Unmet {
			sentences = append(sentences, say.Text("The course grade can be no better than {{most}} "+
				"until {{category}} reaches {{level}}.",
				Level(course, must.ElseAtMost), r.Category.Name, Level(course, must.Percent)))
		}
	}
	return ui.Sentences(sentences...)
}
