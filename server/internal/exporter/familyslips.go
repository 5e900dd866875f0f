package exporter

import (
	"encoding/csv"
	"io"
	"strings"

	"gradebook/internal/protocol"
	"gradebook/internal/sheetcsv"
)

// WriteFamilySlips writes a CSV with a row for each code, as a mail merge wants it.
func WriteFamilySlips(out io.Writer, slips []protocol.FamilySlip) error {
	rows := [][]string{{"id", "name", "numbers", "children", "homerooms", "code"}}
	for _, slip := range slips {
		var numbers, names, homerooms []string
		for _, child := range slip.Children {
			numbers, names = append(numbers, child.Number), append(names, child.Name)
			homerooms = append(homerooms, child.Homeroom)
		}
		cell := func(texts ...string) string { return sheetcsv.Guard(strings.Join(texts, "; ")) }
		rows = append(rows,
			[]string{cell(slip.ID), cell(slip.Name), cell(numbers...), cell(names...), cell(homerooms...), slip.Code})
	}
	return csv.NewWriter(out).WriteAll(rows)
}
