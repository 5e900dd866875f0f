package service

import (
	"context"

	"gradebook/server/internal/store"
)

// CheckStaff returns an error unless the caller is on the course's staff.
func (s *Service) CheckStaff(ctx context.Context, caller Caller, id string) error {
	_, err := readAsStaff(ctx, s, caller, id, func(*store.CourseTx) (struct{}, error) { return struct{}{}, nil })
	return err
}

// Broadcast tells every server, this one included, of something that is not stored.
func (s *Service) Broadcast(hint store.Hint) { s.store.Broadcast(hint) }
