package service

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"gradebook/internal/access"
	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/server/internal/auth"
	"gradebook/server/internal/store"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// A family session is one begun with an access code. Codes typed later join the
// session and not the first code: otherwise whoever else knows that one, such as
// the teacher who printed it, could read the other courses and children too.
const (
	// sharedLifetime is how long a sign-in on a shared computer lasts, used or not.
	sharedLifetime     = time.Hour
	maxCodesPerSession = 100
	maxSessionsPerCode = 50
)

var errWrongCode = protocol.Fail(protocol.Unauthenticated,
	"That code does not work. Check it against your slip, or ask your teacher for a new one.")

func familyAccount(session store.Session) protocol.Account {
	return protocol.Account{Login: store.FamilyLogin(session.TokenHash), Family: true, Shared: session.Shared}
}

func (s *Service) signInWithCode(ctx context.Context, from Visitor, credentials protocol.Credentials) (SignIn, error) {
	if err := s.checkCode(ctx, from, credentials.Code); err != nil {
		return SignIn{}, err
	}
	token, hash := auth.NewToken()
	session := store.Session{TokenHash: hash, Shared: credentials.Shared, Expires: s.now().Add(sessionLifetime).Unix()}
	if session.Shared {
		session.Expires = s.now().Add(sharedLifetime).Unix()
	}
	return SignIn{Account: familyAccount(session), Token: token}, s.store.Write(ctx, func(tx *store.Tx) error {
		if err := s.addSession(tx, session); err != nil {
			return err
		}
		return s.useCode(tx, hash, credentials.Code)
	})
}

// AddCode adds another course or child to a family session.
func (s *Service) AddCode(ctx context.Context, caller Caller, from Visitor, typed string) error {
	if err := caller.Check(access.AddCode, access.School); err != nil {
		return err
	}
	err := s.addCode(ctx, caller, from, typed)
	if errors.Is(err, errWrongCode) { // the session itself is still good
		return protocol.NewError(protocol.NotFound, message.Of(err))
	}
	return err
}

func (s *Service) addCode(ctx context.Context, caller Caller, from Visitor, typed string) error {
	if err := s.checkCode(ctx, from, typed); err != nil {
		return err
	}
	return s.store.Write(ctx, func(tx *store.Tx) error {
		held, err := countCodes(tx, caller.Session)
		if err != nil {
			return err
		}
		if held >= maxCodesPerSession {
			return protocol.Fail(protocol.TooLarge, "One sign-in holds at most {{limit}} codes.", maxCodesPerSession)
		}
		tx.Notify(store.Notice{Revoked: caller.Login}) // its sockets connect again, to the new course too
		return s.useCode(tx, caller.Session, typed)
	})
}

// findCode returns the course's code or the family code that was typed; the other is zero.
// It passes over a course's code for a student who is in the trash, which works again if they are restored.
func findCode(tx *store.Tx, typed string) (code store.AccessCode, family store.FamilyCode, err error) {
	hash := auth.HashCode(typed)
	code, err = persist.Of[store.AccessCode](tx).Retrieve(hash)
	if errors.Is(err, persist.ErrNotFound) {
		family, err = retrieveOr[store.FamilyCode](tx, hash, errWrongCode)
		return code, family, err
	} else if err != nil {
		return code, family, err
	}
	course, err := tx.Course(code.Course)
	if err != nil {
		return code, family, err
	}
	enrolled, err := persist.Of[model.Student](course).Exists(code.Student)
	if err == nil && !enrolled {
		err = errWrongCode
	}
	return code, family, err
}

func (s *Service) useCode(tx *store.Tx, session, typed string) error {
	code, family, err := findCode(tx, typed)
	if err != nil {
		return err
	}
	code.Used, family.Used = s.now().Unix(), s.now().Unix()
	if family.Hash != "" {
		if err := persist.Of[store.FamilyCode](tx).Save(family); err != nil {
			return err
		}
		return joinSession[store.SessionFamilyCode](tx, session, family.Hash)
	}
	if err := persist.Of[store.AccessCode](tx).Save(code); err != nil {
		return err
	}
	return joinSession[store.SessionCode](tx, session, code.Hash)
}

// joinSession adds a code to a session. If it is in too many, it leaves the one nearest its end.
func joinSession[Use store.SessionCode | store.SessionFamilyCode](tx *store.Tx, session, hash string) error {
	table := persist.Of[Use](tx)
	uses, err := table.Find(persist.Where("code", persist.Equal, hash))
	if err != nil {
		return err
	}
	if len(uses) >= maxSessionsPerCode {
		sessions := make([]store.Session, len(uses))
		for i, use := range uses {
			if sessions[i], err = persist.Of[store.Session](tx).Retrieve(store.SessionCode(use).Session); err != nil {
				return err
			}
		}
		stalest := slices.MinFunc(sessions, func(a, b store.Session) int { return cmp.Compare(a.Expires, b.Expires) })
		tx.Notify(store.Notice{Revoked: store.FamilyLogin(stalest.TokenHash)})
		if err := table.Delete(persist.JoinID(stalest.TokenHash, hash)); err != nil {
			return err
		}
	}
	return table.Save(Use(store.SessionCode{Session: session, Code: hash}))
}

// countCodes counts a session's codes, of both kinds.
func countCodes(tx *store.Tx, session string) (int, error) {
	codes, err := tx.CodesIn(session)
	if err != nil {
		return 0, err
	}
	family, err := tx.FamilyCodesIn(session)
	return len(codes) + len(family), err
}

// familyCaller returns who holds a family session, which ends with its last code.
func familyCaller(tx *store.Tx, session store.Session) (Caller, error) {
	held, err := countCodes(tx, session.TokenHash)
	if err != nil {
		return Caller{}, err
	}
	if held == 0 {
		return Caller{}, errSignedOut
	}
	return Caller{Account: familyAccount(session), Session: session.TokenHash}, nil
}
