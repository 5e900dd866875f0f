package persist

import (
	"fmt"
	"reflect"
)

// Ref is an association with a T. It is stored as the id alone, and comes back as
// a placeholder whose Object is nil until Fetch or FindFull fills it in. Saving
// an object never saves those that it refers to.
type Ref[T any] struct {
	ID     string
	Object *T
}

// association lets a dictionary recognise a Ref to any type.
type association interface{ isRef() }

func (Ref[T]) isRef() {}

// Fetch returns the object, retrieving it the first time. An unset Ref gives nil.
func (r *Ref[T]) Fetch(tx Tx) (*T, error) {
	if r.ID == "" {
		return nil, nil
	}
	objects := Of[T](tx)
	if r.Object == nil || objects.kind.ID(r.Object) != r.ID {
		object, err := objects.Retrieve(r.ID)
		if err != nil {
			return nil, err
		}
		r.Object = &object
	}
	return r.Object, nil
}

// FindFull is Find with every Ref filled in, and the Refs of those objects in
// turn. It makes a query for each kind at each step away, not for each row. An
// object is loaded once and shared, so a cycle of references is a cycle of pointers.
func (c Container[T]) FindFull(where Criteria, order ...Order) ([]*T, error) {
	objects, err := c.find(Query{Where: where, Order: order})
	if err != nil {
		return nil, err
	}
	g := graph{tx: c.tx, loaded: map[identity]any{}}
	found := make([]*T, len(objects))
	for i, object := range objects {
		found[i] = object.(*T)
		g.admit(c.kind, object)
	}
	return found, g.complete()
}

type identity struct {
	kind *Kind
	id   string
}

// graph is a set of objects on its way to having no placeholders.
type graph struct {
	tx      Tx
	loaded  map[identity]any
	pending []placeholder
}

type placeholder struct {
	identity
	pointer reflect.Value
}

func (g *graph) admit(kind *Kind, object any) {
	if self := (identity{kind, kind.ID(object)}); g.loaded[self] == nil {
		g.loaded[self] = object
	}
	for _, field := range kind.Fields {
		if field.link != nil && !field.IsZero(object) {
			target := identity{g.tx.Dictionary().Kind(field.Refers), field.Target(object)}
			g.pending = append(g.pending, placeholder{target, memberAt(object, field.link)})
		}
	}
	for _, list := range kind.parts {
		for i := range list.member(object).Len() {
			g.admit(list.parent.Kind, list.member(object).Index(i).Addr().Interface())
		}
	}
}

func (g *graph) complete() error {
	for len(g.pending) > 0 {
		step := g.pending
		g.pending = nil
		for _, kind := range g.tx.Dictionary().kinds {
			if err := g.load(kind, step); err != nil {
				return err
			}
		}
		for _, p := range step {
			if g.loaded[p.identity] == nil {
				return fmt.Errorf("a reference leads to %w", p.kind.fail(p.id, ErrNotFound))
			}
			p.pointer.Set(reflect.ValueOf(g.loaded[p.identity]))
		}
	}
	return nil
}

// load admits the objects of one kind that the placeholders want.
func (g *graph) load(kind *Kind, step []placeholder) error {
	var keys []any
	asked := map[string]bool{}
	for _, p := range step {
		if p.kind == kind && g.loaded[p.identity] == nil && !asked[p.id] {
			key, err := kind.KeyValues(p.id)
			if err != nil {
				return err
			}
			keys, asked[p.id] = append(keys, key[0]), true
		}
	}
	objects, err := container{g.tx, kind}.findAmong(kind.Key[0].Path, keys)
	for _, object := range objects {
		g.admit(kind, object)
	}
	return err
}
