package api_test

import (
	"bytes"
	"fmt"
	"net/url"
	"os"
	"regexp"
	"strings"
	"testing"

	"gradebook/server/internal/dbfile"
	"gradebook/server/servertest"
)

var digestField = regexp.MustCompile(`name="digest" value="(\w+)"`)

func (s *hillcrest) confirmAllForm() string {
	s.t.Helper()
	return "digest=" + digestField.FindStringSubmatch(s.page("GET", "/office/confirm", "", 200, `name="digest"`))[1]
}

func TestATypedNumberGivesNobodyAnything(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	s.ownCourse(s.sam, "chess", "Chess",
		"right|Ada Tamberlin|1001", "slip|Stray Child|1002", "one|Noor Haddad|1003", "two|Noor Haddad|01003")
	s.expectClasses("1001", "Biology")
	s.load(autumn, "")
	s.expectClasses("1001", "Biology")
	_, export := s.head.Do("GET", "/school/students/1002/data", "")
	expect(t, "the mistyped row is exported", strings.Contains(export, "Stray Child"), false)

	s.page("GET", "/office/confirm", "", 200, "Stray Child", "Milo Reyne", "The names differ", "more than one row")
	s.page("POST", "/office/confirm/all", s.confirmAllForm(), 200, "Linked 1 row.")
	s.expectClasses("1001", "Biology, Chess")
	s.expectClasses("1002", "Art, Biology")
	s.expectClasses("1003", "Art")

	s.page("POST", "/office/confirm/link", rowForm("chess", "one", "Noor Haddad", "1003", "1003"), 200)
	s.page("POST", "/office/confirm/link", rowForm("chess", "two", "Noor Haddad", "01003", "1003"),
		422, "already has a row")
	s.expectClasses("1003", "Art, Chess")
}

func TestAnAdminConfirmsOnlyWhatTheySaw(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	s.ownCourse(s.sam, "chess", "Chess", "a|Ada Tamberlin|1001")
	seen := s.confirmAllForm()
	s.sam.Commit("chess", editRow("a", "name", "Ada Tamberlin", "Milo Reyne")+","+
		editRow("a", "number", "1001", "1002"))
	s.page("POST", "/office/confirm/all", seen, 422, "The list has changed")
	s.page("POST", "/office/confirm/link", rowForm("chess", "a", "Ada Tamberlin", "1001", "1001"), 422, "has changed")
	s.expectClasses("1001", "Biology")
	s.expectClasses("1002", "Art, Biology")
}

func TestEditingALinkedRowNeverMovesItsLink(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	biology := s.courseOf(s.tess, "Biology")
	row := s.rows(s.tess, biology)[0].ID

	s.tess.Commit(biology, editRow(row, "number", "1001", "1003")+","+
		editRow(row, "name", "Ada Tamberlin", "TAMBERLIN, Ada"))
	s.expectClasses("1001", "Biology")
	s.expectClasses("1003", "Art")
	s.page("GET", "/office/confirm", "", 200, "changed this row&#39;s number")

	s.tess.Commit(biology, editRow(row, "name", "TAMBERLIN, Ada", "Noor Haddad"))
	s.expectClasses("1001", "")
	s.expectClasses("1003", "Art")
	s.page("GET", "/office/students/1001/data", "", 422, "may be someone else")
	s.page("POST", "/office/students/1001/erase", "number=1001", 422, "may be someone else")

	s.page("POST", "/office/students/1001/link", rowForm(biology, row, "Noor Haddad", "1003", "1001"), 200)
	s.expectClasses("1001", "Biology")
	s.page("GET", "/office/confirm", "", 200, "Nothing to confirm")

	s.tess.Commit(biology, `{"op":"delete","kind":"student","id":"`+row+`"}`)
	s.expectClasses("1001", "")
	expect(t, "the import leaves a row in the trash alone", s.preview(autumn, "").None(), true)
}

func TestAnUnlinkedRowStaysSoUntilAnAdminSaysOtherwise(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	biology := s.courseOf(s.tess, "Biology")
	form := rowForm(biology, s.rows(s.tess, biology)[0].ID, "Ada Tamberlin", "1001", "1001")
	file := s.Backup()
	s.page("POST", "/office/students/1001/unlink", form, 200, "an admin has said that this is someone else")
	s.Restore(file)
	s.load(autumn, "")
	s.expectClasses("1001", "")
	s.page("GET", "/office/confirm", "", 200, "Nothing to confirm")

	s.page("POST", "/office/students/1001/link", form, 200)
	s.expectClasses("1001", "Biology")
}

