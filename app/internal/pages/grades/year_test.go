package grades_test

import (
	"strings"
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

const one = model.One

// semester has Cells in a quarter that is over, Osmosis in the current one, and Exam in none.
func semester(scores ...string) *model.Book {
	book := pagetest.Biology(scores...)
	book.Course.WeightPeriods = true
	book.Categories = []model.Category{{ID: "labs", Name: "Labs"}}
	book.Periods = []model.Period{
		{ID: "fall", Name: "Fall", Weight: 100 * one},
		{ID: "q1", Name: "Q1", Parent: "fall", Weight: 50 * one, Starts: "2001-01-01", Ends: "2001-12-31"},
		{ID: "q2", Name: "Q2", Parent: "fall", Weight: 50 * one, Starts: "2002-01-01", Ends: "2999-12-31"},
	}
	for i, period := range []string{"q1", "q2"} {
		book.Assignments[i].Period, book.Assignments[i].Category = period, "labs"
	}
	return book
}

func (s screen) revise(change func(*model.Book)) {
	s.t.Helper()
	sheettest.Must(s.t, s.c.Revise("", change))
}

func TestThePeriodGovernsEveryFigure(t *testing.T) {
	s := open(t, semester("a1:s1=10", "a2:s1=8", "a1:s2=m", "a2:s2=20"))
	s.Sees("Q2 period grade Osmosis", "Exam not counted Without a period",
		"Ada Tamberlin 40.00% F 8 40.00%", "Class average 70.00% 14.00 – 70.00%")
	s.Lacks("Cells", "Course grade")
	s.Choose("Show", "Failing")
	s.Sees("1 of 3 students", "Ada Tamberlin")
	s.Choose("Period", "All periods")
	s.Sees("Q1 weight 50% Q2 weight 50% Fall weight 100%", "Milo Reyne 50.00% F")
	s.Lacks("Ada")
	s.Choose("Period", "Fall")
	s.Sees("Fall period grade Cells", "Q2 weight 50% Milo Reyne")
}

func TestACourseOfOneTermOpensOnTheCourseGrade(t *testing.T) {
	book := semester("a1:s1=4")
	book.Periods = []model.Period{{ID: "q1", Name: "Term", Weight: 100 * one, Starts: "2001-01-01"}}
	book.Assignments[1].Period = "q1"
	book.Categories[0].MustReach = model.MustReach{Percent: 50 * one, ElseAtMost: 30 * one}
	open(t, book).Sees("Course grade", "Ada Tamberlin course grade held down 30.00% F")
}

func TestACategoryHeadingGivesOnlyAWeightThatHoldsInEveryPeriodShown(t *testing.T) {
	book := semester()
	book.Course.Weighting, book.Categories[0].Weight = model.ByCategories, 40*one
	book.Periods[2].SetRules("labs", model.CategoryRules{Weight: model.Some(20 * one)})
	s := open(t, book)
	s.Sees("Labs weight 20%")
	for period, want := range map[string]string{"Q1": "40%", "Fall": "varies", "All periods": "varies"} {
		s.Choose("Period", period)
		s.Sees("Labs weight " + want)
	}
}

func TestALinkLeadsToACellInAnotherPeriod(t *testing.T) {
	s := open(t, semester())
	s.Visit(s.c.CellAddress(model.Cell{Assignment: "a1", Student: "s2"}))
	s.press("5 Enter")
	s.holds(",,/5,,/,,")
	s.Sees("Q1 period grade")
}

func TestStoredAndOverriddenGradesAreMarked(t *testing.T) {
	s := open(t, semester("a2:s1=8"))
	sheettest.Must(t, s.c.SavePeriodGrades("",
		model.PeriodGrade{Period: "q2", Student: "s1", Stored: model.Some(40 * one)},
		model.PeriodGrade{Period: "q2", Student: "s2", Override: model.Override{Percent: model.Some(91 * one)}}))
	s.Sees("Ada Tamberlin stored 40.00%", "Milo Reyne overridden 91.00% A")
	s.press("9 Enter ArrowUp ArrowLeft")
	s.Sees("has moved since 40.00%", "Stored as 40.00%, but the work now gives 45.00%.")
	s.press("Enter")
	if dialog := s.c.Dialogs.Open(); dialog == nil || dialog.Save == nil {
		t.Error("a stored grade does not open its form")
	}
}

func TestTheArrangementIsRememberedUntilANewPeriodBegins(t *testing.T) {
	s := open(t, semester())
	s.Send("-1/0", ui.Event{Type: "click"})
	s.Click("Sort by last name")
	s.Send("-1/1", ui.Event{Type: "click"})
	s.Click("Sort high to low")
	s.Choose("Period", "Q1")
	s.Choose("Show", "Ungraded work")
	s.Fill("Find a student", "zoe")
	key := "gradebook:order:"
	stored := s.Window.Recall(key + s.c.ID)
	if strings.Contains(stored, "zoe") {
		t.Errorf("the device keeps a name: %s", stored)
	}
	for stored, want := range map[string]string{
		stored: "q1 ungraded s3",
		strings.Replace(stored, `"During":"q2"`, `"During":"q1"`, 1):                  "q2 ungraded s3",
		`{"Sorted":true,"By":{"Kind":0,"ID":""},"LastName":false,"Descending":false}`: "q2  s1",
	} {
		id, err := sheet.Create(s.Account().Session.Source, semester())
		sheettest.Must(t, err)
		s.Window.Remember(key+id, stored)
		c := s.Account().Course(id)
		a := c.Grid().Arrangement()
		if got := a.Period + " " + string(a.Need) + " " + c.Roster()[0].ID; got != want {
			t.Errorf("%s opened as %q, want %q", stored, got, want)
		}
	}
}

func TestTheWithdrawnLeaveRowsAndAverages(t *testing.T) {
	s := open(t, pagetest.Biology("a1:s1=8", "a1:s2=2"))
	s.Lacks("Withdrawn")
	s.revise(func(book *model.Book) { book.Students[1].Left = "2001-01-01" })
	s.Sees("Student 2 students", "Class average 80.00%")
	s.Lacks("Milo")
	s.Choose("Show", "Withdrawn")
	s.Sees("1 withdrawn student", "Milo Reyne withdrawn 20.00%")
	s.Choose("Show", "Everyone")
	s.revise(func(book *model.Book) { book.Students[1].Left = "" })
	s.Sees("Milo Reyne", "Class average 50.00%")
}

func TestWorkThatDoesNotApply(t *testing.T) {
	book := pagetest.Biology("a2:s1=inc")
	book.Assignments[0].For = &model.Audience{Students: []string{"s1", "s3"}}
	s := open(t, book)
	s.Sees("Milo Reyne – n/a", "Incomplete")
	if a1, a2 := s.c.Grid().Blanks("a1"), s.c.Grid().Blanks("a2"); len(a1) != 2 || len(a2) != 2 {
		t.Errorf("the blanks are %v and %v", a1, a2)
	}
	s.press("Shift+ArrowDown Shift+ArrowDown 7 Ctrl+Enter")
	s.Sees("Filled 2 cells.")
	s.holds("7,inc,/,,/7,,")
	s.press("ArrowDown")
	s.Sees("not given to this student")
	s.press("5 Enter")
	s.holds("7,inc,/5,,/7,,")
}

func TestCtrlEnterFillsTheSelectionInOneStep(t *testing.T) {
	s := open(t, pagetest.Biology())
	s.press("Shift+ArrowDown Shift+ArrowRight 50% Ctrl+Enter")
	s.holds("5,10,/5,10,/,,")
	s.press("Ctrl+z 9x Ctrl+Enter")
	s.holds(",,/,,/,,")
	if s.c.UnsavedCount() != 1 {
		t.Errorf("a slip is in %d cells", s.c.UnsavedCount())
	}
}

func TestGroups(t *testing.T) {
	book := pagetest.Biology("a2:s3=4")
	for i := range 2 {
		book.Assignments[i].Groups = map[string]string{"s1": "Red", "s2": "Red", "s3": "Red"}
	}
	s := open(t, book)
	s.press("9 Enter")
	s.Sees("Also given to 2 others in group Red.")
	s.press("Ctrl+z")
	s.holds(",,/,,/,4,")
	s.press("Ctrl+y 7 Enter Ctrl+Home Tab 15 Tab")
	s.Sees("1 member keeps what they had.")
	s.holds("9,15,/7,15,/9,4,")
	s.press("Ctrl+Home")
	s.Click("Give to the whole group")
	s.holds("9,15,/9,15,/9,4,")
}

func TestWaysOfEntry(t *testing.T) {
	book := pagetest.Biology("a1:s2=8")
	for i, kind := range []model.Entry{model.EntryPercent, model.EntryLetter, model.EntryCheck} {
		book.Assignments[i].Entry = kind
	}
	s := open(t, book)
	s.Send("cell-input", ui.Event{Type: "paste", Text: "=40+42\tB\tx"})
	if got := s.Send("cell-input", ui.Event{Type: "copy"}).Clipboard; got != "82%\tB\t✓" {
		t.Errorf("copied %q", got)
	}
	s.Sees("82% B ✓")
	s.press("ArrowDown 8 Enter") // 8%, over 8 points
	s.holds("8.2,17,100/0.8,,/,,")

	s.press("50")
	s.c.SetAside()
	s.revise(func(book *model.Book) { book.Assignments[0].Entry = model.EntryPoints })
	s.Click("Save 50")
	s.holds("8.2,17,100/0.8,,/5,,")
}

func TestMarksKnowWhichEndIsGood(t *testing.T) {
	book := pagetest.Biology("a1:s1=m")
	book.Course.Marks = model.Marks{Best: one, Worst: 6 * one, Step: one / 10, Pass: model.Some(4 * one)}
	book.Assignments[0].Entry, book.Assignments[0].Points = model.EntryMark, one
	s := open(t, book)
	s.press("Enter 4 Enter 2+ Enter")
	s.Sees("Ada Tamberlin 6.0 failing", "Zoë Castellane 1.7 2+", "Class average 3.90 3.92", "mark 2+")
	s.Lacks("unusual")
	s.Send("-1/2", ui.Event{Type: "click"})
	s.Click("Sort best first")
	if rows := strings.Join(s.c.Grid().Rows, " "); rows != "s3 s2 s1" {
		t.Errorf("the rows are %s", rows)
	}
	s.Choose("Show", "Failing")
	s.Sees("1 of 3 students", "Ada Tamberlin")
}

func TestAPeriodSaysThatTheCourseGradeIsHeldDown(t *testing.T) {
	s := open(t, pagetest.HeldDown())
	s.Sees("Ada Tamberlin course grade held down 100.00% A")
	s.press("ArrowLeft")
	s.Sees("The course grade can be no better than 59% until Exams reaches 50%.")
	sheettest.Enter(t, s.c.Sheet, "a3", "s1", "50")
	s.Lacks("held down", "no better than")
}

func TestAStoredMarkHasMovedOnlyIfTheMarkHas(t *testing.T) {
	book := pagetest.GermanYear("a1:s1=5", "a3:s1=4")
	book.SetPeriodGrade(model.PeriodGrade{Period: "h1", Student: "s1", Stored: model.Some(26 * one)}) // a 4.7
	s := open(t, book)
	s.Choose("Period", "First half")
	s.Sees("Ada Tamberlin stored 4.7")
	sheettest.Enter(t, s.c.Sheet, "a3", "s1", "3")
	s.Sees("stored, and has moved since 4.7")
}
