package importing_test

import (
	"fmt"
	"strings"
	"testing"

	"gradebook/app/internal/address"
	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/importing"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/app/internal/shell"
	"gradebook/app/internal/ui"
	"gradebook/internal/ledger"
	"gradebook/internal/preview"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

// biology opens the server's Biology, in which Ada has 5 for Cells, at an empty page.
func biology(t *testing.T, role ledger.Role) (*pagetest.Browser, page.Course, *servertest.Server) {
	server := servertest.Start(t)
	teacher := server.Teacher("tess")
	id := teacher.Biology()
	teacher.Commit(id, servertest.SetScore("a1:s1", "", "5"))
	if role != "owner" {
		teacher = teacher.Share(id, "sam", role)
	}
	empty := func(page.Course) page.Page { return func() page.View { return page.Headed("Grades") } }
	b := pagetest.Start(t, shell.Site{
		Staff:       map[string]func(page.Account) page.Page{"import": importing.Open},
		Course:      []shell.CoursePage{{Open: empty}},
		FileDropped: importing.Dropped,
	}, pagetest.Online(server.URL, teacher.Header))
	c := b.Course(id)
	b.Visit(c.At())
	return b, c, server
}

func drop(b *pagetest.Browser, content string) {
	b.Send("page:"+b.Address(), ui.Event{Type: "file", Text: "marks.csv", File: []byte(content)})
}

func points(c page.Course, assignment, student string) string {
	for _, score := range c.Scores {
		if score.ID == assignment+":"+student {
			return score.Value.Points.String()
		}
	}
	return ""
}

func TestADroppedFileIsPreviewedAndThenImportedAsOneStep(t *testing.T) {
	b, c, _ := biology(t, "owner")
	drop(b, "Name,Cells,Quiz (20)\nAda Tamberlin,8,15\nNia Okoro,7,12\n")
	b.Sees("Import marks.csv", "4 scores, 1 new student, 1 new assignment.", "1 replaced · 3 new", "1 new · 1 by name")
	if b.Address() != address.Import(c.ID) || points(c, "a1", "s1") != "5" {
		t.Fatalf("the preview is at %s, with Ada on %s", b.Address(), points(c, "a1", "s1"))
	}
	b.Click("Import")
	b.Sees("Imported 4 scores, 1 new student, 1 new assignment.")
	if b.Address() != c.At() || points(c, "a1", "s1") != "8" || len(c.Students) != 3 {
		t.Fatalf("at %s, the course has %v", b.Address(), c.Scores)
	}
	b.Click("Undo")
	b.Sees("Undone: importing marks.csv.")
	if points(c, "a1", "s1") != "5" || len(c.Students) != 2 || len(c.Assignments) != 2 {
		t.Errorf("Undo left %v", c.Book)
	}
}

func TestAFileDroppedByAnAssistantStartsANewCourse(t *testing.T) {
	b, c, _ := biology(t, "assistant")
	drop(b, "Name,Quiz (20)\nAda Tamberlin,15\n")
	b.Fill("Course name", "Chemistry")
	b.Lacks("Biology")
	b.Click("Import")
	b.Sees("Imported 1 score, 1 new student, 1 new assignment.", "Chemistry")
	if len(c.Assignments) != 2 {
		t.Errorf("Biology has %v", c.Assignments)
	}
	if kept := b.Account().Session.Drafts.Forms(); len(kept) != 0 {
		t.Errorf("what was typed still counts as unsaved: %v", kept)
	}
}

func TestImportWaitsForEveryMaximum(t *testing.T) {
	b, c, _ := biology(t, "owner")
	drop(b, "Name,Quiz,Essay\nAda Tamberlin,6,3\n")
	b.Sees("Say what 2 assignments are out of.")
	b.Fill("Quiz is out of", "-4")
	b.Sees("A maximum cannot be -4.")
	b.Fill("Quiz is out of", "7,5")
	b.Sees("Say what 1 assignment is out of.")
	b.Fill("Out of, where the file does not say", "4")
	b.Click("Import")
	b.Sees("Imported 2 scores, 2 new assignments.")
	maximums := map[string]string{}
	for _, a := range c.Assignments {
		maximums[a.Name] = a.Points.String()
	}
	if maximums["Quiz"] != "7.5" || maximums["Essay"] != "4" {
		t.Errorf("the maximums are %v", maximums)
	}
}

func TestTheLaterColumnChosenForAnAssignmentGetsIt(t *testing.T) {
	b, c, _ := biology(t, "owner")
	drop(b, "Name,First try (10),Second try (10)\nAda Tamberlin,6,9\n")
	b.Choose("First try (10) is taken for", "Scores for Genes")
	b.Choose("Second try (10) is taken for", "Scores for Genes")
	if got := b.Value("Second try (10) is taken for"); got != "scores:a2" {
		t.Errorf("before the server answers, the choice shows as %q", got)
	}
	b.Click("Import")
	b.Sees("Imported 2 scores, 1 new assignment.")
	if got := points(c, "a2", "s1"); got != "9" {
		t.Errorf("Genes got %q", got)
	}
}

func TestARowCanBeGivenToAStudentWhomNoOtherRowHas(t *testing.T) {
	b, c, _ := biology(t, "owner")
	drop(b, "Name,Genes\nAda Tamberlin,6\nBuddy,9\n")
	b.Click("Change Buddy")
	b.Sees("Buddy, row 3", "Nobody: leave the row out A new student Milo Reyne")
	b.Choose("This row is", "Milo Reyne")
	b.Click("Done")
	b.Sees("Buddy Milo Reyne your choice")
	b.Click("Import")
	b.Sees("Imported 2 scores.")
	if got := points(c, "a2", "s2"); got != "9" {
		t.Errorf("Milo got %q", got)
	}
}

func TestBlankCellsEraseOnlyOnRequestAndAnotherFileStartsOver(t *testing.T) {
	b, _, _ := biology(t, "owner")
	const file = "Name,Cells\nAda Tamberlin,\nMilo Reyne,7\n"
	drop(b, file)
	b.Sees("1 new · 1 kept although blank in the file")
	b.Check("Let blank cells erase scores", true)
	b.Sees("1 replaced · 1 new")
	drop(b, file)
	b.Sees("1 new · 1 kept although blank in the file")
}

func TestAnAnswerAboutAnEarlierFileOfTheSameNameIsDropped(t *testing.T) {
	b, _, _ := biology(t, "owner")
	drop(b, "Name,Cells\nAda Tamberlin,1\n")
	drop(b, "Name,Cells\nAda Tamberlin,2\n")
	b.Sees("Ada Tamberlin Cells 5 2")
}

func TestALongTableShowsMoreOnRequest(t *testing.T) {
	b, _, _ := biology(t, "owner")
	var file strings.Builder
	file.WriteString("Name\n")
	for i := range 30 {
		fmt.Fprintf(&file, "Pupil %c%c\n", 'A'+i/26, 'a'+i%26)
	}
	drop(b, file.String())
	b.Sees("30 new students.", "The file has no scores.")
	b.Lacks("Pupil Bd")
	b.Click("Show more (5 left)")
	b.Sees("Pupil Bd")
	b.Lacks("Show more")
}

func TestTroubleIsNamed(t *testing.T) {
	b, _, server := biology(t, "owner")
	drop(b, strings.Repeat("x", preview.MaxFileSize+1))
	b.Sees("The file is larger than the limit of 20 MB.")
	drop(b, "Name,Cells\nAda Tamberlin,5\nMilo Reyne,splendid\n")
	b.Sees("Not imported These may be scores or students.", "splendid")

	b.Window.Connect("")
	drop(b, "Name,Cells\nAda Tamberlin,9\n")
	b.Sees("Importing needs a connection")
	b.Window.Connect(server.URL)
	b.Click("Try again")
	b.Sees("1 score.")
	b.Lacks("Importing needs a connection")
}

func TestThePreviewWritesMarksAsTheyAreTyped(t *testing.T) {
	b, c, _ := biology(t, "owner")
	sheettest.Must(t, c.Revise("marks", func(book *model.Book) {
		book.Course.Marks = model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One / 10}
		book.Assignments[0].Entry = model.EntryMark
	}))
	sheettest.Enter(t, c.Sheet, "a1", "s1", "3-")
	sheettest.Must(t, c.Server.Sync(t.Context()))
	drop(b, "Name,Cells\nAda Tamberlin,2+\n")
	b.Sees("Cells 3- 2+")
}

