package persist

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"
)

// Operator is the test that a Criteria makes.
type Operator string

// The operators, spelt as in SQL.
const (
	All            Operator = "AND"
	Any            Operator = "OR"
	Equal          Operator = "="
	NotEqual       Operator = "<>"
	Less           Operator = "<"
	LessOrEqual    Operator = "<="
	Greater        Operator = ">"
	GreaterOrEqual Operator = ">="
	// Like matches text with a pattern in which % is any run of characters, _ is
	// any one, and \ makes the next literal. The letters A to Z match either case.
	Like Operator = "LIKE"
	// Among is the operator of In.
	Among Operator = "IN"
)

// Criteria picks objects; its zero value picks all. Text compares byte by byte.
// A null, which is also what an unset reference holds, matches only Equal to
// nil, and NotEqual to nil matches everything else.
type Criteria struct {
	Operator Operator
	Field    string
	Value    any
	Parts    []Criteria
}

// Where compares a field with a value.
func Where(field string, operator Operator, value any) Criteria {
	return Criteria{Operator: operator, Field: field, Value: plainValue(reflect.ValueOf(value))}
}

// In picks the objects whose field holds one of the values, which never matches a null.
func In[V any](field string, values ...V) Criteria {
	list := make([]any, 0, len(values))
	for _, value := range values {
		if plain := plainValue(reflect.ValueOf(value)); plain != nil {
			list = append(list, plain)
		}
	}
	return Criteria{Operator: Among, Field: field, Value: list}
}

// And picks the objects that meet all the criteria.
func And(parts ...Criteria) Criteria { return Criteria{Operator: All, Parts: parts} }

// Or picks the objects that meet any of the criteria.
func Or(parts ...Criteria) Criteria { return Criteria{Operator: Any, Parts: parts} }

// Order sorts by one field. Nulls are the smallest values.
type Order struct {
	Field      string
	Descending bool
}

// Query is criteria with an order and, unless it is 0, a limit. Ties go by key.
// Without an order, objects come in any.
type Query struct {
	Where Criteria
	Order []Order
	Limit int
}

// FullOrder returns the query's order with the ties broken, or nil if it has none.
func (q Query) FullOrder(kind *Kind) []Order {
	order := slices.Clone(q.Order)
	for _, key := range kind.Key {
		if len(order) > 0 && !slices.ContainsFunc(order, func(o Order) bool { return o.Field == key.Path }) {
			order = append(order, Order{Field: key.Path})
		}
	}
	return order
}

// Check reports a field that the kind lacks, or a value that cannot be compared with its field.
func (q Query) Check(kind *Kind) error {
	for _, order := range q.Order {
		if kind.Column(order.Field) == nil {
			return fmt.Errorf("a %s has no field %q to order by", kind.Name, order.Field)
		}
	}
	return q.Where.check(kind)
}

func (c Criteria) check(kind *Kind) error {
	switch c.Operator {
	case "", All, Any:
		for _, part := range c.Parts {
			if err := part.check(kind); err != nil {
				return err
			}
		}
		return nil
	case Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, Like, Among:
		column := kind.Column(c.Field)
		if column == nil {
			return fmt.Errorf("a %s has no field %q", kind.Name, c.Field)
		}
		if err := c.checkValue(column); err != nil {
			return fmt.Errorf("%s.%s %w", kind.Name, c.Field, err)
		}
		return nil
	}
	return fmt.Errorf("unknown operator %q", c.Operator)
}

func (c Criteria) checkValue(column *Column) error {
	values, isList := c.Value.([]any)
	if isList != (c.Operator == Among) {
		return errors.New("takes a list with In, and only with In")
	} else if !isList && c.Value != nil {
		values = []any{c.Value}
	}
	for _, value := range values {
		if column.Type == JSON || reflect.TypeOf(value) != plainTypes[column.Type] {
			return fmt.Errorf("cannot be compared with a %T", value)
		}
		if text, ok := value.(string); ok && !ValidText(text) {
			return errors.New("cannot be compared with text that is not UTF-8, or has a NUL in it")
		}
	}
	if c.Operator == Like {
		pattern, isText := c.Value.(string)
		if _, whole := parseLike(pattern); !isText || !whole || len(pattern) > maxPatternBytes {
			return fmt.Errorf(`is like only a text of up to %d bytes that does not end in a lone \`, maxPatternBytes)
		}
	}
	return nil
}

const maxPatternBytes = 10_000

var plainTypes = [...]reflect.Type{Text: reflect.TypeFor[string](), Integer: reflect.TypeFor[int64](),
	Real: reflect.TypeFor[float64](), Boolean: reflect.TypeFor[bool]()}

// ValidText reports whether every database can hold the text.
func ValidText(text string) bool { return utf8.ValidString(text) && !strings.Contains(text, "\x00") }
