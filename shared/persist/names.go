package persist

import "fmt"

// IDOf returns the id of the one object with that name. It fails with
// ErrNotFound if there is none, and with ErrAmbiguous if there are several.
func (c container) IDOf(name string) (string, error) {
	column, err := c.nameColumn()
	if err != nil {
		return "", err
	}
	found, err := Collect(c.tx, c.kind, Query{Where: Where(column.Path, Equal, name), Limit: 2})
	switch {
	case err != nil:
		return "", err
	case len(found) == 0:
		return "", c.kind.fail(name, ErrNotFound)
	case len(found) > 1:
		return "", c.kind.fail(name, ErrAmbiguous)
	}
	return c.kind.ID(found[0]), nil
}

// NameOf returns the object's name.
func (c container) NameOf(id string) (string, error) {
	column, err := c.nameColumn()
	if err != nil {
		return "", err
	}
	object, err := c.retrieve(id)
	if err != nil {
		return "", err
	}
	name, _ := column.Value(object).(string)
	return name, nil
}

// Rename changes the object's name and keeps its id.
func (c container) Rename(id, name string) error {
	column, err := c.nameColumn()
	if err != nil {
		return err
	}
	stored, err := c.retrieve(id)
	if err != nil {
		return err
	}
	renamed := c.kind.Copy(stored)
	if err := column.Set(renamed, name); err != nil {
		return err
	}
	return c.update(stored, renamed)
}

func (c container) nameColumn() (*Column, error) {
	if column := c.kind.Column(c.kind.nameField); column != nil && column.Type == Text {
		return column, nil
	}
	return nil, fmt.Errorf("a %s has no name", c.kind.Name)
}

// Root is a named entry point: an object that a program can reach knowing no id
// and making no query, such as its settings. The Name is the object's id.
type Root[T any] struct {
	Name string
	// Default stands in for the object until one is set.
	Default T
}

// Get returns a copy of the root's object.
func (r Root[T]) Get(tx Tx) (T, error) {
	objects := Of[T](tx)
	if exists, err := objects.Exists(r.Name); exists || err != nil {
		return objects.Retrieve(r.Name)
	}
	object := objects.kind.Copy(&r.Default)
	return *object.(*T), objects.kind.setID(object, r.Name)
}

// Set stores the object as the root, whatever its key holds.
func (r Root[T]) Set(tx Tx, object T) error {
	objects := Of[T](tx)
	if err := objects.kind.setID(&object, r.Name); err != nil {
		return err
	}
	return objects.Save(object)
}
