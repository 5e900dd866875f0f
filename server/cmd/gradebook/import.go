package main

import (
	"errors"

	"github.com/spf13/cobra"

	"gradebook/internal/ledger"
	"gradebook/server/internal/importer"
	"gradebook/server/internal/service"
)

const readableFiles = `FILE is a sheet of your own (CSV, TSV, xlsx or ods), a class list, a form's or
a quiz's results, an export from Canvas, Moodle, Blackboard, Brightspace, Google
Classroom, Gradescope, PowerTeacher or OneRoster, or one of gradebook's; "-" is
standard input. Its content decides, not its name. Canvas's outcomes CSV and a
CASE JSON package give standards.
Anything left out that may have been a score or a student is listed on stderr,
and so is each close call, with the --answer that settles it.`

func importCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import FILE --owner LOGIN",
		Short: "Make a course of a file and print its id",
		Args:  arguments("FILE"),
		Long:  "Make a course of a file, or add the file to a course, and print the course's id.\n\n" + readableFiles,
	}
	where, reader := backendFlags(cmd), readFlags(cmd)
	owner := cmd.Flags().String("owner", "",
		"the `LOGIN` of the account that will own the course, and in whose name the changes are made")
	into := cmd.Flags().String("into", "", "add to the course with this `COURSE_ID` instead of making one")
	dryRun := cmd.Flags().Bool("dry-run", false, "print what would change, and change nothing")
	cmd.Flags().StringVar(&reader.choices.CourseName, "name", "", "the new course's `NAME` (default: from the file)")
	cmd.Flags().BoolVar(&reader.choices.Erase, "erase", false, "let a blank cell erase a score")
	cmd.Flags().BoolVar(&reader.choices.Rescale, "rescale", false,
		"where a maximum changes, let the scores that the file leaves alone keep their percentages")
	cmd.Flags().BoolVar(&reader.choices.Afresh, "afresh", false, "do without the choices of earlier imports")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *owner == "" && !*dryRun && where.server == "" {
			return errors.New("say whose course it is with --owner LOGIN")
		}
		return where.with(cmd, func(svc courses) (err error) {
			id, caller := ledger.NewID(), service.Shell(*owner)
			var course importer.Course
			if *into != "" {
				id = *into
				if course, err = svc.CourseToImportInto(cmd.Context(), caller, id); err != nil {
					return err
				}
			}
			plan, err := reader.plan(cmd, args[0], &course)
			if err != nil {
				return err
			}
			if *dryRun {
				return printPreview(cmd, &plan.Preview)
			}
			if err := requireMaximums(args[0], plan); err != nil {
				return err
			}
			if ops := plan.Ops(id); len(ops) > 0 {
				if err := svc.Apply(cmd.Context(), caller, id, ops); err != nil {
					return err
				}
			}
			return say(cmd, id)
		})
	}
	return cmd
}
