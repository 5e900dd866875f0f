package api_test

import (
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"testing"

	"gradebook/internal/ledger"
	"gradebook/internal/protocol"
	"gradebook/server/internal/api"
	"gradebook/server/internal/exporter"
	"gradebook/server/servertest"
	"gradebook/shared/persist"
	"gradebook/shared/persist/remote"
)

// Everything about section A has one of these in it. Section B is the assistant's.
var otherSection = []string{"stranger", "3.7007", "2.7007", "2027-07-07"}

type sectioned struct {
	*servertest.Server
	t           *testing.T
	course      string
	owner, aide *servertest.Client
	// start is from before section A had anything.
	start protocol.Cursor
}

var save = servertest.Save

func moveTo(student, from, to string) string {
	return save("student", student, `"section":"`+to+`"`, `"section":"`+from+`"`)
}

func newSectioned(t *testing.T) *sectioned {
	t.Parallel()
	s := &sectioned{Server: servertest.Start(t), t: t}
	s.owner, s.aide = s.Teacher("ada"), s.Teacher("aide")
	s.course = s.owner.Biology()
	s.start = s.commit(
		moveTo("s1", "", "B"), moveTo("s2", "", "B"),
		save("student", "stranger1", `"name":"stranger name","section":"A"`, ""),
		save("member", "aide", `"role":"assistant","sections":["B"]`, ""),
	)
	return s
}

func (s *sectioned) commit(ops ...string) protocol.Cursor {
	s.t.Helper()
	return s.owner.Commit(s.course, strings.Join(ops, ",")).Cursor
}

// fill puts section A into every place that can hold a student.
func (s *sectioned) fill() {
	const whose = `"for":{"students":["s1","stranger1"]},"due_for":{"students":{"stranger1":"2027-07-07"}},
		"groups":{"s1":"Red","stranger1":"stranger group"}`
	s.commit(
		save("student", "stranger2", `"name":"stranger too","section":"A","email":"stranger@example.org"`, ""),
		save("assignment", "a2", whose, ""),
		save("assignment", "a3", `"name":"Gone","points":10,`+whose, ""),
		save("score", "a1:stranger1", `"value":{"points":3.7007},"comment":"stranger comment"`, ""),
		save("period_grade", "q1:stranger1", `"comment":"stranger report"`, ""),
		save("period_grade", "q1:s1", `"comment":"own report"`, ""),
		setScore("a1:s1", "", "8"), setScore("a3:s1", "", "6"), setScore("a3:stranger1", "", "3.7007"),
		setScore("a2:stranger1", "", "3.7007"), setScore("a1:stranger2", "", "3.7007"),
	)
	s.fillRecords()
	clashes := s.owner.Push("clashes", s.course, setScore("a1:stranger1", "", "2.7007")+","+
		setScore("a2:stranger1", "", "2.7007")+","+setScore("a1:s1", "", "5")+","+
		save("assignment", "a2", `"groups":{"stranger1":"stranger clash"}`, "")).Conflicts
	if len(clashes) != 4 {
		s.t.Fatalf("there are %d conflicts", len(clashes))
	}
	for _, clash := range clashes {
		if strings.Contains(string(clash.Fields), "a2:stranger1") {
			s.commit(`{"op":"delete","kind":"conflict","id":"` + clash.ID + `"}`)
		}
	}
	s.owner.Push("refused", s.course, save("student", "stranger1", `"left":"stranger day"`, ""))
	s.commit(`{"op":"delete","kind":"assignment","id":"a3"}`, `{"op":"delete","kind":"student","id":"stranger2"}`,
		`{"op":"delete","kind":"score","id":"a2:stranger1"}`)
}

// fillRecords gives both sections picks, ratings, attendance and seats, some of them in the trash or in a conflict.
func (s *sectioned) fillRecords() {
	s.commit(servertest.Mastery(),
		save("standard", "gone", `"name":"Gone"`, ""), save("meeting", "gone", `"date":"2020-09-04"`, ""))
	for _, student := range []string{"s1", "stranger1"} {
		s.commit(
			save("pick", "a1:"+student+":aim", `"level":"clear"`, ""),
			save("rating", "a1:"+student+":t", `"level":3`, ""), save("rating", "a1:"+student+":gone", `"level":3`, ""),
			save("attendance_mark", "m:"+student, `"status":"late"`, ""),
			save("attendance_mark", "gone:"+student, `"status":"late"`, ""),
			save("seat", "c:"+student, `"desk":{"row":1,"column":1}`, ""))
		s.commit(save("attendance_mark", "m:"+student, `"status":"absent"`, ""))
	}
	s.commit(`{"op":"delete","kind":"standard","id":"gone"}`, `{"op":"delete","kind":"meeting","id":"gone"}`)
}

