package service

import (
	"context"
	"slices"
	"strings"

	"gradebook/server/internal/store"
)

// Pupils lists, by name, the school's students whose details have every word of the search. Admins only.
func (s *Service) Pupils(ctx context.Context, caller Caller, search string) ([]store.Pupil, error) {
	if err := caller.checkAdmin(); err != nil {
		return nil, err
	}
	pupils, err := read(ctx, s, (*store.Tx).Pupils)
	sought := store.Names.Words(search)
	return slices.DeleteFunc(pupils, func(p store.Pupil) bool {
		details := strings.Join([]string{p.Number, p.Name, p.Email, p.YearGroup, p.Homeroom}, " ")
		details = " " + strings.Join(store.Names.Words(details), " ")
		return slices.ContainsFunc(sought, func(word string) bool { return !strings.Contains(details, " "+word) })
	}), err
}
