package api_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"gradebook/internal/protocol"
	"gradebook/server/internal/roster"
	"gradebook/server/servertest"
)

func TestARosterMakesEachTeachersClasses(t *testing.T) {
	s := newHillcrest(t)
	socket := s.tess.Listen()
	s.preview(autumn, "")
	expect(t, "a course after only a preview", s.courseOf(s.tess, "Biology"), "")

	s.load(autumn, "")
	s.expectRoll(s.tess, "Biology", "Ada Tamberlin 1001", "Milo Reyne 1002")
	s.expectRoll(s.sam, "Art", "Milo Reyne 1002", "Noor Haddad 1003")
	s.expectClasses("1002", "Art, Biology")
	biology := s.courseOf(s.tess, "Biology")
	event, err := socket.Next()
	expect(t, "the socket", err, nil)
	expect(t, "the course that the teacher hears of", event.Course, biology)
	var history protocol.History
	s.tess.Call("GET", "/courses/"+biology+"/history", "", &history)
	expect(t, "the author", history.Entries[0].By, "head")
	for who, client := range map[string]*servertest.Client{"admin": s.head, "other teacher": s.sam} {
		status, _ := client.Do("GET", "/courses/"+biology+"/changes", "")
		expect(t, "the "+who+"'s view", status, 403)
	}
}

func TestLaterRostersBringJoinsWithdrawalsAndReturns(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, `{"day":"2026-09-01"}`)
	biology := s.courseOf(s.tess, "Biology")
	ada := s.rows(s.tess, biology)[0].ID
	s.tess.Commit(biology, `{"op":"save","kind":"assignment","id":"a1","set":{"name":"Cells","points":10}},
		{"op":"save","kind":"student","id":"guest","set":{"name":"Visitor"}},`+setScore("a1:"+ada, "", "9"))

	s.load(rosterHeader+miloInBoth+"1003,Noor Haddad,Biology,tess\n", `{"day":"2026-10-05"}`)
	s.expectRoll(s.tess, "Biology",
		"Ada Tamberlin 1001 ..2026-10-05", "Milo Reyne 1002", "Noor Haddad 1003 2026-10-05..", "Visitor ")
	s.expectRoll(s.sam, "Art", "Milo Reyne 1002", "Noor Haddad 1003 ..2026-10-05")
	s.page("GET", "/office/students/1001", "", 200, "Left on")

	s.load(autumn, `{"day":"2026-11-02"}`)
	s.expectRoll(s.tess, "Biology",
		"Ada Tamberlin 1001", "Milo Reyne 1002", "Noor Haddad 1003 2026-10-05..2026-11-02", "Visitor ")
	s.expectRoll(s.sam, "Art", "Milo Reyne 1002", "Noor Haddad 1003")
	expect(t, "Ada's score is kept", strings.Contains(s.tess.Objects(biology)["score a1:"+ada], `"points":9`), true)
}

func TestAListOfStudentsAloneWithdrawsOnlyThoseWhoLeft(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	s.load("Student ID;Name;Homeroom;Left\n"+
		"1001;Ada Tamberlin;9A;\n1002;Milo Reyne;9B;13.10.2020\n1003;Noor Haddad;9B;\n", "")
	s.expectRoll(s.tess, "Biology", "Ada Tamberlin 1001", "Milo Reyne 1002 ..2020-10-13")
	s.expectRoll(s.sam, "Art", "Milo Reyne 1002 ..2020-10-13", "Noor Haddad 1003")
}

func TestAPartialRosterWithdrawsNobodyUnasked(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	part := rosterHeader + adaInBiology
	plan := s.preview(part, "")
	expect(t, "what is unlisted", plan.Unlisted, roster.Unlisted{Students: 2, Enrolments: 1, Many: true, Kept: true})
	status, _ := s.apply(part, "", plan.Digest)
	expect(t, "importing without saying", status, 422)

	s.load(part, `{"unlisted":"keep"}`)
	s.expectRoll(s.tess, "Biology", "Ada Tamberlin 1001", "Milo Reyne 1002")
	s.load(part, `{"unlisted":"withdraw","day":"2026-10-05"}`)
	s.expectRoll(s.sam, "Art", "Milo Reyne 1002 ..2026-10-05", "Noor Haddad 1003 ..2026-10-05")
}

func TestARowThatCannotBeReadWithdrawsNobody(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	plan := s.load(rosterHeader+",Ada Tamberlin,Biology,tess\n"+miloInBoth+"1003,#N/A,Art,sam\n", "")
	expect(t, "rows skipped", len(plan.Skipped), 2)
	expect(t, "nothing changes", plan.None(), true)
}

func TestZerosThatASpreadsheetDroppedMakeNoSecondStudent(t *testing.T) {
	s := newHillcrest(t)
	s.load(strings.ReplaceAll(autumn, "\n1", "\n001"), "")
	expect(t, "nothing changes", s.preview(autumn, "").None(), true)
}

func TestAStudentUnderASecondNumberIsPointedOut(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	notices := s.preview(strings.Replace(autumn, "1001", "1010", 1), "").Notices
	expect(t, "the notice", fmt.Sprint(notices),
		"[Ada Tamberlin is new as 1010, and may be the student with the number 1001.]")
}

