package main

import (
	"encoding/json"
	"errors"

	"github.com/spf13/cobra"

	"gradebook/server/internal/roster"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

func studentCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "student",
		Short: "Export or erase one student's data",
		Args:  arguments(),
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	data := dataFlags(cmd)
	cmd.AddCommand(studentExportCommand(data), studentEraseCommand(data))
	return cmd
}

func studentExportCommand(data *store.Config) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "export (COURSE_ID STUDENT_ID | --number NUMBER)",
		Short: "Print all that a course, or the whole school, holds about a student, as JSON",
		Args:  argumentsUnless("number", "COURSE_ID", "STUDENT_ID"),
	}
	number := numberFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return withService(cmd, data, func(svc *service.Service) (err error) {
			var found any
			if len(args) == 0 {
				found, err = svc.PersonData(cmd.Context(), service.Shell(""), *number)
			} else {
				found, err = svc.StudentData(cmd.Context(), service.Shell(""), args[0], args[1])
			}
			if err != nil {
				return err
			}
			encoder := json.NewEncoder(cmd.OutOrStdout())
			encoder.SetIndent("", " ")
			if err := encoder.Encode(found); err != nil || len(args) > 0 {
				return err
			}
			return warnOfUnlinked(cmd, svc, *number)
		})
	}
	return cmd
}

func numberFlag(cmd *cobra.Command) *string {
	return cmd.Flags().String("number", "", "the school's student with this `NUMBER`, in every course linked to them")
}

// warnOfUnlinked names the rows that have a student's number, and are passed over since nobody has vouched for them.
func warnOfUnlinked(cmd *cobra.Command, svc *service.Service, number string) error {
	record, err := svc.Pupil(cmd.Context(), service.Shell(""), number)
	for _, claim := range record.Claims {
		if !claim.Linked() && claim.Doubt != roster.Refused {
			cmd.PrintErrf("Left out: %q in %s has this number but no link. Its ids are %s %s.\n",
				claim.Name, claim.CourseName, claim.Course, claim.Student)
		}
	}
	return err
}

func studentEraseCommand(data *store.Config) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "erase (COURSE_ID STUDENT_ID | --number NUMBER) --permanently",
		Short: "Erase a student from a course or the whole school, with their history and from every device",
		Args:  argumentsUnless("number", "COURSE_ID", "STUDENT_ID"),
	}
	number := numberFlag(cmd)
	sure := cmd.Flags().Bool("permanently", false, "confirm that this cannot be undone")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !*sure {
			return errors.New("erasing a student cannot be undone; add --permanently to go on")
		}
		return withService(cmd, data, func(svc *service.Service) error {
			if len(args) > 0 {
				return svc.EraseStudent(cmd.Context(), service.Shell(""), args[0], args[1])
			}
			if err := warnOfUnlinked(cmd, svc, *number); err != nil {
				return err
			}
			_, err := svc.ErasePerson(cmd.Context(), service.Shell(""), *number)
			return err
		})
	}
	return cmd
}
