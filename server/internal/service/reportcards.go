package service

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/reportcard"
	"gradebook/server/internal/store"
)

// CardRequest picks report cards. Each of the last three narrows the students from all whom the caller may read.
type CardRequest struct {
	// Term is a term's id or name. Without one, it is the term whose last day is nearest.
	Term                        string
	YearGroup, Homeroom, Number string
}

// cardPlan is whose cards are wanted, and where their grades are.
type cardPlan struct {
	term   reportcard.Term
	pupils []store.Pupil
	// rows gives the index of each linked row's pupil, by the ids of its course and itself.
	rows map[string]map[string]int
}

// ReportCards returns a card for each student, by homeroom and name, to a
// caller who has been granted them. It reads each course once. The reading is recorded.
func (s *Service) ReportCards(ctx context.Context, caller Caller, request CardRequest) (reportcard.Cards, error) {
	cards, err := withFileSlot(ctx, s, func() (reportcard.Cards, error) {
		return read(ctx, s, func(tx *store.Tx) (none reportcard.Cards, err error) {
			reach, err := s.reachOf(tx, caller)
			if err != nil {
				return none, err
			}
			plan, err := planCards(tx, reach, request)
			if err != nil {
				return none, err
			}
			return plan.cards(tx, reach.today, loadWhole)
		})
	})
	if err == nil && len(cards.Cards) > 0 {
		err = s.recordReading(ctx, caller, store.AccessEntry{
			Deed: store.ReadCards, YearGroup: request.YearGroup, Homeroom: request.Homeroom, Number: request.Number,
			Term: cards.Term, Students: len(cards.Cards),
		})
	}
	if err != nil {
		return reportcard.Cards{}, err
	}
	return cards, nil
}

func planCards(tx *store.Tx, r reach, request CardRequest) (plan cardPlan, err error) {
	if plan.pupils, err = r.pupils(tx, request); err != nil {
		return plan, err
	}
	if plan.term, err = findTerm(tx, request.Term, r.today); err != nil {
		return plan, err
	}
	plan.pupils = slices.DeleteFunc(plan.pupils, func(p store.Pupil) bool {
		return request.Number == "" && p.Left != "" && p.Left < cmp.Or(plan.term.Starts, r.today)
	})
	slices.SortStableFunc(plan.pupils, func(a, b store.Pupil) int { return cmp.Compare(a.Homeroom, b.Homeroom) })
	plan.rows = map[string]map[string]int{}
	for i, pupil := range plan.pupils {
		links, err := tx.LinksOf(pupil.Number)
		if err != nil {
			return plan, err
		}
		for _, link := range links {
			if plan.rows[link.Course] == nil {
				plan.rows[link.Course] = map[string]int{}
			}
			plan.rows[link.Course][link.Student] = i
		}
	}
	return plan, nil
}

// pupils returns those within reach whom the request picks, by name.
func (r reach) pupils(tx *store.Tx, request CardRequest) ([]store.Pupil, error) {
	switch {
	case r.isEmpty():
		return nil, errNoGrant
	case request.Number != "":
		pupil, err := r.pupil(tx, request.Number)
		return []store.Pupil{pupil}, err
	case request.Homeroom != "" && !r.includes(store.Pupil{Homeroom: request.Homeroom}):
		return nil, protocol.Fail(protocol.Forbidden, "You have not been given access to that homeroom's grades.")
	}
	pupils, err := tx.Pupils()
	pupils = slices.DeleteFunc(pupils, func(p store.Pupil) bool {
		return !r.includes(p) || request.YearGroup != "" && p.YearGroup != request.YearGroup ||
			request.Homeroom != "" && p.Homeroom != request.Homeroom
	})
	if group := cmp.Or(request.Homeroom, request.YearGroup); err == nil && len(pupils) == 0 && group != "" {
		err = protocol.Fail(protocol.NotFound, "None of your students is in {{group}}.", message.Quoted(group))
	}
	return pupils, err
}

func loadWhole(tx *store.Tx, id string, _ []string) (reportcard.Course, error) {
	return loadForReports(tx, id, ledger.LoadBook)
}

