package persist

import (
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
