package grades_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/grades"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/app/internal/shell"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// screen is the page in a browser. A cell's id is its row and column: "0/2" is Ada's score for Cells.
type screen struct {
	*pagetest.Browser
	t *testing.T
	c page.Course
}

func open(t *testing.T, book *model.Book) screen {
	b, c := pagetest.InCourse(t, book, shell.CoursePage{Open: grades.Open, KeepsPrivacy: true})
	return screen{b, t, c}
}

// press takes key names such as "Shift+Tab", and types anything that starts with a digit. It returns the last event.
func (s screen) press(keys string) (last ui.Event) {
	s.t.Helper()
	for key := range strings.FieldsSeq(keys) {
		if key[0] <= '9' {
			s.Fill("cell-input", key)
			continue
		}
		parts := strings.Split(key, "+")
		last = s.Send("cell-input", ui.Event{
			Type: "keydown", Key: parts[len(parts)-1],
			Shift: slices.Contains(parts, "Shift"), Ctrl: slices.Contains(parts, "Ctrl"),
			Alt: slices.Contains(parts, "Alt"),
		})
	}
	return last
}

// holds checks the saved scores: a student's are joined by commas, and students by slashes.
func (s screen) holds(want string) {
	s.t.Helper()
	var rows []string
	for _, student := range s.c.Students {
		var row []string
		for _, a := range s.c.Assignments {
			row = append(row, s.c.Scores[model.Cell{Assignment: a.ID, Student: student.ID}].Value.String())
		}
		rows = append(rows, strings.Join(row, ","))
	}
	if got := strings.Join(rows, "/"); got != want {
		s.t.Errorf("the scores are %s, want %s", got, want)
	}
}

func TestShowsScoresTotalsAndAverages(t *testing.T) {
	s := open(t, pagetest.Biology("a1:s1=8", "a1:s2=m", "a2:s1=16 l"))
	s.Sees("Student 3 students", "Cells out of 10", "Ada Tamberlin 80.00% B", "Late 16", "Missing",
		"Class average 40.00% 4.00 16.00 –", "Ada Tamberlin, Cells 8 out of 10 (80%)")
}

func TestHeadersSayWhatIsUnusual(t *testing.T) {
	book := pagetest.Biology()
	book.Course.Weighting = model.ByCategories
	book.Categories = []model.Category{{ID: "labs", Name: "Labs", Weight: 40 * model.One}}
	book.Periods = []model.Period{{ID: "fall", Name: "Fall"}}
	book.Assignments[0].Category = "labs"
	book.Assignments[0].Hidden, book.Assignments[1].Omit = true, true
	open(t, book).Sees("Cells hidden from students out of 10", "Osmosis not counted", "Labs weight 40%", "Fall total",
		"Exam not counted Without a category")
}

func TestAnEmptyCourseSaysWhatToDoNext(t *testing.T) {
	s := open(t, &model.Book{Course: pagetest.Biology().Course})
	s.Click("Add your students")
	s.Fill("Names, one on each line", "Ada Tamberlin")
	s.Click("Add")
	s.Sees("Add an assignment to start grading.")
	s.Click("Add assignment")
	s.Fill("Name", "Cells")
	s.Click("Add")
	s.press("7 Enter")
	s.holds("7")
}

func TestFilters(t *testing.T) {
	s := open(t, pagetest.Biology("a1:s2=m"))
	s.Fill("Find a student", "zoe")
	s.Sees("1 of 3 students", "Zoë Castellane", "Average of those shown")
	s.Lacks("Milo", "filter-Section")
	s.Choose("Show", "Missing work")
	s.Sees("No student matches")
	s.Click("Show everyone")
	s.Choose("Show", "Missing work")
	s.Sees("Milo Reyne")
	s.Lacks("Ada", "Zoë")
}

func TestAnAddressLeadsToACellThatAFilterHid(t *testing.T) {
	s := open(t, pagetest.Biology())
	s.Fill("Find a student", "zoe")
	s.Visit(s.c.CellAddress(model.Cell{Assignment: "a2", Student: "s2"}))
	s.press("5 Enter")
	s.holds(",,/,5,/,,")
}

func TestPrivacyLeavesNoTraceOfOthers(t *testing.T) {
	s := open(t, pagetest.Biology())
	s.press("9 Enter")
	s.Check("Privacy", true)
	s.Sees("Milo Reyne")
	s.Lacks("Ada", "Zoë", "verage", "Find a student")
	s.Check("Privacy", false)
	s.Sees("Ada Tamberlin", "Class average")
}

func TestSortingFromAColumnsMenu(t *testing.T) {
	s := open(t, pagetest.Biology("a1:s1=2", "a1:s3=9"))
	s.Send("-1/2", ui.Event{Type: "click"})
	s.Click("Sort high to low")
	s.press("Tab 1 Enter ArrowRight 2 Enter")
	s.holds("2,2,/,,/9,1,")
	if !strings.Contains(s.Draw(), `aria-sort="descending"`) {
		t.Error("no header says that it is sorted")
	}
}

func TestThePointerSelectsAndOpens(t *testing.T) {
	s := open(t, pagetest.Biology("a1:s1=8", "a2:s2=15"))
	s.Send("0/2", ui.Event{Type: "mousedown"})
	s.Send("1/3", ui.Event{Type: "mouseover"})
	s.Send("1/3", ui.Event{Type: "click"})
	s.Send("2/4", ui.Event{Type: "mouseover"}) // the button is up by now
	if got := s.Send("cell-input", ui.Event{Type: "copy"}).Clipboard; got != "8\t\n\t15" {
		t.Errorf("copied %q", got)
	}
	s.Send("0/1", ui.Event{Type: "click"})
	s.Sees("Override grade…")
	s.c.Dialogs.Close()
	s.Send("1/0", ui.Event{Type: "dblclick"})
	if s.Address() != s.c.At("students", "s2") {
		t.Errorf("a name led to %s", s.Address())
	}
}

func TestOnlyWhatIsInSightAndHasChangedIsDrawn(t *testing.T) {
	book := pagetest.Biology()
	for i := range 300 {
		number := strconv.Itoa(i)
		book.Students = append(book.Students, model.Student{ID: "x" + number, Name: "Pupil " + number})
	}
	s := open(t, book)
	s.Until("the averages, which follow a large class's first frame", s.c.Grid().HasAverages)
	s.Send("scroller", ui.Event{Type: "viewport", Box: ui.Box{Top: 1, Width: 1366, Height: 600}})
	if rows := strings.Count(s.Draw(), `role="row"`); rows > 45 {
		t.Errorf("%d rows are drawn", rows)
	}
	table := s.c.Grid()
	table.MoveTo(table.At(1, 2))
	if cells := strings.Count(s.App.Render(), `role="gridcell"`); cells != 2 {
		t.Errorf("a move of the cursor drew %d cells", cells)
	}
	sheettest.Enter(t, s.c.Sheet, "a1", "s2", "7")
	frame := s.App.Render()
	if strings.Count(frame, `role="rowheader"`) != 2 || strings.Contains(frame, "columnheader") {
		t.Errorf("a score drew more than its row and the averages:\n%s", frame)
	}
	s.Send("scroller", ui.Event{Type: "viewport", Box: ui.Box{Top: 9200, Width: 1366, Height: 600}})
	s.Sees("Pupil 299")
	s.Lacks("Zoë")
}
