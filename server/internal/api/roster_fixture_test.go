package api_test

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"

	"gradebook/internal/protocol"
	"gradebook/server/internal/roster"
	"gradebook/server/internal/store"
	"gradebook/server/servertest"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// hillcrest is a school with an admin, two teachers and no classes.
type hillcrest struct {
	*servertest.Server
	t               *testing.T
	head, tess, sam *servertest.Client
}

const (
	rosterHeader = "Student number,Name,Class,Teacher\n"
	adaInBiology = "1001,Ada Tamberlin,Biology,tess\n"
	miloInBoth   = "1002,Milo Reyne,Biology,tess\n1002,Milo Reyne,Art,sam\n"
	noorInArt    = "1003,Noor Haddad,Art,sam\n"
	autumn       = rosterHeader + adaInBiology + miloInBoth + noorInArt
)

func newHillcrest(t *testing.T) *hillcrest {
	t.Parallel()
	server := servertest.Start(t)
	return &hillcrest{server, t, server.Admin("head"), server.Teacher("tess"), server.Teacher("sam")}
}

func (s *hillcrest) preview(file, choices string) (plan roster.Plan) {
	s.t.Helper()
	s.head.Call("POST", "/school/roster/preview?choices="+url.QueryEscape(choices), file, &plan)
	return plan
}

func (s *hillcrest) apply(file, choices, digest string) (status int, answer string) {
	s.t.Helper()
	return s.head.Do("POST", "/school/roster?"+url.Values{"choices": {choices}, "digest": {digest}}.Encode(), file)
}

// load imports a file, and checks that importing it again would change nothing.
func (s *hillcrest) load(file, choices string) roster.Plan {
	s.t.Helper()
	plan := s.preview(file, choices)
	if status, answer := s.apply(file, choices, plan.Digest); status != 200 {
		s.t.Fatalf("the import failed: %d %s", status, answer)
	}
	again := fmt.Sprintf(`{"day":%q}`, plan.Day)
	if effects := s.preview(file, again).Effects; !effects.None() {
		s.t.Errorf("the same file would change more: %v", effects.Summary())
	}
	return plan
}

// courseOf returns the id of the teacher's last course with that name, or "".
func (s *hillcrest) courseOf(teacher *servertest.Client, name string) (id string) {
	var listing protocol.Listing
	teacher.Call("GET", "/courses", "", &listing)
	for _, course := range listing.Courses {
		if course.Name == name && !course.Archived {
			id = course.ID
		}
	}
	return id
}

func (s *hillcrest) rows(teacher *servertest.Client, course string) []model.Student {
	rows, err := persist.Of[model.Student](teacher.Copy(course)).All(persist.Order{Field: "name"})
	expect(s.t, "reading the rows", err, nil)
	return rows
}

// expectRoll compares a course's rows, each written as "name number joined..left".
func (s *hillcrest) expectRoll(teacher *servertest.Client, name string, want ...string) {
	s.t.Helper()
	var got []string
	for _, row := range s.rows(teacher, s.courseOf(teacher, name)) {
		line := fmt.Sprintf("%s %s %s..%s", row.Name, row.Number, row.Joined, row.Left)
		got = append(got, strings.TrimSuffix(line, " .."))
	}
	expect(s.t, "the roll of "+name, strings.Join(got, "; "), strings.Join(want, "; "))
}

// expectClasses compares the names of the courses that a pupil's family and report card would get.
func (s *hillcrest) expectClasses(number, want string) {
	s.t.Helper()
	var names []string
	err := s.Store.Read(s.t.Context(), func(tx *store.Tx) error {
		links, err := tx.LinksOf(number)
		rows, _ := tx.LinkedRowsOf(number)
		for _, row := range rows {
			if slices.Contains(links, row.Link) {
				names = append(names, row.CourseName)
			}
		}
		return err
	})
	expect(s.t, "reading the links", err, nil)
	expect(s.t, "the classes of "+number, strings.Join(names, ", "), want)
}

// ownCourse has a teacher make a course with rows, each written "id|name|number".
func (s *hillcrest) ownCourse(teacher *servertest.Client, id, name string, rows ...string) {
	ops := []string{fmt.Sprintf(`{"op":"save","kind":"course","id":%q,"set":{"name":%q}}`, id, name)}
	for _, row := range rows {
		parts := strings.Split(row, "|")
		const save = `{"op":"save","kind":"student","id":%q,"set":{"name":%q,"number":%q}}`
		ops = append(ops, fmt.Sprintf(save, parts[0], parts[1], parts[2]))
	}
	teacher.Commit(id, strings.Join(ops, ","))
}

func editRow(id, field, was, now string) string {
	return fmt.Sprintf(`{"op":"save","kind":"student","id":%q,"set":{%q:%q},"was":{%[2]q:%[4]q}}`, id, field, now, was)
}

// page opens one of the office's pages, or posts a form, and checks that the answer has each of the texts.
func (s *hillcrest) page(method, path, form string, wantStatus int, texts ...string) string {
	s.t.Helper()
	status, page := s.head.Visit(method, path, form)
	expect(s.t, method+" "+path, status, wantStatus)
	for _, text := range texts {
		if !strings.Contains(page, text) {
			_, body, _ := strings.Cut(page, "<main")
			s.t.Errorf("%s %s lacks %q in %.1500s", method, path, text, body)
		}
	}
	return page
}

func rowForm(course, student, name, typed, number string) string {
	return url.Values{
		"course": {course}, "student": {student}, "name": {name}, "typed": {typed}, "number": {number},
	}.Encode()
}
