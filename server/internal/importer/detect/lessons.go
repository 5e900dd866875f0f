package detect

import (
	"slices"
	"strings"

	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

// A tool's grade book may give each piece of work several columns: "Mitosis - Grade", "Mitosis - Time spent".

// lesson is one such piece of work.
type lesson struct {
	title   string
	grade   *column
	details []*column
}

// readAsLessons names each grade for its lesson and leaves out the details, if the table has several lessons.
func (g *grid) readAsLessons(open []*column) bool {
	var lessons []lesson
	seen := map[string]bool{}
	for _, c := range open {
		if seen[c.work.Name] {
			continue
		}
		seen[c.work.Name] = true
		if l := lessonOf(c, open); len(l.details) > 0 {
			lessons = append(lessons, l)
		}
	}
	if len(lessons) < 2 {
		return false
	}
	for _, l := range lessons {
		if !g.into.hasWork(l.grade.work.Name) {
			l.grade.work.Name = l.title
		}
		for _, c := range l.details {
			c.ignore(whyDetail)
		}
	}
	return true
}

// lessonOf has no details unless the column is a title and then "Grade", and others tell more under that title.
func lessonOf(grade *column, open []*column) lesson {
	name := grade.work.Name
	cut := strings.LastIndex(name, " ")
	if cut < 0 || grade.role != "" || grade.values.isText() || !isBareGrade(name[cut:]) || isTotal(name) {
		return lesson{}
	}
	l := lesson{title: strings.TrimRight(name[:cut], " -–:|"), grade: grade}
	for _, c := range open {
		rest, follows := strings.CutPrefix(c.label, name[:cut+1])
		if !follows || c == grade || c.role != "" || namesWork(rest) || l.title == "" {
			continue
		}
		list := words.Split(rest)
		if c.values.isRecord() || detailWords.anyOf(list) || rightWords.anyOf(list) {
			l.details = append(l.details, c)
		}
	}
	return l
}

// outgrowsTotal reports whether some student's numbers add up to more than their total,
// which is then an average of several pieces of work and not the sum of one's parts.
func (r *results) outgrowsTotal(rivals []*column) bool {
	if len(rivals) < 2 || isBareGrade(r.score.work.Name) || r.score.maximum != "100" {
		return false
	}
	return slices.ContainsFunc(r.students, func(row formats.Row) bool {
		rest, graded := r.number(row, r.score)
		for _, c := range rivals {
			n, _ := r.number(row, c)
			rest -= n
		}
		return graded && rest < 0
	})
}