func (p cardPlan) cards(
	tx *store.Tx, today string, load func(tx *store.Tx, course string, rows []string) (reportcard.Course, error),
) (reportcard.Cards, error) {
	settings, err := store.SchoolSettings.Get(tx)
	all := reportcard.Cards{School: settings.Name, Term: p.term.Title(), Day: today, Cards: []reportcard.Card{}}
	if err != nil {
		return all, err
	}
	for _, pupil := range p.pupils {
		all.Cards = append(all.Cards, reportcard.Card{Number: pupil.Number, Name: pupil.Name,
			YearGroup: pupil.YearGroup, Homeroom: pupil.Homeroom, Classes: []reportcard.Class{}})
	}
	for id, rows := range p.rows {
		students := slices.Collect(maps.Keys(rows))
		course, err := load(tx, id, students)
		if err != nil {
			return all, err
		}
		for row, class := range course.Classes(students, p.term, today) {
			card := &all.Cards[rows[row]]
			card.Classes = append(card.Classes, class)
		}
	}
	for _, card := range all.Cards {
		slices.SortFunc(card.Classes, func(a, b reportcard.Class) int {
			return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID))
		})
	}
	return all, nil
}

// Readiness says whose grades a term's report cards still wait for. It holds no grade.
type Readiness struct {
	Term   string `json:"term"`
	TermID string `json:"term_id"`
	// Courses counts those that have any of the students in the term.
	Courses  int                   `json:"courses"`
	Unstored []reportcard.Unstored `json:"unstored"`
	Pupils   []store.Pupil         `json:"-"`
}

// Readiness is for admins, and for others about the students whom they have been granted.
func (s *Service) Readiness(ctx context.Context, caller Caller, request CardRequest) (Readiness, error) {
	return read(ctx, s, func(tx *store.Tx) (ready Readiness, err error) {
		reach, err := s.reachWithoutGrades(tx, caller)
		if err != nil {
			return ready, err
		}
		plan, err := planCards(tx, reach, request)
		if err != nil {
			return ready, err
		}
		ready = Readiness{Term: plan.term.Title(), TermID: plan.term.ID, Pupils: plan.pupils}
		ready.Unstored = []reportcard.Unstored{}
		for id, rows := range plan.rows {
			course, err := loadForReports(tx, id, ledger.LoadOutline)
			if err != nil {
				return ready, err
			}
			unstored, inTerm := course.Unstored(slices.Collect(maps.Keys(rows)), plan.term, reach.today)
			if inTerm {
				ready.Courses++
			}
			if unstored.Students > 0 {
				ready.Unstored = append(ready.Unstored, unstored)
			}
		}
		slices.SortFunc(ready.Unstored, func(a, b reportcard.Unstored) int {
			return cmp.Or(slices.Compare(a.Teachers, b.Teachers), cmp.Compare(a.Name, b.Name), cmp.Compare(a.ID, b.ID))
		})
		return ready, nil
	})
}

// reachWithoutGrades is for what shows no grade, of which an admin may know all.
func (s *Service) reachWithoutGrades(tx *store.Tx, caller Caller) (reach, error) {
	r, err := s.reachOf(tx, caller)
	r.all = r.all || caller.checkAdmin() == nil
	return r, err
}

// StudentGroups lists the year groups and the homerooms that Readiness can tell the caller about.
func (s *Service) StudentGroups(ctx context.Context, caller Caller) (yearGroups, homerooms []string, err error) {
	pupils, err := read(ctx, s, func(tx *store.Tx) ([]store.Pupil, error) {
		reach, err := s.reachWithoutGrades(tx, caller)
		if err != nil {
			return nil, err
		}
		return reach.pupils(tx, CardRequest{})
	})
	for _, pupil := range pupils {
		yearGroups, homerooms = append(yearGroups, pupil.YearGroup), append(homerooms, pupil.Homeroom)
	}
	return distinctNames(yearGroups), distinctNames(homerooms), err
}

// distinctNames puts shorter ones first, so that 9 comes before 10.
func distinctNames(names []string) []string {
	slices.SortFunc(names, func(a, b string) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}
