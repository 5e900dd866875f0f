package attendance_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/attendance"
	"gradebook/app/internal/pages/printing"
	"gradebook/app/internal/pages/students"
	"gradebook/app/internal/pages/viewas"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet/sample"
	"gradebook/app/internal/shell"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

func open(t *testing.T, book *model.Book) (*pagetest.Browser, page.Course) {
	return pagetest.InCourse(t, book,
		shell.CoursePage{Section: "attendance", Tab: "Attendance", TabIf: attendance.IsOn, Open: attendance.Open},
		shell.CoursePage{Section: "students", ForItem: true, KeepsPrivacy: true, Open: students.Open},
		shell.CoursePage{Section: "view-as", ForItem: true, Open: viewas.Open},
		shell.CoursePage{Section: "reports", Open: printing.ProgressReports})
}

func choose(b *pagetest.Browser, item string) {
	b.Click("Options for Attendance")
	b.Click(item)
}

// marked is Biology with a meeting for each of Ada's statuses, one a day from 1 September 2020.
func marked(statuses ...model.AttendanceStatus) *model.Book {
	book := pagetest.Biology("a1:s1=5")
	for i, status := range statuses {
		meeting := model.Meeting{ID: "m" + string(rune('1'+i)), Date: "2020-09-0" + string(rune('1'+i))}
		book.Meetings = append(book.Meetings, meeting)
		book.SetAttendanceMark(model.AttendanceMark{Meeting: meeting.ID, Student: "s1", Status: status, Note: "Bus"})
	}
	return book
}

func inSections() *model.Book {
	book := pagetest.Biology()
	book.Students[0].Section, book.Students[1].Section = "Morning", "Evening"
	return book
}

func TestTheRestArePresentOnlyIfTheyAreInTheClassThatDay(t *testing.T) {
	book := pagetest.Biology()
	book.Students[1].Left, book.Students[2].Joined = "2020-09-01", "2020-09-02"
	b, c := open(t, book)
	b.Fill("Date", "2020-09-01")
	b.Lacks("Zoë")
	b.Click("Late: Ada Tamberlin")
	b.Click("The rest are present")
	b.Sees("1 present · 1 late", "This is 2020-09-01, not today.")
	b.Click("Next day")
	b.Lacks("Milo")
	b.Click("All present")
	if len(c.Meetings) != 2 || len(c.Attendance.Of("s2")) != 1 || len(c.Attendance.Of("s3")) != 1 {
		t.Errorf("the course has %v, and %d marks", c.Meetings, c.Attendance.Len())
	}
}

func TestEachSectionHasItsOwnMeetingWhateverIsInView(t *testing.T) {
	b, c := open(t, inSections())
	b.Click("Absent: Zoë Castellane") // who has no section
	b.Choose("Section", "Morning")
	b.Lacks("Milo", "Zoë")
	b.Click("All present")
	b.Choose("Section", "All sections")
	b.Sees("1 present · 1 absent · 1 not marked")
	b.Click("The rest are present")
	if len(c.Meetings) != 3 || c.Attendance.Len() != 3 {
		t.Errorf("the course has %v, and %d marks", c.Meetings, c.Attendance.Len())
	}
	b.Choose("Section", "Evening")
	choose(b, "Delete this meeting")
	if len(c.Meetings) != 2 || len(c.Attendance.Of("s2")) != 0 || c.SectionInView() != "Evening" {
		t.Errorf("deleting one section's meeting left %v", c.Meetings)
	}
}

func TestAStudentWhoChangesSectionIsNotMarkedTwice(t *testing.T) {
	b, c := open(t, inSections())
	b.Click("Absent: Ada Tamberlin")
	b.Click("Present: Milo Reyne")
	if err := c.Revise("a move", func(book *model.Book) { book.Students[0].Section = "Evening" }); err != nil {
		t.Fatal(err)
	}
	b.Choose("Section", "Evening")
	b.Sees("1 present · 1 absent")
	b.Click("Late: Ada Tamberlin")
	if marks := c.Attendance.Of("s1"); len(marks) != 1 || marks[0].Status != model.WasLate {
		t.Errorf("she has %v", marks)
	}
}

func TestMeetingsFromAFileAreMarkedAndNotMadeAgain(t *testing.T) {
	book := inSections()
	book.Meetings = []model.Meeting{{ID: "lab", Date: "2020-09-01"}, {ID: "talk", Date: "2020-09-01"}}
	b, c := open(t, book)
	b.Fill("Date", "2020-09-01")
	b.Click("Absent: Ada Tamberlin")
	b.Click("Meeting 1")
	b.Click("All present")
	if len(c.Meetings) != 2 || c.AttendanceMark("talk", "s1").Status != model.WasAbsent || c.Attendance.Len() != 4 {
		t.Errorf("the course has %v, and Ada %v", c.Meetings, c.Attendance.Of("s1"))
	}
}

func TestADeletedMeetingComesBackWithItsMarksAndSaysSo(t *testing.T) {
	b, _ := open(t, pagetest.Biology())
	b.Click("Late: Ada Tamberlin")
	choose(b, "Delete this meeting")
	b.Sees("3 not marked")
	b.Click("All present")
	b.Sees("2 present · 1 late", "its earlier marks have come back")
}

func TestAllPresentCanBeUndoneAndDoneAgain(t *testing.T) {
	b, _ := open(t, pagetest.Biology())
	b.Click("All present")
	b.Click("Undo")
	b.Sees("3 not marked")
	b.Click("Absent: Ada Tamberlin")
	b.Sees("1 absent · 2 not marked")
	b.Lacks("trash")
}

