package needsyou_test

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/needsyou"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/app/internal/shell"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

var site = shell.Site{Staff: map[string]func(page.Account) page.Page{"needs-you": needsyou.Open}}

// course is ada's Biology on a server, which she shares with bo.
type course struct {
	t       *testing.T
	id, url string
	ada, bo *servertest.Client
}

func shared(t *testing.T) course {
	t.Parallel()
	server := servertest.Start(t)
	ada := server.Teacher("ada")
	id := ada.Biology()
	return course{t, id, server.URL, ada, ada.Share(id, "bo", "teacher")}
}

// clash has ada and then bo fill a blank cell, neither having seen the other's score.
func (k course) clash(cell, adas, bos string) {
	k.ada.Commit(k.id, servertest.SetScore(cell, "", adas))
	k.bo.Commit(k.id, servertest.SetScore(cell, "", bos))
}

// strand leaves both assignments without the category that they need.
func (k course) strand() {
	k.ada.Commit(k.id, `{"op":"save","kind":"course","id":"`+k.id+`",
		"set":{"weighting":"categories"},"was":{"weighting":"points"}}`)
	k.ada.Commit(k.id, `{"op":"delete","kind":"category","id":"hw"}`)
}

// open shows the page to ada.
func (k course) open() (*pagetest.Browser, page.Course) {
	b := pagetest.Start(k.t, site, pagetest.Online(k.url, k.ada.Header))
	c := b.Course(k.id)
	b.Visit("/needs-you")
	return b, c
}

func expectScore(t *testing.T, c page.Course, assignment, student, want string) {
	t.Helper()
	if got := sheettest.Text(c.Sheet, assignment, student); got != want {
		t.Errorf("%s:%s holds %q, want %q", assignment, student, got, want)
	}
}

func TestABulkChoiceSettlesOnlyTheTickedRows(t *testing.T) {
	k := shared(t)
	k.clash("a1:s1", "8", "7")
	k.clash("a1:s2", "5", "4")
	b, c := k.open()
	b.Sees("Keep 8 Saved", "Use 7 Waiting")
	b.Check("Milo Reyne, Cells", true)
	b.Click("Use waiting values")
	b.Sees("Settled 1 change.", "Ada Tamberlin, Cells")
	expectScore(t, c, "a1", "s1", "8")
	expectScore(t, c, "a1", "s2", "4")
}

func TestAThirdValueMustBeReadable(t *testing.T) {
	k := shared(t)
	k.clash("a1:s1", "8", "7")
	b, c := k.open()
	b.Click("Another value…")
	b.Sees("In place of 8 and 7.")
	b.Fill("New value", "7x")
	b.Click("Use this value")
	if dialog := c.Dialogs.Open(); dialog == nil || dialog.Err == nil {
		t.Fatal("it took 7x")
	}
	b.Fill("New value", "75%")
	b.Click("Use this value")
	b.Sees("Nothing needs you")
	expectScore(t, c, "a1", "s1", "7.5")
}

func TestPrivacyHidesOtherStudentsConflictsAndTyping(t *testing.T) {
	k := shared(t)
	k.clash("a1:s2", "8", "7")
	b, c := k.open()
	c.Type(model.Cell{Assignment: "a2", Student: "s2"}, "3")
	c.SetAside()
	b.Sees("Milo Reyne, Cells", "Milo Reyne, Genes")
	c.SetPrivacy("s1")
	b.Sees("Privacy is on")
	b.Lacks("Milo")
}

func TestAScoreForADeletedStudentComesBackWithThem(t *testing.T) {
	k := shared(t)
	k.ada.Commit(k.id, `{"op":"delete","kind":"student","id":"s2"}`)
	k.bo.Commit(k.id, servertest.SetScore("a1:s2", "", "6"))
	b, c := k.open()
	b.Sees("Biology: Milo Reyne was deleted", "Milo Reyne, Cells: 6")
	b.Click("Restore it with 1 change")
	b.Sees("Nothing needs you")
	expectScore(t, c, "a1", "s2", "6")
}

func TestWorkWithoutItsCategoryCanBeLeftOut(t *testing.T) {
	k := shared(t)
	k.strand()
	b, c := k.open()
	b.Sees("Biology: work that no longer counts", "The category Homework was deleted")
	b.Click("Leave it out of the grade")
	b.Sees("Left 2 assignments out of the grade.", "Nothing needs you")
	if !c.Assignments[0].Omit || !c.Assignments[1].Omit {
		t.Errorf("the work is %+v", c.Assignments)
	}
}

