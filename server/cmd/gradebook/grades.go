package main

import (
	"cmp"
	"encoding/json"

	"github.com/spf13/cobra"

	"gradebook/shared/model"
)

type studentTotals struct {
	ID      string            `json:"id"`
	Current model.NullDecimal `json:"current"`
	Final   model.NullDecimal `json:"final"`
	// The rest is for --detail, and is there only if the course has that feature.
	Periods    map[string]periodTotals      `json:"periods,omitempty"`
	Mark       *model.NullDecimal           `json:"mark,omitempty"`
	Attendance *model.NullDecimal           `json:"attendance,omitempty"`
	Standards  map[string]model.NullDecimal `json:"standards,omitempty"`
	// MasteryLetter points to nil for a student who has none.
	MasteryLetter **string `json:"mastery_letter,omitempty"`
}

type periodTotals struct {
	Current model.NullDecimal `json:"current"`
	Final   model.NullDecimal `json:"final"`
}

func gradesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grades FILE",
		Short: "Print the totals for a file, with no server",
		Args:  arguments("FILE"),
		Long: `Print each student's totals for a file. "Current" leaves ungraded work out and
"final" counts it as missing.`,
	}
	asJSON := cmd.Flags().Bool("json", false, `print {"students":[{"id":...,"current":...,"final":...}]}`)
	detail := cmd.Flags().Bool("detail", false,
		"add each period's totals, the mark on the course's own scale, attendance and mastery")
	reader := readFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		plan, err := reader.plan(cmd, args[0], nil)
		if err == nil {
			err = requireMaximums(args[0], plan)
		}
		if err != nil {
			return err
		}
		book := plan.After
		if *asJSON {
			return json.NewEncoder(cmd.OutOrStdout()).Encode(map[string]any{"students": totalsOf(book, *detail)})
		}
		return printTable(cmd, gradeRows(book, *detail))
	}
	return cmd
}

func totalsOf(book *model.Book, detail bool) []studentTotals {
	grader, all := model.NewGrader(book), []studentTotals{}
	for _, student := range book.Students {
		current, final := grader.Grade(student, model.Current), grader.Grade(student, model.Final)
		totals := studentTotals{ID: student.ID, Current: current.Percent, Final: final.Percent}
		if detail {
			totals.Periods = map[string]periodTotals{}
			for _, period := range book.Periods {
				totals.Periods[period.ID] = periodTotals{
					Current: grader.GradePeriod(student, period, model.Current).Percent,
					Final:   grader.GradePeriod(student, period, model.Final).Percent,
				}
			}
		}
		if detail && book.Course.Marks.InUse() {
			totals.Mark = &current.Mark
		}
		if detail {
			totals.addMastery(book, grader)
		}
		all = append(all, totals)
	}
	return all
}

func hasAttendance(book *model.Book) bool {
	return book.Features().Attendance || book.Course.Attendance != model.AttendanceRules{}
}

func (t *studentTotals) addMastery(book *model.Book, grader *model.Grader) {
	if hasAttendance(book) {
		t.Attendance = new(grader.Attendance(t.ID, "", "").Percent)
	}
	mastery := grader.Mastery(t.ID)
	t.Standards = map[string]model.NullDecimal{}
	for i, standard := range book.Standards {
		t.Standards[standard.ID] = mastery.Standards[i].Level
	}
	if mastery.Letter != "" {
		t.MasteryLetter = new(&mastery.Letter)
	} else if len(book.Course.Mastery.Letters) > 0 {
		t.MasteryLetter = new(*string)
	}
}

// column is one that --detail adds to the table.
type column struct {
	heading string
	text    func(studentTotals) string
}

func masteryColumns(book *model.Book) (columns []column) {
	if hasAttendance(book) {
		columns = append(columns, column{"ATTENDANCE", func(t studentTotals) string { return t.Attendance.String() }})
	}
	if len(book.Course.Mastery.Letters) > 0 {
		columns = append(columns, column{"MASTERY", func(t studentTotals) string {
			return *cmp.Or(*t.MasteryLetter, new(""))
		}})
	}
	for _, standard := range book.Standards {
		columns = append(columns, column{cmp.Or(standard.Code, standard.Name), func(t studentTotals) string {
			return t.Standards[standard.ID].String()
		}})
	}
	return columns
}

// gradeRows starts with the headings. A period's column has its current grade.
func gradeRows(book *model.Book, detail bool) [][]string {
	headings := []string{"ID", "STUDENT", "CURRENT", "FINAL"}
	withMark := detail && book.Course.Marks.InUse()
	if withMark {
		headings = append(headings, "MARK")
	}
	var periods []model.Period
	var columns []column
	if detail {
		periods, columns = book.Periods, masteryColumns(book)
	}
	for _, period := range periods {
		headings = append(headings, period.Name)
	}
	for _, column := range columns {
		headings = append(headings, column.heading)
	}
	grader, rows := model.NewGrader(book), [][]string{headings}
	for _, student := range book.Students {
		current, final := grader.Grade(student, model.Current), grader.Grade(student, model.Final)
		row := []string{student.ID, student.Name, describeGrade(current), describeGrade(final)}
		if withMark {
			row = append(row, current.Mark.String())
		}
		for _, period := range periods {
			row = append(row, describeGrade(grader.GradePeriod(student, period, model.Current)))
		}
		if len(columns) > 0 {
			totals := studentTotals{ID: student.ID}
			totals.addMastery(book, grader)
			for _, column := range columns {
				row = append(row, column.text(totals))
			}
		}
		rows = append(rows, row)
	}
	return rows
}

func describeGrade(result model.Result) string {
	switch {
	case result.Percent.Valid:
		return result.Percent.Decimal.Padded(2) + "% " + result.Letter
	case result.Letter != "":
		return result.Letter
	}
	return "no grade"
}
