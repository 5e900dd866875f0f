package api_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"gradebook/internal/protocol"
	"gradebook/server/internal/reportcard"
	"gradebook/server/internal/service"
	"gradebook/server/internal/store"
	"gradebook/server/servertest"
	"gradebook/shared/persist"
)

// cardSchool has Ada in 9A and Milo in 9B, both in Biology, whose one period has adopted Autumn.
type cardSchool struct {
	*servertest.Server
	t                   *testing.T
	admin, tess, homero *servertest.Client
	course              string
}

const schoolYear = `{"name":"This year","terms":[
	{"id":"t1","name":"Autumn","starts":"2000-09-01","ends":"2000-12-20","weight":1},
	{"id":"t2","name":"Spring","starts":"2001-01-08","ends":"2001-04-01","weight":1}]}`

func newCardSchool(t *testing.T) *cardSchool {
	t.Parallel()
	s := &cardSchool{Server: servertest.Start(t), t: t}
	s.admin, s.tess, s.homero = s.Admin("admin"), s.Teacher("tess"), s.Teacher("homero")
	s.admin.Call("POST", "/school/terms", schoolYear, new(any))
	s.course = s.tess.Biology()
	s.tess.Commit(s.course, `
		{"op":"save","kind":"period","id":"first","set":{"name":"First","term":"t1"}},
		{"op":"save","kind":"assignment","id":"w","set":{"name":"Essay","points":100,"period":"first"}},
		{"op":"save","kind":"period_grade","id":"first:s1","set":{"comment":"=SUM(1) <b>Good</b>"}},
		{"op":"save","kind":"student","id":"s3","set":{"name":"Ada Tamberlin","number":"N1"}},`+
		setScore("w:s1", "", "91")+","+setScore("w:s2", "", "72")+","+setScore("w:s3", "", "13"))
	expect(t, "enrolling", s.Store.Write(t.Context(), func(tx *store.Tx) error {
		pupils, links := persist.Of[store.Pupil](tx), persist.Of[store.Link](tx)
		return errors.Join(
			pupils.Add(store.Pupil{Number: "N1", Name: "Ada Tamberlin", YearGroup: "9", Homeroom: "9A"}),
			pupils.Add(store.Pupil{Number: "N2", Name: "Milo Reyne", YearGroup: "9", Homeroom: "9B"}),
			pupils.Add(store.Pupil{Number: "N3", Name: "Gone Before", Homeroom: "9A", Left: "1999-06-30"}),
			links.Add(store.Link{Course: s.course, Student: "s1", Number: "N1", RowName: "Ada Tamberlin"}),
			links.Add(store.Link{Course: s.course, Student: "s2", Number: "N2", RowName: "Milo Reyne"}))
	}), nil)
	return s
}

func (s *cardSchool) grant(change string) { s.admin.Call("POST", "/school/access", change, new(any)) }

func (s *cardSchool) expectStatus(client *servertest.Client, path string, want int) {
	s.t.Helper()
	status, _ := client.Do("GET", path, "")
	expect(s.t, path, status, want)
}

// record lists the entries, newest first.
func (s *cardSchool) record() string {
	var answer struct{ Entries []store.AccessEntry }
	s.admin.Call("GET", "/school/access/record", "", &answer)
	var lines []string
	for _, e := range answer.Entries {
		words := strings.Fields(fmt.Sprintln(e.By, e.Deed, e.Login, e.Homeroom, e.Number))
		lines = append(lines, strings.Join(words, " "))
	}
	return strings.Join(lines, "; ")
}

func TestAHomeroomTeacherReadsOnlyTheirOwnStudentsLinkedRows(t *testing.T) {
	s := newCardSchool(t)
	s.grant(`{"login":"homero","homeroom":"9A"}`)
	var account protocol.Account
	s.homero.Call("GET", "/session", "", &account)
	expect(t, "the menu's flag", account.ReportCards, true)

	var all reportcard.Cards
	s.homero.Call("GET", "/school/report-cards?term=autumn&year_group=9", "", &all)
	expect(t, "cards", len(all.Cards), 1)
	expect(t, "classes, without the row that only has the number", len(all.Cards[0].Classes), 1)
	period := all.Cards[0].Classes[0].Periods[0]
	expect(t, "the period", fmt.Sprint(period.Name, " ", period.Text, " ", period.Stored), "Autumn 91.00% A false")
	var transcript reportcard.Transcript
	s.homero.Call("GET", "/school/students/N1/transcript", "", &transcript)
	expect(t, "the transcript", fmt.Sprint(transcript.GPA, len(transcript.Courses)), "4 1")

	for _, path := range []string{
		"/school/report-cards?homeroom=9B", "/school/report-cards?number=N2", "/school/report-cards/unstored?number=N2",
		"/school/students/N2/transcript", "/school/students/N3/transcript", "/school/students/nobody/transcript",
	} {
		s.expectStatus(s.homero, path, 403)
	}
	s.expectStatus(s.homero, "/school/report-cards?term=Winter", 404)

	s.grant(`{"login":"homero","homeroom":"9A","take_back":true}`)
	s.expectStatus(s.homero, "/school/report-cards", 403)
	expect(t, "the record", s.record(),
		"admin taken_back homero 9A; homero read_transcript N1; homero read_cards; admin granted homero 9A")
}

