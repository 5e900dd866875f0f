package service

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/internal/year"
	"gradebook/server/internal/reportcard"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const maxTermsInYear = 30

// SchoolYears returns the school's terms, for any of the staff.
func (s *Service) SchoolYears(ctx context.Context) ([]protocol.SchoolYear, error) {
	return read(ctx, s, func(tx *store.Tx) ([]protocol.SchoolYear, error) { return schoolYears(tx, s.day()) })
}

// schoolYears is in the order that protocol.SchoolYears gives, so the first is the one to adopt.
func schoolYears(tx *store.Tx, today string) ([]protocol.SchoolYear, error) {
	years, err := persist.Of[protocol.SchoolYear](tx).All(persist.Order{Field: "name"})
	slices.SortStableFunc(years, func(a, b protocol.SchoolYear) int {
		_, aEnds := reportcard.Span(a.Terms)
		_, bEnds := reportcard.Span(b.Terms)
		if aEnds >= today && bEnds >= today {
			return cmp.Compare(aEnds, bEnds)
		}
		return cmp.Compare(bEnds, aEnds)
	})
	return append([]protocol.SchoolYear{}, years...), err
}

// findTerm takes an id, or a name with or without its year. With neither, it returns the
// innermost term whose last day is nearest, or the zero Term in a school that has none.
func findTerm(tx *store.Tx, wanted, today string) (found reportcard.Term, err error) {
	years, err := schoolYears(tx, today)
	if err != nil {
		return found, err
	}
	away := func(day string) int { return max(year.DaysBetween(today, day), year.DaysBetween(day, today)) }
	for _, y := range years {
		for _, period := range reportcard.InOrderOfEnding(y.Terms) {
			term := reportcard.Term{Period: period, Year: y.Name, Siblings: y.Terms}
			if wanted == term.ID || strings.EqualFold(wanted, term.Name) || strings.EqualFold(wanted, term.Title()) {
				return term, nil
			}
			if term.Ends != "" && (found.ID == "" || away(term.Ends) < away(found.Ends)) {
				found = term
			}
		}
	}
	if wanted != "" {
		return found, protocol.Fail(protocol.NotFound, "The school has no term {{name}}.", message.Quoted(wanted))
	}
	return found, nil
}

// SaveSchoolYear adds a year or, if it has an id, replaces that one. Courses keep their own dates. Admins only.
func (s *Service) SaveSchoolYear(
	ctx context.Context, caller Caller, wanted protocol.SchoolYear,
) (protocol.SchoolYear, error) {
	saved := protocol.SchoolYear{ID: cmp.Or(wanted.ID, persist.NewID()), Name: strings.TrimSpace(wanted.Name)}
	for _, term := range wanted.Terms {
		saved.Terms = append(saved.Terms, model.Period{ID: term.ID, Name: strings.TrimSpace(term.Name),
			Weight: term.Weight, Parent: term.Parent, Starts: term.Starts, Ends: term.Ends})
	}
	return saved, s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		others, err := schoolYears(tx, s.day())
		if err != nil {
			return err
		}
		count := len(others)
		others = slices.DeleteFunc(others, func(y protocol.SchoolYear) bool { return y.ID == saved.ID })
		if wanted.ID != "" && len(others) == count {
			return ErrNoSchoolYear
		}
		if err := cmp.Or(checkTerms(saved.Terms), checkYear(saved, others)); err != nil {
			return protocol.Fail(protocol.Invalid, "The terms cannot be saved: {{cause}}.", err)
		}
		return persist.Of[protocol.SchoolYear](tx).Save(saved)
	})
}

// ErrNoSchoolYear is the answer about a year that has been removed.
var ErrNoSchoolYear = protocol.Fail(protocol.NotFound, "The school has no such year. It may have been removed.")

func checkYear(y protocol.SchoolYear, others []protocol.SchoolYear) error {
	if y.Name == "" || !isLine(y.Name) {
		return message.Error("the year needs a name of one line, such as 2026–27")
	}
	for _, other := range others {
		if other.Name == y.Name {
			return message.Error("there is already a year named {{name}}", message.Quoted(y.Name))
		}
		for _, term := range other.Terms {
			if _, shared := year.Find(y.Terms, term.ID); shared {
				return message.Error("the id {{id}} is a term's in another year", message.Quoted(term.ID))
			}
		}
	}
	return nil
}

// checkTerms makes sure that any course can adopt them.
func checkTerms(terms []model.Period) error {
	if len(terms) == 0 || len(terms) > maxTermsInYear {
		return message.Error("a year has from 1 to {{limit}} terms", maxTermsInYear)
	}
	named := map[string]bool{}
	for _, term := range terms {
		if err := term.Validate(); err != nil {
			return message.Error("{{field}}: {{problem}}", message.Quoted(term.Name), err)
		}
		if named[strings.ToLower(term.Name)] {
			return message.Error("two terms are named {{name}}", message.Quoted(term.Name))
		}
		named[strings.ToLower(term.Name)] = true
	}
	if first, last := reportcard.Span(terms); first == "" || last == "" {
		return message.Error("at least one term needs its first and last day")
	}
	for _, term := range terms {
		weighs := func(other model.Period) bool { return other.Parent == term.Parent && other.Weight > 0 }
		if !slices.ContainsFunc(terms, weighs) {
			return message.Error("{{name}} or a term beside it needs a weight above 0, or it would give no grade",
				message.Quoted(term.Name))
		}
	}
	return (&model.Book{Course: model.Course{Name: "Terms", Weighting: model.ByPoints}, Periods: terms}).Validate()
}

// RemoveSchoolYear changes no course. Admins only.
func (s *Service) RemoveSchoolYear(ctx context.Context, caller Caller, id string) error {
	return s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error { return forget[protocol.SchoolYear](tx, id) })
}
