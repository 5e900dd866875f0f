package settings_test

import (
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/internal/entry"
	"gradebook/shared/model"
)

func want(t *testing.T, what string, got, wanted any) {
	t.Helper()
	if got != wanted {
		t.Errorf("%s is %v, and not %v", what, got, wanted)
	}
}

func grade(c page.Course) string { return c.Standing("s1").Percent.String() }

func adasFirstScore(c page.Course) string {
	return c.Scores[model.Cell{Assignment: "a1", Student: "s1"}].Value.Points.String()
}

func undo(t *testing.T, c page.Course) {
	t.Helper()
	if spared, err := c.Undo(); err != nil || spared > 0 {
		t.Fatalf("undo spared %d: %v", spared, err)
	}
}

func usePreset(b *pagetest.Browser, name string) {
	b.Choose("Terms", name)
	b.Fill("First day of the year", "2026-09-01")
	b.Fill("Last day of the year", "2027-06-30")
	b.Click("Use these terms")
}

// quarters has Cells in Q1, and Osmosis and Exam in Q2, all in the category Work.
func quarters(scores ...string) *model.Book {
	book := pagetest.Biology(scores...)
	book.Course.WeightPeriods = true
	book.Periods = []model.Period{
		{ID: "q1", Name: "Q1", Weight: 50 * model.One}, {ID: "q2", Name: "Q2", Weight: 50 * model.One},
	}
	book.Categories = []model.Category{{ID: "work", Name: "Work", Weight: 100 * model.One}}
	for i, period := range []string{"q1", "q2", "q2"} {
		book.Assignments[i].Period, book.Assignments[i].Category = period, "work"
	}
	return book
}

func TestAPresetPlacesWorkAndNamesWhatIsLeft(t *testing.T) {
	book := pagetest.Biology("a1:s1=5", "a2:s1=20", "a3:s1=0")
	book.Assignments[0].Due = "2026-09-30"
	b, c := pagetest.InCourse(t, book, route)
	b.Click("Use these terms")
	b.Sees("Give the first and the last day of the year.")
	usePreset(b, "Two semesters: two quarters and an exam each, 40/40/20")
	b.Sees("1 assignment will be put into a period.")
	sheettest.Must(t, c.Revise("dating", func(b *model.Book) { b.Assignments[1].Due = "2026-12-01" }))
	b.Sees("2 assignments will be put into periods.", "Left without a period: Exam.", "19.23% F 75.00% C")
	b.Check("Close Quarter 1", true)
	b.Click("Apply changes")
	b.Sees("Put 2 assignments into periods. Left without a period: Exam.")
	want(t, "the period of Osmosis", c.Period(c.Assignments[1].Period).Name, "Quarter 2")
	want(t, "the grade", grade(c), "75")
	undo(t, c)
	want(t, "the number of periods", len(c.Periods), 0)
	want(t, "the grade", grade(c), "19.23")
}

func TestAPresetReplacesPeriodsAndUndoBringsThemBack(t *testing.T) {
	book := quarters("a1:s1=5", "a2:s1=20")
	book.SetPeriodGrade(model.PeriodGrade{Period: "q1", Student: "s1", Comment: "Steady."})
	b, c := pagetest.InCourse(t, book, route)
	usePreset(b, "One term")
	b.Sees("3 assignments will be put into periods.", "comments of Q1 will go to the trash")
	b.Click("Apply changes")
	want(t, "the grade", grade(c), "83.33")
	undo(t, c)
	want(t, "the grade", grade(c), "75")
	want(t, "the comment", c.PeriodGrade("q1", "s1").Comment, "Steady.")
}

func TestBadPeriodsAreNamedAndNothingTypedIsLost(t *testing.T) {
	b, c := pagetest.InCourse(t, quarters(), route)
	b.Fill("Course name", "Botany")
	b.Choose("Q1, Inside", "Q2")
	b.Choose("Q2, Inside", "Q1")
	b.Click("Apply changes")
	b.Sees("is inside itself")
	b.Choose("Q2, Inside", "The whole year")
	b.Fill("Q1, Starts", "2026-10-01")
	b.Fill("Q1, Ends", "2026-09-01")
	b.Click("Apply changes")
	b.Sees("Q1: the period ends on")
	want(t, "the name", c.Course.Name, "Biology")
	b.Fill("Q1, Ends", "2026-11-01")
	b.Sees("2 assignments will move to periods inside their own")
	b.Click("Apply changes")
	want(t, "the name", c.Course.Name, "Botany")
	want(t, "the period of Exam", c.Assignments[2].Period, "q1")
}

func TestDropsCanDifferInOnePeriod(t *testing.T) {
	b, c := pagetest.InCourse(t, quarters("a1:s1=5", "a2:s1=20", "a3:s1=40"), route)
	b.Fill("Q2: lowest to drop in Work", "-1")
	b.Sees("Q2: Work: ")
	b.Fill("Q2: lowest to drop in Work", "1")
	b.Sees("50.00% F 75.00% C", "Q2: 1 grade moves", "50.00% 100.00%")
	b.Click("Apply changes")
	want(t, "the grade", grade(c), "75")
	b.Fill("Q2: lowest to drop in Work", "")
	b.Click("Apply changes")
	want(t, "whether Q2 has no rules", c.Period("q2").Categories == nil, true)
}

