package model

import (
	"maps"
	"slices"

	"gradebook/internal/message"
)

// Some settings name other objects deep inside a field: an assignment's students, standards and original, a
// period's categories, a criterion's standard, and a pick's criterion and level.
// In a course, what they name may be in the trash, and means nothing until it is restored.
// A course file has no trash, so it is written without such names and may not have any.

// NamedStudents returns the ids in the work's For, DueFor and Groups, in order.
func (a *Assignment) NamedStudents() []string {
	ids := slices.AppendSeq(slices.Collect(maps.Keys(a.DueFor.Students)), maps.Keys(a.Groups))
	if a.For != nil {
		ids = append(ids, a.For.Students...)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// ForgetStudents takes students out of the work's For, DueFor and Groups. Copies of the work stay as they were.
func (a *Assignment) ForgetStudents(forget func(id string) bool) {
	if a.For != nil && slices.ContainsFunc(a.For.Students, forget) {
		a.For = &Audience{a.For.Sections, slices.DeleteFunc(slices.Clone(a.For.Students), forget)}
		if len(a.For.Students) == 0 {
			a.For.Students = nil
		}
	}
	a.DueFor.Students, a.Groups = without(a.DueFor.Students, forget), without(a.Groups, forget)
}

func without(byStudent map[string]string, forget func(id string) bool) map[string]string {
	byStudent = maps.Clone(byStudent)
	maps.DeleteFunc(byStudent, func(id, _ string) bool { return forget(id) })
	if len(byStudent) == 0 {
		return nil
	}
	return byStudent
}

// ForgetMissing removes those names of what the book does not hold. No grade moves:
// a retake whose original is missing becomes omitted work. Picks, ratings, marks and seats that say nothing go too.
func (b *Book) ForgetMissing() {
	known, categories := b.cells(), b.categoryIDs()
	for i := range b.Assignments {
		a := &b.Assignments[i]
		a.ForgetStudents(func(id string) bool { return !known.students[id] })
		if a.Retake.Of != "" && !known.assignments[a.Retake.Of] {
			a.Retake, a.Omit = Retake{}, true
		}
	}
	for i := range b.Periods {
		for id := range b.Periods[i].Categories.all() {
			if !categories[id] {
				b.Periods[i].SetRules(id, CategoryRules{})
			}
		}
	}
	rules := b.recordRules()
	b.forgetMissingStandards(rules.standards)
	b.forgetIdleRecords(rules)
}

func (b *Book) categoryIDs() map[string]bool {
	ids := make(map[string]bool, len(b.Categories))
	for _, category := range b.Categories {
		ids[category.ID] = true
	}
	return ids
}

// validateNames refuses the name of anything that the book does not hold.
func (b *Book) validateNames() error {
	known, categories := b.cells(), b.categoryIDs()
	for i := range b.Assignments {
		a := &b.Assignments[i]
		if a.Retake.Of != "" && !known.assignments[a.Retake.Of] {
			return message.Error("{{assignment}} is a retake of {{id}}, but there is no such assignment",
				quote(a.Name), quote(a.Retake.Of))
		}
		for _, id := range a.NamedStudents() {
			if !known.students[id] {
				return message.Error("{{assignment}} names the student {{id}}, but there is no such student",
					quote(a.Name), quote(id))
			}
		}
	}
	for _, period := range b.Periods {
		for _, id := range slices.Sorted(maps.Keys(period.Categories.all())) {
			if !categories[id] {
				return message.Error("{{period}} has rules for the category {{id}}, but there is no such category",
					quote(period.Name), quote(id))
			}
		}
	}
	return b.validateMasteryNames()
}
