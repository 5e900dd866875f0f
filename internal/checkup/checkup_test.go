package checkup_test

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"

	"gradebook/internal/checkup"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
)

func soundBook() *model.Book {
	book := &model.Book{
		Course:  model.Course{ID: "c", Name: "Biology", Weighting: model.ByCategories, WeightPeriods: true},
		Periods: []model.Period{{ID: "q1", Name: "Q1", Weight: 100 * model.One}},
		Categories: []model.Category{
			{ID: "hw", Name: "Homework", Weight: 333_333},
			{ID: "t", Name: "Tests", Weight: 666_667},
		},
		Assignments: []model.Assignment{
			{ID: "a1", Name: "Cells", Category: "hw", Period: "q1", Points: 10 * model.One},
			{ID: "bonus", Name: "Bonus", Category: "hw", Period: "q1"},
			{ID: "draft", Name: "Draft", Omit: true},
		},
		Students: []model.Student{
			{ID: "s1", Name: "Ada Li", Number: "1", Email: "ada@example.org"},
			{ID: "s2", Name: "Ada Li", Number: "2"},
		},
	}
	// None of these is a mistake.
	book.Course.Marks = model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One}
	book.Categories = append(book.Categories,
		model.Category{ID: "x", Name: "Extra", Weight: 5 * model.One, ExtraCredit: true})
	book.Assignments = append(book.Assignments,
		model.Assignment{ID: "again", Name: "Retake", Points: model.One, Retake: model.Retake{Of: "a1"}},
		model.Assignment{
			ID: "essay", Name: "Essay", Category: "t", Period: "q1", Points: model.One, Entry: model.EntryMark,
		})
	book.Students = append(book.Students, model.Student{ID: "gone", Name: "Ada Li", Number: "1", Left: "2026-12-01"})
	absent(book, "gone")
	give(book, "essay", 4*model.One)
	give(book, "a1", 10*model.One)
	give(book, "bonus", 3*model.One)
	return book
}

func absent(book *model.Book, student string) {
	score := model.Cell{Assignment: "a1", Student: student}.Blank()
	score.Value.Mark = model.Absent
	book.SetScore(score)
}

func give(book *model.Book, assignment string, points model.Decimal) {
	score := model.Cell{Assignment: assignment, Student: "s1"}.Blank()
	score.Value.Points = model.Some(points)
	book.SetScore(score)
}

func TestEachRuleNamesTheObjectThatBreaksIt(t *testing.T) {
	const noWeights = "The course is weighted by grading period, but no grading period has a weight."
	const inNoPeriod = "Cells is in no grading period, so it counts in the course grade but in no period's."
	for want, change := range map[string]func(*model.Book){
		"": func(*model.Book) {},
		"weights c: The category weights add up to 99.9999%, not 100%.": func(b *model.Book) {
			b.Categories[0].Weight--
		},
		"weights c: " + noWeights: func(b *model.Book) {
			b.Periods[0].Weight = 0
		},
		"unplaced a1: Cells is in no category, so it counts for nothing.": func(b *model.Book) {
			b.Assignments[0].Category = ""
		},
		"unplaced a1: Cells is in no grading period, so it counts for nothing.": func(b *model.Book) {
			b.Assignments[0].Period = ""
		},
		"unplaced a1: " + inNoPeriod: func(b *model.Book) {
			b.Course.Weighting, b.Course.WeightPeriods = model.ByPoints, false
			b.Categories[0].Weight, b.Periods[0].Weight = 0, 0
			b.Assignments[0].Category, b.Assignments[0].Period = "", ""
		},
		"above-maximum a1:s1: Ada Li has 10.5 on Cells, which is out of 10.": func(b *model.Book) {
			give(b, "a1", 105_000)
		},
		"duplicates s2: Ada Li has the same student number as Ada Li.": func(b *model.Book) {
			b.Students[1].Number = "1"
		},
		"duplicates s2: Ada Li has the same e-mail address as Ada Li.": func(b *model.Book) {
			b.Students[1].Email = "Ada@example.org"
		},
		"duplicates s2: ada  LI is on the roster more than once.": func(b *model.Book) {
			b.Students[1] = model.Student{ID: "s2", Name: "ada  LI"}
		},
		"weights q1: In Q1, the category weights add up to 76.6667%, not 100%.": func(b *model.Book) {
			b.Periods[0].SetRules("hw", model.CategoryRules{Weight: model.Some(10 * model.One)})
		},
		"weights s: The weights of the periods inside Autumn add up to 40%, not 100%.": func(b *model.Book) {
			b.Periods[0].Parent, b.Periods[0].Weight = "s", 40*model.One
			b.Periods = append(b.Periods, model.Period{ID: "s", Name: "Autumn", Weight: 100 * model.One})
		},
		"outside-dates a1: Cells is due on 2026-11-02, outside the dates of Q1.": func(b *model.Book) {
			b.Periods[0].Ends, b.Assignments[0].Due = "2026-11-01", "2026-11-02"
		},
		"unsettled a1:s2: Ada Li is still marked absent for Cells.": func(b *model.Book) {
			absent(b, "s2")
		},
		"above-maximum essay:s1: Ada Li has 7 on Essay, which is no mark of this course.": func(b *model.Book) {
			give(b, "essay", 7*model.One)
		},
		`invalid s2: The student "s2" is not valid: the name is empty.`: func(b *model.Book) {
			b.Students[1].Name = ""
		},
	} {
		book := soundBook()
		change(book)
		findings, err := checkup.Run(ledger.Objects(book), "c", "2026-12-01")
		got := ""
		for _, f := range findings {
			got += fmt.Sprintf("%s %s: %s", f.Topic, f.ID, f.Message)
		}
		if difference := cmp.Diff(want, got); err != nil || difference != "" {
			t.Errorf("%v, -want +got:\n%s", err, difference)
		}
	}
}

func TestWeightsMayBeARatio(t *testing.T) {
	book := soundBook()
	book.Categories[0].Weight, book.Categories[1].Weight = 2*model.One, model.One
	book.Periods[0].Weight = 3 * model.One
	book.Periods = append(book.Periods, model.Period{ID: "q2", Name: "Q2", Weight: 2 * model.One})
	if findings, err := checkup.Run(ledger.Objects(book), "c", "2026-12-01"); err != nil || len(findings) > 0 {
		t.Errorf("it finds %v, %v", findings, err)
	}
}
