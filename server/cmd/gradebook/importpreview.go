package main

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"gradebook/internal/preview"
)

// printPreview prints a table each of columns, students, changes and what is skipped.
func printPreview(cmd *cobra.Command, p *preview.Preview) error {
	if len(p.Standards) > 0 {
		return printStandards(cmd, p)
	}
	columns := [][]string{{"COLUMN", "HEADER", "TAKEN FOR"}}
	for _, c := range p.Columns {
		columns = append(columns, []string{preview.Letters(c.Index), c.Header, describeColumn(c)})
	}
	students := [][]string{{"ROW", "STUDENT", "MATCH"}}
	for _, s := range p.Students {
		students = append(students, []string{strconv.Itoa(s.Row), s.Name, string(s.Match)})
	}
	changes := [][]string{{"STUDENT", "ASSIGNMENT", "FROM", "TO"}}
	for _, c := range p.Changes {
		to := cmp.Or(c.To.String(), "blank")
		if c.Comment != "" {
			to += fmt.Sprintf(", with the comment %.60q", c.Comment)
		}
		changes = append(changes, []string{c.Student, c.Assignment, cmp.Or(c.From.String(), "blank"), to})
	}
	skipped := [][]string{{"SKIPPED", "WHY"}}
	for _, s := range p.Skipped {
		skipped = append(skipped, []string{s.Where, s.Why})
	}
	for _, rows := range [][][]string{columns, students, changes, skipped} {
		if len(rows) > 1 {
			if err := printTable(cmd, append(rows, nil)); err != nil {
				return err
			}
		}
	}
	scores := fmt.Sprintf("%d to change, %d the same, %d kept although blank in the file",
		len(p.Changes), p.Unchanged, p.Kept)
	return printTable(cmd, [][]string{{"Read as:", p.Format}, {"Scores:", scores}})
}

func describeColumn(c preview.Column) string {
	switch {
	case c.Role == preview.Ignored:
		return "nothing: " + c.Why
	case c.Role != preview.Scores:
		return string(c.Role)
	}
	text := fmt.Sprintf("scores for %q, out of %s", c.Name, cmp.Or(c.Points.String(), "? (see --points)"))
	if c.OldPoints.Valid {
		text += " (was " + c.OldPoints.String() + ")"
	} else if c.Assignment == "" {
		text += " (new)"
	}
	return text
}
