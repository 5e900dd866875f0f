package attendance

import (
	"strconv"

	"gradebook/app/internal/page"
	"gradebook/app/internal/parts/attend"
	"gradebook/app/internal/parts/attended"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/sheetcsv"
)

// exportCSV saves a row for each student in view, with their totals and a column for every meeting of the course.
func exportCSV(c page.Course, r *attend.Register) {
	rolls := r.Theirs(c.Rolls("", ""))
	heading := []string{sheetcsv.NameLabel, sheetcsv.NumberLabel, sheetcsv.SectionLabel, say.Text("Attendance (%)")}
	for _, status := range attended.Statuses {
		heading = append(heading, attended.Word(status))
	}
	for _, roll := range rolls {
		heading = append(heading, numbered(roll.Date, roll))
	}
	rows := [][]string{heading}
	for i := range r.Students {
		student := &r.Students[i]
		result := c.Grader().Attendance(student.ID, "", "")
		row := []string{student.Name, student.Number, student.Section, result.Percent.String()}
		for _, count := range counts(&result) {
			row = append(row, strconv.Itoa(count))
		}
		for _, roll := range rolls {
			status := c.MarkIn(roll, student).Status
			row = append(row, ui.When(status != "", attended.Word(status)))
		}
		rows = append(rows, row)
	}
	name := say.Text("{{course}} attendance", ui.Sentences(c.Course.Name, r.Section))
	c.Tab.Window.Download(sheetcsv.FileName(name, ".csv"), "text/csv", sheetcsv.Table(rows))
}
