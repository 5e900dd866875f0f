package grid

import (
	"cmp"

	"gradebook/app/internal/say"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

// sortKey is what a row is sorted by: its figure, if the column has one, and then its name.
type sortKey struct {
	figure   model.NullDecimal
	nameRank int
}

func (g *Grid) sortRows() {
	wanted := g.arrangement.Order
	if !wanted.Sorted {
		return
	}
	keys := g.sortKeys(wanted)
	order.By(g.Rows, func(first, second string) int {
		a, b := keys[first], keys[second]
		if a.figure.Valid != b.figure.Valid { // blanks go last either way
			if a.figure.Valid {
				return -1
			}
			return 1
		}
		if wanted.Descending {
			a, b = b, a
		}
		return cmp.Or(cmp.Compare(a.figure.Decimal, b.figure.Decimal), cmp.Compare(a.nameRank, b.nameRank))
	})
}

func (g *Grid) sortKeys(wanted Order) map[string]sortKey {
	ranks := RankNames(g.Sheet.Students, wanted.LastName)
	keys := make(map[string]sortKey, len(g.Rows))
	for _, student := range g.Rows {
		keys[student] = sortKey{g.merit(student, wanted.By), ranks[student]}
	}
	return keys
}

// RankNames gives each student's id its place in alphabetical order.
func RankNames(students []model.Student, lastName bool) map[string]int {
	names := make([]string, len(students))
	for i := range students {
		if names[i] = students[i].Name; lastName {
			names[i] = order.LastNameFirst(names[i])
		}
	}
	ranks := make(map[string]int, len(students))
	for i, rank := range say.Rank(names) {
		ranks[students[i].ID] = rank
	}
	return ranks
}
