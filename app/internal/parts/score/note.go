package score

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// Note says what a cell holds and what it counts for, or what is wrong with it. The period is as for Look.
func Note(c page.Course, cell model.Cell, period string) g.Node {
	if entry, entered := c.Entered(); entered && entry.Cell() == cell && hasOldMaximum(c.Sheet, entry) {
		return ui.Warning(oldMaximumWords(entry))
	}
	if unsaved, found := c.Unsaved(cell); found {
		if unsaved.Reason != "" {
			return h.P(h.Class("problem"), g.Text(UnsavedWords(c, unsaved)))
		}
		return ui.Warning(UnsavedWords(c, unsaved))
	}
	if c.Disputed(cell.ID()) {
		advice := say.Text("Another value is waiting for this score. Choose which to keep.")
		return h.P(h.Class("warning"), ui.Alert, ui.LinkTo(address.NeedsYou, advice))
	}
	if name := c.Presence.Visitor(cell); name != "" {
		return ui.Warning(say.Text("{{name}} is in this cell.", name))
	}
	return savedNote(c.Sheet, cell, period)
}

func savedNote(s *sheet.Sheet, cell model.Cell, period string) g.Node {
	assignment, _ := s.Assignment(cell.Assignment)
	saved, _ := s.Effective(cell)
	if sheet.Suspicious(saved.Value, assignment) {
		return ui.Warning(unusualWords(saved.Value.Points, assignment))
	}
	facts := []string{pointsWords(saved.Value.Points, assignment, &s.Course)}
	switch item, why := s.ItemIn(cell, period), inapplicableWords(s.Duty(cell)); {
	case why != "":
		facts = []string{why, say.Text("a score typed here would count")}
	case saved.Value.Mark == model.Incomplete:
		facts = append(facts, say.Text("incomplete, so blank for now"))
	case saved.Value.Mark == model.Absent:
		facts = append(facts, say.Text("absent, so blank for now"))
	case item.Dropped(), item.Steps != nil && len(item.Steps.Changes) > 0: // the last is a retake or a replacement
		index := slices.IndexFunc(s.Assignments, func(a model.Assignment) bool { return a.ID == cell.Assignment })
		facts = append(facts, words.Story(s.Book, &s.StandingIn(cell.Student, period).Result, index, saved))
	case !item.Blank:
		facts = append(facts, words.Item(item, saved))
	}
	facts = append(facts, rubricWords(s, cell), groupWords(s, cell))
	if s.Period(assignment.Period).Closed {
		facts = append(facts, say.Text("closed"))
	}
	if saved.Comment != "" {
		facts = append(facts, say.Text("“{{comment}}”", saved.Comment))
	}
	return ui.Hint(ui.Facts(facts...))
}

func inapplicableWords(duty model.Status) string {
	switch duty {
	case model.NotAssigned:
		return say.Text("not given to this student")
	case model.BeforeJoining:
		return say.Text("from before they joined")
	case model.AfterLeaving:
		return say.Text("from after they left")
	}
	return ""
}

func unusualWords(points model.NullDecimal, a model.Assignment) string {
	if words.IsExtra(a) {
		return say.Text("Saved, but {{points}} is unusual for extra credit. Is it right?", points)
	}
	return say.Text("Saved, but {{points}} is unusual for work out of {{maximum}}. Is it right?", points, a.Points)
}

func pointsWords(points model.NullDecimal, a model.Assignment, course *model.Course) string {
	switch {
	case !points.Valid:
		return promptWords(a, course.Marks)
	case a.Entry == model.EntryMark && a.Points > 0:
		return say.Text("mark {{mark}}", Shown(points.Decimal, &a, course))
	case words.IsExtra(a):
		return say.Text("{{points}} extra credit", points)
	}
	share := points.Decimal.PercentOf(a.Points)
	return say.Text("{{points}} out of {{maximum}} ({{percent}})", points, a.Points, words.Share(share.Decimal))
}
