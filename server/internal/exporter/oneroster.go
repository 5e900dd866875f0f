package exporter

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"

	"gradebook/internal/message"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

// A package is a delta: a bulk file would tell the receiver to retire all that it does not list.
// A delta's row replaces a whole record, so the school's own users, classes and the like
// are only referred to. We know too little of them to write them back whole.

func oneRoster(version oneRosterVersion) receiver {
	return receiver{
		name:   "OneRoster",
		column: func(model.Assignment) column { return column{} },
		admit:  (*writer).admitToOneRoster,
		write:  func(w *writer) error { return w.oneRoster(version) },
	}
}

// record holds the fields of both versions; each takes those that it has columns for.
type record map[string]string

// roster is a OneRoster package in the making.
type roster struct {
	*writer
	version             oneRosterVersion
	records             map[string][]record
	class, school, term string
	today               string
}

func sourcedID(s model.Student) string { return s.External[external.OneRoster] }

// admitToOneRoster adds nobody to a class that is the school's.
func (w *writer) admitToOneRoster() {
	if w.book.Course.External[external.OneRoster] == "" {
		w.AddNote(message.New("This class did not come from the school's system, so the package describes it as new. " +
			"To fill in a class that is there, import its OneRoster package into this course first."))
		return
	}
	if names := w.leaveOutStudents(func(s model.Student) bool { return sourcedID(s) == "" }); len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} student is left out, since the school's package did not list them ({{names}}). "+
				"Import its latest one first.",
			"{{count}} students are left out, since the school's package did not list them ({{names}}). "+
				"Import its latest one first.",
			firstFew(names)))
	}
}

func (w *writer) oneRoster(version oneRosterVersion) error {
	r := &roster{writer: w, version: version, records: map[string][]record{}, today: w.now.Format(time.DateOnly)}
	r.addClass()
	r.addStudents()
	r.addWork()
	w.noteOutOfRange()
	return w.zip(r.parts())
}

// parts returns the manifest, and then each file that has something in it.
func (r *roster) parts() []part {
	manifest := [][]string{
		{"propertyName", "value"}, {"manifest.version", "1.0"}, {"oneroster.version", r.version.number},
	}
	var parts []part
	for file := range strings.FieldsSeq(r.version.files) {
		mode := "absent"
		if columns, records := r.version.columns[file], r.records[file]; columns != "" && len(records) > 0 {
			if records[0][external.OneRosterName] != "" {
				columns += " " + external.OneRosterName
			}
			mode, parts = "delta", append(parts, part{file + ".csv", r.tabulate(columns, records)})
		}
		manifest = append(manifest, []string{"file." + file, mode})
	}
	manifest = append(manifest, []string{"source.systemName", "gradebook"})
	return slices.Insert(parts, 0, part{"manifest.csv", manifest})
}

func (r *roster) tabulate(columns string, records []record) [][]string {
	rows := [][]string{strings.Fields("sourcedId status dateLastModified " + columns)}
	modified := r.now.UTC().Format("2006-01-02T15:04:05.000Z")
	for _, fields := range records {
		fields["status"], fields["dateLastModified"] = "active", modified
		row := make([]string, len(rows[0]))
		for i, column := range rows[0] {
			row[i] = oneLine(fields[column])
		}
		rows = append(rows, row)
	}
	return rows
}

// oneLine joins a text's lines, since no field may hold a line break.
func oneLine(text string) string {
	if !strings.ContainsAny(text, "\r\n") {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

func (r *roster) add(file string, fields record) { r.records[file] = append(r.records[file], fields) }

// id prefers the school's own sourcedId to one made from ours.
func (r *roster) id(kept, kind, ours string) string {
	if kept != "" {
		return kept
	}
	course := r.book.Course
	if course.ID == "" { // a converted file, whose ids must not be those of every other
		course.ID = fmt.Sprintf("%.6x", sha256.Sum256([]byte(course.Name)))
	}
	return external.OwnSourcedID(course.ID, kind, ours)
}

// addClass describes the class, school, course and term only where they are made up.
func (r *roster) addClass() {
	course, kept := r.book.Course, r.book.Course.External
	r.class = r.id(kept[external.OneRoster], "class", "")
	r.school = r.id(kept[external.OneRosterSchool], "org", "")
	r.term = r.id(kept[external.OneRosterTerm], "term", "")
	if kept[external.OneRosterSchool] == "" {
		r.add("orgs", record{"sourcedId": r.school, "name": "School", "type": "school"})
	}
	if kept[external.OneRosterTerm] == "" {
		dates := []string{r.today}
		for _, a := range r.book.Assignments {
			dates = append(dates, cmp.Or(a.Due, r.today))
		}
		r.add("academicSessions", record{"sourcedId": r.term, "title": course.Name, "type": "term",
			"startDate": slices.Min(dates), "endDate": slices.Max(dates), "schoolYear": slices.Max(dates)[:4]})
	}
	if kept[external.OneRoster] != "" {
		return
	}
	subject := r.id(kept[external.OneRosterCourse], "course", "")
	if kept[external.OneRosterCourse] == "" {
		r.add("courses", record{"sourcedId": subject, "title": course.Name, "orgSourcedId": r.school})
	}
	r.add("classes", record{
		"sourcedId": r.class, "title": course.Name, "classType": "scheduled",
		"courseSourcedId": subject, "schoolSourcedId": r.school, "termSourcedIds": r.term,
	})
}

func (r *roster) userID(s model.Student) string { return r.id(sourcedID(s), "user", s.ID) }

// addStudents enrols students in a made-up class, and describes those that the school has not.
func (r *roster) addStudents() {
	if r.book.Course.External[external.OneRoster] != "" {
		return
	}
	for _, s := range r.book.Students {
		id := r.userID(s)
		r.add("enrollments", record{
			"sourcedId":      r.id("", "enrollment", s.ID),
			"classSourcedId": r.class, "schoolSourcedId": r.school, "userSourcedId": id, "role": "student",
		})
		if sourcedID(s) != "" {
			continue
		}
		given, family := splitName(s)
		r.add("users", record{
			"sourcedId": id, "enabledUser": "true", "role": "student",
			"orgSourcedIds": r.school, "primaryOrgSourcedId": r.school,
			"username": cmp.Or(username(s), id), "identifier": s.Number, "email": s.Email,
			"givenName":  cmp.Or(strings.TrimSpace(given), external.NoName),
			"familyName": cmp.Or(strings.TrimSpace(family), external.NoName),
		})
		r.add("roles", record{
			"sourcedId": r.id("", "role", s.ID), "userSourcedId": id, "orgSourcedId": r.school,
			"roleType": "primary", "role": "student",
		})
	}
}
