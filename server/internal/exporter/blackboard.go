package exporter

import (
	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

var blackboard = receiver{
	name: "Blackboard", blanksErase: true, column: blackboardColumn, write: (*writer).blackboard,
	admit: func(w *writer) { w.admitBy("Username", username) },
}

func blackboardColumn(a model.Assignment) column {
	c := keptColumn(a, external.Blackboard, "")
	c.answersTo = []string{c.header}
	if id := external.BlackboardID(c.header); id != "" {
		c.answersTo = []string{"|" + id}
	}
	return c
}

func (w *writer) blackboard() error {
	rows := [][]string{append([]string{"Last Name", "First Name", "Username", "Student ID"}, w.headers()...)}
	for _, s := range w.book.Students {
		given, family := splitName(s)
		rows = append(rows, append([]string{family, given, username(s), s.Number}, w.scores(s, "")...))
	}
	w.noteExcused()
	w.noteBlanks()
	if unknown := w.countUnknown(); unknown > 0 {
		w.AddNote(message.Plural(unknown,
			"{{count}} assignment is not from Blackboard. It makes a new column for each: set its points there.",
			"{{count}} assignments are not from Blackboard. It makes a new column for each: set its points there."))
	}
	w.Data = append([]byte(byteOrderMark), delimited(rows, true)...)
	return nil
}
