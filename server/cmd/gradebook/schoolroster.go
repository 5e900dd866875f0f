package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"gradebook/internal/message"
	"gradebook/server/internal/roster"
	"gradebook/server/internal/service"
)

// schoolImport holds the flags of "roster --school".
type schoolImport struct {
	file, digest    string
	match, teachers []string
	choices         roster.Choices
}

func schoolImportFlags(cmd *cobra.Command) *schoolImport {
	s, flags := &schoolImport{}, cmd.Flags()
	flags.StringVar(&s.file, "school", "", "import the whole school from this `FILE`; \"-\" is standard input")
	flags.StringVar(&s.choices.Day, "day", "", "with --school, the `DATE` of joins and withdrawals (default today)")
	flags.StringArrayVar(&s.match, "match", nil,
		"with --school, put a class into a course: `KEY=COURSE_ID`, KEY=new or KEY=skip; may be repeated")
	flags.StringArrayVar(&s.teachers, "teacher", nil,
		"with --school, give a teacher's account: `NAME=LOGIN`; may be repeated")
	flags.StringArrayVar(&s.choices.Rename, "rename", nil,
		"with --school, accept the file's other name for the student with this `NUMBER`; may be repeated")
	flags.StringVar(&s.choices.Unlisted, "unlisted", "",
		"with --school, `keep` or withdraw those whom the file lacks (default: withdraw, unless they are many)")
	flags.BoolVar(&s.choices.NewYear, "new-year", false, "with --school, make new courses in place of archived ones")
	flags.StringVar(&s.digest, "expect", "", "with --school, apply only if the preview still has this `DIGEST`")
	return s
}

func (s *schoolImport) run(cmd *cobra.Command, where *backend, caller service.Caller, apply bool) (err error) {
	if where.server != "" {
		return errors.New("--school needs the data itself; from another computer, use POST /api/v1/school/roster")
	}
	if s.choices.Courses, err = pairs("--match", s.match); err != nil {
		return err
	}
	if s.choices.Teachers, err = pairs("--teacher", s.teachers); err != nil {
		return err
	}
	file, err := readFile(cmd, s.file)
	if err != nil {
		return err
	}
	return withService(cmd, where.data, func(svc *service.Service) error {
		plan, err := svc.PreviewRoster(cmd.Context(), caller, file.Data, s.choices)
		if err != nil {
			return err
		}
		if err := printRosterPlan(cmd, plan); err != nil {
			return err
		}
		switch {
		case plan.Unlisted.Many && s.choices.Unlisted == "":
			return fmt.Errorf("the file lacks %d of the school's students and %d places in its classes, "+
				"so nothing was changed; add --unlisted keep if it is only a part, "+
				"or --unlisted withdraw if it is the whole school",
				plan.Unlisted.Students, plan.Unlisted.Enrolments)
		case plan.None():
			return say(cmd, "There is nothing to change.")
		case !apply:
			return say(cmd, "Would import: "+summaryOf(plan)+".",
				"Nothing was changed; add --apply to go ahead, and --expect "+plan.Digest+" to do only this.")
		}
		digest := cmp.Or(s.digest, plan.Digest)
		if _, err := svc.ImportRoster(cmd.Context(), caller, file.Data, s.choices, digest); err != nil {
			return err
		}
		return say(cmd, "Imported: "+summaryOf(plan)+".")
	})
}

// pairs cuts at the last "=", which a class's key may have too.
func pairs(flag string, texts []string) (map[string]string, error) {
	values := map[string]string{}
	for _, text := range texts {
		at := strings.LastIndex(text, "=")
		if at < 0 {
			return nil, fmt.Errorf("%s %q needs an = between its two parts", flag, text)
		}
		values[text[:at]] = text[at+1:]
	}
	return values, nil
}

func summaryOf(plan *roster.Plan) string { return message.New("{{changes}}", plan.Summary()).String() }

func printRosterPlan(cmd *cobra.Command, plan *roster.Plan) error {
	var rows [][]string
	section := func(heading []string, lines [][]string) {
		if len(lines) > 0 {
			rows = append(append(append(rows, heading), lines...), nil)
		}
	}
	var classes, changes, problems [][]string
	for _, c := range plan.Classes {
		classes = append(classes,
			[]string{c.Key, c.Name, strings.Join(c.Teachers, ","), strconv.Itoa(c.Students), c.Outcome().String()})
	}
	for _, p := range plan.Pupils {
		details := strings.Join([]string{p.After.Email, p.After.YearGroup, p.After.Homeroom, p.After.Left}, " ")
		changes = append(changes, []string{p.After.Number, p.After.Name, "(the school)", string(p.Change), details})
	}
	for _, course := range plan.Courses {
		for _, row := range course.Rows {
			details := row.Day
			if row.Typed != "" {
				details = "replaces the number " + row.Typed
			}
			changes = append(changes, []string{row.Number, row.Name, course.Name, string(row.Change), details})
		}
	}
	for _, c := range plan.Guardians {
		for _, number := range slices.Concat(c.Add, c.Remove) {
			changes = append(changes, []string{number, c.Name, "(their family)", c.Outcome().String(), ""})
		}
	}
	for _, skip := range plan.Skipped {
		problems = append(problems, []string{skip.Where, skip.Why})
	}
	for _, c := range plan.Clashes {
		if !c.Accepted {
			why := fmt.Sprintf("%q in %s. %s", c.Other, cmp.Or(c.Course, "the school"), c.Why)
			problems = append(problems, []string{c.Number + " " + c.Name, why})
		}
	}
	for _, s := range plan.Strangers {
		problems = append(problems, []string{s.Name, "has no account, and teaches " + strings.Join(s.Classes, ", ")})
	}
	section([]string{"KEY", "CLASS", "TEACHERS", "STUDENTS", "GOES INTO"}, classes)
	section([]string{"NUMBER", "STUDENT", "IN", "CHANGE", "DETAILS"}, changes)
	section([]string{"CHECK", "WHY"}, problems)
	for _, notice := range plan.Notices {
		rows = append(rows, []string{notice})
	}
	return printTable(cmd, rows)
}
