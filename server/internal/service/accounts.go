package service

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const (
	minPasswordLength = 8
	maxPasswordBytes  = 1000
)

var errAdminsOnly = protocol.Errorf(protocol.Forbidden, "Only an admin can do this.")

func normalLogin(login string) string { return strings.ToLower(strings.TrimSpace(login)) }

func validLogin(login string) bool {
	return model.ValidateID(login) == nil && !strings.ContainsFunc(login, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("._-@+", r)
	})
}

func newAccount(wanted protocol.Account) (store.Account, error) {
	login := normalLogin(wanted.Login)
	account := store.Account{Login: login, Name: cmp.Or(strings.TrimSpace(wanted.Name), login), Admin: wanted.Admin}
	if !validLogin(login) {
		return account, protocol.Errorf(protocol.Invalid,
			"A login is 1 to %d letters (a to z), digits and . _ - @ +, with no spaces.", model.MaxIDLength)
	}
	if utf8.RuneCountInString(account.Name) > model.MaxNameLength || strings.ContainsFunc(account.Name, unicode.IsControl) {
		return account, protocol.Errorf(protocol.Invalid, "A name is one line of at most %d characters.", model.MaxNameLength)
	}
	return account, nil
}

func addAccount(tx *store.Tx, account store.Account) error {
	err := persist.Of[store.Account](tx).Add(account)
	if errors.Is(err, persist.ErrExists) {
		return protocol.Errorf(protocol.Invalid, "The login %q is taken.", account.Login)
	}
	return err
}

func findAccount(tx *store.Tx, login string) (account store.Account, err error) {
	err = persist.ErrNotFound
	if validLogin(login) {
		account, err = persist.Of[store.Account](tx).Retrieve(login)
	}
	if errors.Is(err, persist.ErrNotFound) {
		err = protocol.Errorf(protocol.NotFound, "There is no account with the login %.100q.", login)
	}
	return account, err
}

func publicAccount(a store.Account) protocol.Account {
	return protocol.Account{Login: a.Login, Name: a.Name, Admin: a.Admin, Disabled: a.Disabled}
}

func (s *Service) hashNewPassword(ctx context.Context, password string) (string, error) {
	if utf8.RuneCountInString(password) < minPasswordLength || len(password) > maxPasswordBytes {
		return "", protocol.Errorf(protocol.Invalid, "A password needs at least %d characters, and at most %d.", minPasswordLength, maxPasswordBytes)
	}
	return s.hasher.Hash(ctx, password)
}

// Accounts lists the staff, so that any of them can share a course with a colleague.
func (s *Service) Accounts(ctx context.Context, caller Caller) (protocol.Accounts, error) {
	return read(ctx, s, func(tx *store.Tx) (protocol.Accounts, error) {
		list := protocol.Accounts{Accounts: []protocol.Account{}}
		accounts, err := persist.Of[store.Account](tx).All(persist.Order{Field: "login"})
		for _, account := range accounts {
			if caller.Admin || !account.Disabled {
				entry := publicAccount(account)
				entry.Invited = caller.Admin && account.PasswordHash == ""
				list.Accounts = append(list.Accounts, entry)
			}
		}
		return list, err
	})
}

// AddAccount creates an account that has a password from the start. Admins only.
func (s *Service) AddAccount(ctx context.Context, caller Caller, wanted protocol.Account, password string) error {
	if !caller.Admin {
		return errAdminsOnly
	}
	account, err := newAccount(wanted)
	if err != nil {
		return err
	}
	if account.PasswordHash, err = s.hashNewPassword(ctx, password); err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error { return addAccount(tx, account) })
}

// SetPassword gives an account a new password and signs it out everywhere. Admins only.
func (s *Service) SetPassword(ctx context.Context, caller Caller, login, password string) error {
	hash, err := s.hashNewPassword(ctx, password)
	if err != nil {
		return err
	}
	return s.changeColleague(ctx, caller, login, func(tx *store.Tx, account *store.Account) error {
		account.PasswordHash = hash
		return revoke(tx, account.Login)
	})
}

// revoke ends all of an account's sessions and invitations.
func revoke(tx *store.Tx, login string) error {
	tx.Notify(store.Notice{Revoked: login})
	theirs := persist.Where("login", persist.Equal, login)
	return cmp.Or(removeWhere[store.Session](tx, theirs), removeWhere[store.Invitation](tx, theirs))
}

// removeWhere is DeleteWhere without the count.
func removeWhere[T any](tx persist.Tx, where persist.Criteria) error {
	_, err := persist.Of[T](tx).DeleteWhere(where)
	return err
}
