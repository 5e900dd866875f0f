package export

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/sheetcsv"
	"gradebook/server/internal/exchange"
	"gradebook/shared/model"
)

// canvasTotal matches the titles that Canvas's upload takes for its own totals.
var canvasTotal = regexp.MustCompile(`(Current|Final) (Score|Points|Grade)`)

func (w *writer) canvas() error {
	headers, _ := w.headers(exchange.KeyCanvas, "")
	possible := []string{"    Points Possible", "", "", "", ""}
	for i, a := range w.book.Assignments {
		possible = append(possible, a.Points.String())
		if canvasTotal.MatchString(headers[i]) {
			w.note("Canvas takes %q for a total and passes over it. Rename it before you upload.", a.Name)
		}
	}
	rows := [][]string{append([]string{"Student", "ID", "SIS User ID", "SIS Login ID", "Section"}, headers...), possible}
	for _, s := range w.book.Students {
		rows = append(rows, append([]string{s.Name, s.External[exchange.KeyCanvas], s.Number, username(s), s.Section}, w.scores(s, "EX")...))
	}
	w.Data = delimited(rows, false)
	return nil
}

func (w *writer) moodle() error {
	headers, _ := w.headers(exchange.KeyMoodle, "")
	rows := [][]string{append([]string{"First name", "Last name", "ID number", "Email address"}, headers...)}
	for _, s := range w.book.Students {
		given, family := splitName(s)
		rows = append(rows, append([]string{given, family, s.Number, s.Email}, w.scores(s, "")...))
	}
	w.noteKeyless("Moodle", "e-mail address or ID number", func(s model.Student) string { return s.Email + s.Number })
	w.noteExcused("Moodle")
	w.Data = delimited(rows, false)
	return nil
}

func (w *writer) blackboard() error {
	headers, unknown := w.headers(exchange.KeyBlackboard, "")
	rows := [][]string{append([]string{"Last Name", "First Name", "Username", "Student ID"}, headers...)}
	for _, s := range w.book.Students {
		given, family := splitName(s)
		rows = append(rows, append([]string{family, given, username(s), s.Number}, w.scores(s, "")...))
	}
	w.noteKeyless("Blackboard", "username", username)
	w.noteExcused("Blackboard")
	if unknown > 0 {
		w.note("%s not from Blackboard. It makes a new column for each: set its points there.", count(unknown, "assignment is", "assignments are"))
	}
	w.Data = append([]byte(byteOrderMark), delimited(rows, true)...)
	return nil
}

func (w *writer) brightspace() error {
	// The # is Brightspace's own way to keep an id's leading zeros.
	key := func(id string) string {
		if id == "" {
			return ""
		}
		return "#" + id
	}
	headers, _ := w.headers(exchange.KeyBrightspace, " Points Grade")
	rows := [][]string{slices.Concat([]string{"OrgDefinedId", "Username"}, headers, []string{"End-of-Line Indicator"})}
	for _, s := range w.book.Students {
		rows = append(rows, slices.Concat([]string{key(s.Number), key(username(s))}, w.scores(s, ""), []string{"#"}))
	}
	if !slices.ContainsFunc(w.book.Students, func(s model.Student) bool { return username(s) != "" }) {
		rows = withoutColumn(rows, 1)
	} else if !slices.ContainsFunc(w.book.Students, func(s model.Student) bool { return s.Number != "" }) {
		rows = withoutColumn(rows, 0)
	}
	w.noteKeyless("Brightspace", "student id or username", func(s model.Student) string { return s.Number + username(s) })
	w.noteExcused("Brightspace")
	w.Data = delimited(rows, false)
	return nil
}

func withoutColumn(rows [][]string, at int) [][]string {
	for i := range rows {
		rows[i] = slices.Delete(rows[i], at, at+1)
	}
	return rows
}

// powerTeacher writes a template for each assignment, zipped if there are several.
func (w *writer) powerTeacher() error {
	w.noteKeyless("PowerTeacher", "student number", func(s model.Student) string { return s.Number })
	w.noteExcused("PowerTeacher")
	var parts []part
	used := map[string]int{}
	for _, a := range w.book.Assignments {
		name := sheetcsv.FileName(a.Name, "")
		if used[strings.ToLower(name)]++; used[strings.ToLower(name)] > 1 {
			name += fmt.Sprintf(".%d", used[strings.ToLower(name)])
		}
		parts = append(parts, part{name + "_pst.csv", w.template(a)})
	}
	switch len(parts) {
	case 0:
		return errors.New("PowerTeacher takes one assignment's scores at a time, and this course has no assignments")
	case 1:
		w.Name, w.Data = parts[0].name, delimited(parts[0].rows, false)
		return nil
	}
	return w.zip(parts)
}

// template repeats the lines of the teacher's own template, if the assignment came from one.
func (w *writer) template(a model.Assignment) [][]string {
	labels := exchange.PowerTeacherLabels()
	facts := strings.Split(a.External[exchange.KeyPowerTeacher], "\n")
	if len(facts) != len(labels) {
		facts = []string{"", w.book.Course.Name, a.Name, a.Due, a.Points.Padded(1), "0.0", "POINTS"}
	}
	var rows [][]string
	for i, label := range labels {
		rows = append(rows, []string{label, facts[i], ""})
	}
	rows = append(rows, []string{"Student Num", "Student Name", "Score"})
	percents := strings.HasPrefix(strings.ToUpper(facts[len(facts)-1]), "PERCENT") && a.Points > 0
	for _, s := range w.book.Students {
		score := points(w.value(a, s))
		if percents {
			score.Decimal = score.Decimal.Scale(100*model.One, a.Points)
		}
		rows = append(rows, []string{s.Number, cmp.Or(s.External[exchange.KeyPowerTeacher], s.Name), score.String()})
	}
	return rows
}
