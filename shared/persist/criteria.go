package persist

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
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

// And picks the objects that meet all the criteria.
func And(parts ...Criteria) Criteria { return Criteria{Operator: All, Parts: parts} }

// Or picks the objects that meet any of the criteria.
func Or(parts ...Criteria) Criteria { return Criteria{Operator: Any, Parts: parts} }

// Order sorts by one field. Nulls are the smallest values.
type Order struct {
	Field      string
	Descending bool
}

// Query is criteria with an order and, unless it is 0, a limit. Without an
// order, objects come in any.
type Query struct {
	Where Criteria
	Order []Order
	Limit int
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
	case Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual:
		column := kind.Column(c.Field)
		if column == nil {
			return fmt.Errorf("a %s has no field %q", kind.Name, c.Field)
		}
		if c.Value != nil && columnType(reflect.TypeOf(c.Value)) != column.Type {
			return fmt.Errorf("%s.%s cannot be compared with a %T", kind.Name, c.Field, c.Value)
		}
		return nil
	}
	return fmt.Errorf("unknown operator %q", c.Operator)
}

func (c Criteria) matches(kind *Kind, object any) bool {
	switch c.Operator {
	case "", All:
		return !slices.ContainsFunc(c.Parts, func(part Criteria) bool { return !part.matches(kind, object) })
	case Any:
		return slices.ContainsFunc(c.Parts, func(part Criteria) bool { return part.matches(kind, object) })
	}
	value := kind.Column(c.Field).Value(object)
	if value == nil || c.Value == nil {
		return c.Value == nil && (c.Operator == Equal && value == nil || c.Operator == NotEqual && value != nil)
	}
	switch order := compareValues(value, c.Value); c.Operator {
	case Equal:
		return order == 0
	case NotEqual:
		return order != 0
	case Less:
		return order < 0
	case LessOrEqual:
		return order <= 0
	case Greater:
		return order > 0
	default:
		return order >= 0
	}
}

// arrange orders and limits objects that already meet the criteria.
func (q Query) arrange(kind *Kind, objects []any) []any {
	if len(q.Order) > 0 {
		slices.SortFunc(objects, func(a, b any) int { return q.compare(kind, a, b) })
	}
	if q.Limit > 0 && len(objects) > q.Limit {
		return objects[:q.Limit]
	}
	return objects
}

func (q Query) compare(kind *Kind, a, b any) int {
	for _, order := range q.Order {
		column := kind.Column(order.Field)
		if result := compareValues(column.Value(a), column.Value(b)); result != 0 {
			if order.Descending {
				return -result
			}
			return result
		}
	}
	return 0
}

func compareValues(a, b any) int {
	if a == nil || b == nil {
		return compareBools(a != nil, b != nil)
	}
	switch a := a.(type) {
	case string:
		return cmp.Compare(a, b.(string))
	case int64:
		return cmp.Compare(a, b.(int64))
	case float64:
		return cmp.Compare(a, b.(float64))
	}
	return compareBools(a.(bool), b.(bool))
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
