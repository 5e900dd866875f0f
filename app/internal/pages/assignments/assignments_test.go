package assignments_test

import (
	"strings"
	"testing"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/assignments"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/app/internal/shell"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

func open(t *testing.T, book *model.Book) (*pagetest.Browser, page.Course) {
	return pagetest.InCourse(t, book,
		shell.CoursePage{Section: "assignments", Open: assignments.List, KeepsPrivacy: true},
		shell.CoursePage{Section: "assignments", ForItem: true, Open: assignments.Open, KeepsPrivacy: true})
}

func TestTheListSaysHowFarGradingHasGot(t *testing.T) {
	book := pagetest.Biology("a1:s1=8", "a1:s2=ex")
	book.Assignments[1].Hidden = true
	b, _ := open(t, book)
	b.Sees("Cells out of 10 2 of 3 graded", "Osmosis Hidden out of 20 0 of 3 graded")
}

func TestTheListIsGrouped(t *testing.T) {
	book := pagetest.German("a1:s1=1", "a1:s2=2", "a1:s3=m", "a3:s1=2")
	b, c := open(t, book)
	b.Sees("To mark 1 Talk", "Coming up 2 Test", "Done 1 Essay")
	b.Choose("Arrange", "By category")
	b.Visit("/")
	b.Visit(c.At("assignments"))
	b.Sees("Written 2 Essay", "Oral 2 Talk")
	b.Lacks("To mark", "No category")
}

func TestAListWithOneGroupOffersNoChoiceOfGrouping(t *testing.T) {
	b, _ := open(t, pagetest.Biology())
	b.Sees("Coming up 3 Cells")
	b.Lacks("By progress")
}

func TestAnEmptyListSaysWhatToDoNext(t *testing.T) {
	book := pagetest.Biology()
	book.Assignments = nil
	b, _ := open(t, book)
	b.Sees("No assignments yet", "Add assignment")
	book.Students = nil
	b, _ = open(t, book)
	b.Sees("No students yet", "Add assignment")
}

func TestTheMenu(t *testing.T) {
	for item, want := range map[string]string{
		"Move up":            "Osmosis out of 20 1 of 3 graded Cells",
		"Move down":          "Exam out of 100 0 of 3 graded Osmosis",
		"Duplicate":          "1 of 3 graded Osmosis (copy) out of 20 0 of 3",
		"Hide from students": "Osmosis Hidden",
		"Clear every score":  "Cleared 1 score from Osmosis.",
		"Delete":             "Cells out of 10 0 of 3 graded Exam",
	} {
		b, c := open(t, pagetest.Biology("a2:s1=15"))
		b.Choose("Arrange", "In one list")
		b.Click("Options for Osmosis")
		b.Click(item)
		b.Sees(want)
		c.UndoAndTell()
		b.Sees("Cells out of 10 0 of 3 graded Osmosis out of 20 1 of 3 graded Exam")
	}
}

func TestAFilterLimitsWhatTheMenuChanges(t *testing.T) {
	b, c := open(t, pagetest.Biology())
	c.Arrange(func(a *grid.Arrangement) { a.Search = "milo" })
	b.Click("Options for Cells")
	b.Lacks("Clear every score")
	b.Click("Give every blank…")
	b.Sees("This fills 1 blank, for the students whom the grid's filters show.")
	b.Fill("Score, out of 10", "m")
	b.Click("Fill blanks")
	b.Sees("Filled 1 blank.", "Cells out of 10 1 of 3")
}

func TestGradingDownTheRoster(t *testing.T) {
	b, c := open(t, pagetest.Biology())
	b.Visit(c.At("assignments", "a1"))
	b.Fill("Ada Tamberlin, Cells", "8")
	b.Send("Ada Tamberlin, Cells", ui.Event{Type: "keydown", Key: "Enter"})
	b.Sees("Ada Tamberlin 8 out of 10 (80%)", "How the class did", "Mean 8")
	b.Click("Next assignment")
	if b.Address() != c.At("assignments", "a2") {
		t.Errorf("Next led to %s", b.Address())
	}
}

func TestRowsHaveTheGridsOrderAndStayPut(t *testing.T) {
	b, c := open(t, pagetest.Biology("a1:s1=1", "a1:s2=2", "a1:s3=3"))
	c.Arrange(func(a *grid.Arrangement) {
		a.Order = grid.Order{Sorted: true, Descending: true, By: grid.Column{Kind: grid.Score, ID: "a1"}}
		a.Search = "milo"
	})
	b.Visit(c.At("assignments", "a1"))
	sheettest.Enter(t, c.Sheet, "a1", "s1", "10")
	text := b.Text()
	if zoe, ada := strings.Index(text, "Zoë"), strings.Index(text, "Ada"); zoe < 0 || ada < zoe {
		t.Errorf("the page shows: %s", text)
	}
}

func TestPrivacyHidesTheClass(t *testing.T) {
	b, c := open(t, pagetest.Biology("a1:s1=8", "a1:s2=3"))
	c.SetPrivacy("s2")
	b.Visit(c.At("assignments", "a1"))
	b.Sees("Milo Reyne")
	b.Lacks("Ada", "How the class did")
}

func TestAnUnknownAssignment(t *testing.T) {
	b, c := open(t, pagetest.Biology())
	b.Visit(c.At("assignments", "nothing"))
	b.Sees("This assignment is not in the course")
}
