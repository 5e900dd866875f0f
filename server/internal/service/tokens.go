package service

import (
	"cmp"
	"context"
	"errors"
	"math"
	"strings"

	"gradebook/internal/protocol"
	"gradebook/server/internal/auth"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

const (
	maxTokens = 20
	// tokenPrefix lets people and secret scanners recognise a token.
	tokenPrefix = "gradebook_"
)

// CreateToken makes an API token for the caller's account, and returns it with its secret.
func (s *Service) CreateToken(ctx context.Context, caller Caller, name string) (protocol.Token, error) {
	name = strings.TrimSpace(name)
	if name == "" || !isLine(name) {
		return protocol.Token{}, protocol.Errorf(protocol.Invalid, "Name the token after what will use it, in one line of at most %d characters.", model.MaxNameLength)
	}
	secret, _ := auth.NewToken()
	secret = tokenPrefix + secret
	token := store.APIToken{Session: auth.HashToken(secret), Login: caller.Login, Name: name, Created: s.now().Unix()}
	err := s.store.Write(ctx, func(tx *store.Tx) (err error) {
		if err := mayCreateToken(tx, caller); err != nil {
			return err
		}
		if err = s.addSession(tx, store.Session{TokenHash: token.Session, Login: caller.Login, Expires: math.MaxInt64}); err == nil {
			token.ID, err = persist.Of[store.APIToken](tx).Create(token)
		}
		return err
	})
	created := publicToken(token)
	created.Secret = secret
	return created, err
}

func mayCreateToken(tx *store.Tx, caller Caller) error {
	account, accountErr := findAccount(tx, caller.Login)
	tokens, err := persist.Of[store.APIToken](tx).Find(tokensOf(caller))
	settings, settingsErr := store.SchoolSettings.Get(tx)
	if err := cmp.Or(accountErr, err, settingsErr); err != nil {
		return err
	}
	for _, token := range tokens {
		if token.Session == caller.Session { // or revoking a leaked token would not be enough
			return protocol.Errorf(protocol.Forbidden, "A token cannot make another. Sign in with a password first.")
		}
	}
	switch {
	case settings.AdminTokensOnly && !caller.Admin:
		return protocol.Errorf(protocol.Forbidden, "In this school, only admins can make API tokens.")
	case account.Disabled:
		return protocol.Errorf(protocol.Invalid, "The account %q is disabled.", account.Login)
	case len(tokens) >= maxTokens:
		return protocol.Errorf(protocol.TooLarge, "An account may have %d tokens. Revoke one first.", maxTokens)
	}
	return nil
}

// tokensOf picks the caller's tokens, or for the shell in no one's name, everyone's.
func tokensOf(caller Caller) persist.Criteria {
	if caller.shell && caller.Login == "" {
		return persist.Criteria{}
	}
	return persist.Where("login", persist.Equal, caller.Login)
}

func publicToken(t store.APIToken) protocol.Token {
	return protocol.Token{ID: t.ID, Login: t.Login, Name: t.Name, Created: t.Created}
}

// Tokens lists the caller's API tokens.
func (s *Service) Tokens(ctx context.Context, caller Caller) (protocol.Tokens, error) {
	return read(ctx, s, func(tx *store.Tx) (protocol.Tokens, error) {
		list := protocol.Tokens{Tokens: []protocol.Token{}}
		tokens, err := persist.Of[store.APIToken](tx).Find(tokensOf(caller), persist.Order{Field: "created"})
		for _, token := range tokens {
			list.Tokens = append(list.Tokens, publicToken(token))
		}
		return list, err
	})
}

// RevokeToken stops one of the caller's API tokens from working, on open websockets too.
func (s *Service) RevokeToken(ctx context.Context, caller Caller, id string) error {
	return s.store.Write(ctx, func(tx *store.Tx) error {
		token, err := persist.Of[store.APIToken](tx).Retrieve(id)
		if errors.Is(err, persist.ErrNotFound) || err == nil && token.Login != caller.Login && !caller.shell {
			return protocol.Errorf(protocol.NotFound, "There is no token with the id %.100q.", id)
		} else if err != nil {
			return err
		}
		tx.Notify(store.Notice{Revoked: token.Login})
		return persist.Of[store.Session](tx).Delete(token.Session)
	})
}
