package exporter

import (
	"slices"
	"strings"
	"time"

	"gradebook/internal/message"
	"gradebook/internal/year"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

// studentKey is something by which a system may recognise a student.
type studentKey func(model.Student) string

func number(s model.Student) string   { return s.Number }
func email(s model.Student) string    { return s.Email }
func username(s model.Student) string { return s.External[external.Username] }

// enrolled lists today's students, whether or not they are written.
func (w *writer) enrolled() []model.Student {
	return slices.DeleteFunc(slices.Clone(w.course.Students), w.isWithdrawn)
}

func (w *writer) isWithdrawn(s model.Student) bool {
	return year.Withdrawn(s, w.now.Format(time.DateOnly))
}

// sole returns the key, made empty for the students who share theirs.
func sole(key studentKey, students []model.Student) studentKey {
	holders := map[string]int{}
	for _, s := range students {
		holders[strings.ToLower(key(s))]++
	}
	return func(s model.Student) string {
		if holders[strings.ToLower(key(s))] > 1 {
			return ""
		}
		return key(s)
	}
}

func countWith(key studentKey, students []model.Student) (count int) {
	for _, s := range students {
		if key(s) != "" {
			count++
		}
	}
	return count
}

// admitBy leaves out the students who have none of the keys to themselves. If nobody has any,
// no row can reach a wrong student, and all stay for the teacher to complete.
// The label is that of the keys' columns in the file.
func (w *writer) admitBy(label string, keys ...studentKey) {
	if !slices.ContainsFunc(keys, func(key studentKey) bool { return countWith(key, w.book.Students) > 0 }) {
		w.AddNote(message.New("{{system}} finds students by {{column}}, which is empty for all of them. "+
			"Import its file into this course first.", w.to.name, label))
		return
	}
	for i, key := range keys {
		keys[i] = sole(key, w.book.Students)
	}
	names := w.leaveOutStudents(func(s model.Student) bool {
		return !slices.ContainsFunc(keys, func(key studentKey) bool { return key(s) != "" })
	})
	if len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} student is left out ({{names}}): {{system}} finds students by {{column}}, "+
				"and theirs is missing or shared. Import its latest file first.",
			"{{count}} students are left out ({{names}}): {{system}} finds students by {{column}}, "+
				"and theirs are missing or shared. Import its latest file first.",
			firstFew(names), w.to.name, label))
	}
}

// splitName divides a name where the import found it divided, or else at a comma or the last space.
func splitName(s model.Student) (given, family string) {
	if family = s.External[external.FamilyName]; family != "" {
		if given, found := strings.CutSuffix(s.Name, " "+family); found {
			return given, family
		}
	}
	if family, given, found := strings.Cut(s.Name, ", "); found {
		return given, family
	}
	at := strings.LastIndex(s.Name, " ")
	return s.Name[:max(at, 0)], s.Name[at+1:]
}
