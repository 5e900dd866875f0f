package printing

import (
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/shared/model"
)

func semester() *model.Book {
	book := pagetest.Semester("a1:s1=9", "a2:s1=10", "a2:s2=abs")
	book.Assignments[0].Entry = model.EntryPercent
	book.Students[1].Joined, book.Students[2].Left = "2001-11-05", "2001-12-01"
	stored := model.Some(80 * model.One)
	book.SetPeriodGrade(model.PeriodGrade{Period: "q1", Student: "s1", Stored: stored, Comment: "A fine start."})
	return book
}

func TestReportsForOnePeriodLeaveOutTheWithdrawn(t *testing.T) {
	b, c := pagetest.InCourse(t, semester(), reportsRoute)
	b.Sees("Progress report · Quarter 2", "50.00% F", "absent: left out until it is graded")
	b.Lacks("Cells", "A fine start.", "Zoë")
	b.Choose("Period", "Quarter 1")
	b.Sees("80.00% B Stored at closing", "Quarter 1: A fine start.", "Cells 90%")
	b.Check("Comments", false)
	b.Lacks("A fine start.", "Osmosis")
	b.Visit(c.At())
	b.Visit(c.At("reports") + "?student=s3")
	b.Sees("Zoë Castellane Biology")
}

func TestTheClassSheetThroughAYear(t *testing.T) {
	b, _ := pagetest.InCourse(t, semester(), sheetRoute)
	b.Sees("Ada Tamberlin 10 50.00% F", "Milo Reyne absent")
	b.Lacks("Cells", "Zoë")
	b.Choose("Period", "Semester 1")
	b.Sees("Ada Tamberlin 90% 10 65.00% D", "Milo Reyne n/a absent")
	b.Choose("Columns", "Period grades and comments")
	b.Sees("Ada Tamberlin 80.00% B Stored at closing 50.00% F 65.00% D Quarter 1: A fine start.")
}

func TestAPeriodsReportSaysThatTheCourseGradeIsHeldDown(t *testing.T) {
	b, _ := pagetest.InCourse(t, pagetest.HeldDown(), reportsRoute)
	b.Sees("Progress report · Quarter 2", "The course grade can be no better than 59% until Exams reaches 50%.")
}

func TestTheYearsReportGroupsWorkByPeriod(t *testing.T) {
	book := pagetest.GermanYear("a1:s1=1", "a2:s1=2", "a3:s1=3", "a4:s1=4")
	book.Course.WeightPeriods, book.Assignments[3].Period = false, ""
	b, _ := pagetest.InCourse(t, book, reportsRoute)
	b.Choose("Period", "Whole year")
	b.Sees("First half Essay 1 Talk 3 Second half Test 2 Other work Debate 4")
}

func TestAReportNamesItsSenderAndEachPeriodsLetter(t *testing.T) {
	b, c := pagetest.InCourse(t, semester(), reportsRoute)
	c.Me.School = "Riverside High"
	b.Sees("Riverside High · Teacher: Tess", "Semester 1 65.00% D Quarter 1 80.00% B Quarter 2 50.00% F")
	b.Lacks("Finals No grade yet")
}
