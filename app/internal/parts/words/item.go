package words

import (
	"slices"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// Item says what became of a score in a grade, as a line of facts. It is "" if nothing did.
// It names no other work and no rule that drops it: Story does.
func Item(item model.Item, score model.Score) string {
	if why := whyUncounted(item, score); why != "" {
		return why
	}
	retake := ui.When(item.Status == model.RetakeWork, say.Text("counts only through the work that it retakes"))
	return ui.Facts(source(item), marksAndSums(item, score), retake)
}

// Story is Item with the rest of a grade's working for the book's assignment at an index:
// its key, retakes, coefficient and drop rule.
func Story(book *model.Book, grade *model.Result, index int, score model.Score) string {
	a, item := book.Assignments[index], grade.Items[index]
	if why := whyUncounted(item, score); why != "" {
		return ui.Facts(why, ui.When(item.Status == model.Ungraded, Rules(book, a)))
	}
	from := source(item)
	if item.Source == model.FromRubric {
		from = fromRubric(book, &a, score.Student)
	}
	facts := []string{from, markGiven(book.Course, a, item, score), marksAndSums(item, score)}
	if item.Steps != nil {
		for _, change := range item.Steps.Changes {
			facts = append(facts, changed(book, change))
		}
	}
	return ui.Facts(append(facts, Rules(book, a), dropping(grade, index))...)
}

// Rules says what is special about how a piece of work counts, as a line of facts.
func Rules(book *model.Book, a model.Assignment) string {
	for _, original := range book.Assignments {
		if original.ID == a.Retake.Of {
			return ui.Facts(say.Text("retake of {{assignment}}, and counts only there", original.Name),
				ui.When(a.Retake.Cap.Valid,
					say.Text("capped at {{percent}}", Level(book.Course, a.Retake.Cap.Decimal))))
		}
	}
	var replaces string
	for _, category := range book.Categories {
		if category.ID == a.ReplacesLowest {
			replaces = say.Text("replaces the weakest score in {{category}} if it is better", category.Name)
		}
	}
	weighs := a.Weight.Valid && a.Weight.Decimal != model.One
	return ui.Facts(ui.When(weighs, say.Text("coefficient {{weight}}", a.Weight.Decimal)), replaces)
}

// whyUncounted is "" for work that has a score to speak of.
func whyUncounted(item model.Item, score model.Score) string {
	switch item.Status {
	case model.Ungraded:
		if mark := score.Value.Mark; mark == model.Incomplete || mark == model.Absent {
			return say.Text("{{flag}}: left out until it is graded", Mark(score.Value))
		}
		return say.Text("not graded yet")
	case model.ExcusedWork:
		return say.Text("excused")
	case model.Omitted:
		return say.Text("does not count")
	case model.OutsidePeriods:
		return say.Text("in no period, so it does not count")
	case model.NotAssigned:
		return say.Text("does not apply: given to other students")
	case model.BeforeJoining:
		return say.Text("does not apply: from before joining the class")
	case model.AfterLeaving:
		return say.Text("does not apply: from after leaving the class")
	}
	return ""
}

func source(item model.Item) string {
	return ui.When(item.Source == model.FromRubric, say.Text("from the rubric")) +
		ui.When(item.Source == model.FromAttendance, say.Text("from attendance"))
}

func marksAndSums(item model.Item, score model.Score) string {
	mark := score.Value.Mark
	unpunished := mark == model.Late && item.Penalty == 0
	return ui.Facts(
		ui.When(mark != model.Late, Mark(score.Value)),
		ui.When(unpunished, say.Text("late")),
		ui.When(unpunished && score.Waived, say.Text("penalty waived")),
		adjustments(item))
}

func dropping(grade *model.Result, index int) string {
	switch status := grade.Items[index].Status; {
	case status == model.DroppedHighest:
		return say.Text("dropped as a highest score")
	case status != model.DroppedLowest:
		return ""
	}
	for _, period := range grade.Periods {
		for _, c := range period.Categories {
			if kept := c.Category.KeepBest; kept > 0 && slices.Contains(c.Items, index) {
				return say.Count(kept,
					"dropped: only the best {{count}} counts", "dropped: only the best {{count}} count")
			}
		}
	}
	return say.Text("dropped: leaving it out helps most")
}

// Adjusted reports whether a curve, a penalty or the minimum score has changed an item.
func Adjusted(item model.Item) bool { return item.Curve != 0 || item.Penalty != 0 || item.Lift != 0 }

// adjustments writes the sum that leads from the points typed to the points counted, if they differ.
func adjustments(item model.Item) string {
	if !Adjusted(item) {
		return ""
	}
	sum := say.Number(item.Raw)
	if item.Curve != 0 {
		sum = say.Text("{{sum}} + {{points}} curve", sum, item.Curve)
	}
	if item.Penalty != 0 {
		sum = say.Text("{{sum}} − {{points}} late", sum, item.Penalty)
	}
	if item.Lift != 0 {
		sum = say.Text("{{sum}} + {{points}} to reach the minimum score", sum, item.Lift)
	}
	return sum + " = " + say.Number(item.Raw+item.Curve-item.Penalty+item.Lift)
}

// markGiven says which mark a key gave, and what a mark is in points where adjustments go on from those.
func markGiven(course model.Course, a model.Assignment, item model.Item, score model.Score) string {
	if item.Steps == nil || !item.Steps.Mark.Valid {
		return ""
	}
	mark := OneMark(course.Marks, item.Steps.Mark.Decimal)
	var byKey string
	if points := score.Value.Points; a.Entry != model.EntryMark {
		byKey = say.Text("{{score}} is {{percent}}, for which the key gives {{mark}}",
			OutOf(a, points), Share(points.Decimal.PercentOf(a.Points).Decimal), mark)
	}
	worth := say.Text("the mark {{mark}} is worth {{points}} of {{maximum}} points", mark, item.Raw, a.Points)
	return ui.Facts(byKey, ui.When(Adjusted(item), worth))
}

// changed says what a retake or a replacement did.
func changed(book *model.Book, change model.Change) string {
	by := book.Assignments[change.By]
	level := func(percent model.Decimal) string { return Level(book.Course, percent) }
	before, after, offered := level(change.From.Decimal), level(change.To), level(change.Offered)
	if change.Replaced {
		return say.Text("the weakest score, {{before}}, is replaced by {{after}} from {{assignment}}",
			before, after, by.Name)
	}
	gave := say.Text("the retake {{assignment}} gave {{result}}", by.Name, offered)
	if most := by.Retake.Cap.Decimal; change.Capped && change.From.Decimal > most {
		return ui.Facts(gave,
			say.Text("a retake is capped at {{cap}}, so the earlier {{before}} stays", level(most), before))
	} else if change.Capped {
		gave = say.Text("the retake {{assignment}} gave {{result}}, capped at {{cap}}", by.Name, offered, level(most))
		offered = level(most)
	}
	switch {
	case !change.From.Valid:
		return ui.Facts(gave, say.Text("there was no first score, so {{after}} counts", after))
	case by.Retake.Rule == model.KeepLatest:
		return ui.Facts(gave, say.Text("the latest counts: {{after}} in place of {{before}}", after, before))
	case by.Retake.Rule == model.KeepAverage:
		return ui.Facts(gave,
			say.Text("the average counts: ({{before}} + {{retake}}) ÷ 2 = {{after}}", before, offered, after))
	}
	return ui.Facts(gave, say.Text("the better of {{before}} and {{retake}} counts: {{after}}", before, offered, after))
}
