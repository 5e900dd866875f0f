package service

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const (
	minPasswordLength = 8
	maxPasswordBytes  = 1000
)

func normalLogin(login string) string { return strings.ToLower(strings.TrimSpace(login)) }

func validLogin(login string) bool {
	return model.ValidateID(login) == nil && !strings.ContainsFunc(login, func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("._-@+", r)
	})
}

// isLine reports whether the text would do for a name, apart from being empty.
func isLine(text string) bool {
	return utf8.ValidString(text) &&
		utf8.RuneCountInString(text) <= model.MaxNameLength &&
		!strings.ContainsFunc(text, unicode.IsControl)
}

func newAccount(wanted protocol.Account) (store.Account, error) {
	login := normalLogin(wanted.Login)
	account := store.Account{Login: login, Name: cmp.Or(strings.TrimSpace(wanted.Name), login), Admin: wanted.Admin}
	if !validLogin(login) {
		return account, protocol.Fail(protocol.Invalid,
			"A login is 1 to {{limit}} letters (a to z), digits and . _ - @ +, with no spaces.", model.MaxIDLength)
	}
	if !isLine(account.Name) {
		return account, protocol.Fail(protocol.Invalid,
			"A name is one line of at most {{limit}} characters.", model.MaxNameLength)
	}
	var err error
	account.Email, err = accountEmail(wanted.Email)
	return account, err
}

func addAccount(tx *store.Tx, account store.Account) error {
	err := persist.Of[store.Account](tx).Add(account)
	if errors.Is(err, persist.ErrExists) {
		return protocol.Fail(protocol.Invalid, "The login {{login}} is taken.", strconv.Quote(account.Login))
	}
	return err
}

func findAccount(tx *store.Tx, login string) (store.Account, error) {
	if !validLogin(login) {
		return store.Account{}, errNoAccount(login)
	}
	account, err := persist.Of[store.Account](tx).Retrieve(login)
	if errors.Is(err, persist.ErrNotFound) {
		return account, errNoAccount(login)
	}
	return account, err
}

func errNoAccount(login string) error {
	return protocol.Fail(protocol.NotFound, "There is no account with the login {{login}}.", message.Quoted(login))
}

func publicAccount(a store.Account) protocol.Account {
	return protocol.Account{Login: a.Login, Name: a.Name, Admin: a.Admin, Disabled: a.Disabled}
}

func (s *Service) hashNewPassword(ctx context.Context, password string) (string, error) {
	if utf8.RuneCountInString(password) < minPasswordLength || len(password) > maxPasswordBytes {
		return "", protocol.Fail(protocol.Invalid,
			"A password needs at least {{least}} characters, and at most {{most}}.",
			minPasswordLength, maxPasswordBytes)
	}
	return s.hasher.Hash(ctx, password)
}

// Accounts lists the staff, so that any of them can share a course with a colleague.
func (s *Service) Accounts(ctx context.Context, caller Caller) (protocol.Accounts, error) {
	return read(ctx, s, func(tx *store.Tx) (protocol.Accounts, error) {
		admin := caller.checkAdmin() == nil
		list := protocol.Accounts{Accounts: []protocol.Account{}}
		accounts, err := persist.Of[store.Account](tx).All(persist.Order{Field: "login"})
		for _, account := range accounts {
			if admin || !account.Disabled {
				entry := publicAccount(account)
				if admin {
					entry.Invited, entry.Email = account.PasswordHash == "", account.Email
				}
				list.Accounts = append(list.Accounts, entry)
			}
		}
		return list, err
	})
}

// AddAccount creates an account that has a password from the start. Admins only.
func (s *Service) AddAccount(ctx context.Context, caller Caller, wanted protocol.Account, password string) error {
	if err := caller.checkAdmin(); err != nil {
		return err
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
	if err := removeWhere[store.Session](tx, theirs); err != nil {
		return err
	}
	return removeWhere[store.Invitation](tx, theirs)
}

// removeWhere is DeleteWhere without the count.
func removeWhere[T any](tx persist.Tx, where persist.Criteria) error {
	_, err := persist.Of[T](tx).DeleteWhere(where)
	return err
}
