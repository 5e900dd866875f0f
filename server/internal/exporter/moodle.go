package exporter

import (
	"slices"

	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

var moodle = receiver{
	name: "Moodle", blanksErase: true, column: moodleColumn, admit: (*writer).admitToMoodle, write: (*writer).moodle,
}

func moodleColumn(a model.Assignment) column {
	c := keptColumn(a, external.Moodle, "")
	if c.known && c.unit == external.InPercent { // an earlier download showed its points
		c.unit = ""
	}
	return c
}

// moodleField is a column by which the teacher may have Moodle find students.
type moodleField struct {
	label string
	key   studentKey
}

// moodleFields returns the fields, with the one that tells most students apart as the best.
func (w *writer) moodleFields() (byNumber, byEmail, best moodleField) {
	enrolled := w.enrolled()
	field := func(label string, key studentKey) moodleField {
		unlessZero := func(s model.Student) string {
			if key(s) == "0" { // which Moodle takes for a blank
				return ""
			}
			return key(s)
		}
		return moodleField{label, sole(unlessZero, enrolled)}
	}
	byNumber, byEmail = field("ID number", number), field("Email address", email)
	fields := []moodleField{byEmail, byNumber, field("Username", username)}
	best = slices.MaxFunc(fields, func(a, b moodleField) int {
		return countWith(a.key, enrolled) - countWith(b.key, enrolled)
	})
	return byNumber, byEmail, best
}

func (w *writer) admitToMoodle() {
	_, _, best := w.moodleFields()
	w.admitBy(best.label, best.key)
}

// moodleIdentity returns only the fields that are full, or all empty:
// Moodle gives a row with a blank in the mapped field to the student in the row above.
func (w *writer) moodleIdentity() []moodleField {
	byNumber, byEmail, best := w.moodleFields()
	students := w.book.Students
	found := countWith(best.key, students)
	if found > 0 {
		w.AddNote(message.New("In Moodle, identify users by the column {{column}}, and map each assignment.",
			best.label))
	}
	if countWith(byNumber.key, students) == found && countWith(byEmail.key, students) == found {
		return []moodleField{byNumber, byEmail}
	}
	// An import knows our upload by this column of Moodle's, and so reads its scores as points.
	return []moodleField{best, {"Institution", func(model.Student) string { return "" }}}
}

func (w *writer) moodle() error {
	fields := w.moodleIdentity()
	rows := [][]string{append([]string{"First name", "Last name", fields[0].label, fields[1].label}, w.headers()...)}
	for _, s := range w.book.Students {
		given, family := splitName(s)
		rows = append(rows, append([]string{given, family, fields[0].key(s), fields[1].key(s)}, w.scores(s, "")...))
	}
	w.stamp(rows)
	w.noteMoodleMaximums()
	w.noteExcused()
	w.noteOutOfRange()
	w.Data = delimited(rows, false)
	return nil
}

// stamp hands back the time of the last download, with which Moodle protects the grades given since.
func (w *writer) stamp(rows [][]string) {
	kept := w.book.Course.External
	if kept[external.MoodleStamp] == "" {
		if w.countUnknown() < len(w.book.Assignments) {
			w.AddNote(message.New("This file lacks the time of your last download, so Moodle lets it replace grades " +
				"given there since. To prevent that, first import a download that has not been saved again."))
		}
		w.noteBlanks()
		return
	}
	rows[0] = append(rows[0], kept[external.MoodleStampHeader])
	for i := 1; i < len(rows); i++ {
		rows[i] = append(rows[i], kept[external.MoodleStamp])
	}
	w.AddNote(message.New("Moodle refuses this file if one of its grades has changed there since your last download, " +
		"or if that is over a year old. Then import a new download, and export again."))
}

func (w *writer) noteMoodleMaximums() {
	if unknown := w.countUnknown(); unknown > 0 {
		w.AddNote(message.Plural(unknown,
			"{{count}} assignment is not from Moodle. Its item there must have the same maximum as here.",
			"{{count}} assignments are not from Moodle. Their items there must have the same maximums as here."))
	}
	rescaled := func(a model.Assignment) bool {
		c := moodleColumn(a)
		return c.known && c.maximum == 0 && len(a.RescaledFrom) > 0
	}
	for _, name := range w.namesOfWork(rescaled) {
		w.AddNote(message.New("{{assignment}} has been rescaled here. Give it the same maximum in Moodle first.", name))
	}
}
