package persist_test

import (
	"errors"
	"testing"
	"time"

	"gradebook/shared/persist"
)

func describeLocks(locks []persist.Lock) (text string) {
	for _, lock := range locks {
		text += lock.ID + "=" + lock.Holder + " "
	}
	return text
}

func TestALockExcludesOthersUntilItExpires(t *testing.T) {
	now := time.Unix(0, 0)
	locks := persist.NewLocks(func() time.Time { return now })
	for _, step := range []struct {
		wait   time.Duration
		holder string
		want   error
	}{
		{0, "ada", nil},
		{59 * time.Second, "bo", persist.ErrLocked},
		{0, "ada", nil}, // renews it
		{59 * time.Second, "bo", persist.ErrLocked},
		{time.Second, "bo", nil},
		{0, "ada", persist.ErrLocked},
	} {
		now = now.Add(step.wait)
		if err := locks.Acquire("a1:s1", step.holder, time.Minute); !errors.Is(err, step.want) {
			t.Fatalf("%s at %ds: %v, want %v", step.holder, now.Unix(), err, step.want)
		}
	}
}

func TestSharedLocksAreListedAndReleasedByHolder(t *testing.T) {
	locks := persist.NewLocks(time.Now)
	locks.Share("y", "bo", time.Hour)
	locks.Share("x", "bo", time.Hour)
	locks.Share("x", "ada", time.Hour)
	locks.Share("x", "ada", time.Hour)
	locks.Release("y", "ada")
	if got := describeLocks(locks.All()); got != "x=ada x=bo y=bo " {
		t.Errorf("all the locks are %s", got)
	}
	locks.Release("x", "ada")
	if got := describeLocks(locks.On("x")); got != "x=bo " {
		t.Errorf("the locks on x are %s", got)
	}
	locks.ReleaseAll("bo")
	if got := locks.All(); len(got) != 0 {
		t.Errorf("%v are left", got)
	}
}
