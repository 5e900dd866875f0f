package assignmentform_test

import (
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/shared/model"
)

func inQuarters() *model.Book {
	book := pagetest.Biology()
	book.Course.WeightPeriods = true
	book.Periods = []model.Period{
		{ID: "sem", Name: "Semester", Weight: 100 * model.One},
		{ID: "q1", Name: "Q1", Parent: "sem", Weight: 50 * model.One, Starts: "2020-09-01", Ends: "2020-10-31"},
		{ID: "q2", Name: "Q2", Parent: "sem", Weight: 50 * model.One, Starts: "2020-11-01", Ends: "2021-01-31"},
	}
	return book
}

func german(scores ...string) *model.Book {
	book := pagetest.Biology(scores...)
	book.Course.Marks = model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One / 10}
	return book
}

func adasFirstScore(c page.Course) string {
	return c.Score(model.Cell{Assignment: "a1", Student: "s1"}).Value.String()
}

func TestNewWorkFollowsItsDateUntilAPeriodIsPicked(t *testing.T) {
	b, c := pagetest.InCourse(t, inQuarters())
	c.SetPeriod("q1")
	assignmentform.Open(c, "")
	b.Lacks("Semester", "Coefficient", "Typed as", "Retake of")
	for _, step := range [][2]string{{"2020-11-02", "q2"}, {"", "q1"}, {"2020-12-01", "q2"}} {
		if b.Fill("Due", step[0]); b.Value("Period") != step[1] {
			t.Errorf("due %q, it is in %q", step[0], b.Value("Period"))
		}
	}
	b.Choose("Period", "None")
	b.Fill("Due", "2020-12-02")
	b.Sees("Without a period, this does not count in the grade.", "That date is in Q2.")
	b.Click("Move it there")
	b.Fill("Name", "Essay")
	b.Click("Add")
	if a := c.Assignments[3]; a.Period != "q2" || c.PeriodFilter() != "q2" {
		t.Errorf("added %+v, with %q in view", a, c.PeriodFilter())
	}
}

func TestSavedWorkKeepsItsPeriodWhenItsDateChanges(t *testing.T) {
	book := inQuarters()
	book.Assignments[0].Period = "q1"
	b, c := pagetest.InCourse(t, book)
	assignmentform.Open(c, "a1")
	b.Fill("Due", "2020-11-02")
	b.Click("Save")
	if a := c.Assignments[0]; a.Period != "q1" || a.Due != "2020-11-02" {
		t.Errorf("saved %+v", a)
	}
}

func TestACoefficientAndReplacingArePreviewed(t *testing.T) {
	book := pagetest.Biology("a1:s1=4", "a2:s1=20")
	book.Categories = []model.Category{{ID: "tests", Name: "Tests"}}
	book.Assignments[0].Category = "tests"
	b, c := pagetest.InCourse(t, book)
	assignmentform.Open(c, "a2")
	b.Click("More…")
	b.Fill("Coefficient", "0")
	b.Click("Save")
	b.Sees("it must be above 0")
	b.Fill("Coefficient", "2")
	b.Sees("88.00%") // 44 of 50
	b.Choose("Replaces the lowest score in", "Tests")
	b.Sees("100.00%")
	b.Click("Save")
	if got := c.Standing("s1").Percent.String(); got != "100" {
		t.Errorf("the grade is %s", got)
	}
}

func TestARetakeIsCappedAndCannotBeRetaken(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology("a1:s1=4"))
	assignmentform.OpenRetake(c, c.Assignments[0])
	b.Choose("What counts", "Their average")
	b.Fill("Retake earns at most (%)", "80")
	b.Click("Add")
	sheettest.Enter(t, c.Sheet, c.Assignments[3].ID, "s1", "10")
	if got := c.Standing("s1").Percent.String(); got != "60" {
		t.Errorf("the grade is %s", got)
	}
	assignmentform.Open(c, "")
	b.Fill("Name", "Third try")
	b.Click("More…")
	b.Choose("Retake of", "Cells (retake)")
	b.Click("Add")
	b.Sees("which is itself a retake")
	if b.Value("Name") != "Third try" || len(c.Assignments) != 4 {
		t.Errorf("the form has %q, and the course %d assignments", b.Value("Name"), len(c.Assignments))
	}
}

func TestChangingToAndFromMarksConvertsScoresInOneStep(t *testing.T) {
	b, c := pagetest.InCourse(t, german("a1:s1=8", "a1:s2=ex"))
	assignmentform.Open(c, "a1")
	b.Choose("Typed as", "A mark")
	b.Sees("The 1 score already entered will be converted.", "No one's grade changes.")
	b.Fill("Out of", "20")
	b.Click("Save")
	b.Sees("save this first")
	b.Fill("Out of", "10")
	b.Click("Save")
	if adasFirstScore(c) != "2" || c.Standing("s1").Percent.String() != "80" {
		t.Errorf("as a mark it is %s", adasFirstScore(c))
	}
	assignmentform.Open(c, "a1")
	b.Choose("Typed as", "Points")
	b.Click("Save")
	if adasFirstScore(c) != "8" {
		t.Errorf("as points it is %s", adasFirstScore(c))
	}
	c.UndoAndTell()
	if adasFirstScore(c) != "2" || c.Assignments[0].Entry != model.EntryMark {
		t.Errorf("undo left %s in %+v", adasFirstScore(c), c.Assignments[0])
	}
}

