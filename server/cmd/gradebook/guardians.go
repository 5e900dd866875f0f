package main

import (
	"errors"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"gradebook/internal/protocol"
	"gradebook/server/internal/exporter"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
)

func guardiansCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "guardians",
		Short: "Manage guardians, and the codes that cover all of a child's classes",
		Args:  arguments(),
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	data := dataFlags(cmd)
	cmd.AddCommand(guardiansAddCommand(data), guardiansChangeCommand(data), guardiansRemoveCommand(data),
		guardiansListCommand(data), guardiansCodesCommand(data))
	return cmd
}

func guardiansAddCommand(data *store.Config) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "add NAME",
		Short:   "Add a guardian, and print their id",
		Args:    arguments("NAME"),
		Example: `  gradebook guardians add "Dana Reyne" --child 1042 --child 1187`,
	}
	children := cmd.Flags().StringArray("child", nil, "a child's student `NUMBER`; may be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(*children) == 0 {
			return errors.New("--child is missing; give the student number of each of their children")
		}
		return withService(cmd, data, func(svc *service.Service) error {
			change := protocol.GuardianChange{Name: args[0], Add: *children}
			added, err := svc.AddGuardian(cmd.Context(), service.Shell(""), change)
			if err != nil {
				return err
			}
			cmd.PrintErrln("Children:", describeChildren(added))
			return say(cmd, added.ID)
		})
	}
	return cmd
}

func guardiansChangeCommand(data *store.Config) *cobra.Command {
	cmd := &cobra.Command{Use: "change ID", Short: "Change a guardian's name or children", Args: arguments("ID")}
	var change protocol.GuardianChange
	cmd.Flags().StringVar(&change.Name, "name", "", "their new `NAME`")
	cmd.Flags().StringArrayVar(&change.Add, "add-child", nil, "add the child with this `NUMBER`; may be repeated")
	cmd.Flags().StringArrayVar(&change.Remove, "remove-child", nil,
		"remove the child with this `NUMBER`; may be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		return withService(cmd, data, func(svc *service.Service) error {
			changed, err := svc.ChangeGuardian(cmd.Context(), service.Shell(""), args[0], change)
			if err == nil {
				cmd.PrintErrln("Children:", describeChildren(changed))
			}
			return err
		})
	}
	return cmd
}

func guardiansRemoveCommand(data *store.Config) *cobra.Command {
	return &cobra.Command{
		Use:   "remove ID",
		Short: "Remove a guardian, with their code and their mail",
		Args:  arguments("ID"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return withService(cmd, data, func(svc *service.Service) error {
				return svc.RemoveGuardian(cmd.Context(), service.Shell(""), args[0])
			})
		},
	}
}

func guardiansListCommand(data *store.Config) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "List the guardians",
		Args:  arguments(),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return withService(cmd, data, func(svc *service.Service) error {
				guardians, err := svc.Guardians(cmd.Context(), service.Shell(""))
				if err != nil {
					return err
				}
				rows := [][]string{{"ID", "NAME", "CHILDREN", "CODE"}}
				for _, guardian := range guardians {
					code := "none"
					if guardian.Used != 0 {
						code = "used " + time.Unix(guardian.Used, 0).Format(time.DateOnly)
					} else if guardian.Issued != 0 {
						code = "unused"
					}
					rows = append(rows, []string{guardian.ID, guardian.Name, describeChildren(guardian), code})
				}
				return printTable(cmd, rows)
			})
		},
	}
}

func describeChildren(guardian protocol.FamilyMember) string {
	var children []string
	for _, child := range guardian.Children {
		children = append(children, child.Name+" ("+child.Number+")")
	}
	return strings.Join(children, "; ")
}

func guardiansCodesCommand(data *store.Config) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "codes",
		Short: "Issue family codes and print them as CSV",
		Args:  arguments(),
		Long: `Issue a family code to each guardian who has none, and print CSV with the columns
id,name,numbers,children,homerooms,code. Codes are stored hashed and cannot be printed again.

Say whose with one of --guardian, --child, --year-group, --homeroom and --all.`,
	}
	request, flags := protocol.FamilyCodeRequest{}, cmd.Flags()
	flags.StringVar(&request.ID, "guardian", "", "the guardian with this `ID`")
	flags.StringVar(&request.Number, "child", "", "the guardians of the student with this `NUMBER`")
	flags.StringVar(&request.YearGroup, "year-group", "", "the guardians of the year group with this `NAME`")
	flags.StringVar(&request.Homeroom, "homeroom", "", "the guardians of the homeroom with this `NAME`")
	flags.BoolVar(&request.All, "all", false, "the guardians of the whole school")
	flags.BoolVar(&request.Replace, "replace", false, "also replace codes that exist, which signs their holders out")
	students := flags.Bool("students", false, "the students' own codes instead of their guardians'")
	revoke := flags.Bool("revoke", false, "revoke the codes and issue none")
	cmd.MarkFlagsOneRequired("guardian", "child", "year-group", "homeroom", "all")
	cmd.MarkFlagsMutuallyExclusive("replace", "revoke")
	cmd.MarkFlagsMutuallyExclusive("students", "guardian")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		if *students {
			request.Holder = protocol.Student
		}
		return withService(cmd, data, func(svc *service.Service) error {
			if *revoke {
				revoked, err := svc.RevokeFamilyCodes(cmd.Context(), service.Shell(""), request)
				if err == nil {
					cmd.PrintErrln("Codes revoked:", revoked)
				}
				return err
			}
			issued, err := svc.IssueFamilyCodes(cmd.Context(), service.Shell(""), request)
			if err != nil {
				return err
			}
			if issued.Replaced > 0 {
				cmd.PrintErrln("Earlier codes that no longer work:", issued.Replaced)
			}
			if issued.Kept > 0 {
				cmd.PrintErrln("Passed over, since they have a code (see --replace):", issued.Kept)
			}
			return exporter.WriteFamilySlips(cmd.OutOrStdout(), issued.Slips)
		})
	}
	return cmd
}
