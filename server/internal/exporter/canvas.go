package exporter

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

var canvas = receiver{
	name: "Canvas", blanksErase: true, column: canvasColumn, admit: (*writer).admitToCanvas, write: (*writer).canvas,
}

var (
	// canvasTotal matches the headers that Canvas's upload takes for its own totals, and passes over.
	canvasTotal = regexp.MustCompile(`(Current|Final|Override) (Score|Points|Grade|Status)`)
	canvasItem  = regexp.MustCompile(`^(.*)\s(\(\d+\))$`)
)

func canvasColumn(a model.Assignment) column {
	c := keptColumn(a, external.Canvas, "")
	c.maximum, c.answersTo = 0, []string{c.header}
	if parts := canvasItem.FindStringSubmatch(c.header); parts != nil && c.known {
		c.answersTo = parts[1:]
	} else if parts != nil { // "Quiz (3)" would go to the assignment with the id 3
		c.answersTo = append(c.answersTo, parts[2])
	}
	// A second space is all that it takes, and no page shows it.
	c.header = canvasTotal.ReplaceAllString(c.header, "$1  $2")
	return c
}

func canvasID(s model.Student) string { return s.External[external.Canvas] }

// canvasName is the same for "Ada Li" and "Li, Ada", since Canvas knows a student by both.
func canvasName(s model.Student) string {
	given, family := splitName(s)
	return given + " " + family
}

// canvasKeys returns what Canvas finds a student by, in the order that it tries them. None is shared.
func (w *writer) canvasKeys() (id, sisID, login, name studentKey) {
	enrolled := w.enrolled()
	return sole(canvasID, enrolled), sole(number, enrolled), sole(username, enrolled),
		sole(canvasName, w.course.Students) // it still knows those who have left
}

func (w *writer) admitToCanvas() {
	id, sisID, login, name := w.canvasKeys()
	names := w.leaveOutStudents(func(s model.Student) bool { return id(s)+sisID(s)+login(s)+name(s) == "" })
	if len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} student is left out, since Canvas could take them for another of the same name ({{names}}). "+
				"Give them their student id, or import a file from Canvas first.",
			"{{count}} students are left out, since Canvas could take them for others of the same name ({{names}}). "+
				"Give them their student ids, or import a file from Canvas first.",
			firstFew(names)))
	}
}

func (w *writer) canvas() error {
	rows := w.canvasHeading()
	id, sisID, login, name := w.canvasKeys()
	for _, s := range w.book.Students {
		shown := s.Name
		if id(s) == "" && name(s) == "" {
			// Failing the ids, Canvas would take the first student of this name. Now it asks.
			shown += " (" + cmp.Or(sisID(s), login(s)) + ")"
		}
		rows = append(rows, append([]string{shown, id(s), sisID(s), login(s), s.Section}, w.scores(s, "EX")...))
	}
	if unknown := w.countUnknown(); unknown > 0 {
		w.AddNote(message.Plural(unknown,
			"{{count}} assignment is not from Canvas. It replaces the scores of any there with the same title.",
			"{{count}} assignments are not from Canvas. They replace the scores of any there with the same titles."))
	}
	w.noteBlanks()
	w.Data = delimited(rows, false)
	return nil
}

func (w *writer) canvasHeading() [][]string {
	labels := []string{"Student", "ID", "SIS User ID", "SIS Login ID", "Section"}
	posting, possible := make([]string, len(labels)), make([]string, len(labels))
	possible[0] = "    Points Possible"
	for _, a := range w.book.Assignments {
		possible, posting = append(possible, a.Points.String()), append(posting, "")
		if canvasColumn(a).heldBack {
			posting[len(posting)-1] = "Manual Posting"
		}
		if theirs := keptColumn(a, external.Canvas, "").maximum; theirs > 0 && theirs != a.Points {
			w.AddNote(message.New("This file changes the maximum of {{assignment}} in Canvas from {{old}} to {{new}}.",
				strconv.Quote(a.Name), message.Number(theirs), message.Number(a.Points)))
		}
	}
	rows := [][]string{append(labels, w.headers()...), possible}
	if strings.Join(posting, "") != "" {
		rows = slices.Insert(rows, 1, posting)
	}
	return rows
}
