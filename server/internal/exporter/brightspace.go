package exporter

import (
	"slices"
	"strings"

	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

var brightspace = receiver{
	name: "Brightspace", blanksErase: true, column: brightspaceColumn, write: (*writer).brightspace,
	admit: func(w *writer) { w.admitBy("OrgDefinedId / Username", number, username) },
}

func brightspaceColumn(a model.Assignment) column {
	c := keptColumn(a, external.Brightspace, " Points Grade")
	c.answersTo = []string{strings.ToLower(c.header)}
	return c
}

func (w *writer) brightspace() error {
	// The # is Brightspace's own way to keep an id's leading zeros.
	key := func(id string) string {
		if id == "" {
			return ""
		}
		return "#" + id
	}
	orgID, login := sole(number, w.enrolled()), sole(username, w.enrolled())
	labels := slices.Concat([]string{"OrgDefinedId", "Username"}, w.headers(), []string{"End-of-Line Indicator"})
	rows := [][]string{labels}
	for _, s := range w.book.Students {
		ids := []string{key(orgID(s)), key(login(s))}
		rows = append(rows, slices.Concat(ids, w.scores(s, ""), []string{"#"}))
	}
	// One key is enough, so a column with gaps goes if the other has none.
	students := w.book.Students
	switch ids, logins := countWith(orgID, students), countWith(login, students); {
	case logins == 0, ids == len(students) && logins < ids:
		rows = withoutColumn(rows, 1)
	case logins == len(students) && ids < logins:
		rows = withoutColumn(rows, 0)
	}
	w.noteExcused()
	w.noteBlanks()
	w.noteOutOfRange()
	w.Data = delimited(rows, false)
	return nil
}

func withoutColumn(rows [][]string, at int) [][]string {
	for i := range rows {
		rows[i] = slices.Delete(rows[i], at, at+1)
	}
	return rows
}
