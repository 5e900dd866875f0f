package reportcard

import (
	"slices"

	"gradebook/shared/model"
)

// Unstored is a course whose grades for a term may still change. It holds no grade.
type Unstored struct {
	ID       string   `json:"id"`
	Name     string   `json:"name"`
	Teachers []string `json:"teachers"`
	// Students counts those who wait for a stored grade.
	Students int `json:"students"`
	// NoTerms says that none of its periods stands for one of the school's terms.
	NoTerms bool `json:"no_terms,omitzero"`
}

// Unstored counts those of the rows who wait for a stored grade, and reports whether
// the course has any of them in the term. It needs no scores.
func (c Course) Unstored(rows []string, term Term, today string) (unstored Unstored, inTerm bool) {
	layout, said := term.layoutOf(c.Book), periodGradesOf(c.Book)
	columns := slices.DeleteFunc(layout.columns, func(column column) bool { return !column.inTerm })
	if !layout.onCard || layout.followsTerms && len(columns) == 0 {
		return unstored, false
	}
	unstored = Unstored{
		ID: c.Course.ID, Name: c.Course.Name, Teachers: c.Teachers, NoTerms: term.ID != "" && !layout.followsTerms,
	}
	for _, student := range c.Students {
		if !slices.Contains(rows, student.ID) || !term.Includes(student.Joined, student.Left) ||
			c.statusOf(student, today) == Withdrawn {
			continue
		}
		inTerm = true
		waits := func(column column) bool {
			return !c.isStored(column.Period, said[model.PeriodGradeID(column.ID, student.ID)])
		}
		if slices.ContainsFunc(columns, waits) || len(columns) == 0 && !c.isFinished() {
			unstored.Students++
		}
	}
	return unstored, inTerm
}
