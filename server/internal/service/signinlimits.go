package service

import (
	"context"
	"errors"
	"time"

	"gradebook/internal/protocol"
	"gradebook/server/internal/auth"
	"gradebook/server/internal/store"
	"gradebook/server/internal/throttle"
)

// A whole school may share one address, so wrong guesses never close an
// address: they close one login to it, or make it take turns.
const (
	passwordGuesses = 10  // at one login from one address or browser, then one a minute
	loginGuesses    = 100 // at one login from everywhere, then one a minute
	codeGuesses     = 30  // from one address, then one every two seconds
	codePause       = 50 * time.Millisecond
	longestQueue    = 1000
)

// Visitor is where a sign-in comes from.
type Visitor struct {
	Address string
	// Mark is the DeviceMark of the browser's last sign-in, if it has one.
	Mark string
}

// signInLimits slows down the guessing of passwords and codes.
type signInLimits struct {
	bySource, byLogin, codes   *throttle.Budget
	passwordQueues, codeQueues *throttle.Queues
}

func newSignInLimits() signInLimits {
	return signInLimits{
		bySource:       throttle.NewBudget(passwordGuesses, time.Minute),
		byLogin:        throttle.NewBudget(loginGuesses, time.Minute),
		codes:          throttle.NewBudget(codeGuesses, 2*time.Second),
		passwordQueues: throttle.NewQueues(longestQueue),
		codeQueues:     throttle.NewQueues(longestQueue),
	}
}

var errTooManyGuesses = protocol.Fail(protocol.RateLimited,
	"There have been too many wrong attempts. Wait a minute and try again.")

// checkPassword checks a password against the account, which is zero if the login has none.
// A browser that has signed in before has a budget of its own, so nobody else's guesses shut it out.
func (s *Service) checkPassword(
	ctx context.Context, from Visitor, login, password string, account store.Account,
) (right bool, err error) {
	source, known := from.Address, auth.IsDeviceMark(from.Mark, account.PasswordHash)
	if known {
		source = from.Mark
	}
	login = auth.HashToken(login) // of a bounded size, and it may be a password typed in the wrong box
	// A queue of its own keeps one address from filling the queue for the hasher.
	err = s.limits.passwordQueues.Do(ctx, source, func() (err error) {
		now := s.now()
		if s.limits.bySource.Spend(login+source, now) > 0 || !known && s.limits.byLogin.Spend(login, now) > 0 {
			return errTooManyGuesses
		}
		if right, err = s.hasher.Verify(ctx, password, account.PasswordHash); right {
			s.limits.bySource.Refund(login + source)
			if !known {
				s.limits.byLogin.Refund(login)
			}
		}
		return err
	})
	return right, refuseIfQueueFull(err)
}

// checkCode checks an access code, in a read so that guesses never queue for the one writer.
// Past its budget an address gets 20 tries a second, among which a right code still works.
func (s *Service) checkCode(ctx context.Context, from Visitor, typed string) error {
	check := func() error {
		return s.store.Read(ctx, func(tx *store.Tx) error {
			_, _, err := findCode(tx, typed)
			return err
		})
	}
	if s.limits.codes.Spend(from.Address, s.now()) == 0 {
		err := check()
		if err == nil {
			s.limits.codes.Refund(from.Address)
		}
		return err
	}
	return refuseIfQueueFull(s.limits.codeQueues.Do(ctx, from.Address, func() error {
		err := check()
		if errors.Is(err, errWrongCode) {
			time.Sleep(codePause)
			return protocol.Fail(protocol.RateLimited,
				"{{refusal}} Many wrong codes have come from this network, so sign-ins are slowed.", err)
		}
		return err
	}))
}

func refuseIfQueueFull(err error) error {
	if errors.Is(err, throttle.ErrQueueFull) {
		return errTooManyGuesses
	}
	return err
}