func TestUnfinishedTypingCanBeSaved(t *testing.T) {
	b := pagetest.Start(t, site)
	c := b.NewCourse(pagetest.Biology("a3:s1=70"))
	c.Type(model.Cell{Assignment: "a3", Student: "s1"}, "8")
	c.SetAside()
	b.Visit("/needs-you")
	b.Sees("Biology: 1 cell not saved", "The saved score is 70.")
	b.Click("Save 8")
	b.Sees("Nothing needs you")
	expectScore(t, c, "a3", "s1", "8")
}

func TestARefusedScoreIsKeptUntilItCanBeSaved(t *testing.T) {
	k := shared(t)
	b, c := k.open()
	b.Window.Connect("")
	sheettest.Enter(t, c.Sheet, "a1", "s1", "9")
	k.bo.Commit(k.id, `{"op":"save","kind":"period","id":"q1","set":{"closed":true},"was":{}}`)
	b.Window.Connect(k.url)
	sheettest.Must(t, c.Server.Sync(t.Context()))
	b.Sees("Biology: 1 change not saved", "Ada Tamberlin, Cells: 9 was blank")
	b.Click("Retry")
	b.Sees("Still not saved.")
	b.Click("Discard")
	b.Sees("Nothing needs you")
	b.Click("Undo")
	b.Sees("1 change not saved")

	k.bo.Commit(k.id, `{"op":"save","kind":"period","id":"q1","set":{"closed":false},"was":{"closed":true}}`)
	b.Click("Retry")
	b.Sees("Sent again.", "Nothing needs you")
	expectScore(t, c, "a1", "s1", "9")
}

// asNewerRelease stands before a server, and renames the mark "missing" to one that this release does not know.
func asNewerRelease(t *testing.T, server string) string {
	target, err := url.Parse(server)
	sheettest.Must(t, err)
	proxy := httptest.NewServer(&httputil.ReverseProxy{
		Rewrite: func(r *httputil.ProxyRequest) {
			r.SetURL(target)
			r.Out.Header.Del("Accept-Encoding")
		},
		ModifyResponse: func(r *http.Response) error {
			if r.StatusCode != http.StatusOK {
				return nil
			}
			body, err := io.ReadAll(r.Body)
			err = errors.Join(err, r.Body.Close())
			sameLength := bytes.ReplaceAll(body, []byte(`"missing"`), []byte(`"skipped"`))
			r.Body = io.NopCloser(bytes.NewReader(sameLength))
			return err
		},
	})
	t.Cleanup(proxy.Close)
	return proxy.URL
}

func TestAnOlderClientAsksForTheUpdateInPlaceOfSayingWhatCounts(t *testing.T) {
	k := shared(t)
	k.clash("a1:s1", "8", "7")
	k.strand()
	k.ada.Commit(k.id, `{"op":"save","kind":"score","id":"a2:s2","set":{"value":{"mark":"missing"}}}`)
	k.url = asNewerRelease(t, k.url)
	b, _ := k.open()
	b.Sees("Update the app to see the rest", "Update now", "Use 7 Waiting")
	b.Lacks("no longer counts")
}

func TestPointsThatMissedASwitchToMarksAreOfferedAsAMark(t *testing.T) {
	k := shared(t)
	k.ada.Commit(k.id, `{"op":"save","kind":"course","id":"`+k.id+`","set":{"marks":{"best":1,"worst":6,"step":0.1}}},
		{"op":"save","kind":"assignment","id":"a1","set":{"entry":"mark"}}`)
	k.bo.Commit(k.id, `{"op":"save","kind":"score","id":"a1:s1","set":{"value":{"points":8}},"with":{"out_of":10}}`)
	b, c := k.open()
	b.Sees("Cells now takes marks from 1 to 6", "8 out of 10")
	b.Lacks("Same number")
	b.Click("Use 2 Same percentage")
	expectScore(t, c, "a1", "s1", "2")
}

func TestAWaitingScaleIsNotTakenWithoutItsMarks(t *testing.T) {
	k := shared(t)
	scale := func(marks string) string {
		return `{"op":"save","kind":"course","id":"` + k.id + `","set":{"marks":` + marks + `}}`
	}
	k.ada.Commit(k.id, scale(`{"best":1,"worst":6,"step":1}`)+
		`,{"op":"save","kind":"assignment","id":"a1","set":{"entry":"mark"}},`+servertest.SetScore("a1:s1", "", "1"))
	k.bo.Commit(k.id, scale(`{"best":6,"worst":1,"step":1}`))
	k.clash("a2:s1", "8", "7")
	b, c := k.open()
	b.Sees("Use 7 Waiting")
	b.Check("Select all", true)
	b.Click("Use waiting values")
	b.Sees("The marks of Cells would mean something else")
	if c.Course.Marks.Best != model.One {
		t.Errorf("Ada's 1 is now on the scale %+v", c.Course.Marks)
	}
}