// inspect fails if the text, or any file in it, has something of section A's.
func (s *sectioned) inspect(what, text string) {
	s.t.Helper()
	if archive, err := zip.NewReader(strings.NewReader(text), int64(len(text))); err == nil {
		for _, file := range archive.File {
			opened, err := file.Open()
			if err != nil {
				s.t.Fatal(err)
			}
			contents, _ := io.ReadAll(opened)
			s.inspect(what+" "+file.Name, string(contents))
		}
		return
	}
	for _, marker := range otherSection {
		if at := strings.Index(text, marker); at >= 0 {
			s.t.Errorf("%s has %q: %.300s", what, marker, text[max(0, at-150):])
		}
	}
}

func (s *sectioned) get(path string) string {
	s.t.Helper()
	status, text := s.aide.Do("GET", "/courses/"+s.course+path, "")
	if status != 200 {
		s.t.Fatalf("%s: %d %s", path, status, text)
	}
	return text
}

func (s *sectioned) expect(path string, parts ...string) {
	s.t.Helper()
	text := s.get(path)
	for _, part := range parts {
		if !strings.Contains(text, part) {
			s.t.Errorf("%s lacks %s: %s", path, part, text)
		}
	}
}

func TestNoRouteTellsAnAssistantOfOtherSections(t *testing.T) {
	s := newSectioned(t)
	s.fill()
	names := strings.NewReplacer("{id}", s.course, "{student}", "stranger1", "{login}", "ada")
	for _, route := range api.Routes() {
		method, path, _ := strings.Cut(names.Replace(route), " ")
		row := routeRows[route]
		status, text := s.Teacher("aide").Do(method, path+row.query, names.Replace(row.body))
		if s.inspect(route, text); !row.may.has(assistant) && status == 200 {
			t.Errorf("%s was allowed", route)
		}
	}
	s.aide = s.Teacher("aide")
	paths := []string{
		"/changes?since=" + s.start.String(), "/changes?since=" + s.start.Epoch + ".0", "/history?page=long",
		"/history?page=brief", "/history?student=stranger1", "/history?object=a1:stranger1", "/history?object=a2",
	}
	for _, path := range paths {
		s.inspect(path, s.get(path))
	}
	for _, format := range exporter.Formats() {
		_, text := s.aide.Do("GET", "/courses/"+s.course+"/export?assignment=a1&format="+format, "")
		s.inspect(format, text)
	}
	own := []string{"own report", `"groups":{"s1":"Red"}`, `"object":"a1:s1"`, `"id":"a3:s1"`}
	own = append(own, "a1:s1:aim", "a1:s1:t", "a1:s1:gone", `"object":"m:s1"`, "gone:s1", "c:s1")
	s.expect("/changes", own...)
	s.expect("/changes?since="+s.start.String(), own...)
	s.expect("/history?student=s1", "own report")
	s.expect("/export", "own report", "Milo Reyne")

	for _, batch := range []string{"clashes", "refused"} { // whose ids a script could use again
		_, text := s.aide.Do("POST", "/batches", oneBatch(batch, s.course, setScore("a1:s2", "", "1")))
		s.inspect("the outcome of "+batch, text)
	}
	client, err := remote.Dial(t.Context(), s.URL, s.aide.Token().Secret)
	if err != nil {
		t.Fatal(err)
	}
	source, err := client.Course(t.Context(), s.course)
	if err != nil {
		t.Fatal(err)
	}
	err = source.View(t.Context(), func(tx persist.Tx) error {
		objects, err := ledger.Snapshot(tx)
		for _, object := range objects {
			s.inspect("the remote Source", object.ID+string(object.Fields))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	inBrowser(s.aide)
	s.inspect("the first release's pull", s.get("/changes"))
}

func TestAnAssistantWritesOnlyToTheirSections(t *testing.T) {
	s := newSectioned(t)
	s.fill()
	s.aide.Commit(s.course, setScore("a1:s2", "", "9"))
	for _, op := range []string{
		setScore("a1:stranger1", "", "1"), setScore("a1:stranger2", "", "1"), setScore("a1:nobody", "", "1"),
		save("pick", "a1:stranger1:method", `"level":"clear"`, ""), save("rating", "a2:stranger1:t", `"level":1`, ""),
		save("attendance_mark", "m:stranger1", `"note":"N"`, ""),
		`{"op":"delete","kind":"score","id":"a1:stranger1"}`, `{"op":"restore","kind":"score","id":"a2:stranger1"}`,
	} {
		result := s.aide.Push(ledger.NewID(), s.course, op)
		if result.Error == nil || result.Error.Message != "This student is not in any of your sections." {
			t.Errorf("%s: %+v", op, result)
		}
	}
	ops := []string{save("member", "aide", `"sections":null`, `"sections":["B"]`), moveTo("stranger1", "A", "B")}
	for id, fields := range s.owner.Objects(s.course) {
		if conflict, found := strings.CutPrefix(id, "conflict "); found && strings.Contains(fields, "stranger") {
			ops = append(ops, `{"op":"delete","kind":"conflict","id":"`+conflict+`"}`)
		}
	}
	for _, op := range ops {
		if s.aide.Push(ledger.NewID(), s.course, op).Error == nil {
			t.Errorf("%s was allowed", op)
		}
	}
}

func TestOnlyAssistantsAndViewersAreLimited(t *testing.T) {
	s := newSectioned(t)
	for op, want := range map[string]string{
		save("member", "ada", `"sections":["B"]`, ""):                 "Only an assistant or a viewer",
		save("member", "aide", `"sections":[""]`, `"sections":["B"]`): "each section needs a name",
	} {
		if result := s.owner.Push(ledger.NewID(), s.course, op); !strings.Contains(fmt.Sprint(result.Error), want) {
			t.Errorf("%s: %+v", op, result)
		}
	}
	s.commit(save("member", "aide", `"role":"teacher"`, `"role":"assistant"`))
	s.expect("/changes?since="+s.start.String(), "stranger name", `"reset":true`)
	s.commit(save("member", "aide", `"role":"viewer"`, `"role":"teacher"`))
	s.inspect("a viewer's pull", s.get("/changes"))
}

func TestAnAssistantsSocketTellsNothingOfOtherSections(t *testing.T) {
	s := newSectioned(t)
	socket, owners := s.aide.Listen(), s.owner.Listen()
	at := func(socket servertest.Socket, cell string) {
		if err := socket.WriteJSON(protocol.Signal{At: &protocol.Place{Course: s.course, Cell: cell}}); err != nil {
			t.Fatal(err)
		}
	}
	until := func(done func(protocol.Event) bool) {
		t.Helper()
		for {
			event, err := socket.Next()
			if err != nil || len(event.Objects) > 0 {
				t.Fatalf("%+v, %v", event, err)
			}
			if s.inspect("an event", fmt.Sprint(event)); done(event) {
				return
			}
		}
	}
	ownerIn := func(cell string) func(protocol.Event) bool {
		return func(e protocol.Event) bool { return len(e.Present) == 1 && e.Present[0].Cell == cell }
	}
	s.fill()
	at(socket, "a1:s2")
	at(owners, "a1:stranger1")
	until(ownerIn(""))
	at(owners, "a1:s1")
	until(ownerIn("a1:s1"))
	s.commit(moveTo("s1", "B", "A"))
	until(ownerIn(""))
	at(socket, "a1:s2")
	at(owners, "a2:s2")
	until(ownerIn("a2:s2"))
	// The commit that lifts the limit brings more than its own objects, so it too must be pulled.
	lifted := s.commit(save("member", "aide", `"sections":null`, `"sections":["B"]`))
	until(func(e protocol.Event) bool { return e.Cursor == lifted && e.After == lifted })
}

func TestALimitOutlastsARestore(t *testing.T) {
	s := newSectioned(t)
	s.fill()
	s.commit(save("member", "aide", `"sections":null`, `"sections":["B"]`))
	backup := s.Backup()
	s.commit(save("member", "aide", `"sections":["B"]`, ""))
	s.aide.Commit(s.course, setScore("a1:s2", "", "4.25"))
	s.Restore(backup)
	s.inspect("a pull after the restore", s.get("/changes"))
	s.expect("/changes", "Milo Reyne", `"offered":{"points":4.25}`)
}

func TestAnAssistantsExportHasTheCourseTotals(t *testing.T) {
	s := newSectioned(t)
	s.commit(save("assignment", "a1", `"curve":{"kind":"top"}`, ""),
		setScore("a1:s1", "", "4"), setScore("a1:stranger1", "", "8"))
	s.expect("/export", `"amount": 8`)
}
