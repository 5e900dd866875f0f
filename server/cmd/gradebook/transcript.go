package main

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"gradebook/server/internal/reportcard"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

func transcriptCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "transcript NUMBER",
		Short: "Print a student's courses and grade point average",
		Args:  arguments("NUMBER"),
		Long: `Print every course that has a student with this number, archived ones too, and the
mean of their grade points by credits. An unfinished course counts at its current grade.`,
	}
	data := dataFlags(cmd)
	asJSON := cmd.Flags().Bool("json", false, `print {"gpa":...,"weighted_gpa":...,"courses":[...]}`)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return withService(cmd, data, func(svc *service.Service) error {
			transcript, err := svc.Transcript(cmd.Context(), service.Shell(""), args[0])
			if err != nil {
				return err
			}
			if *asJSON {
				return json.NewEncoder(cmd.OutOrStdout()).Encode(transcript)
			}
			return printTable(cmd, transcriptRows(transcript))
		})
	}
	return cmd
}

func transcriptRows(t reportcard.Transcript) [][]string {
	rows := [][]string{
		{fmt.Sprintf("%s (%s)", t.Name, t.Number)}, nil,
		{"COURSE", "GRADE", "CREDITS", "POINTS", "BONUS", "NOTE"},
	}
	var strangers [][]string
	for _, line := range t.Courses {
		rows = append(rows, []string{
			line.Name, cmp.Or(line.Text, "-"), line.Credits.String(), cmp.Or(line.GradePoints.String(), "-"),
			line.GPABonus.String(), line.Remark(),
		})
		if !store.Names.SameName(line.Student, t.Name) {
			warning := fmt.Sprintf("Check the number: in %s it belongs to %s.", line.Name, line.Student)
			strangers = append(strangers, []string{warning})
		}
	}
	return append(append(rows, nil, []string{t.Summary()}), strangers...)
}
