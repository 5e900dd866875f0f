package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"gradebook/internal/preview"
)

// printStandards is printPreview for a file of standards.
func printStandards(cmd *cobra.Command, p *preview.Preview) error {
	rows := [][]string{{"CHANGE", "CODE", "STANDARD"}}
	for _, s := range p.Standards {
		rows = append(rows, []string{string(s.Change), s.Code, strings.Repeat("- ", s.Depth) + s.Name})
	}
	if err := printTable(cmd, append(rows, nil)); err != nil {
		return err
	}
	counts := fmt.Sprintf("%d new, %d to change, %d the same", p.CountStandards(preview.NewStandard),
		p.CountStandards(preview.ChangedStandard), p.CountStandards(preview.SameStandard))
	return printTable(cmd, [][]string{{"Read as:", p.Format}, {"Standards:", counts}})
}
