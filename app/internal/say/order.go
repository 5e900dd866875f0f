package say

import (
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/order"
)

// Rank gives each name its place in the reader's alphabetical order. Names that sort alike share one.
func Rank(names []string) []int { return language.Rank(names) }

// Decompose parts accents from their letters.
func Decompose(text string) string { return language.Decompose(text) }

// Sort puts items in alphabetical order of their names. Those that sort alike stay as they were.
func Sort[T any](items []T, name func(T) string) {
	names, places := make([]string, len(items)), make([]int, len(items))
	for i, item := range items {
		names[i], places[i] = name(item), i
	}
	ranks, unsorted := Rank(names), slices.Clone(items)
	order.By(places, func(a, b int) int { return ranks[a] - ranks[b] })
	for i, place := range places {
		items[i] = unsorted[place]
	}
}

// Plain is the language outside a browser, where there is no Intl: English, with numbers and dates as in files.
type Plain struct{ message.English }

// Decompose changes nothing, since the tables are the browser's.
func (Plain) Decompose(text string) string { return text }

// Rank orders by code point, whatever the case.
func (Plain) Rank(names []string) []int {
	lower := make([]string, len(names))
	for i, name := range names {
		lower[i] = strings.ToLower(name)
	}
	sorted, ranks := slices.Sorted(slices.Values(lower)), make([]int, len(names))
	for i, name := range lower {
		ranks[i], _ = slices.BinarySearch(sorted, name)
	}
	return ranks
}
