package persist

import (
	"encoding/json"
	"fmt"
	"reflect"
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

func (c *Column) member(object any) reflect.Value {
	return reflect.ValueOf(object).Elem().FieldByIndex(c.index)
}

// Value returns the column's value in the object; nil stands for null.
func (c *Column) Value(object any) any {
	member := c.member(object)
	if (c.zeroIsNull || c.Type == JSON) && isZero(member) {
		return nil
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

// Set puts a stored value into the object.
func (c *Column) Set(object, value any) error {
	member := c.member(object)
	member.SetZero()
	if value == nil {
		return nil
	}
	if c.nullable {
		member.Field(1).SetBool(true)
		member = member.Field(0)
	}
	if data, ok := value.([]byte); ok {
		value = string(data)
	}
	switch value := value.(type) {
	case string:
		switch c.Type {
		case Text:
			member.SetString(value)
			return nil
		case JSON:
			return json.Unmarshal([]byte(value), member.Addr().Interface())
		}
	case int64:
		switch c.Type {
		case Integer:
			member.SetInt(value)
			return nil
		case Real:
			member.SetFloat(float64(value))
			return nil
		case Boolean:
			member.SetBool(value != 0)
			return nil
		}
	case float64:
		if c.Type == Real {
			member.SetFloat(value)
			return nil
		}
	case bool:
		if c.Type == Boolean {
			member.SetBool(value)
			return nil
		}
	}
	return fmt.Errorf("column %s holds a %T, which does not fit a %s", c.Name, value, member.Type())
}
