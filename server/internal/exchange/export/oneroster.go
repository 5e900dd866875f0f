package export

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"gradebook/server/internal/exchange"
	"gradebook/shared/model"
)

// oneRosterVersion says which files a package may hold, and the columns of
// those that are written, after sourcedId, status and dateLastModified.
type oneRosterVersion struct {
	number, files string
	columns       map[string]string
}

const (
	sessionColumns    = "title type startDate endDate parentSourcedId schoolYear"
	classColumns      = "title grades courseSourcedId classCode classType location schoolSourcedId termSourcedIds subjects subjectCodes periods"
	courseColumns     = "schoolYearSourcedId title courseCode grades orgSourcedId subjects subjectCodes"
	enrollmentColumns = "classSourcedId schoolSourcedId userSourcedId role primary beginDate endDate"
	orgColumns        = "name type identifier parentSourcedId"
	resultColumns     = "lineItemSourcedId studentSourcedId scoreStatus score scoreDate comment"
	userColumns       = "username userIds givenName familyName middleName identifier email sms phone agentSourcedIds grades password"
)

var oneRoster11 = oneRosterVersion{"1.1",
	"academicSessions categories classes classResources courses courseResources demographics enrollments lineItems orgs resources results users",
	map[string]string{
		"academicSessions": sessionColumns, "classes": classColumns, "courses": courseColumns, "enrollments": enrollmentColumns, "orgs": orgColumns,
		"categories": "title",
		"lineItems":  "title description assignDate dueDate classSourcedId categorySourcedId gradingPeriodSourcedId resultValueMin resultValueMax",
		"results":    resultColumns,
		"users":      "enabledUser orgSourcedIds role " + userColumns,
	}}

var oneRoster12 = oneRosterVersion{"1.2",
	"academicSessions categories classes classResources courses courseResources demographics enrollments lineItemLearningObjectiveIds " +
		"lineItems lineItemScoreScales orgs resources resultLearningObjectiveIds results resultScoreScales roles scoreScales userProfiles userResources users",
	map[string]string{
		"academicSessions": sessionColumns, "classes": classColumns, "courses": courseColumns, "enrollments": enrollmentColumns, "orgs": orgColumns,
		"categories": "title weight",
		"lineItems":  "title description assignDate dueDate classSourcedId categorySourcedId academicSessionSourcedId resultValueMin resultValueMax schoolSourcedId",
		"results":    resultColumns + " textScore classSourcedId inProgress incomplete late missing",
		"roles":      "userSourcedId roleType role beginDate endDate orgSourcedId userProfileSourcedId",
		"users":      "enabledUser " + userColumns + " userMasterIdentifier preferredGivenName preferredMiddleName preferredFamilyName primaryOrgSourcedId pronouns",
	}}

// record holds the fields of both versions; each takes those that it has columns for.
type record map[string]string

// roster is a OneRoster package in the making.
type roster struct {
	*writer
	records             map[string][]record
	class, school, term string
	today               string
}

func (w *writer) oneRoster(version oneRosterVersion) error {
	r := &roster{writer: w, records: map[string][]record{}, today: w.now.Format(time.DateOnly)}
	r.addClass()
	r.addStudents()
	r.addWork()
	w.noteKeyless("the school's system", "OneRoster id", func(s model.Student) string { return s.External[exchange.KeyOneRoster] })
	parts := []part{{"manifest.csv", [][]string{{"propertyName", "value"}, {"manifest.version", "1.0"}, {"oneroster.version", version.number}}}}
	for file := range strings.FieldsSeq(version.files) {
		mode := "absent"
		if version.columns[file] != "" && len(r.records[file]) > 0 {
			mode, parts = "bulk", append(parts, part{file + ".csv", tabulate(version.columns[file], r.records[file])})
		}
		parts[0].rows = append(parts[0].rows, []string{"file." + file, mode})
	}
	parts[0].rows = append(parts[0].rows, []string{"source.systemName", "gradebook"})
	return w.zip(parts)
}

func tabulate(columns string, records []record) [][]string {
	rows := [][]string{strings.Fields("sourcedId status dateLastModified " + columns)}
	for _, r := range records {
		row := make([]string, len(rows[0]))
		for i, column := range rows[0] {
			row[i] = r[column]
		}
		rows = append(rows, row)
	}
	return rows
}

func (r *roster) add(file string, fields record) { r.records[file] = append(r.records[file], fields) }

// id prefers the school's own sourcedId to one made from ours.
func (r *roster) id(kept, kind, ours string) string {
	return cmp.Or(kept, exchange.OwnSourcedID(r.book.Course.ID, kind, ours))
}

