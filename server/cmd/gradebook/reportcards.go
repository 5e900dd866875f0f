package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"gradebook/server/internal/service"
)

func reportCardsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "report-cards",
		Short: "Print a term's report cards as CSV",
		Args:  arguments(),
		Long: `Print a term's report cards as CSV, for the school's students and the classes that are
linked to them. To put them on paper, open Report cards in the school office.`,
	}
	data, flags := dataFlags(cmd), cmd.Flags()
	var request service.CardRequest
	flags.StringVar(&request.Term, "term", "", "the term's `NAME` (default the one whose last day is nearest)")
	flags.StringVar(&request.YearGroup, "year-group", "", "only the year group with this `NAME`")
	flags.StringVar(&request.Homeroom, "homeroom", "", "only the homeroom with this `NAME`")
	flags.StringVar(&request.Number, "number", "", "only the student with this `NUMBER`")
	asJSON := flags.Bool("json", false, "print JSON")
	unstored := flags.Bool("unstored", false, "list the classes whose grades are not stored yet, and no grade")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return withService(cmd, data, func(svc *service.Service) error {
			if *unstored {
				return printUnstored(cmd, svc, request, *asJSON)
			}
			return printCards(cmd, svc, request, *asJSON)
		})
	}
	return cmd
}

func printCards(cmd *cobra.Command, svc *service.Service, request service.CardRequest, asJSON bool) error {
	cards, err := svc.ReportCards(cmd.Context(), service.Shell(""), request)
	switch {
	case err != nil:
		return err
	case len(cards.Cards) == 0:
		return errors.New("the school has no students in that term; import its roster first")
	case asJSON:
		return json.NewEncoder(cmd.OutOrStdout()).Encode(cards)
	}
	_, data := cards.CSV()
	_, err = cmd.OutOrStdout().Write(data)
	return err
}

func printUnstored(cmd *cobra.Command, svc *service.Service, request service.CardRequest, asJSON bool) error {
	ready, err := svc.Readiness(cmd.Context(), service.Shell(""), request)
	if err != nil {
		return err
	}
	if asJSON {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(ready)
	}
	summary := fmt.Sprintf("Classes that have not stored their grades: %d of %d. %s",
		len(ready.Unstored), ready.Courses, ready.Term)
	rows := [][]string{{strings.TrimSpace(summary)}}
	if len(ready.Unstored) > 0 {
		rows = append(rows, nil, []string{"CLASS", "TEACHERS", "STUDENTS"})
	}
	for _, course := range ready.Unstored {
		rows = append(rows, []string{course.Name, strings.Join(course.Teachers, ", "), strconv.Itoa(course.Students)})
	}
	return printTable(cmd, rows)
}
