package persist

import (
	"iter"
	"slices"
)

// Find returns copies of the objects that meet the criteria, with their parts.
func (c Container[T]) Find(where Criteria, order ...Order) ([]T, error) {
	objects, err := c.find(Query{Where: where, Order: order})
	if len(objects) == 0 || err != nil {
		return nil, err
	}
	found := make([]T, len(objects))
	for i, object := range objects {
		found[i] = *object.(*T)
	}
	return found, nil
}

// All returns copies of all the objects.
func (c Container[T]) All(order ...Order) ([]T, error) { return c.Find(Criteria{}, order...) }

// Each is a cursor over copies of the objects, without their parts. From a SQL
// database it streams in constant memory, unless the loop uses the transaction
// or the transaction has already written to this container.
func (c Container[T]) Each(query Query) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for object, err := range c.tx.Select(c.kind, query) {
			var own T
			if err == nil {
				own = *object.(*T)
				c.kind.unshare(&own)
			}
			if !yield(own, err) {
				return
			}
		}
	}
}

// UpdateWhere saves what change makes of each object that meets the criteria,
// and returns how many there were.
func (c Container[T]) UpdateWhere(where Criteria, change func(*T)) (int, error) {
	objects, err := Collect(c.tx, c.kind, Query{Where: where})
	for i := 0; err == nil && i < len(objects); i++ {
		edited := c.kind.Copy(objects[i]).(*T)
		change(edited)
		err = c.update(objects[i], edited)
	}
	return len(objects), err
}

// DeleteWhere deletes the objects that meet the criteria, and returns how many there were.
func (c container) DeleteWhere(where Criteria) (int, error) {
	objects, err := Collect(c.tx, c.kind, Query{Where: where})
	for i := 0; err == nil && i < len(objects); i++ {
		err = c.delete(c.kind.ID(objects[i]))
	}
	return len(objects), err
}

// find returns pointers to copies.
func (c container) find(query Query) ([]any, error) {
	objects, err := Collect(c.tx, c.kind, query)
	if err != nil {
		return nil, err
	}
	for i, object := range objects {
		objects[i] = c.kind.Copy(object)
	}
	return objects, c.loadParts(objects)
}

// valuesPerQuery keeps a statement well within every database's limit on parameters.
const valuesPerQuery = 1000

// findAmong is find, in order of key, for the objects whose field holds one of the values.
func (c container) findAmong(field string, values []any) (found []any, err error) {
	for some := range slices.Chunk(values, valuesPerQuery) {
		objects, err := c.find(Query{Where: In(field, some...), Order: []Order{{Field: c.kind.Key[0].Path}}})
		if err != nil {
			return nil, err
		}
		found = append(found, objects...)
	}
	return found, nil
}

// Collect runs a query to its end, so that its caller may write while it goes through the objects.
func Collect(tx Tx, kind *Kind, query Query) ([]any, error) {
	var objects []any
	for object, err := range tx.Select(kind, query) {
		if err != nil {
			return nil, err
		}
		objects = append(objects, object)
	}
	return objects, nil
}
