// Package persist stores and watches Go structs without saying where they live.
//
// A Dictionary describes the kinds of object. A Source holds them: in memory,
// in a SQL database, in a browser or across the network. Inside one of its
// transactions, Of gives a typed Container. Objects that come out of a
// container are copies; changing one changes nothing until it is saved.
package persist

import (
	"context"
	"errors"
	"iter"
)

// The layer's own errors. Test for them with errors.Is.
var (
	ErrNotFound  = errors.New("not found")
	ErrExists    = errors.New("already exists")
	ErrAmbiguous = errors.New("more than one has that name")
	ErrConflict  = errors.New("changed by someone else")
	ErrLocked    = errors.New("locked")
	ErrReadOnly  = errors.New("read-only")
	// ErrRefused wraps the reason why a Source will not take a write: a constraint, a rule or a permission.
	ErrRefused = errors.New("refused")
	// ErrStorage wraps a failure of the database or device beneath a Source.
	ErrStorage = errors.New("storage failed")
)

// Source is a place where objects live.
type Source interface {
	// View runs fn against one consistent state, which it cannot change.
	View(ctx context.Context, fn func(Tx) error) error
	// Update runs fn and commits all of its writes, or none if it fails. It may
	// run fn more than once.
	Update(ctx context.Context, fn func(Tx) error) error
	// Subscribe calls fn after each commit, and never after a rollback.
	Subscribe(fn func([]Change)) (cancel func())
}

// Tx is what a Source implements for a transaction; programs use it through Of.
// Objects cross it as pointers to structs that neither side may change afterwards.
type Tx interface {
	Dictionary() *Dictionary
	// Get returns nil, and no error, when there is no such object.
	Get(kind *Kind, id string) (any, error)
	Select(kind *Kind, query Query) iter.Seq2[any, error]
	Put(kind *Kind, object any) error
	// Remove takes away one object and not its parts.
	Remove(kind *Kind, id string) error
}

// Relay is a Tx whose writes are decided elsewhere, so it wants to know what
// was meant (a whole delete, the values an author saw) and not only the result.
type Relay interface {
	Tx
	Relay(op Op) error
}

// Change is one object's part in a commit. Before is nil for a new object and
// After for a removed one. Subscribers share them and must not change them.
type Change struct {
	Kind          *Kind
	ID            string
	Before, After any
}

// ReadOnly returns tx with its writes refused.
func ReadOnly(tx Tx) Tx { return readOnly{tx} }

type readOnly struct{ Tx }

func (readOnly) Put(*Kind, any) error       { return ErrReadOnly }
func (readOnly) Remove(*Kind, string) error { return ErrReadOnly }
