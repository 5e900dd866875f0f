package attendance

import (
	"strconv"
	"strings"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attend"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/sheetcsv"
)

// exportCSV saves a row for each student in view, with their totals, a column for every meeting and their notes.
func exportCSV(c page.Course, r *attend.Register) {
	rolls := r.Theirs(c.Rolls("", ""))
	heading := []string{sheetcsv.NameLabel, sheetcsv.NumberLabel, sheetcsv.SectionLabel, say.Text("Attendance (%)")}
	for _, status := range attended.Statuses {
		heading = append(heading, attended.Word(status))
	}
	for _, roll := range rolls {
		heading = append(heading, numbered(roll.Date, roll))
	}
	rows := [][]string{append(heading, say.Text("Notes"))}
	for i := range r.Students {
		student := &r.Students[i]
		result := c.Grader().Attendance(student.ID, "", "")
		row := []string{student.Name, student.Number, student.Section, result.Percent.String()}
		for _, count := range counts(&result) {
			row = append(row, strconv.Itoa(count))
		}
		var notes []string
		for _, roll := range rolls {
			mark := c.MarkIn(roll, student)
			row = append(row, ui.When(mark.Status != "", attended.Word(mark.Status)))
			if mark.Note != "" {
				notes = append(notes, say.Text("{{day}}: {{note}}", numbered(roll.Date, roll), mark.Note))
			}
		}
		rows = append(rows, append(row, strings.Join(notes, "\n")))
	}
	name := say.Text("{{course}} attendance", ui.Sentences(c.Course.Name, r.Section))
	c.Tab.Window.Download(sheetcsv.FileName(name, ".csv"), "text/csv", sheetcsv.Table(rows))
}
