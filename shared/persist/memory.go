package persist

import (
	"context"
	"sync"
)

// Memory is the Source whose objects last as long as the program.
type Memory struct {
	Feed
	mu      sync.RWMutex
	objects *Layer
}

// NewMemory returns an empty Memory.
func NewMemory(dictionary *Dictionary) *Memory { return &Memory{objects: NewLayer(dictionary, nil)} }

// View implements Source.
func (m *Memory) View(_ context.Context, fn func(Tx) error) error {
	m.mu.RLock()
	defer m.mu.RUnlock()
	return fn(ReadOnly(m.objects))
}

// Update implements Source.
func (m *Memory) Update(_ context.Context, fn func(Tx) error) error {
	changes, err := m.commit(fn)
	m.Publish(changes)
	return err
}

func (m *Memory) commit(fn func(Tx) error) ([]Change, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	layer := NewLayer(m.objects.dictionary, m.objects)
	if err := fn(layer); err != nil {
		return nil, err
	}
	return layer.Flush()
}
