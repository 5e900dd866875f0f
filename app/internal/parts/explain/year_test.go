package explain_test

import (
	"strings"
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/explain"
	"gradebook/app/internal/parts/periodgrade"
	"gradebook/shared/model"
)

const one = model.One

func TestATreeOfPeriodsWithFixedGrades(t *testing.T) {
	book := pagetest.Semester("a1:s1=9", "a2:s1=10", "a3:s1=70")
	book.SetPeriodGrade(model.PeriodGrade{Period: "q1", Student: "s1", Stored: model.Some(80 * one)})
	raised := model.Override{Percent: model.Some(60 * one)}
	book.SetPeriodGrade(model.PeriodGrade{Period: "q2", Student: "s1", Override: raised})
	sum := "(Quarter 1 80.00% × 40 + Quarter 2 60.00% × 40 + Finals 70.00% × 20) ÷ 100 = 70.00%"
	stored := "Stored as 80.00% when the period was closed. The scores now give 90.00%, but the stored grade stands."
	pagetest.Shows(t, adasWorking(book), "(Semester 1 70.00% × 100) ÷ 100 = 70.00%", sum, stored,
		"9 points ÷ 10 possible = 90.00%", "Set by the teacher to 60.00%. The scores alone give 50.00%.")
	grader := model.NewGrader(book)
	pagetest.Shows(t, explain.Period(book, grader, book.Students[0], book.Periods[0]), sum)
	pagetest.Shows(t, explain.Period(book, grader, book.Students[0], book.Periods[1]), stored)

	book.Course.WeightPeriods = false
	pagetest.Shows(t, adasWorking(book), "what is stored or set for Quarter 1, Quarter 2 does not change it")
}

func TestWorkThatDoesNotApply(t *testing.T) {
	book := pagetest.Semester("a2:s1=10")
	book.Students[0].Joined, book.Assignments[2].For = "2001-11-05", &model.Audience{}
	pagetest.Shows(t, adasWorking(book), "Left out, with its weight: it ended before Ada Tamberlin joined",
		"Cells does not apply: from before joining the class", "Exam does not apply: given to other students",
		"(Quarter 2 50.00% × 40) ÷ 40 = 50.00%")
	var page strings.Builder
	err := explain.ForFamily(book, model.NewGrader(book), book.Students[0]).Render(&page)
	if err != nil || strings.Contains(page.String(), "Exam") {
		t.Errorf("the family sees another's work, or %v: %s", err, &page)
	}
}

func TestRetakesAndAReplacedScore(t *testing.T) {
	book := pagetest.Biology("a1:s1=5", "a2:s1=18", "a3:s1=95")
	book.Assignments[1].Name = "Redo"
	for rule, want := range map[model.RetakeRule]string{
		model.KeepHighest: "the better of 50% and 80% counts: 80% 8 10",
		model.KeepLatest:  "the latest counts: 80% in place of 50% 8 10",
		model.KeepAverage: "the average counts: (50% + 80%) ÷ 2 = 65% 6.5 10",
	} {
		book.Assignments[1].Retake = model.Retake{Of: "a1", Rule: rule, Cap: model.Some(80 * one)}
		pagetest.Shows(t, adasWorking(book), "Cells 5 / 10 · the retake Redo gave 90%, capped at 80% · "+want,
			"Redo 18 / 20 · retake of Cells, and counts only there")
	}
	book.Assignments[1].Retake = model.Retake{}
	book.Categories = []model.Category{{ID: "tests", Name: "Tests"}}
	book.Assignments[0].Category, book.Assignments[2].ReplacesLowest = "tests", "tests"
	pagetest.Shows(t, adasWorking(book), "the weakest score, 50%, is replaced by 95% from Exam 9.5 10")
}

func inTwoCategories(first, second model.Category, scores ...string) *model.Book {
	book := pagetest.Biology(scores...)
	first.ID, second.ID = "first", "second"
	book.Course.Weighting, book.Categories = model.ByCategories, []model.Category{first, second}
	for i, category := range []string{"first", "first", "second"} {
		book.Assignments[i].Category = category
	}
	return book
}

func TestEqualWorkCoefficientsAndABonus(t *testing.T) {
	book := inTwoCategories(model.Category{Name: "Labs", Weight: 100 * one, Equal: true},
		model.Category{Name: "Bonus", Weight: 5 * one, ExtraCredit: true}, "a1:s1=9", "a2:s1=12", "a3:s1=50")
	book.Assignments[0].Weight = model.Some(2 * one)
	pagetest.Shows(t, adasWorking(book), "(Labs 80% × 100) ÷ 100 + Bonus 2.5% = 82.50%",
		"up to 5%: 50% of that is 2.5%.", "as if out of 100 240 300", "Cells 9 / 10 · coefficient 2 180 200")
}

