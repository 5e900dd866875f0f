// Package order sorts, for code that is compiled into the client. The standard
// slices.SortFunc is compiled anew for every element type, and each copy adds
// to the download; here all types share one.
package order

import (
	"cmp"
	"sort"
	"strings"
)

// By sorts a list in place, keeping equal items in their order.
func By[T any](list []T, compare func(a, b T) int) {
	sort.SliceStable(list, func(i, j int) bool { return compare(list[i], list[j]) < 0 })
}

// Ascending sorts a list in place.
func Ascending[T cmp.Ordered](list []T) {
	sort.Slice(list, func(i, j int) bool { return list[i] < list[j] })
}

// LastNameFirst is what a name is compared as, when people are sorted by last name.
func LastNameFirst(name string) string {
	if strings.Contains(name, ",") { // it is written that way already
		return name
	}
	return name[strings.LastIndex(name, " ")+1:] + " " + name
}
