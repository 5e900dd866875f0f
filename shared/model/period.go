package model

import (
	"maps"
	"slices"
	"strings"
)

// PeriodRules holds what is different about categories in one period, by the category's id.
type PeriodRules map[string]CategoryRules

// CategoryRules replaces those of a category's settings that are not absent or nil.
type CategoryRules struct {
	Weight      NullDecimal `json:"weight,omitzero" posted:"always"`
	DropLowest  *int        `json:"drop_lowest,omitzero" posted:"always"`
	DropHighest *int        `json:"drop_highest,omitzero" posted:"always"`
	// KeepBest is 0 to turn the category's off.
	KeepBest *int `json:"keep_best,omitzero" posted:"always"`
}

// Apply returns the category with the rules in place of its own.
func (r CategoryRules) Apply(category Category) Category {
	if r.Weight.Valid {
		category.Weight = r.Weight.Decimal
	}
	if r.DropLowest != nil {
		category.DropLowest = *r.DropLowest
	}
	if r.DropHighest != nil {
		category.DropHighest = *r.DropHighest
	}
	if r.KeepBest != nil {
		category.KeepBest = *r.KeepBest
	}
	return category
}

func (r *PeriodRules) all() PeriodRules {
	if r == nil {
		return nil
	}
	return *r
}

// RulesFor returns what is different about a category in the period.
func (p *Period) RulesFor(category string) CategoryRules { return p.Categories.all()[category] }

// SetRules says what is different about a category in the period. Copies of the period stay as they were.
func (p *Period) SetRules(category string, rules CategoryRules) {
	all := PeriodRules{}
	maps.Copy(all, p.Categories.all())
	all[category] = rules
	if rules == (CategoryRules{}) {
		delete(all, category)
	}
	p.Categories = nil
	if len(all) > 0 {
		p.Categories = &all
	}
}

// PeriodGrade is what a teacher has said of one student's period.
type PeriodGrade struct {
	// ID is the PeriodGradeID, so that two teachers who write one while apart touch one object.
	ID      string `json:"id,omitzero" persist:",key" posted:"always"`
	Period  string `json:"period" persist:",parent=period,derived" posted:"always"`
	Student string `json:"student" persist:",parent=student,derived" posted:"always"`
	// Stored is the percentage that was shown when the period was closed.
	Stored NullDecimal `json:"stored,omitzero" posted:"always"`
	// Override comes before Stored. It needs no reason.
	Override Override `json:"override,omitzero" posted:"always"`
	Comment  string   `json:"comment,omitzero" posted:"always"`
}

// PeriodGradeID is "<period id>:<student id>".
func PeriodGradeID(period, student string) string { return period + ":" + student }

// Derive fills in Period and Student from the ID.
func (g *PeriodGrade) Derive() { g.Period, g.Student, _ = strings.Cut(g.ID, ":") }

// IsEmpty reports whether nothing has been said.
func (g PeriodGrade) IsEmpty() bool {
	return !g.Stored.Valid && g.Override == Override{} && g.Comment == ""
}

// fixed returns the percentage that stands in place of the calculated one, if any does.
func (g *PeriodGrade) fixed() (Decimal, Fixed) {
	switch {
	case g == nil:
	case g.Override.Percent.Valid:
		return g.Override.Percent.Decimal, FixedByOverride
	case g.Stored.Valid:
		return g.Stored.Decimal, FixedByStoring
	}
	return 0, NotFixed
}

// PeriodGrade returns what has been said of a student's period, which may be nothing. It searches the whole list.
func (b *Book) PeriodGrade(period, student string) PeriodGrade {
	if i := b.findPeriodGrade(period, student); i >= 0 {
		return b.PeriodGrades[i]
	}
	return PeriodGrade{ID: PeriodGradeID(period, student), Period: period, Student: student}
}

// SetPeriodGrade puts the grade in place of any for the same period and student.
func (b *Book) SetPeriodGrade(grade PeriodGrade) {
	grade.ID = PeriodGradeID(grade.Period, grade.Student)
	if i := b.findPeriodGrade(grade.Period, grade.Student); i >= 0 {
		b.PeriodGrades[i] = grade
	} else {
		b.PeriodGrades = append(b.PeriodGrades, grade)
	}
}

func (b *Book) findPeriodGrade(period, student string) int {
	return slices.IndexFunc(b.PeriodGrades, func(g PeriodGrade) bool {
		return g.Student == student && g.Period == period
	})
}

// BankComment is a comment that is kept to be used again.
type BankComment struct {
	ID       string `json:"id" persist:",key,generated" posted:"never"`
	Text     string `json:"text" posted:"never"`
	Position int    `json:"position,omitzero" posted:"never"`
	// Criterion is the id of the rubric's criterion that it is for. Without one, it is for period comments.
	Criterion string `json:"criterion,omitzero" posted:"never"`
}