func TestANoteLeavesAloneAStatusGivenWhileItWasOpen(t *testing.T) {
	b, c := open(t, marked(model.WasAbsent))
	b.Fill("Date", "2020-09-01")
	b.Click("Note: Ada Tamberlin")
	b.Fill("Note", "Dentist")
	if err := c.Revise("a colleague's", func(book *model.Book) {
		book.SetAttendanceMark(model.AttendanceMark{Meeting: "m1", Student: "s1", Status: model.WasLate, Note: "Bus"})
	}); err != nil {
		t.Fatal(err)
	}
	b.Click("Save")
	b.Sees("Ada Tamberlin Late Dentist")
}

func TestAClosedPeriodsDaysCannotBeMarked(t *testing.T) {
	b, c := open(t, marked(model.WasAbsent))
	if err := c.Revise("closing", func(book *model.Book) {
		book.Periods = []model.Period{{ID: "q", Name: "Autumn", Starts: "2020-09-01", Ends: "2020-12-01", Closed: true}}
	}); err != nil {
		t.Fatal(err)
	}
	b.Fill("Date", "2020-09-01")
	b.Send("roll:s1", ui.Event{Type: "keydown", Key: "p"})
	b.Sees("Autumn is closed.", "1 absent")
	b.Click("Options for Attendance")
	b.Lacks("The rest are present", "Delete this meeting")
}

func TestMonthTotalsFollowEachMark(t *testing.T) {
	book := marked(model.WasPresent, model.WasAbsent, model.WasLate)
	book.Meetings[0].Date = "2020-08-31"
	b, _ := open(t, book)
	b.Fill("Date", "2020-09-30")
	b.Click("Month")
	b.Sees("Ada Tamberlin 66.67% 1 1 1 0 A L")
	b.Choose("Totals", "Month’s totals")
	b.Sees("Ada Tamberlin 50.00% 0 1 1 0 A L")
	b.Click("2020-09-02")
	b.Click("Excused: Ada Tamberlin")
	b.Click("Month")
	b.Sees("Ada Tamberlin 100.00% 1 1 0 1 E L")
}

func TestBadRulesAreRefusedAndGoodOnesPreviewed(t *testing.T) {
	b, c := open(t, marked(model.WasPresent, model.WasLate))
	choose(b, "Add a graded item…")
	b.Fill("Out of", "10")
	b.Sees("Ada Tamberlin 50.00% F 75.00% C")
	b.Click("Add")
	choose(b, "What attendance is worth…")
	b.Fill("Late is worth (%)", "120")
	b.Click("Save")
	b.Sees("120", "from 0 to 100")
	b.Fill("Late is worth (%)", "60")
	b.Sees("Ada Tamberlin 75.00% C 65.00% D")
	b.Click("Save")
	b.Visit(c.At("students", "s1"))
	b.Sees("from attendance · (1 present + 1 late × 60%) ÷ 2 meetings = 80.00%")
}

func TestCSVHasNotesAndKeepsNamesAsText(t *testing.T) {
	book := marked(model.WasPresent, model.WasAbsent)
	book.Students[0].Name = "=1+1"
	b, _ := open(t, book)
	choose(b, "Export attendance as CSV")
	want := "Student,Student ID,Section,Attendance (%),Present,Late,Absent,Excused,2020-09-01,2020-09-02,Notes\r\n" +
		"'=1+1,,,50,1,0,1,0,Present,Absent,\"2020-09-01: Bus\n2020-09-02: Bus\"\r\nMilo Reyne,,,,0,0,0,0,,,\r\n"
	if got := b.Window.Downloads["Biology attendance.csv"]; !strings.Contains(got, want) {
		t.Errorf("the files are %q", b.Window.Downloads)
	}
}

func TestNotesAreOnlyForStaff(t *testing.T) {
	book := marked(model.WasPresent, model.WasAbsent)
	book.Course.HideGrades = true
	b, c := open(t, book)
	b.Visit(c.At("view-as", "s1"))
	b.Sees("50.00% 1 present · 1 absent", "2020-09-02 Absent")
	b.Lacks("Bus")
	b.Visit(c.At("reports"))
	b.Sees("Attendance: 50.00% · 1 present · 1 absent")
	b.Lacks("Bus")
	b.Visit(c.At("students", "s1"))
	b.Sees("2020-09-02 Bus Absent")
	b.Check("Privacy", true)
	b.Lacks("Bus")
}

func TestACourseWithoutAttendanceShowsNoneOfIt(t *testing.T) {
	b, c := open(t, pagetest.Biology("a1:s1=5"))
	for _, address := range []string{c.At("students", "s1"), c.At("view-as", "s1"), c.At("reports")} {
		b.Visit(address)
		b.Sees("Ada Tamberlin")
		b.Lacks("Attendance")
	}
}

func TestTheSampleLeavesTodayToTry(t *testing.T) {
	b, c := open(t, sample.Book(time.Now()))
	b.Sees("All present 28 not marked")
	graded := slices.ContainsFunc(c.Assignments, func(a model.Assignment) bool { return a.FromAttendance })
	if len(c.Attendance.Of("s1")) != 15 || graded {
		t.Errorf("Ada has %d marks; graded: %v", len(c.Attendance.Of("s1")), graded)
	}
}

func TestTheMonthSaysWhatItsPercentagesRestOn(t *testing.T) {
	book := marked(model.WasLate)
	book.Course.Attendance = model.AttendanceRules{Late: model.Some(80 * model.One), FreeAbsences: 2}
	b, _ := open(t, book)
	b.Click("Month")
	b.Sees("80.00%", "Late is worth 80%. Excused meetings are left out. So are 2 free absences.")
}