func TestBestNAndAPartThatMustBePassed(t *testing.T) {
	must := model.MustReach{Percent: 50 * one, ElseAtMost: 59 * one}
	book := inTwoCategories(model.Category{Name: "Labs", Weight: 50 * one, KeepBest: 1},
		model.Category{Name: "Exams", Weight: 50 * one, MustReach: must}, "a1:s1=10", "a2:s1=2", "a3:s1=40")
	pagetest.Shows(t, adasWorking(book), "keeps the best 1", "(Labs 100% × 50 + Exams 40% × 50) ÷ 100 = 70.00%",
		"it is at 40%, which is not enough. So the grade is held at 59% in place of 70.00%.",
		"Osmosis dropped: only the best 1 counts")

	book.Course.WeightPeriods, book.Periods = true, []model.Period{{ID: "q1", Name: "Autumn", Weight: 100 * one}}
	book.Periods[0].SetRules("first", model.CategoryRules{Weight: model.Some(10 * one), KeepBest: new(0)})
	book.Assignments[0].Period = "q1"
	pagetest.Shows(t, adasWorking(book), "weight 10 in this period, in place of 50 · drops nothing in this period")
}

func TestGermanMarksAreAveragedAsMarks(t *testing.T) {
	book := pagetest.German("a1:s1=1.75", "a2:s1=7", "a3:s1=2.25", "a4:s1=2")
	book.Assignments[1].Entry = model.EntryPoints
	book.Assignments[1].Key = model.Key{{Min: 92 * one, Mark: one}, {Min: 67 * one, Mark: 3 * one}, {Mark: 6 * one}}
	pagetest.Shows(t, adasWorking(book), "(Written 2.375 × 2 + Oral 2.125 × 1) ÷ 3 = 2.2917",
		"2.2917 to the nearest 0.1 is 2.3. 2.3 reaches the pass mark, 4.", "(1.75 + 3) ÷ 2 = 2.375",
		"Essay 2+ 1.75 1", "Test 7 / 10 is 70%, for which the key gives 3 3 1")

	book.Categories[0].Weight, book.Categories[1].Weight = 100*one, 10*one
	pagetest.Shows(t, adasWorking(book), "6 + (Written (2.375 − 6) × 100 + Oral (2.125 − 6) × 10) ÷ 100 = 1.9875")
	book.Categories[1].ExtraCredit = true
	pagetest.Shows(t, adasWorking(book), "(Written 2.375 × 100) ÷ 100 − Oral 0.3875 = 1.9875")
}

func TestFrenchMarksComeFromPointsOrFromCoefficients(t *testing.T) {
	book := pagetest.Biology("a1:s1=2", "a2:s1=18")
	book.Course.Marks = model.Marks{Best: 20 * one, Step: one / 100, Pass: model.Some(10 * one)}
	pagetest.Shows(t, adasWorking(book), "20 points ÷ 30 possible × 20 = 13.3333", "is 13.33.",
		"If it counted as missing, which is the mark 0, the grade would be 3.08.")

	book.Categories = []model.Category{{ID: "all", Name: "Devoirs", Equal: true}}
	book.Assignments[0].Category, book.Assignments[1].Category = "all", "all"
	book.Assignments[0].Weight = model.Some(3 * one)
	pagetest.Shows(t, adasWorking(book), "(4 × 3 + 18) ÷ 4 = 7.5", "7.50 does not reach the pass mark, 10.")
}

func TestAPeriodsWorkingSaysThatTheCourseGradeIsHeldDown(t *testing.T) {
	book := pagetest.HeldDown()
	pagetest.Shows(t, explain.Period(book, model.NewGrader(book), book.Students[0], book.Periods[2]),
		"100.00% A", "The course grade can be no better than 59% until Exams reaches 50%.")
}

func TestAClosedPeriodGoesIntoTheYearAsTheMarkThatWasShown(t *testing.T) {
	book := pagetest.GermanYear("a1:s1=5", "a3:s1=4", "a2:s1=2")
	periodgrade.Close(book, "h1")
	pagetest.Shows(t, adasWorking(book), "(First half 4.7 × 50 + Second half 2 × 50) ÷ 100 = 3.35", "Stored as 4.7")
}
