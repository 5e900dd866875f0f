package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer"
	"gradebook/server/internal/roster"
	"gradebook/server/internal/service"
	"gradebook/shared/model"
)

func rosterCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "roster (--school FILE | COURSE_ID --dictionary FILE)",
		Short: "Enrol students from the school's own file or database",
		Long: `Show what enrolling the school's students would do. With --apply, do it, and link
each row to the school's record of that student.

--school takes a CSV file, a workbook or a OneRoster zip of the whole school. It
makes the classes, and each later file brings joins, withdrawals and returns.

--dictionary fills one course from a SQLite or PostgreSQL database of the school's
own, which is opened read-only. Nobody is removed or renamed. FILE says where
things are:

  {"databases": {"sis": "postgres://reader@db.example.org/sis"},
   "kinds": {
     "student":   {"table": "pupils", "columns": {"id": "pupil_no", "first_name": "given", "last_name": "family"}},
     "enrolment": {"table": "takes",  "columns": {"student": "pupil_no", "class": "class_code"}}}}

A student may also have name, number, email, section and class, and an enrolment section.`,
	}
	where := backendFlags(cmd)
	dictionary := cmd.Flags().String("dictionary", "", "the `FILE` that describes the database")
	class := cmd.Flags().String("class", "", "only the students of the class with this `CODE`")
	apply := cmd.Flags().Bool("apply", false, "enrol them, and not only show them")
	owner := cmd.Flags().String("owner", "", "the `LOGIN` in whose name the history records it")
	school := schoolImportFlags(cmd)
	cmd.Args = argumentsUnless("school", "COURSE_ID")
	cmd.MarkFlagsMutuallyExclusive("school", "dictionary")
	cmd.MarkFlagsMutuallyExclusive("school", "class")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) > 0 && *dictionary == "":
			return errors.New("describe the database with --dictionary FILE")
		case *apply && *owner == "" && where.server == "":
			return errors.New("say in whose name to enrol them with --owner LOGIN")
		case len(args) == 0:
			return school.run(cmd, where, service.Shell(*owner), *apply)
		}
		students, err := roster.Read(cmd.Context(), *dictionary, *class)
		if err == nil && len(students) == 0 {
			err = errors.New("the database has no such students")
		}
		if err != nil {
			return fmt.Errorf("%s: %w", *dictionary, err)
		}
		return where.with(cmd, func(svc courses) error {
			return enrol(cmd, svc, service.Shell(*owner), args[0], students, *apply)
		})
	}
	return cmd
}

func enrol(
	cmd *cobra.Command, svc courses, caller service.Caller, course string, students []model.Student, apply bool,
) error {
	book, err := svc.Book(cmd.Context(), caller, course)
	if err != nil {
		return err
	}
	plan, err := importer.Enrol(students, book)
	if err != nil {
		return err
	}
	if ops := plan.Ops(course); apply && len(ops) > 0 {
		if err := svc.Apply(cmd.Context(), caller, course, ops); err != nil {
			return err
		}
	}
	if err := printEnrolment(cmd, students, book, plan, apply); err != nil || !apply {
		return err
	}
	local, holdsTheData := svc.(*service.Service)
	if !holdsTheData { // a token may be any teacher's, whose word makes no link
		return nil
	}
	linked, err := local.LinkRoster(cmd.Context(), caller, course, students)
	if err != nil || linked == 0 {
		return err
	}
	return say(cmd, fmt.Sprintf("Linked %d to the school's records.", linked))
}

func printEnrolment(
	cmd *cobra.Command, students []model.Student, book *model.Book, plan *importer.Plan, applied bool,
) error {
	rows, listed := [][]string{{"NUMBER", "STUDENT", "SECTION", "RESULT"}}, map[string]bool{}
	for _, row := range plan.Students {
		student, result := students[row.Row-1], "in the course"
		listed[row.Student] = true
		switch {
		case row.Match == preview.Added:
			result = "new"
		case row.Match == preview.Undecided:
			result = "left out: could be more than one of the course's students"
		case len(row.Gains) > 0:
			result += "; gains " + strings.Join(row.Gains, ", ")
		}
		rows = append(rows, []string{student.Number, student.Name, student.Section, result})
	}
	for _, student := range book.Students {
		if !listed[student.ID] {
			rows = append(rows, []string{student.Number, student.Name, student.Section, "only in the course; kept"})
		}
	}
	if err := printTable(cmd, append(rows, nil)); err != nil {
		return err
	}
	added, course := len(plan.After.Students)-len(book.Students), book.Course.Name
	summary := fmt.Sprintf("Would enrol %d in %s. Nothing was changed; add --apply to go ahead.", added, course)
	if applied {
		summary = fmt.Sprintf("Enrolled %d in %s.", added, course)
	}
	return say(cmd, append(plan.Notices, summary)...)
}