func TestAKeyNeedsALowestRowAndItsMarksSurviveConversion(t *testing.T) {
	b, c := pagetest.InCourse(t, german("a1:s1=8.5"))
	assignmentform.Open(c, "a1")
	b.Choose("Typed as", "Points, with a key")
	b.Fill("Row 2, mark", "2-")
	b.Click("Remove row 6")
	b.Click("Save")
	b.Sees("The key has no lowest row")
	b.Click("Add a row")
	b.Click("Save")
	if key := c.Assignments[0].Key; len(key) != 6 || c.Standing("s1").Percent.String() != "75" {
		t.Fatalf("the key %v gives %s", key, c.Standing("s1").Percent)
	}
	assignmentform.Open(c, "a1")
	b.Choose("Typed as", "A mark")
	b.Click("Save")
	if adasFirstScore(c) != "2.25" {
		t.Errorf("the key's mark became %s", adasFirstScore(c))
	}
	sheettest.Enter(t, c.Sheet, "a1", "s1", "2")
	assignmentform.Open(c, "a1")
	b.Choose("Typed as", "Points, with a key")
	b.Click("Save")
	if adasFirstScore(c) != "8.1" {
		t.Errorf("a 2 became %s points", adasFirstScore(c))
	}
}

func TestEveryScaleHasAValidKey(t *testing.T) {
	for _, scale := range [][2]model.Decimal{{1, 6}, {15, 0}, {20, 0}, {6, 1}, {10, 1}, {100, 0}} {
		book := pagetest.Biology()
		book.Course.Marks = model.Marks{Best: scale[0] * model.One, Worst: scale[1] * model.One, Step: model.One}
		b, c := pagetest.InCourse(t, book)
		assignmentform.Open(c, "a1")
		b.Choose("Typed as", "Points, with a key")
		b.Click("Save")
		if key := c.Assignments[0].Key; len(key) == 0 || key[0].Mark != book.Course.Marks.Best {
			t.Errorf("%v has the key %v: %s", scale, key, b.Text())
		}
	}
}

func TestNewWorkGoesToOtherClassesAndIsUndoneInAll(t *testing.T) {
	book := inQuarters()
	book.Categories = []model.Category{{ID: "labs", Name: "Labs"}}
	b, c := pagetest.InCourse(t, book)
	twin, plain := inQuarters(), pagetest.Biology()
	twin.Course.Name, plain.Course.Name = "Chemistry", "Physics"
	twin.Categories = []model.Category{{ID: "other", Name: "labs"}}
	twin.Periods[1].Ends, twin.Periods[2].Starts = "2020-11-10", "2020-11-11"
	chemistry, physics := b.NewCourse(twin), b.NewCourse(plain)
	assignmentform.Open(c, "")
	b.Fill("Name", "Essay")
	b.Fill("Due", "2020-11-02")
	b.Click("More…")
	b.Click("Add to other classes too")
	b.Check("Chemistry", true)
	b.Check("Physics", true)
	b.Sees("Physics There is no category “Labs”.")
	b.Click("Add")
	b.Sees("Also added Essay to", "In Physics: There is no category")
	if a := chemistry.Assignments[3]; a.Category != "other" || a.Period != "q1" || len(physics.Assignments) != 4 {
		t.Errorf("Chemistry has %+v", a)
	}
	b.Click("Undo")
	if total := len(c.Assignments) + len(chemistry.Assignments) + len(physics.Assignments); total != 9 {
		t.Errorf("undo left %d assignments", total)
	}
	c.RedoAndTell()
	b.Sees("Redone: adding Essay. Also in Chemistry")
	sheettest.Enter(t, physics.Sheet, physics.Assignments[3].ID, "s1", "7")
	c.UndoAndTell() // as Ctrl+Z does
	b.Sees("Undone: adding Essay. Also in Chemistry. But check Physics")
	if len(c.Assignments) != 3 || len(chemistry.Assignments) != 3 || len(physics.Scores) != 1 {
		t.Errorf("undo left %v, %v and %v", c.Assignments, chemistry.Assignments, physics.Scores)
	}
}

func TestAnOpenFormsKeyFollowsAColleaguesNewScale(t *testing.T) {
	const one = model.One
	book := german("a1:s1=8")
	book.Assignments[0].Key = model.Key{{Min: 50 * one, Mark: one}, {Mark: 6 * one}}
	b, c := pagetest.InCourse(t, book)
	assignmentform.Open(c, "a1")
	b.Fill("Row 1, mark", "2")
	sheettest.Must(t, c.Revise("a colleague's change", func(book *model.Book) {
		book.Course.Marks = model.Marks{Best: 20 * one, Step: one}
		book.Assignments[0].Key = model.Key{{Min: 50 * one, Mark: 20 * one}, {}}
	}))
	b.Sees("The key has been converted")
	if shown := b.Value("Row 1, mark"); shown != "16" {
		t.Errorf("the 2 is shown as %s out of 20", shown)
	}
	b.Click("Save")
	if mark := c.Standing("s1").Mark; mark != model.Some(16*one) || c.Course.Marks.Best != 20*one {
		t.Errorf("Ada has %v, from the key %v", mark, c.Assignments[0].Key)
	}
}
