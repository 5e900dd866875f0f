package home_test

import (
	"strings"
	"testing"
	"time"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/home"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/app/internal/shell"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

var site = shell.Site{Staff: map[string]func(page.Account) page.Page{"": home.Open}}

func TestAFirstCourseIsMadeOffline(t *testing.T) {
	b := pagetest.Start(t, site)
	b.Sees("Start your first course")
	b.Click("New course")
	b.Fill("Course name", "  Algebra ")
	b.Click("Create course")
	if c := b.Course(strings.TrimPrefix(b.Address(), "/courses/")); c.Course.Name != "Algebra" {
		t.Errorf("it is called %q", c.Course.Name)
	}
	b.Visit("/")
	b.Sees("Algebra 0 students · 0 assignments")
	b.Lacks("Start your first course")
}

func TestTheSampleClassHasScores(t *testing.T) {
	b := pagetest.Start(t, site)
	b.Click("Try a sample class")
	if c := b.Course(strings.TrimPrefix(b.Address(), "/courses/")); len(c.Scores) == 0 {
		t.Error("the sample has none")
	}
}

func TestSharedCoursesNameTheRoleAndArchivedOnesAreSetApart(t *testing.T) {
	server := servertest.Start(t)
	tess := server.Admin("tess")
	sam := tess.Share(tess.Biology(), "sam", "assistant")
	tess.Call("POST", "/school/courses/"+sam.Biology(), `{"archived":true}`, new(any))
	b := pagetest.Start(t, site, pagetest.Online(server.URL, sam.Header))
	b.Sees("Assistant Archived (1) Biology")
	b.Lacks("Owner")
}

func day(offset int) string { return time.Now().AddDate(0, 0, offset).Format(time.DateOnly) }

func TestACardSaysWhatNeedsDoingAndFollowsChanges(t *testing.T) {
	book := pagetest.Biology("a1:s1=9", "a1:s2=m")
	book.Assignments[0].Due, book.Assignments[1].Due, book.Assignments[2].Due = day(-3), day(3), day(30)
	b := pagetest.Start(t, site)
	c := b.NewCourse(book)
	b.Sees("To mark Cells 1 left Due Osmosis", "Check on Milo Reyne Failing · 1 missing")
	b.Lacks("Exam", "Ada", "Attendance")
	sheettest.Enter(t, c.Sheet, "a1", "s3", "2")
	b.Sees("3 assignments Due Osmosis", "Zoë Castellane Failing")
	c.SetPrivacy("s2")
	b.Lacks("Milo", "Zoë")
	c.SetPrivacy("")
	b.Click("Zoë Castellane Failing")
	if b.Address() != c.At("students", "s3") {
		t.Errorf("the line led to %s", b.Address())
	}
}

func TestACourseWithNothingToDoSaysSo(t *testing.T) {
	b := pagetest.Start(t, site)
	b.NewCourse(pagetest.Biology("a1:s1=9", "a1:s2=9", "a1:s3=ex"))
	b.Sees("Nothing to mark, and nothing due soon.")
}

func TestTodaysAttendance(t *testing.T) {
	book := pagetest.Biology()
	book.Course.Features.Attendance = true
	b := pagetest.Start(t, site)
	c := b.NewCourse(book)
	b.Sees("Attendance Not taken today")
	absent := sheet.Marking{Student: &c.Students[0], Edited: model.AttendanceMark{Status: model.WasAbsent}}
	_, err := c.SaveAttendance("the roll", sheet.Roll{Date: c.Today(), Nth: 1}, absent)
	sheettest.Must(t, err)
	b.Sees("Attendance 1 absent 2 not marked")
}
