package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"gradebook/internal/checkup"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

// printCheckUp lists what is probably a mistake in each course; with strict, any such thing is an error.
func printCheckUp(cmd *cobra.Command, data *store.Config, strict bool) error {
	var lines []string
	count := 0
	err := withService(cmd, data, func(svc *service.Service) error {
		return svc.CheckUp(cmd.Context(), func(id, name string, findings []checkup.Finding) {
			if len(findings) > 0 {
				lines = append(lines, "", fmt.Sprintf("Worth a look in %s (%s):", name, id))
			}
			for _, finding := range findings {
				lines = append(lines, fmt.Sprintf("  %s %s: %s", finding.Kind, finding.ID, finding.Message))
			}
			count += len(findings)
		})
	})
	if err != nil || count == 0 {
		return err
	}
	if err := say(cmd, lines...); err != nil || !strict {
		return err
	}
	return fmt.Errorf("the courses' check-up found %d to look at", count)
}
