package persist

import "reflect"

// isShallow reports whether assigning a value of the type copies all of it.
func isShallow(typ reflect.Type) bool {
	switch typ.Kind() {
	case reflect.Slice, reflect.Map, reflect.Pointer, reflect.Interface:
		return false
	case reflect.Struct:
		for i := range typ.NumField() {
			if !isShallow(typ.Field(i).Type) {
				return false
			}
		}
	}
	return true
}

func isZero(v reflect.Value) bool {
	if v.Kind() == reflect.Slice || v.Kind() == reflect.Map {
		return v.Len() == 0
	}
	return v.IsZero()
}

// unshare replaces everything that v points to with a copy.
func unshare(v reflect.Value) {
	if !v.CanSet() || v.IsZero() {
		return
	}
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			unshare(v.Field(i))
		}
	case reflect.Pointer:
		v.Set(copyOf(v.Elem()).Addr())
	case reflect.Slice:
		clone := reflect.MakeSlice(v.Type(), v.Len(), v.Len())
		reflect.Copy(clone, v)
		if !isShallow(v.Type().Elem()) {
			for i := range clone.Len() {
				unshare(clone.Index(i))
			}
		}
		v.Set(clone)
	case reflect.Map:
		clone := reflect.MakeMapWithSize(v.Type(), v.Len())
		for entry := v.MapRange(); entry.Next(); {
			clone.SetMapIndex(entry.Key(), copyOf(entry.Value()))
		}
		v.Set(clone)
	}
}

func copyOf(v reflect.Value) reflect.Value {
	clone := reflect.New(v.Type()).Elem()
	clone.Set(v)
	unshare(clone)
	return clone
}
