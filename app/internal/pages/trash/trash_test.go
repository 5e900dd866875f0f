package trash_test

import (
	"testing"

	"gradebook/app/internal/pages/trash"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/app/internal/shell"
	"gradebook/internal/kinds"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

var route = shell.CoursePage{Section: "trash", Open: trash.Open}

func TestRestoringBringsBackTheScores(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology("a1:s1=8", "a1:s2=6"), route)
	sheettest.Must(t, c.Delete("deleting", kinds.AssignmentKind, "a1"))
	b.Sees("Cells assignment 2 scores", "You")
	b.Click("Restore")
	b.Sees("Restored Cells.", "The trash is empty")
	if got := sheettest.Text(c.Sheet, "a1", "s2"); got != "6" {
		t.Errorf("the cell holds %q", got)
	}
}

func TestAClearedCellIsNotListed(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology("a1:s1=8"), route)
	sheettest.Must(t, c.Delete("clearing", kinds.ScoreKind, "a1:s1"))
	b.Sees("The trash is empty")
}

func TestAnAssistantCannotRestoreAStudent(t *testing.T) {
	server := servertest.Start(t)
	owner := server.Teacher("ada")
	id := owner.Biology()
	owner.Commit(id, `{"op":"delete","kind":"student","id":"s2"}`)
	assistant := owner.Share(id, "bo", "assistant")
	b := pagetest.Start(t, shell.Site{Course: []shell.CoursePage{route}}, pagetest.Online(server.URL, assistant.Header))
	b.Visit(b.Course(id).At("trash"))
	b.Sees("Milo Reyne student")
	b.Lacks("Restore")
}

func TestWhatWentWithAStandardOrAMeetingIsCounted(t *testing.T) {
	book := pagetest.Biology()
	book.Standards = []model.Standard{{ID: "t", Name: "Argues"}}
	book.Meetings = []model.Meeting{{ID: "m", Date: "2020-09-03"}}
	book.SetRating(model.Rating{Assignment: "a1", Student: "s1", Standard: "t", Level: model.Some(model.One)})
	book.SetAttendanceMark(model.AttendanceMark{Meeting: "m", Student: "s1", Status: model.WasLate})
	b, c := pagetest.InCourse(t, book, route)
	sheettest.Must(t, c.Delete("deleting", kinds.StandardKind, "t"))
	b.Sees("Argues standard 1 rating")
	b.Click("Restore")
	sheettest.Must(t, c.Delete("deleting", kinds.MeetingKind, "m"))
	b.Sees("Class on 2020-09-03 meeting 1 attendance mark")
	b.Click("Restore")
	if c.Ratings.Len() != 1 || c.Attendance.Len() != 1 {
		t.Errorf("%d ratings and %d marks came back", c.Ratings.Len(), c.Attendance.Len())
	}
}