func TestClassesThatARestoreTookAreMadeAgain(t *testing.T) {
	s := newHillcrest(t)
	file := s.Backup()
	s.load(autumn, "")
	s.Restore(file)
	s.expectClasses("1002", "")
	s.load(autumn, "")
	s.expectClasses("1002", "Art, Biology")
	s.page("POST", "/office/students/1002/erase", "number=1002", 200, "2 classes")
}

func TestExportAndErasureCoverThePersonEverywhere(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	biology, art := s.courseOf(s.tess, "Biology"), s.courseOf(s.sam, "Art")
	s.tess.Commit(biology, editRow(s.rows(s.tess, biology)[1].ID, "note", "", "biology-note"))
	s.head.Call("POST", "/school/courses/"+biology, `{"archived":true}`, new(any))
	inArt := s.rows(s.sam, art)[0].ID
	s.sam.Commit(art, editRow(inArt, "note", "", "art-note")+`,{"op":"delete","kind":"student","id":"`+inArt+`"}`)
	export := s.page("GET", "/office/students/1002/data", "", 200, "biology-note", "art-note", `"how": "roster"`)
	expect(t, "a classmate is exported", strings.Contains(export, "Noor"), false)

	file := s.Backup()
	s.page("POST", "/office/students/1002/erase", "number=1003", 422, "nothing was erased")
	s.page("POST", "/office/students/1002/erase", "number=1002", 200, "2 classes", "Noor Haddad")
	s.expectNoTrace("Milo", "biology-note", "art-note")
	s.Restore(file)
	s.page("GET", "/office/students/1002", "", 404)
	for course, teacher := range map[string]*servertest.Client{biology: s.tess, art: s.sam} {
		expect(t, "Milo is back", strings.Contains(fmt.Sprint(teacher.Objects(course)), "Milo"), false)
	}
}

func (s *hillcrest) expectNoTrace(texts ...string) {
	if s.Config.Store.Database != "" {
		return // PostgreSQL keeps its own files
	}
	data, err := os.ReadFile(dbfile.In(s.Config.Store.Dir))
	expect(s.t, "reading the database", err, nil)
	for _, text := range texts {
		expect(s.t, text+" is in the file", bytes.Contains(data, []byte(text)), false)
	}
}

func TestErasingOneRowEndsOnlyItsLink(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	art := s.courseOf(s.sam, "Art")
	s.sam.Call("POST", "/courses/"+art+"/students/"+s.rows(s.sam, art)[0].ID+"/erase", "", new(any))
	export := s.page("GET", "/office/students/1002/data", "", 200, "Biology")
	expect(t, "the link to Art is kept", strings.Contains(export, art), false)
}

func TestTheStudentsAreSearchedPagedAndEdited(t *testing.T) {
	s := newHillcrest(t)
	file := "Number,Name\n"
	for i := range 150 {
		file += fmt.Sprintf("%d,Child %03d\n", 5000+i, i)
	}
	s.load(file, "")
	odd := url.Values{"number": {"26/7?#"}, "name": {"Zoë <b>O'Neill</b>"}}
	s.page("POST", "/office/students", odd.Encode(), 200, "Added Zoë &lt;b&gt;")
	s.page("POST", "/office/students", odd.Encode(), 422, "The number 26/7?# is")
	second := s.page("GET", "/office/students?page=2", "", 200, "151 students", "Child 100", "Page 2 of 2")
	expect(t, "the first page is on the second", strings.Contains(second, "Child 099"), false)
	s.page("GET", "/office/students?search=zoe+nei&page=9", "", 200, "1 student<", "/office/students/26%2F7%3F%23")

	s.page("POST", "/office/students/5000", "name=Typed&homeroom=9A&left=soon", 422, "is not a date", `value="Typed"`)
	s.page("POST", "/office/students/5000", "name=Typed&homeroom=9A", 200, "Saved.", "Homeroom 9A")
	s.page("GET", "/office/students/%00", "", 400, "not text")
	s.page("GET", "/office/nowhere", "", 404, "no page")
}

func TestAnotherSiteCannotPostAnOfficeForm(t *testing.T) {
	s := newHillcrest(t)
	s.head.Header.Set("Sec-Fetch-Site", "cross-site")
	s.page("POST", "/office/students", "number=1&name=Ada", 403, "other sites")
	s.head.Header.Del("Sec-Fetch-Site")
	s.page("GET", "/office/students/1", "", 404)
}
