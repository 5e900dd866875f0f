// Package throttle limits how often, and how many at once, may do something under one key.
package throttle

import (
	"maps"
	"sync"
	"time"
)

// Budget allows each key a burst, and then one more every interval.
type Budget struct {
	burst    int
	interval time.Duration

	mu sync.Mutex
	// fullAt is when each key will have its whole burst again, after which it can be forgotten.
	fullAt  map[string]time.Time
	sweepAt int
}

// NewBudget returns a Budget in which every key has its whole burst.
func NewBudget(burst int, interval time.Duration) *Budget {
	return &Budget{burst: burst, interval: interval, fullAt: map[string]time.Time{}}
}

// Spend takes one from the key's budget and returns 0, or else how long until it could.
func (b *Budget) Spend(key string, now time.Time) (wait time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if len(b.fullAt) >= b.sweepAt {
		maps.DeleteFunc(b.fullAt, func(_ string, full time.Time) bool { return full.Before(now) })
		b.sweepAt = 2*len(b.fullAt) + 1024
	}
	owed := max(b.fullAt[key].Sub(now), 0) + b.interval
	if wait = owed - time.Duration(b.burst)*b.interval; wait > 0 {
		return wait
	}
	b.fullAt[key] = now.Add(owed)
	return 0
}

// Refund gives back what Spend took. Spending first and refunding a success
// keeps attempts made at the same moment from sharing one allowance.
func (b *Budget) Refund(key string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if full, found := b.fullAt[key]; found {
		b.fullAt[key] = full.Add(-b.interval)
	}
}
