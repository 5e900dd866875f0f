// Package service holds the server's use cases and who may call them. It knows
// neither HTTP nor SQL. A protocol.Error from it is the caller's to mend; any
// other error is the server's.
package service

import (
	"context"
	"time"

	"gradebook/server/internal/auth"
	"gradebook/server/internal/store"
)

// Service is a school's grade book.
type Service struct {
	store  *store.Store
	hasher *auth.Hasher
	limits signInLimits
	now    func() time.Time
	mail   *mailer // nil while mail is off

	fileSlots chan struct{}
}

// New returns a Service that tells the time by now.
func New(st *store.Store, now func() time.Time) *Service {
	return &Service{
		store:     st,
		hasher:    auth.NewHasher(),
		limits:    newSignInLimits(),
		now:       now,
		fileSlots: make(chan struct{}, filesAtOnce),
	}
}

// Now is the server's time.
func (s *Service) Now() time.Time { return s.now() }

// Ready reports whether the database answers, and is still the school's.
func (s *Service) Ready(ctx context.Context) error {
	return s.store.Read(ctx, func(tx *store.Tx) error {
		if _, err := tx.Epoch(); err != nil {
			return err
		}
		return tx.RefuseMoved()
	})
}

// read is Store.Read for a function with a result.
func read[T any](ctx context.Context, s *Service, fn func(*store.Tx) (T, error)) (result T, err error) {
	err = s.store.Read(ctx, func(tx *store.Tx) (err error) {
		result, err = fn(tx)
		return err
	})
	return result, err
}
