package persist

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"time"
)

// ColumnType says how a column's values are stored and compared.
type ColumnType int

// The column types, whose values are string, int64, float64, bool and string.
const (
	Text ColumnType = iota
	Integer
	Real
	Boolean
	JSON
)

// Column is one stored value of a kind.
type Column struct {
	// Name is the column's name in SQL, and Path the field's name in criteria.
	Name, Path string
	Type       ColumnType

	index      []int
	nullable   bool // a struct of a value and a Valid flag
	zeroIsNull bool
}

func newColumn(name, path string, index []int, typ reflect.Type) *Column {
	column := &Column{Name: name, Path: path, Type: columnType(typ), index: index}
	if isNullable(typ) {
		column.Type, column.nullable = columnType(typ.Field(0).Type), true
	}
	return column
}

func isNullable(typ reflect.Type) bool {
	return typ.Kind() == reflect.Struct && typ.NumField() == 2 && typ.Field(1).Name == "Valid" &&
		columnType(typ.Field(0).Type) != JSON
}

func columnType(typ reflect.Type) ColumnType {
	switch typ.Kind() {
	case reflect.String:
		return Text
	case reflect.Int, reflect.Int8, reflect.Int16, reflect.Int32, reflect.Int64:
		return Integer
	case reflect.Float32, reflect.Float64:
		return Real
	case reflect.Bool:
		return Boolean
	}
	return JSON
}

// Nullable reports whether Value can return nil.
func (c *Column) Nullable() bool { return c.nullable || c.zeroIsNull || c.Type == JSON }

func (c *Column) member(object any) reflect.Value { return memberAt(object, c.index) }

// Value returns the column's value in the object; nil stands for null.
func (c *Column) Value(object any) any {
	member := c.member(object)
	if (c.zeroIsNull || c.Type == JSON) && isZero(member) {
		return nil
	}
	if c.Type == Integer && member.Kind() == reflect.String { // a Ref to a numbered kind
		if number, err := strconv.ParseInt(member.String(), 10, 64); err == nil {
			return number
		}
		return int64(math.MinInt64) // a malformed id leads nowhere
	}
	return plainValue(member)
}

// plainValue reduces a Go value to one of the column types, or nil.
func plainValue(v reflect.Value) any {
	if !v.IsValid() {
		return nil
	}
	if v.Kind() == reflect.Struct && isNullable(v.Type()) {
		if !v.Field(1).Bool() {
			return nil
		}
		v = v.Field(0)
	}
	switch columnType(v.Type()) {
	case Text:
		return v.String()
	case Integer:
		return v.Int()
	case Real:
		return v.Float()
	case Boolean:
		return v.Bool()
	}
	return string(mustJSON(v))
}

// mustJSON panics on a type that JSON cannot hold, which is a mistake in the program.
func mustJSON(v reflect.Value) []byte {
	data, err := json.Marshal(v.Interface())
	if err != nil {
		panic(fmt.Errorf("persist: %w", err))
	}
	return data
}

// Set puts a stored value into the object. So that other people's schemas can be
// read, it converts where nothing is lost, as from a number to text and back.
func (c *Column) Set(object, value any) error {
	member := c.member(object)
	if text, isText := value.(string); isText && member.Kind() == reflect.String {
		member.SetString(text)
		return nil
	}
	member.SetZero()
	if value == nil {
		return nil
	}
	if c.nullable {
		member.Field(1).SetBool(true)
		member = member.Field(0)
	}
	if err := assign(member, value); err != nil {
		return fmt.Errorf("column %s holds a %T that does not fit a %s: %w", c.Name, value, member.Type(), err)
	}
	return nil
}

func assign(member reflect.Value, value any) (err error) {
	switch columnType(member.Type()) {
	case Text:
		member.SetString(asText(value))
	case Integer:
		number, ok := value.(int64)
		if !ok {
			number, err = strconv.ParseInt(withoutZeroFraction(asText(value)), 10, 64)
		}
		if member.OverflowInt(number) {
			return strconv.ErrRange
		}
		member.SetInt(number)
	case Real:
		number, ok := value.(float64)
		if !ok {
			number, err = strconv.ParseFloat(asText(value), 64)
		}
		member.SetFloat(number)
	case Boolean:
		truth, ok := value.(bool)
		if !ok {
			truth, err = strconv.ParseBool(asText(value))
		}
		member.SetBool(truth)
	case JSON:
		return json.Unmarshal([]byte(asText(value)), member.Addr().Interface())
	}
	return errors.Unwrap(err) // the cause without the value, which may be private
}

func withoutZeroFraction(number string) string {
	if whole, fraction, _ := strings.Cut(number, "."); strings.Trim(fraction, "0") == "" {
		return whole
	}
	return number
}

func asText(value any) string {
	switch value := value.(type) {
	case string:
		return value
	case []byte:
		return string(value)
	case int64:
		return strconv.FormatInt(value, 10)
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	case time.Time:
		return strings.TrimSuffix(value.UTC().Format(time.RFC3339Nano), "T00:00:00Z")
	}
	return fmt.Sprint(value)
}