// addClass describes the school, course and term only where they are made up,
// so that an upload cannot rename the school's own.
func (r *roster) addClass() {
	course, kept := r.book.Course, r.book.Course.External
	r.class = r.id(kept[exchange.KeyOneRoster], "class", "")
	r.school, r.term = r.id(kept[exchange.KeyOneRosterSchool], "org", ""), r.id(kept[exchange.KeyOneRosterTerm], "term", "")
	subject := r.id(kept[exchange.KeyOneRosterCourse], "course", "")
	r.add("classes", record{"sourcedId": r.class, "title": course.Name, "courseSourcedId": subject, "classType": "scheduled",
		"schoolSourcedId": r.school, "termSourcedIds": r.term})
	if kept[exchange.KeyOneRosterSchool] == "" {
		r.add("orgs", record{"sourcedId": r.school, "name": "School", "type": "school"})
	}
	if kept[exchange.KeyOneRosterCourse] == "" {
		r.add("courses", record{"sourcedId": subject, "title": course.Name, "orgSourcedId": r.school})
	}
	if kept[exchange.KeyOneRosterTerm] == "" {
		dates := []string{r.today}
		for _, a := range r.book.Assignments {
			dates = append(dates, cmp.Or(a.Due, r.today))
		}
		r.add("academicSessions", record{"sourcedId": r.term, "title": course.Name, "type": "term",
			"startDate": slices.Min(dates), "endDate": slices.Max(dates), "schoolYear": slices.Max(dates)[:4]})
	}
}

func (r *roster) userID(s model.Student) string {
	return r.id(s.External[exchange.KeyOneRoster], "user", s.ID)
}

func (r *roster) addStudents() {
	for _, s := range r.book.Students {
		id := r.userID(s)
		given, family := splitName(s)
		r.add("users", record{"sourcedId": id, "enabledUser": "true", "orgSourcedIds": r.school, "primaryOrgSourcedId": r.school, "role": "student",
			"username": cmp.Or(username(s), id), "givenName": given, "familyName": family, "identifier": s.Number, "email": s.Email})
		r.add("roles", record{"sourcedId": r.id("", "role", s.ID), "userSourcedId": id, "roleType": "primary", "role": "student", "orgSourcedId": r.school})
		r.add("enrollments", record{"sourcedId": r.id(s.External[exchange.KeyOneRosterEnrollment], "enrollment", s.ID),
			"classSourcedId": r.class, "schoolSourcedId": r.school, "userSourcedId": id, "role": "student"})
	}
}

func (r *roster) addWork() {
	for _, a := range r.book.Assignments {
		id, due := r.id(a.External[exchange.KeyOneRoster], "item", a.ID), cmp.Or(a.Due, r.today)
		term := cmp.Or(a.External[exchange.KeyOneRosterTerm], r.term)
		r.add("lineItems", record{"sourcedId": id, "title": a.Name, "assignDate": due, "dueDate": due, "classSourcedId": r.class,
			"categorySourcedId": r.categoryID(a), "gradingPeriodSourcedId": term, "academicSessionSourcedId": term,
			"resultValueMin": "0", "resultValueMax": a.Points.String(), "schoolSourcedId": r.school})
		for _, s := range r.book.Students {
			if score := r.book.Score(model.Cell{Assignment: a.ID, Student: s.ID}); !score.IsEmpty() {
				r.addResult(score, id, r.userID(s))
			}
		}
	}
}

// categoryID adds the assignment's category once. Every line item needs one.
func (r *roster) categoryID(a model.Assignment) string {
	id := r.id(a.External[exchange.KeyOneRosterCategory], "category", a.Category)
	if slices.ContainsFunc(r.records["categories"], func(c record) bool { return c["sourcedId"] == id }) {
		return id
	}
	fields := record{"sourcedId": id, "title": "Other work"}
	for _, c := range r.book.Categories {
		if c.ID == a.Category {
			if fields["title"] = c.Name; r.book.Course.Weighting == model.ByCategories {
				fields["weight"] = c.Weight.String()
			}
		}
	}
	r.add("categories", fields)
	return id
}

func (r *roster) addResult(score model.Score, item, user string) {
	value, status := score.Value, "fully graded"
	switch {
	case value.Mark == model.Excused:
		status = "exempt"
	case !value.Points.Valid && value.Mark == model.Late:
		status = "submitted"
	case !value.Points.Valid:
		status = "not submitted"
	}
	// Version 1.1 needs a score whatever the status.
	r.add("results", record{"sourcedId": r.id("", "result", score.ID), "lineItemSourcedId": item, "studentSourcedId": user,
		"scoreStatus": status, "score": value.Points.Decimal.String(), "scoreDate": r.today, "comment": score.Comment, "classSourcedId": r.class,
		"late": strconv.FormatBool(value.Mark == model.Late), "missing": strconv.FormatBool(value.Mark == model.Missing)})
}
