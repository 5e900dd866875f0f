package printing

import (
	"slices"
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/shell"
)

var (
	reportsRoute = shell.CoursePage{Section: "reports", KeepsPrivacy: true, Open: ProgressReports}
	sheetRoute   = shell.CoursePage{Section: "sheet", Open: ClassSheet}
)

func TestReportsLeaveOutWhatIsHiddenUntilAsked(t *testing.T) {
	book := pagetest.Biology("a1:s1=8", "a2:s1=2")
	book.Assignments[1].Hidden, book.Students[0].Note = true, "call home"
	b, _ := pagetest.InCourse(t, book, reportsRoute)
	b.Sees("80.00% B")
	b.Lacks("Osmosis")
	b.Check("Include what is hidden from students", true)
	b.Sees("Osmosis 2 / 20", "33.33% F")
	b.Lacks("call home")
}

func TestPrivacyPrintsOneStudent(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology(), reportsRoute)
	c.SetPrivacy("s2")
	b.Sees("Milo Reyne")
	b.Lacks("Ada", "The whole class")
}

func TestTheClassSheetCanBeOneSectionAndBlank(t *testing.T) {
	book := pagetest.Biology("a1:s1=7.25")
	book.Students[0].Section = "B"
	b, _ := pagetest.InCourse(t, book, sheetRoute)
	b.Choose("For", "Section B")
	b.Sees("Ada Tamberlin 7.25 72.50% C")
	b.Lacks("Milo")
	b.Choose("Columns", "Blank, under the assignments’ names")
	b.Sees("Cells of 10")
	b.Lacks("7.25", "72.50")
}

func TestTypeShrinksAsWorkGrows(t *testing.T) {
	for lines, want := range map[int]layout{10: {1, 10}, 60: {2, 9}, 1000: {3, 6}} {
		if got := fitOnePage(slices.Repeat([]int{30}, lines), 4); got != want {
			t.Errorf("%d lines are set as %v, want %v", lines, got, want)
		}
	}
}

func TestNamesakesAreToldApartOnPaper(t *testing.T) {
	for _, route := range []shell.CoursePage{reportsRoute, sheetRoute} {
		book := pagetest.Biology("a1:s1=8", "a1:s2=6")
		book.Students[0].Number = "1003"
		book.Students[1].Name, book.Students[1].Number = book.Students[0].Name, "1004"
		b, _ := pagetest.InCourse(t, book, route)
		after := map[string]string{"reports": " Biology", "sheet": ""}[route.Section]
		b.Sees("Ada Tamberlin · 1003"+after, "Ada Tamberlin · 1004"+after)
	}
}
