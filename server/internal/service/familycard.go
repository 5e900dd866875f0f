package service

import (
	"context"
	"slices"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/reportcard"
	"gradebook/server/internal/store"
)

// ChildsCard returns the report card of a child whom the caller's family codes cover. It is made
// from what is posted, so it tells the family nothing that they could not read in each class.
func (s *Service) ChildsCard(ctx context.Context, caller Caller, number, term string) (reportcard.Cards, error) {
	return read(ctx, s, func(tx *store.Tx) (none reportcard.Cards, err error) {
		_, children, err := grantsOf(tx, caller.Session)
		if err != nil {
			return none, err
		}
		if !slices.ContainsFunc(children, func(child protocol.Child) bool { return child.Number == number }) {
			return none, protocol.Fail(protocol.Forbidden, "This sign-in has no family code for that student.")
		}
		plan, err := planCards(tx, reach{all: true, today: s.day()}, CardRequest{Term: term, Number: number})
		if err != nil {
			return none, err
		}
		return plan.cards(tx, s.day(), loadPosted)
	})
}

// loadPosted is loadForReports with only what the rows' family receives.
func loadPosted(tx *store.Tx, id string, rows []string) (reportcard.Course, error) {
	course, err := loadForReports(tx, id, ledger.LoadShared)
	if err != nil {
		return course, err
	}
	report, err := reportOn(tx, id, rows...)
	if err != nil {
		return course, err
	}
	report.posted.Periods, course.Book = course.Periods, report.posted // which say what term each stands for
	return course, nil
}
