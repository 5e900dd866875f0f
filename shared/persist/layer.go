package persist

import (
	"iter"
	"maps"
	"slices"
)

// Layer is a Tx that keeps its writes in memory, over a base that it only
// reads. With no base it is simply a set of objects. It is not safe for
// concurrent use.
type Layer struct {
	dictionary *Dictionary
	base       Tx
	objects    map[*Kind]map[string]any // nil hides the base's object
}

// NewLayer returns an empty layer over base, which may be nil.
func NewLayer(dictionary *Dictionary, base Tx) *Layer {
	return &Layer{dictionary, base, map[*Kind]map[string]any{}}
}

// Dictionary implements Tx.
func (l *Layer) Dictionary() *Dictionary { return l.dictionary }

// Get implements Tx.
func (l *Layer) Get(kind *Kind, id string) (any, error) {
	if object, found := l.objects[kind][id]; found || l.base == nil {
		return object, nil
	}
	return l.base.Get(kind, id)
}

// Select implements Tx.
func (l *Layer) Select(kind *Kind, query Query) iter.Seq2[any, error] {
	own := l.objects[kind]
	if len(own) == 0 && l.base != nil {
		return l.base.Select(kind, query)
	}
	return func(yield func(any, error) bool) {
		found, err := l.matching(kind, query)
		if err != nil {
			yield(nil, err)
			return
		}
		for _, object := range query.arrange(kind, found) {
			if !yield(object, nil) {
				return
			}
		}
	}
}

func (l *Layer) matching(kind *Kind, query Query) ([]any, error) {
	if err := query.Check(kind); err != nil {
		return nil, err
	}
	own := l.objects[kind]
	var found []any
	if l.base != nil {
		for object, err := range l.base.Select(kind, Query{Where: query.Where}) {
			if err != nil {
				return nil, err
			}
			if _, replaced := own[kind.ID(object)]; !replaced {
				found = append(found, object)
			}
		}
	}
	for _, object := range own {
		if object != nil && query.Where.matches(kind, object) {
			found = append(found, object)
		}
	}
	return found, nil
}

// Put implements Tx.
func (l *Layer) Put(kind *Kind, object any) error {
	l.Set(kind, kind.ID(object), object)
	return nil
}

// Remove implements Tx.
func (l *Layer) Remove(kind *Kind, id string) error {
	l.Set(kind, id, nil)
	return nil
}

// Set is Put, or Remove for a nil object, neither of which can fail in a layer.
func (l *Layer) Set(kind *Kind, id string, object any) {
	switch {
	case object == nil && l.base == nil:
		delete(l.objects[kind], id)
	case l.objects[kind] == nil:
		l.objects[kind] = map[string]any{id: object}
	default:
		l.objects[kind][id] = object
	}
}

// Written yields what the layer itself holds for a kind, with nil for a removal.
func (l *Layer) Written(kind *Kind) iter.Seq2[string, any] { return maps.All(l.objects[kind]) }

// Changes lists how the layer differs from its base, in an order that keeps
// references whole: saves with parents first, then removals with parts first.
func (l *Layer) Changes() ([]Change, error) {
	var saves, removals []Change
	for _, kind := range l.dictionary.kinds {
		if len(l.objects[kind]) == 0 {
			continue
		}
		for _, id := range slices.Sorted(maps.Keys(l.objects[kind])) {
			change := Change{Kind: kind, ID: id, After: l.objects[kind][id]}
			if l.base != nil {
				var err error
				if change.Before, err = l.base.Get(kind, id); err != nil {
					return nil, err
				}
			}
			switch {
			case kind.Equal(change.Before, change.After):
			case change.After == nil:
				removals = append(removals, change)
			default:
				saves = append(saves, change)
			}
		}
	}
	slices.Reverse(removals)
	return append(saves, removals...), nil
}

// Flush writes the layer's changes to its base and returns them.
func (l *Layer) Flush() ([]Change, error) {
	changes, err := l.Changes()
	if err != nil {
		return nil, err
	}
	for _, change := range changes {
		if change.After == nil {
			err = l.base.Remove(change.Kind, change.ID)
		} else {
			err = l.base.Put(change.Kind, change.After)
		}
		if err != nil {
			return nil, err
		}
	}
	clear(l.objects)
	return changes, nil
}
