package persist

import (
	"cmp"
	"fmt"
	"slices"
	"sync"
	"time"
)

// Lock says that Holder is working on the object with that ID, until it Expires.
type Lock struct {
	ID, Holder string
	Expires    time.Time
}

// Locks holds advisory locks by object id. They expire, so a holder that
// vanishes blocks nobody for long, and they stop no write: it is for programs to
// ask. Taking a lock again renews it. Locks is safe for concurrent use.
type Locks struct {
	now  func() time.Time
	mu   sync.Mutex
	held []Lock
}

// NewLocks returns an empty set of locks that tells the time by now.
func NewLocks(now func() time.Time) *Locks { return &Locks{now: now} }

// Acquire takes the lock, or fails with ErrLocked if someone else has it.
func (l *Locks) Acquire(id, holder string, lifetime time.Duration) error {
	defer l.enter()()
	for _, lock := range l.held {
		if lock.ID == id && lock.Holder != holder {
			return fmt.Errorf("%q: %w by %s", id, ErrLocked, lock.Holder)
		}
	}
	l.take(id, holder, lifetime)
	return nil
}

// Share takes the lock beside whoever else has it. Since it cannot fail, copies
// on several machines agree whatever order they hear of different holders in.
func (l *Locks) Share(id, holder string, lifetime time.Duration) {
	defer l.enter()()
	l.take(id, holder, lifetime)
}

func (l *Locks) take(id, holder string, lifetime time.Duration) {
	lock := Lock{id, holder, l.now().Add(lifetime)}
	place, renewed := slices.BinarySearchFunc(l.held, lock, func(a, b Lock) int {
		return cmp.Or(cmp.Compare(a.ID, b.ID), cmp.Compare(a.Holder, b.Holder))
	})
	if renewed {
		l.held[place] = lock
	} else {
		l.held = slices.Insert(l.held, place, lock)
	}
}

// Release gives up the holder's lock on the object, if they have one.
func (l *Locks) Release(id, holder string) {
	defer l.enter()()
	l.held = slices.DeleteFunc(l.held, func(lock Lock) bool { return lock.ID == id && lock.Holder == holder })
}

// ReleaseAll gives up all of the holder's locks.
func (l *Locks) ReleaseAll(holder string) {
	defer l.enter()()
	l.held = slices.DeleteFunc(l.held, func(lock Lock) bool { return lock.Holder == holder })
}

// On lists the locks on one object, by holder.
func (l *Locks) On(id string) []Lock {
	return slices.DeleteFunc(l.All(), func(lock Lock) bool { return lock.ID != id })
}

// All lists the locks, by id and then holder.
func (l *Locks) All() []Lock {
	defer l.enter()()
	return slices.Clone(l.held)
}

// enter takes the mutex and drops the locks that have expired.
func (l *Locks) enter() (leave func()) {
	l.mu.Lock()
	now := l.now()
	l.held = slices.DeleteFunc(l.held, func(lock Lock) bool { return !lock.Expires.After(now) })
	return l.mu.Unlock
}