func TestClosingStoresTheGradesOfThatMoment(t *testing.T) {
	b, c := pagetest.InCourse(t, quarters("a1:s1=2"), route)
	b.Check("Close Q1", true)
	sheettest.Enter(t, c.Sheet, "a1", "s1", "4")
	b.Click("Apply changes")
	want(t, "the stored grade", c.PeriodGrade("q1", "s1").Stored.String(), "40")
	b.Fill("Minimum score, % (0 for none)", "50")
	b.Sees("The grades stored for Q1 stay as they are", "No one's grade changes.")
	b.Click("Apply changes")
	b.Sees("Grades in Q1 have moved since they were stored.")
	b.Check("Close Q1", false)
	b.Sees("40.00% F 50.00% F")
	b.Click("Apply changes")
	want(t, "the grade", grade(c), "50")
}

func TestSyllabusRules(t *testing.T) {
	for rule, wanted := range map[string]string{
		"Work, All work counts equally, whatever it is out of": "65", // (100 + 30) / 2 in Work, and the exam's 65
		"Tests, A bonus, added on top of the grade":            "85.83",
		"Work, Must be passed":                                 "59",
	} {
		book := pagetest.Biology("a1:s1=10", "a2:s1=6", "a3:s1=65")
		book.Course.Weighting = model.ByCategories
		book.Categories = []model.Category{
			{ID: "work", Name: "Work", Weight: 50 * model.One}, {ID: "tests", Name: "Tests", Weight: 50 * model.One},
		}
		for i, category := range []string{"work", "work", "tests"} {
			book.Assignments[i].Category = category
		}
		b, c := pagetest.InCourse(t, book, route)
		b.Check(rule, true)
		b.Sees("1 grade would change")
		b.Click("Apply changes")
		want(t, rule, grade(c), wanted)
	}
}

func TestKeepingTheBest(t *testing.T) {
	b, c := pagetest.InCourse(t, quarters("a2:s1=20", "a3:s1=40"), route)
	b.Fill("Work, Keep only the best (0 for all)", "1")
	b.Click("Apply changes")
	b.Sees("keeps the best 1")
	want(t, "the grade", grade(c), "100")
}

func TestExactlyThePassMarkPasses(t *testing.T) {
	book := quarters("a2:s1=10")
	book.Course.Marks, book.Assignments[1].Entry = entry.MarksPresets()[1].Marks, model.EntryMark
	b, c := pagetest.InCourse(t, book, route)
	b.Check("Work, Must be passed", true)
	want(t, "the mark needed", b.Value("Work, Needs the mark"), "5")
	want(t, "the mark otherwise", b.Value("Work, Or the course mark is at best"), "4")
	b.Fill("Work, Needs the mark", "10")
	b.Click("Apply changes")
	want(t, "the mark", c.Standing("s1").Mark.String(), "10")
}

func TestChangingTheScaleConvertsTypedMarks(t *testing.T) {
	book := pagetest.Biology("a1:s1=2", "a2:s1=18")
	book.Course.Marks, book.Assignments[0].Entry = entry.MarksPresets()[0].Marks, model.EntryMark
	book.Assignments[1].Key = model.Key{{Min: 50 * model.One, Mark: 2 * model.One}, {Mark: 6 * model.One}}
	b, c := pagetest.InCourse(t, book, route)
	b.Choose("Marks", "France: out of 20")
	b.Sees("1 typed mark will be converted to the new scale", "0 up, 0 down, 1 new mark.")
	b.Click("Apply changes")
	want(t, "the mark", adasFirstScore(c), "16")
	want(t, "the grade", grade(c), "80")
	b.Fill("Pass mark", "25")
	b.Sees("The pass mark is 25; it must be from 0 to 20.")
	b.Choose("Marks", "None: percentages and letters")
	b.Sees("converted to points", "will lose its key")
	b.Click("Apply changes")
	want(t, "the points", adasFirstScore(c), "8")
	want(t, "the grade", grade(c), "86.67")
	undo(t, c)
	undo(t, c)
	want(t, "the mark", adasFirstScore(c), "2")
	want(t, "the grade", grade(c), "80")
}

func TestMarksInAClosedPeriodStopAChangeOfScale(t *testing.T) {
	book := quarters("a1:s1=2")
	book.Course.Marks, book.Assignments[0].Entry = entry.MarksPresets()[0].Marks, model.EntryMark
	book.Periods[0].Closed = true
	b, c := pagetest.InCourse(t, book, route)
	b.Choose("Marks", "France: out of 20")
	b.Click("Apply changes")
	b.Sees("Q1 is closed.")
	want(t, "the best mark", c.Course.Marks.Best, model.One)
	b.Check("Close Q1", false)
	b.Click("Apply changes")
	want(t, "the mark", adasFirstScore(c), "16")
}

func TestAScaleThatChangedMeanwhileIsNotReplaced(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology(), route)
	b.Choose("Marks", "France: out of 20")
	sheettest.Must(t, c.Revise("elsewhere", func(b *model.Book) { b.Course.Marks = entry.MarksPresets()[0].Marks }))
	b.Click("Apply changes")
	b.Sees("Someone has changed the marks meanwhile")
	want(t, "the best mark", c.Course.Marks.Best, model.One)
}

func TestARatioOfWeightsShowsItsSharesAndNoWarning(t *testing.T) {
	book := pagetest.German()
	book.Course.WeightPeriods = true
	book.Periods = []model.Period{
		{ID: "h1", Name: "Autumn", Weight: 2 * model.One}, {ID: "h2", Name: "Spring", Weight: 3 * model.One},
	}
	b, _ := pagetest.InCourse(t, book, route)
	b.Sees("The weights are a ratio: Written 66.67%", "Oral 33.33%", "The weights are a ratio: Autumn 40%")
	b.Lacks("not 100%", "Weight %")
	b.Fill("Weight of Written", "60")
	b.Fill("Weight of Oral", "30")
	b.Sees("The weights total 90%, not 100%. They will be scaled up to Written 66.67%")
}
