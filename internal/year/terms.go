package year

import (
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// ShortestYear, in days, gives every period of a preset some days of its own.
const ShortestYear = 7

// TermPreset is a common way to divide a year.
type TermPreset struct {
	// ID is for a form's value.
	ID    string
	Name  message.Key
	terms []term
}

// term is a period of a preset. One that is not an exam and has none inside it takes an equal part of the year.
type term struct {
	name   message.Key
	weight model.Decimal
	exam   bool
	inside []term
}

// TermPresets lists the presets.
func TermPresets() []TermPreset {
	return []TermPreset{
		{"semesters", "Two semesters: two quarters and an exam each, 40/40/20", []term{
			semester("Semester 1", "Quarter 1", "Quarter 2", "Semester 1 exam"),
			semester("Semester 2", "Quarter 3", "Quarter 4", "Semester 2 exam"),
		}},
		{"halves", "Two half-years", []term{{name: "First half", weight: 50}, {name: "Second half", weight: 50}}},
		// Weights that total under 100 are scaled up, so these are exact thirds.
		{"trimesters", "Three trimesters", []term{
			{name: "Trimester 1", weight: 1}, {name: "Trimester 2", weight: 1}, {name: "Trimester 3", weight: 1},
		}},
		{"term", "One term", []term{{name: "Term", weight: 100}}},
	}
}

func semester(name, first, second, exam message.Key) term {
	return term{name: name, weight: 50, inside: []term{
		{name: first, weight: 40}, {name: second, weight: 40}, {name: exam, weight: 20, exam: true},
	}}
}

// Periods makes the preset's periods, in the tree's order and numbered from 1, for a course that weights them.
// They share the days from first to last equally, and have no dates if there are too few. An exam has none
// either, so that no work is put in it for its due date alone.
func (p TermPreset) Periods(first, last string, newID func() string, say func(message.Key) string) []model.Period {
	days, parts := DaysBetween(first, last)+1, partsIn(p.terms)
	var periods []model.Period
	done := 0
	var add func(terms []term, parent string)
	add = func(terms []term, parent string) {
		for _, t := range terms {
			period := model.Period{ID: newID(), Name: say(t.name), Weight: t.weight * model.One, Parent: parent}
			period.Position = len(periods) + 1
			own := partsIn([]term{t})
			if own > 0 && days > parts {
				period.Starts, period.Ends = Shift(first, days*done/parts), Shift(first, days*(done+own)/parts-1)
			}
			periods = append(periods, period)
			if len(t.inside) == 0 {
				done += own
			}
			add(t.inside, period.ID)
		}
	}
	add(p.terms, "")
	return periods
}

func partsIn(terms []term) (parts int) {
	for _, t := range terms {
		if len(t.inside) == 0 && !t.exam {
			parts++
		}
		parts += partsIn(t.inside)
	}
	return parts
}

// Adopt makes a course's periods from the school's terms. Each remembers its term.
func Adopt(terms []model.Period, newID func() string) []model.Period {
	ids := map[string]string{}
	for _, term := range terms {
		ids[term.ID] = newID()
	}
	periods := make([]model.Period, len(terms))
	for i, term := range terms {
		period := term
		period.ID, period.Parent, period.Term, period.Position = ids[term.ID], ids[term.Parent], term.ID, i+1
		periods[i] = period
	}
	return periods
}