func TestAnAdminReadsGradesOnlyAfterGrantingThemselves(t *testing.T) {
	s := newCardSchool(t)
	s.expectStatus(s.admin, "/school/report-cards", 403)
	for _, change := range []string{`{"login":"admin"}`, `{"login":"admin","homeroom":"9Z"}`} {
		status, _ := s.admin.Do("POST", "/school/access", change)
		expect(t, change, status, 422)
	}
	s.grant(`{"login":"admin","all":true}`)
	s.grant(`{"login":"admin","all":true}`)
	expect(t, "the record", s.record(), "admin granted admin")

	_, csv := s.admin.Do("GET", "/school/report-cards?term=t1&format=csv", "")
	const guarded = "N1,Ada Tamberlin,9,9A,Biology,Teacher tess,Autumn,91,A,,not stored,'=SUM(1)"
	expect(t, csv, strings.Contains(csv, guarded), true)
	expect(t, "a student who had left", strings.Contains(csv, "Gone Before"), false)
	_, page := s.admin.Visit("GET", "/office/report-cards/print?term=t1", "")
	expect(t, "the comment as text", strings.Contains(page, "&lt;b&gt;Good"), true)
	expect(t, "sheets", strings.Count(page, "<article"), 2)
}

func TestClosingAPeriodTakesItsCourseOffTheUnstoredList(t *testing.T) {
	s := newCardSchool(t)
	var ready service.Readiness
	s.admin.Call("GET", "/school/report-cards/unstored?term=t1", "", &ready)
	expect(t, "before", fmt.Sprint(ready.Unstored), "[{"+s.course+" Biology [Teacher tess] 2 false}]")
	s.tess.Commit(s.course, `{"op":"save","kind":"period","id":"first","set":{"closed":true}}`)
	s.admin.Call("GET", "/school/report-cards/unstored?term=t1", "", &ready)
	expect(t, "after", fmt.Sprint(ready.Courses, ready.Unstored), "1 []")
}

func TestARestoreBringsNoGrantBackAndLosesNoEntry(t *testing.T) {
	s := newCardSchool(t)
	s.grant(`{"login":"homero","homeroom":"9A"}`)
	file := s.Backup()
	s.expectStatus(s.homero, "/school/students/N1/transcript", 200)
	s.grant(`{"login":"homero","homeroom":"9A","take_back":true}`)
	before := s.record()
	s.Restore(file)
	s.expectStatus(s.homero, "/school/students/N1/transcript", 403)
	expect(t, "the record", s.record(), before)
}

func TestTheRecordIsExportedAndErasedWithAStudent(t *testing.T) {
	s := newCardSchool(t)
	s.grant(`{"login":"homero","all":true}`)
	s.expectStatus(s.homero, "/school/students/N2/transcript", 200)
	var data struct{ Readings []store.AccessEntry }
	s.admin.Call("GET", "/school/students/N2/data", "", &data)
	expect(t, "readings", len(data.Readings), 1)
	expect(t, "before", s.record(), "admin exported N2; homero read_transcript N2; admin granted homero")
	s.admin.Call("POST", "/school/students/N2/erase", "", new(any))
	expect(t, "after", s.record(), "admin exported; homero read_transcript; admin granted homero")
}

func TestTermsThatNoCourseCouldAdoptAreRefused(t *testing.T) {
	s := newCardSchool(t)
	const dated = `{"id":"a","name":"A","starts":"2002-01-01","ends":"2002-02-01","weight":1}`
	for terms, want := range map[string]string{
		``:                      "from 1 to 30 terms",
		`{"id":"a","name":"A"}`: "needs its first and last day",
		`{"id":"a","name":"A","starts":"2002-03-01","ends":"2002-02-01"}`: "before",
		dated + `,{"id":"b","name":"a"}`:                                  "two terms are named",
		dated + `,{"id":"b","name":"B","parent":"a"}`:                     "needs a weight",
		dated + `,{"id":"b","name":"B","parent":"b","weight":1}`:          "inside itself",
		dated + `,{"id":"t1","name":"B"}`:                                 "another year",
	} {
		status, text := s.admin.Do("POST", "/school/terms", `{"name":"Next","terms":[`+terms+`]}`)
		expect(t, terms+": "+text, status == 422 && strings.Contains(text, want), true)
	}
}

func TestTheTermsFormAddsRemovesAndKeepsTyping(t *testing.T) {
	s := newCardSchool(t)
	var answer protocol.SchoolYears
	s.tess.Call("GET", "/school/terms", "", &answer)
	address := "/office/terms/" + answer.Years[0].ID
	const form = "name=Renamed&term=t1&name.t1=&term=t2&name.t2=Spring&starts.t2=2001-01-08&ends.t2=2001-04-01" +
		"&parent.t2=t1&term=new&name.new=Advent&starts.new=2000-12-01&weight.new="
	status, page := s.admin.Visit("POST", address, form+"lots")
	expect(t, "a refusal that keeps the typing", status == 422 && strings.Contains(page, `value="Advent"`), true)
	status, _ = s.admin.Visit("POST", address, form+"0,5")
	expect(t, "saving", status, 200)
	answer = protocol.SchoolYears{}
	s.tess.Call("GET", "/school/terms", "", &answer)
	terms, _ := json.Marshal(answer.Years[0].Terms)
	expect(t, "the terms", string(terms), `[{"id":"new","name":"Advent","weight":0.5,"starts":"2000-12-01"},`+
		`{"id":"t2","name":"Spring","starts":"2001-01-08","ends":"2001-04-01"}]`)
}
