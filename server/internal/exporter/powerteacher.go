package exporter

import (
	"cmp"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/sheetcsv"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

var powerTeacher = receiver{
	name: "PowerTeacher", column: powerTeacherColumn, write: (*writer).powerTeacher,
	admit: func(w *writer) { w.admitBy("Student Num", number) },
}

// scoreTypeLine is a place among external.PowerTeacherLabels.
const scoreTypeLine = 6

// powerTeacherFacts returns the lines of the teacher's own template, if the assignment came from one.
func powerTeacherFacts(a model.Assignment) []string {
	if facts := strings.Split(a.External[external.PowerTeacher], "\n"); len(facts) == scoreTypeLine+1 {
		return facts
	}
	return nil
}

func takesPercents(facts []string) bool {
	return strings.HasPrefix(strings.ToUpper(facts[scoreTypeLine]), "PERCENT")
}

func powerTeacherColumn(a model.Assignment) (c column) {
	switch facts := powerTeacherFacts(a); {
	case facts == nil, takesPercents(facts):
	case facts[scoreTypeLine] == "", strings.HasPrefix(strings.ToUpper(facts[scoreTypeLine]), "POINT"):
		c.maximum, _ = external.MaximumIn(a.External, external.PowerTeacher)
	default:
		c.unit = external.InWords
	}
	return c
}

// powerTeacher writes a template for each assignment, zipped if there are several.
func (w *writer) powerTeacher() error {
	w.noteExcused()
	var parts []part
	used := map[string]int{}
	for _, a := range w.book.Assignments {
		name := sheetcsv.FileName(a.Name, "")
		folded := strings.ToLower(name)
		used[folded]++
		if used[folded] > 1 {
			name += "." + strconv.Itoa(used[folded])
		}
		parts = append(parts, part{name + "_pst.csv", w.template(a)})
	}
	switch len(parts) {
	case 0:
		if len(w.course.Assignments) > 0 {
			return message.Error("every assignment is hidden, or is graded in letters or words in PowerTeacher")
		}
		return message.Error("PowerTeacher takes one assignment's scores at a time, " +
			"and this course has no assignments")
	case 1:
		w.Name, w.Data = parts[0].name, delimited(parts[0].rows, false)
		return nil
	}
	return w.zip(parts)
}

func (w *writer) template(a model.Assignment) [][]string {
	facts := powerTeacherFacts(a)
	if facts == nil {
		facts = []string{"", w.book.Course.Name, a.Name, a.Due, a.Points.Padded(1), "0.0", "POINTS"}
	}
	var rows [][]string
	for i, label := range external.PowerTeacherLabels() {
		rows = append(rows, []string{label, facts[i], ""})
	}
	rows = append(rows, []string{"Student Num", "Student Name", "Score"})
	percents := takesPercents(facts) && a.Points > 0
	for _, s := range w.book.Students {
		score := points(w.value(a, s))
		if percents {
			score.Decimal = score.Decimal.Scale(100*model.One, a.Points)
		}
		rows = append(rows, []string{s.Number, cmp.Or(s.External[external.PowerTeacher], s.Name), score.String()})
	}
	return rows
}
