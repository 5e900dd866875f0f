package service

import (
	"cmp"
	"context"

	"gradebook/internal/protocol"
	"gradebook/server/internal/store"
	"gradebook/shared/persist"
)

// ChangePassword sets the caller's own password and signs their other devices out.
func (s *Service) ChangePassword(ctx context.Context, caller Caller, from Visitor, change protocol.PasswordChange) error {
	errNotCurrent := protocol.Errorf(protocol.Invalid, "That is not your current password.")
	checked, err := read(ctx, s, func(tx *store.Tx) (store.Account, error) { return findAccount(tx, caller.Login) })
	if err != nil {
		return err
	}
	if matches, err := s.guessPassword(ctx, from, caller.Login, change.Current, checked); err != nil || !matches {
		return cmp.Or(err, errNotCurrent)
	}
	hash, err := s.hashNewPassword(ctx, change.New)
	if err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		account, err := findAccount(tx, caller.Login)
		if err != nil || account.PasswordHash != checked.PasswordHash { // it changed while we hashed
			return cmp.Or(err, errNotCurrent)
		}
		account.PasswordHash = hash
		return cmp.Or(persist.Of[store.Account](tx).Save(account), signOutOthers(tx, caller))
	})
}

// SignOutOthers ends all of the caller's sessions but the one that asks.
func (s *Service) SignOutOthers(ctx context.Context, caller Caller) error {
	return s.store.Write(ctx, func(tx *store.Tx) error { return signOutOthers(tx, caller) })
}

func signOutOthers(tx *store.Tx, caller Caller) error {
	tx.Notify(store.Notice{Revoked: caller.Login})
	return removeWhere[store.Session](tx,
		persist.And(persist.Where("login", persist.Equal, caller.Login), persist.Where("token_hash", persist.NotEqual, caller.Session)))
}
