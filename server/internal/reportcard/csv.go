package reportcard

import (
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/sheetcsv"
)

// CSVType is the media type of what CSV returns.
const CSVType = "text/csv; charset=utf-8"

// CSV has a row for each period of each class, and then one with no period for the whole course and its attendance.
// A student with no class has one row.
func (c Cards) CSV() (name string, data []byte) {
	headings := []string{
		"Student ID", "Student", "Year group", "Homeroom", "Class", "Teachers", "Period",
		"Percent", "Letter", "Mark", "Status", "Comment", "Present", "Late", "Absent", "Excused",
	}
	rows := [][]string{headings}
	add := func(parts ...[]string) {
		row := make([]string, len(headings))
		copy(row, slices.Concat(parts...))
		rows = append(rows, row)
	}
	for _, card := range c.Cards {
		student := []string{card.Number, card.Name, card.YearGroup, card.Homeroom}
		if len(card.Classes) == 0 {
			add(student)
		}
		for _, class := range card.Classes {
			course := []string{class.Name, strings.Join(class.Teachers, ", ")}
			for _, period := range class.Periods {
				status := "not stored"
				if period.Stored {
					status = "stored"
				}
				add(student, course, []string{period.Name}, period.cells(), []string{status, period.Comment})
			}
			status := []string{string(class.Status), ""}
			add(student, course, []string{""}, class.cells(), status, class.Attendance.cells())
		}
	}
	return sheetcsv.FileName("Report cards "+c.Term, ".csv"), sheetcsv.Table(rows)
}

func (g Grade) cells() []string { return []string{g.Percent.String(), g.Letter, g.Mark.String()} }

func (a *Attendance) cells() []string {
	if a == nil {
		return nil
	}
	return []string{strconv.Itoa(a.Present), strconv.Itoa(a.Late), strconv.Itoa(a.Absent), strconv.Itoa(a.Excused)}
}
