package persist

import (
	"reflect"
	"slices"
	"sync"
)

// Feed keeps a Source's subscribers. Its zero value is ready to use.
type Feed struct {
	mu          sync.Mutex
	subscribers []*func([]Change)
}

// Subscribe calls fn with what is published until cancel is called.
func (f *Feed) Subscribe(fn func([]Change)) (cancel func()) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.subscribers = append(f.subscribers, &fn)
	return func() {
		f.mu.Lock()
		defer f.mu.Unlock()
		f.subscribers = slices.DeleteFunc(slices.Clone(f.subscribers), func(s *func([]Change)) bool { return s == &fn })
	}
}

// Publish tells the subscribers of a commit, unless it changed nothing.
func (f *Feed) Publish(changes []Change) {
	if len(changes) == 0 {
		return
	}
	f.mu.Lock()
	subscribers := f.subscribers
	f.mu.Unlock()
	for _, fn := range subscribers {
		(*fn)(changes)
	}
}

// Watch calls fn, after each commit, for every T that it changed, or only for
// those with the given ids. Before is nil for a new object and after for a
// deleted one; both are copies.
func Watch[T any](source Source, fn func(before, after *T), ids ...string) (cancel func()) {
	return source.Subscribe(func(changes []Change) {
		for _, change := range changes {
			if change.Kind.typ != reflect.TypeFor[T]() || len(ids) > 0 && !slices.Contains(ids, change.ID) {
				continue
			}
			var copies [2]*T
			for i, object := range []any{change.Before, change.After} {
				if object != nil {
					copies[i] = change.Kind.Copy(object).(*T)
				}
			}
			fn(copies[0], copies[1])
		}
	})
}
