package importing

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/parts/previews"
)

func paged[T any](tables previews.Tables, name string, head g.Node, rows []T, row func(T) g.Node) g.Node {
	return tables.Paged(name, head, len(rows), func(i int) g.Node { return row(rows[i]) })
}

// urgentFirst returns the list with what needs a look at its head, and otherwise in order.
func urgentFirst[T any](list []T, urgent func(T) bool) []T {
	var head, rest []T
	for _, item := range list {
		if urgent(item) {
			head = append(head, item)
		} else {
			rest = append(rest, item)
		}
	}
	return append(head, rest...)
}
