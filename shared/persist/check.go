package persist

// Rule is a business rule: it says what is wrong with an object, or returns nil.
// Unlike validation, it does not stop the object from being stored.
type Rule[T any] func(T) error

// Violation is one rule that one object breaks.
type Violation struct {
	Kind, ID string
	Err      error
}

// Check lists, in order of key, the objects that break the rules or fail their
// own Validate method.
func (c Container[T]) Check(rules ...Rule[T]) ([]Violation, error) {
	objects, err := c.All(Order{Field: c.kind.Key[0].Path})
	var violations []Violation
	for i := range objects {
		note := func(broken error) {
			if broken != nil {
				violations = append(violations, Violation{c.kind.Name, c.kind.ID(&objects[i]), broken})
			}
		}
		if object, ok := any(&objects[i]).(interface{ Validate() error }); ok {
			note(object.Validate())
		}
		for _, rule := range rules {
			note(rule(objects[i]))
		}
	}
	return violations, err
}
