package importer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/preview"
	"gradebook/server/internal/firstrelease"
)

const twoStudents = "Name,Quiz (/10)\nAda Li,8\nRobert Yu,6\n"

func correctedOnce(t *testing.T) stored {
	s := newStored(t, twoStudents)
	s.add("Name,Draft (/5),Lab (/10)\nAda Li,1,9\nBuddy,2,7\n", preview.Choices{
		Roles:       map[int]preview.Role{2: preview.Ignored},
		Assignments: map[int]string{3: "a1"},
		Students:    map[int]string{3: "s2"},
	})
	s.has("Ada Li: 9", "Robert Yu: 7")
	return s
}

// nextWeek has a column more, and its rows in another order.
const nextWeek = "Name,Essay (/20),Draft (/5),Lab (/10)\nBuddy,15,2,5\nAda Li,18,1,4\n"

func TestChoicesAreRememberedForTheNextFile(t *testing.T) {
	s := correctedOnce(t)
	plan := s.add(nextWeek, preview.Choices{})
	s.has("Ada Li: 4 | 18", "Robert Yu: 5 | 15")
	if !plan.Remembered || plan.Columns[1].Remembered || !plan.Columns[2].Remembered || !plan.Columns[3].Remembered ||
		plan.Students[0].Match != preview.ByMemory {
		t.Errorf("the preview has %+v and %+v", plan.Columns, plan.Students)
	}
	if ops := s.preview(nextWeek, preview.Choices{}).Ops("c"); len(ops) > 0 {
		t.Errorf("a second import changes %s", ops[0].Set)
	}
	if s.preview("Student,Email,Draft (/5)\nAda Li,ada@example.org,3\n", preview.Choices{}).Remembered {
		t.Error("choices are used for another layout")
	}
	objects, err := ledger.Snapshot(s.layer)
	if err != nil || !firstrelease.Understands(objects...) {
		t.Errorf("the first release's app cannot open the course (%v)", err)
	}
}

func TestANewChoiceReplacesARememberedOne(t *testing.T) {
	s := correctedOnce(t)
	s.add(nextWeek, preview.Choices{
		Roles: map[int]preview.Role{3: preview.Scores}, Students: map[int]string{2: preview.LeaveOut},
	})
	s.has("Ada Li: 4 | 18 | 1", "Robert Yu: 7 |  |")
	plan := s.preview(nextWeek, preview.Choices{})
	if plan.Columns[2].Role != preview.Scores || plan.Students[0].Match != preview.Added {
		t.Errorf("the preview has %+v and %+v", plan.Columns, plan.Students)
	}
}

func TestStartingAfreshForgetsTheLayout(t *testing.T) {
	s := correctedOnce(t)
	if s.add(nextWeek, preview.Choices{Afresh: true}).Remembered || s.preview(nextWeek, preview.Choices{}).Remembered {
		t.Error("earlier choices are used")
	}
	s.has("Ada Li: 9 | 18 | 1 | 4", "Robert Yu: 7 |  |  |", "Buddy:  | 15 | 2 | 5")
}

func TestAChoiceOfDeletedWorkIsPassedOver(t *testing.T) {
	s := correctedOnce(t)
	s.delete(kinds.AssignmentKind, "a1")
	s.add(nextWeek, preview.Choices{})
	s.has("Ada Li: 18 | 4", "Robert Yu: 15 | 5")
}

func TestAChoiceBetweenNamesakesIsNotRemembered(t *testing.T) {
	s := newStored(t, "Name,Student ID,Quiz (/10)\nSam Lee,4001,8\nSam Lee,4002,6\n")
	const file = "Name,Quiz\nSam Lee,1\n"
	s.add(file, preview.Choices{Students: map[int]string{2: "s2"}})
	if match := s.preview(file, preview.Choices{}).Students[0].Match; match != preview.Undecided {
		t.Errorf("the row is matched as %q", match)
	}
}

func TestNothingIsRememberedOfAnErasedStudent(t *testing.T) {
	s, never := correctedOnce(t), newStored(t, twoStudents)
	never.add("Name,Draft (/5),Lab (/10)\nAda Li,1,9\n", preview.Choices{
		Roles: map[int]preview.Role{2: preview.Ignored}, Assignments: map[int]string{3: "a1"},
	})
	s.must(ledger.Erase(s.layer, "s2"))
	s.must(ledger.Erase(never.layer, "s2"))
	if rest := ledger.Diff(never.course().Book, s.course().Book); len(rest) > 0 {
		t.Errorf("the course still has %s", rest[0].Set)
	}
}

func TestOnlyTheLatestLayoutsAreKept(t *testing.T) {
	s := newStored(t, twoStudents)
	file := func(n int) string { return fmt.Sprintf("Name,Draft %d (/5),Lab %d (/5)\nAda Li,1,2\n", n, n) }
	for n := range 12 {
		s.add(file(n), preview.Choices{Roles: map[int]preview.Role{2: preview.Ignored}})
	}
	kept := s.course().Book.Course.External
	if len(kept) != 8 || s.preview(file(3), preview.Choices{}).Remembered ||
		!s.preview(file(4), preview.Choices{}).Remembered || strings.Contains(fmt.Sprint(kept), "Draft") {
		t.Errorf("the course keeps %v", kept)
	}
}

func TestTheSheetIsRemembered(t *testing.T) {
	s := newStored(t, twoStudents)
	workbook := func(score int) string {
		file := excelize.NewFile()
		_, err := file.NewSheet("7b")
		s.must(err)
		for sheet, row := range map[string][]any{"Sheet1": {"Kim Ito", 1}, "7b": {"Ada Li", score}} {
			s.must(file.SetSheetRow(sheet, "A1", &[]any{"Name", "Quiz (/10)"}))
			s.must(file.SetSheetRow(sheet, "A2", &row))
		}
		data, err := file.WriteToBuffer()
		s.must(err)
		return data.String()
	}
	s.add(workbook(9), preview.Choices{Sheet: "7b"})
	if plan := s.add(workbook(3), preview.Choices{}); !plan.Remembered || plan.Sheet != "7b" {
		t.Errorf("the sheet %q is read", plan.Sheet)
	}
	s.has("Ada Li: 3", "Robert Yu: 6")
}