func TestAnImportDoesOnlyWhatWasPreviewed(t *testing.T) {
	s := newHillcrest(t)
	plan := s.preview(autumn, "")
	s.ownCourse(s.tess, "mine", "Biology")
	status, answer := s.apply(autumn, "", plan.Digest)
	expect(t, "the status", status, 409)
	expect(t, "it says why", strings.Contains(answer, "changed since that preview"), true)
	s.page("GET", "/office/students", "", 200, "No students yet")
}

func TestTwoImportsAtOnceMakeEachClassOnce(t *testing.T) {
	s := newHillcrest(t)
	s.load("Number,Name\n1001,Ada Tamberlin\n1002,Milo Reyne\n1003,Noor Haddad\n", "")
	digest := s.preview(autumn, "").Digest
	var imports sync.WaitGroup
	for range 4 {
		imports.Go(func() { s.apply(autumn, "", digest) })
	}
	imports.Wait()
	s.load(autumn, "")
	s.expectClasses("1002", "Art, Biology")
}

func TestAClassGoesIntoTheCourseThatItsTeacherMade(t *testing.T) {
	s := newHillcrest(t)
	s.ownCourse(s.tess, "mine", "biology", "a|Tamberlin, Ada|1002", "m|Milo Reyne|", "x|Xavier Else|1004")
	s.ownCourse(s.tess, "decoy", "Art") // which is Sam's class
	plan := s.load(autumn+"1004,Zoë O'Neill,Biology,tess\n", "")
	s.expectRoll(s.tess, "biology", "Milo Reyne 1002", "Tamberlin, Ada 1001", "Xavier Else 1004")
	s.expectRoll(s.tess, "Art")
	s.expectClasses("1001", "biology")
	s.expectClasses("1004", "")
	expect(t, "the clash", fmt.Sprint(len(plan.Clashes), plan.Clashes[0].Name, "/", plan.Clashes[0].Other),
		"1Zoë O'Neill/Xavier Else")

	s.page("POST", "/office/confirm/unlink", rowForm("mine", "x", "Xavier Else", "1004", "1004"), 200)
	s.load(autumn+"1004,Zoë O'Neill,Biology,tess\n", `{"day":"2026-10-05"}`)
	s.expectRoll(s.tess, "biology",
		"Milo Reyne 1002", "Tamberlin, Ada 1001", "Xavier Else 1004", "Zoë O'Neill 1004 2026-10-05..")
}

func TestAnAdminsChoicesAreRemembered(t *testing.T) {
	s := newHillcrest(t)
	s.ownCourse(s.tess, "mine", "Life science")
	file := autumn + "1001,Ada Tamberlin,Lunch,sam\n1003,Noor Haddad,Music,Ms Nobody\n"
	expect(t, "who has no account", fmt.Sprint(s.preview(file, "").Strangers), "[{Ms Nobody [Music]}]")
	s.load(file, `{"courses":{"biology":"mine","art":"mine","lunch":"skip"}}`)
	s.expectRoll(s.sam, "Life science", "Ada Tamberlin 1001", "Milo Reyne 1002", "Noor Haddad 1003")
	s.expectClasses("1001", "Life science")

	s.load(file, `{"teachers":{"Ms Nobody":"head"}}`)
	s.expectRoll(s.head, "Music", "Noor Haddad 1003")
}

func TestLastYearsCoursesAreLeftAlone(t *testing.T) {
	s := newHillcrest(t)
	s.ownCourse(s.sam, "old", "Art", "o|Older Child|900")
	s.load(autumn, "")
	expect(t, "rows in last year's course", len(s.rows(s.sam, "old")), 1)

	s.head.Call("POST", "/school/courses/"+s.courseOf(s.tess, "Biology"), `{"archived":true}`, new(any))
	expect(t, "nothing changes", s.preview(autumn, "").None(), true)
	s.load(autumn, `{"new_year":true}`)
	s.expectClasses("1001", "Biology, Biology")
}

func TestANumberThatGoesToAnotherChildIsHeldBack(t *testing.T) {
	s := newHillcrest(t)
	s.load(autumn, "")
	file := rosterHeader + "1001,Someone Else,Art,sam\n" + miloInBoth + noorInArt
	plan := s.load(file, "")
	expect(t, "nothing changes", plan.None(), true)
	expect(t, "the school's name for them", plan.Clashes[0].Other, "Ada Tamberlin")

	s.load(file, `{"rename":["1001"]}`)
	s.page("GET", "/office/students/1001", "", 200, "<h1>Someone Else", "Art")
}

func TestBadRostersAndChoicesAreRefusedWithTheCause(t *testing.T) {
	s := newHillcrest(t)
	for _, c := range []struct{ file, choices, cause string }{
		{"", "", "empty"},
		{"Name,Class\nAda,Art\n", "", "a column of student numbers"},
		{autumn, `{"day":"soon"}`, "is not a date"},
		{autumn, `{"unlisted":"maybe"}`, "maybe"},
		{autumn, `{"courses":{"art":"nowhere"}}`, "no open course"},
		{autumn, `{"courses":{"arts":"new"}}`, "no class with the key"},
		{autumn, `{"teachers":{"sam":"nobody"}}`, "no account"},
	} {
		if status, answer := s.apply(c.file, c.choices, ""); status != 422 || !strings.Contains(answer, c.cause) {
			t.Errorf("%q with %s: %d %s", c.file, c.choices, status, answer)
		}
	}
}
