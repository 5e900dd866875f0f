package service

import (
	"context"

	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

var errNotCurrent = protocol.Fail(protocol.Invalid, "That is not your current password.")

// ChangePassword sets the caller's own password and signs their other devices out.
func (s *Service) ChangePassword(
	ctx context.Context, caller Caller, from Visitor, change protocol.PasswordChange,
) error {
	checked, err := read(ctx, s, func(tx *store.Tx) (store.Account, error) { return findAccount(tx, caller.Login) })
	if err != nil {
		return err
	}
	matches, err := s.checkPassword(ctx, from, caller.Login, change.Current, checked)
	if err != nil {
		return err
	}
	if !matches {
		return errNotCurrent
	}
	hash, err := s.hashNewPassword(ctx, change.New)
	if err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := findAccount(tx, caller.Login)
		if err != nil {
			return err
		}
		if account.PasswordHash != checked.PasswordHash { // it changed while we hashed
			return errNotCurrent
		}
		account.PasswordHash = hash
		if err := persist.Of[store.Account](tx).Save(account); err != nil {
			return err
		}
		if err := endResetLinks(tx, account); err != nil {
			return err
		}
		return signOutOthers(tx, caller)
	})
}

// SignOutOthers ends all of the caller's sessions but the one that asks.
func (s *Service) SignOutOthers(ctx context.Context, caller Caller) error {
	return s.store.Write(ctx, func(tx *store.Tx) error { return signOutOthers(tx, caller) })
}

func signOutOthers(tx *store.Tx, caller Caller) error {
	tx.Notify(store.Notice{Revoked: caller.Login})
	return removeWhere[store.Session](tx, persist.And(
		persist.Where("login", persist.Equal, caller.Login),
		persist.Where("token_hash", persist.NotEqual, caller.Session),
	))
}
