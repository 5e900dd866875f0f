package main

import (
	"errors"
	"os"
	"slices"
	"sync"

	"gradebook/tools/internal/launch"
)

// bench is what one row runs in. It stops and removes whatever the row starts.
type bench struct {
	program launch.Program
	profile string

	mu       sync.Mutex
	cleanups []func() error
}

func (b *bench) atEnd(cleanup func() error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.cleanups = append(b.cleanups, cleanup)
}

func (b *bench) cleanUp() (err error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, cleanup := range slices.Backward(b.cleanups) {
		err = errors.Join(err, cleanup())
	}
	return err
}

func (b *bench) folder() (string, error) {
	dir, err := os.MkdirTemp("", "gradebook-bench")
	if err == nil {
		b.atEnd(func() error { return os.RemoveAll(dir) })
	}
	return dir, err
}

// together calls fn for all the items at once, and returns one of their errors.
func together[T any](items []T, fn func(T) error) error {
	errs := make(chan error, len(items))
	for _, item := range items {
		go func() { errs <- fn(item) }()
	}
	var failure error
	for range items {
		if err := <-errs; failure == nil {
			failure = err
		}
	}
	return failure
}
