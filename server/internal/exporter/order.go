package exporter

import (
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"gradebook/internal/message"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

// Orders names the ways to sort a file's students.
func Orders() []string {
	return []string{"roster", "name", "last-name", "name-descending", "last-name-descending"}
}

// sorted returns the students in one of the Orders.
func sorted(students []model.Student, by string) ([]model.Student, error) {
	if by == "" || by == "roster" {
		return students, nil
	}
	if !slices.Contains(Orders(), by) {
		return nil, message.Error("the order is {{order}}; it must be one of {{orders}}", message.Quoted(by), Orders())
	}
	by, descending := strings.CutSuffix(by, "-descending")
	alphabet := collate.New(language.Und, collate.Numeric, collate.IgnoreCase)
	students = slices.Clone(students)
	order.By(students, func(a, b model.Student) int {
		if descending {
			a, b = b, a
		}
		if by == "last-name" {
			return alphabet.CompareString(order.LastNameFirst(a.Name), order.LastNameFirst(b.Name))
		}
		return alphabet.CompareString(a.Name, b.Name)
	})
	return students, nil
}
