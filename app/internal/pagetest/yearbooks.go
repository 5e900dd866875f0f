package pagetest

import "gradebook/shared/model"

const one = model.One

// Semester is Biology in a semester of two quarters and an exam, 40/40/20, with one piece of work in each.
// Quarter 2 has no end, so it is the current period.
func Semester(scores ...string) *model.Book {
	book := Biology(scores...)
	book.Course.WeightPeriods = true
	book.Periods = []model.Period{
		{ID: "sem", Name: "Semester 1", Weight: 100 * one},
		{ID: "q1", Name: "Quarter 1", Weight: 40 * one, Parent: "sem", Starts: "2001-09-01", Ends: "2001-10-31"},
		{ID: "q2", Name: "Quarter 2", Weight: 40 * one, Parent: "sem", Starts: "2001-11-01"},
		{ID: "ex", Name: "Finals", Weight: 20 * one, Parent: "sem"},
	}
	for i, period := range []string{"q1", "q2", "ex"} {
		book.Assignments[i].Period = period
	}
	return book
}

// German has Biology's students, with marks from 1 to 6: a1 and a2 are written, which counts
// twice, and a3 and a4 are oral.
func German(scores ...string) *model.Book {
	book := Biology(scores...)
	book.Course.Weighting = model.ByCategories
	book.Course.Marks = model.Marks{Best: one, Worst: 6 * one, Step: one / 10, Pass: model.Some(4 * one)}
	book.Categories = []model.Category{
		{ID: "written", Name: "Written", Weight: 2 * one}, {ID: "oral", Name: "Oral", Weight: one},
	}
	work := func(id, name, category string) model.Assignment {
		return model.Assignment{ID: id, Name: name, Category: category, Points: 10 * one, Entry: model.EntryMark}
	}
	book.Assignments = []model.Assignment{
		work("a1", "Essay", "written"), work("a2", "Test", "written"),
		work("a3", "Talk", "oral"), work("a4", "Debate", "oral"),
	}
	return book
}

// HeldDown is a Semester in which Ada has 100% in Quarter 2, but fails Exams, which must be passed.
func HeldDown() *model.Book {
	book := Semester("a1:s1=10", "a2:s1=20", "a3:s1=40")
	must := model.MustReach{Percent: 50 * one, ElseAtMost: 59 * one}
	book.Categories = []model.Category{{ID: "exams", Name: "Exams", MustReach: must}}
	book.Assignments[2].Category = "exams"
	return book
}

// GermanYear is German in two halves, with the written and the oral work one in each.
func GermanYear(scores ...string) *model.Book {
	book := German(scores...)
	book.Course.WeightPeriods = true
	book.Periods = []model.Period{
		{ID: "h1", Name: "First half", Weight: 50 * one}, {ID: "h2", Name: "Second half", Weight: 50 * one},
	}
	for i, period := range []string{"h1", "h2", "h1", "h2"} {
		book.Assignments[i].Period = period
	}
	return book
}