func TestAnAnswerChangesThePreviewAndARescaleIsUndoneWithTheImport(t *testing.T) {
	b, c, _ := biology(t, "owner")
	drop(b, "Name,Cells (20)\nMilo Reyne,17\n")
	b.Sees("Please check", "What about Ada Tamberlin's score", "Keep the points as they are assumed")
	b.Check("Rescale them, so that each keeps its percentage", true)
	b.Sees("Ada Tamberlin Cells 5 10")
	b.Lacks("assumed")
	b.Click("Import")
	b.Sees("Imported 2 scores, 1 changed maximum.")
	if points(c, "a1", "s1") != "10" || points(c, "a1", "s2") != "17" {
		t.Fatalf("the course has %v", c.Scores)
	}
	b.Click("Undo")
	b.Sees("Undone: importing marks.csv.")
	if points(c, "a1", "s1") != "5" || points(c, "a1", "s2") != "" || c.Assignments[0].Points != 10*model.One {
		t.Errorf("Undo left %v", c.Book)
	}
}

func TestRememberedChoicesAreShownAndCanBeLeftAside(t *testing.T) {
	b, _, _ := biology(t, "owner")
	drop(b, "Name,Lab (10)\nAda Tamberlin,6\n")
	b.Choose("Lab (10) is taken for", "Scores for Genes")
	b.Click("Import")
	b.Sees("Imported 1 score.")
	drop(b, "Name,Lab (10)\nAda Tamberlin,7\n")
	b.Sees("Choices from an earlier import into this course are used again.", "As last time.", "Genes 6 7")
	b.Click("Start afresh")
	b.Sees("1 score, 1 new assignment.")
	b.Click("Use them")
	b.Sees("Genes 6 7")
}
