package naming

import (
	"cmp"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// criterion names the one that a pick is for. See Sheet.ObjectName.
func (n Namer) criterion(pick string) string {
	return cmp.Or(n(kinds.PickKind, pick), say.Text("A removed criterion"))
}

func (n Namer) level(pick *model.Pick) string {
	return cmp.Or(n(kinds.PickKind, pick.ID+":"+pick.Level), say.Text("A removed level"))
}

// masteryValue writes the settings for rubrics, standards, attendance and seating.
func (n Namer) masteryValue(field *persist.Field, value any) (said string, known bool) {
	switch value := value.(type) {
	case model.Features:
		return ui.Facts(ui.When(value.Rubrics, say.Text("rubrics")), ui.When(value.Standards, say.Text("standards")),
			ui.When(value.Attendance, say.Text("attendance")), ui.When(value.Seating, say.Text("seating"))), true
	case model.Mastery:
		return mastery(value), true
	case model.AttendanceRules:
		return ui.Facts(say.Text("late is worth {{percent}}", words.Share(value.LateWorth())),
			say.Count(value.FreeAbsences, "{{count}} free absence", "{{count}} free absences")), true
	case model.AttendanceStatus:
		return oneOf(statuses, value), true
	case model.Desk:
		return say.Text("row {{row}}, column {{column}}", value.Row, value.Column), true
	case []model.Criterion:
		return n.criteriaBeside(&model.Rubric{Criteria: value}, &model.Rubric{}), true
	case []string:
		names := make([]string, len(value))
		for i, id := range value {
			names[i] = n.Object(kinds.StandardKind, id, nil)
		}
		return say.List(names), field.Kind == kinds.AssignmentKind
	}
	return "", false
}

var statuses = map[model.AttendanceStatus]message.Key{
	model.WasPresent: "present",
	model.WasLate:    "late",
	model.WasAbsent:  "absent",
	model.WasExcused: "excused",
}

var plainMethods = map[model.MasteryMethod]message.Key{
	model.Latest:  "the latest rating",
	model.Highest: "the highest rating",
	model.Average: "the average rating",
	model.Median:  "the middle rating",
	model.Mode:    "the commonest rating",
}

// Method says how a course makes a result of a student's ratings.
func Method(rules model.Mastery) string {
	rules = rules.OrDefault()
	weight := words.Share(rules.Weight.Decimal)
	switch rules.Method {
	case model.Recent:
		return say.Count(rules.Count,
			"the average of the last {{count}} rating", "the average of the last {{count}} ratings")
	case model.Weighted:
		return say.Text("{{weight}} from the latest rating, and the rest from the average of the others", weight)
	case model.Decaying:
		return say.Text("a decaying average that gives each new rating {{weight}}", weight)
	case model.NMastery:
		return say.Count(rules.Count, "the average of the ratings at {{level}} or above, once there is {{count}}",
			"the average of the ratings at {{level}} or above, once there are {{count}}", rules.At)
	}
	return oneOf(plainMethods, rules.Method)
}

func mastery(rules model.Mastery) string {
	facts := []string{Method(rules), say.Text("mastery at {{level}}", rules.OrDefault().At)}
	for _, named := range rules.Levels {
		facts = append(facts, say.Text("{{letter}} from {{minimum}}", named.Name, named.Level))
	}
	for _, row := range rules.Letters {
		facts = append(facts, say.Text("{{letter}} for {{share}} at {{level}} or above and none under {{floor}}",
			row.Letter, words.Share(row.Share), row.Level, row.Floor))
	}
	return ui.Facts(append(facts, ui.When(rules.GivesLetter, say.Text("gives the course’s letter")))...)
}
