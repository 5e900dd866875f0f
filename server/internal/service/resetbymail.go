package service

import (
	"context"
	"strings"
	"time"

	"gradebook/internal/protocol"
	"gradebook/server/internal/auth"
	"gradebook/server/internal/mail"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

const resetLifetime = time.Hour

// StaffAddresses is Accounts for admins only.
func (s *Service) StaffAddresses(ctx context.Context, caller Caller) ([]protocol.Account, error) {
	if err := caller.checkAdmin(); err != nil {
		return nil, err
	}
	list, err := s.Accounts(ctx, caller)
	return list.Accounts, err
}

// SetEmail gives an account the address at which it can reset its password, or with "" none. Admins only.
func (s *Service) SetEmail(ctx context.Context, caller Caller, login, email string) error {
	return s.writeAsAdmin(ctx, caller, func(tx *store.Tx) error {
		account, err := findAccount(tx, normalLogin(login))
		if err != nil {
			return err
		}
		if email, err = accountEmail(email); err != nil || email == account.Email {
			return err
		}
		account.Email = email
		if err := persist.Of[store.Account](tx).Save(account); err != nil {
			return err
		}
		return endResetLinks(tx, account)
	})
}

func accountEmail(typed string) (string, error) {
	if typed = strings.TrimSpace(typed); typed == "" {
		return "", nil
	}
	return typed, checkAddress(typed)
}

// endResetLinks leaves an admin's invitation alone, which only an account with no password has.
func endResetLinks(tx *store.Tx, account store.Account) error {
	if account.PasswordHash == "" {
		return nil
	}
	return removeWhere[store.Invitation](tx, persist.Where("login", persist.Equal, account.Login))
}

// AskForReset has a link mailed to the account, if it can have one. It reads nothing of
// the account before it returns, so neither its answer nor its timing says whether there is one.
func (s *Service) AskForReset(fromAddress, login string) error {
	if !s.MailIsOn() {
		return errNoMail
	}
	if s.mail.perSource.Spend(fromAddress, s.now()) == 0 {
		select {
		case s.mail.resets <- normalLogin(login):
			return nil
		default:
		}
	}
	return protocol.Fail(protocol.RateLimited, "Many links have been asked for. Wait a minute and try again.")
}

func (s *Service) mailResetLink(ctx context.Context, login string) error {
	account, err := read(ctx, s, func(tx *store.Tx) (store.Account, error) { return findAccount(tx, login) })
	if err != nil && protocol.CodeOf(err) != protocol.NotFound {
		return err
	}
	allowance := "account " + login
	if account.Email == "" || account.Disabled || account.PasswordHash == "" ||
		s.mail.perRecipient.Spend(allowance, s.now()) > 0 {
		return nil
	}
	school, err := s.schoolInMail(ctx)
	if err != nil {
		return err
	}
	token, err := s.newResetLink(ctx, account)
	if err != nil || token == "" {
		return err
	}
	err = s.mail.Send(ctx, mail.Message{
		To: account.Email, Subject: inWords("{{school}}: choose a new password", school),
		Body: paragraphs(
			inWords("Someone has asked for a new password for the Gradebook account {{login}}. "+
				"To choose one, open this link within an hour. It works once.", login),
			s.mail.Site+"/join#"+token,
			inWords("If it was not you, do nothing. Your password goes on working.")),
	})
	if err != nil {
		s.mail.perRecipient.Refund(allowance)
	}
	return err
}

// newResetLink returns "" if the account has changed since it was read.
func (s *Service) newResetLink(ctx context.Context, seen store.Account) (token string, err error) {
	err = s.store.Write(ctx, func(tx *store.Tx) error {
		if account, err := findAccount(tx, seen.Login); err != nil || account != seen {
			return err
		}
		ended := persist.Where("expires", persist.Less, s.now().Unix())
		if err := removeWhere[store.Invitation](tx, ended); err != nil {
			return err
		}
		link := store.Invitation{Login: seen.Login, Expires: s.now().Add(resetLifetime).Unix()}
		token, link.TokenHash = auth.NewToken()
		return persist.Of[store.Invitation](tx).Add(link)
	})
	return token, err
}
