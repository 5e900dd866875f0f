package service

import (
	"context"
	"errors"
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// AccessEntriesPerPage bounds one answer from the record.
const AccessEntriesPerPage = 100

var (
	errNoGrant = protocol.Fail(protocol.Forbidden,
		"You have not been given access to report cards. An admin grants it in the school office, under Access.")
	errOutOfReach = protocol.Fail(protocol.Forbidden, "You have not been given access to that student's grades.")
)

// reach is whose report cards and transcripts someone may read. Being an admin adds nothing to it.
type reach struct {
	all       bool
	homerooms []string
	today     string
}

func (r reach) isEmpty() bool { return !r.all && len(r.homerooms) == 0 }

// includes leaves out a homeroom's former students, since its name goes on to next year's.
func (r reach) includes(pupil store.Pupil) bool {
	return r.all || slices.Contains(r.homerooms, pupil.Homeroom) && (pupil.Left == "" || pupil.Left >= r.today)
}

func (s *Service) reachOf(tx *store.Tx, caller Caller) (reach, error) {
	r := reach{all: caller.shell, today: s.day()}
	grants, err := tx.GrantsOf(caller.Login)
	for _, grant := range grants {
		if grant.Homeroom == "" {
			r.all = true
		} else {
			r.homerooms = append(r.homerooms, grant.Homeroom)
		}
	}
	return r, err
}

// pupil tells only those who reach everyone that a number is nobody's.
func (r reach) pupil(tx *store.Tx, number string) (store.Pupil, error) {
	pupil, err := persist.Of[store.Pupil](tx).Retrieve(number)
	unknown := errors.Is(err, persist.ErrNotFound)
	switch {
	case r.isEmpty():
		return store.Pupil{}, errNoGrant
	case unknown && r.all:
		return pupil, protocol.Fail(protocol.NotFound, "No student has the number {{number}}.", message.Quoted(number))
	case unknown, err == nil && !r.includes(pupil):
		return store.Pupil{}, errOutOfReach
	}
	return pupil, err
}

// HasGrant reports whether the caller may read anyone's report card.
func (s *Service) HasGrant(ctx context.Context, caller Caller) (bool, error) {
	r, err := read(ctx, s, func(tx *store.Tx) (reach, error) { return s.reachOf(tx, caller) })
	return !r.isEmpty(), err
}

// Grants lists who may read whose report cards. Admins only.
func (s *Service) Grants(ctx context.Context, caller Caller) ([]store.Grant, error) {
	if err := caller.checkAdmin(); err != nil {
		return nil, err
	}
	return read(ctx, s, func(tx *store.Tx) ([]store.Grant, error) {
		grants, err := persist.Of[store.Grant](tx).All(persist.Order{Field: "login"}, persist.Order{Field: "homeroom"})
		return append([]store.Grant{}, grants...), err
	})
}

// GrantChange gives an account a homeroom or all students, or takes that back.
type GrantChange struct {
	Login    string `json:"login"`
	Homeroom string `json:"homeroom"`
	// All must be said, so that a forgotten homeroom does not open the whole school.
	All      bool `json:"all"`
	TakeBack bool `json:"take_back"`
}

// ChangeGrant makes the change and records it. Doing it again changes nothing. Admins only.
func (s *Service) ChangeGrant(ctx context.Context, caller Caller, change GrantChange) error {
	login, homeroom := normalLogin(change.Login), strings.TrimSpace(change.Homeroom)
	return s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		if change.All == (homeroom != "") || !isLine(homeroom) {
			return protocol.Fail(protocol.Invalid, "Choose either one homeroom or all students.")
		}
		if _, err := findAccount(tx, login); err != nil {
			return err
		}
		held, err := tx.GrantsOf(login)
		at := slices.IndexFunc(held, func(grant store.Grant) bool { return grant.Homeroom == homeroom })
		if err != nil || change.TakeBack == (at < 0) {
			return err
		}
		entry := store.AccessEntry{Deed: store.Granted, Login: login, Homeroom: homeroom}
		if change.TakeBack {
			entry.Deed, err = store.TakenBack, persist.Of[store.Grant](tx).Delete(held[at].ID)
		} else {
			err = addGrant(tx, login, homeroom)
		}
		if err != nil {
			return err
		}
		return s.record(tx, caller, entry)
	})
}

func addGrant(tx *store.Tx, login, homeroom string) error {
	if homeroom != "" {
		pupils, err := tx.PupilsOfHomeroom(homeroom)
		if err != nil {
			return err
		}
		if len(pupils) == 0 {
			return protocol.Fail(protocol.Invalid, "No student is in the homeroom {{name}}.", message.Quoted(homeroom))
		}
	}
	return persist.Of[store.Grant](tx).Add(store.Grant{ID: persist.NewID(), Login: login, Homeroom: homeroom})
}

func (s *Service) record(tx *store.Tx, caller Caller, entry store.AccessEntry) error {
	entry.At, entry.By = s.now().UnixMicro(), caller.Login
	return tx.Record(entry)
}

// recordReading must succeed before the grades are handed over.
func (s *Service) recordReading(ctx context.Context, caller Caller, entry store.AccessEntry) error {
	return s.store.Write(ctx, func(tx *store.Tx) error { return s.record(tx, caller, entry) })
}

// AccessRecord returns a page of the record, newest first, from before an entry's At or, with 0, from now. Admins only.
func (s *Service) AccessRecord(ctx context.Context, caller Caller, before int64) ([]store.AccessEntry, error) {
	if err := caller.checkAdmin(); err != nil {
		return nil, err
	}
	query := persist.Query{Order: []persist.Order{{Field: "at", Descending: true}}}
	if query.Limit = AccessEntriesPerPage; before > 0 {
		query.Where = persist.Where("at", persist.Less, before)
	}
	return read(ctx, s, func(tx *store.Tx) ([]store.AccessEntry, error) {
		entries := []store.AccessEntry{}
		for entry, err := range persist.Of[store.AccessEntry](tx).Each(query) {
			if err != nil {
				return nil, err
			}
			entries = append(entries, entry)
		}
		return entries, nil
	})
}

// exportReadings returns the entries of the record that name a student.
func exportReadings(tx *store.Tx, number string) (any, error) {
	entries, err := persist.Of[store.AccessEntry](tx).Find(persist.Where("number", persist.Equal, number),
		persist.Order{Field: "at"})
	return append([]store.AccessEntry{}, entries...), err
}
