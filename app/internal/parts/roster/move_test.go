package roster_test

import (
	"testing"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

var german = model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One / 10}

func chooseForAda(b *pagetest.Browser, c page.Course, item string) {
	c.Dialogs.ShowMenu(ui.Box{}, func() g.Node { return roster.MenuItems(c, "s1") })
	b.Click(item)
}

func scoreOf(c page.Course, work, student string) model.Score {
	return c.Score(model.Cell{Assignment: work, Student: student})
}

func TestWithdrawingAndReturningKeepsScoresAndCanExcuseTheGap(t *testing.T) {
	book := pagetest.Biology("a1:s1=8")
	book.Assignments[1].Due, book.Assignments[2].Due = "2020-03-01", "2999-01-01"
	b, c := pagetest.InCourse(t, book)
	chooseForAda(b, c, "Withdraw…")
	b.Fill("Last day", "2020-02-01")
	b.Sees("So far 80.00% B 80.00% B", "With blanks as 0 6.15% F 80.00% B", "Blanks to fill 2 0")
	b.Click("Withdraw")
	if len(c.Roster()) != 2 || len(c.Students) != 3 || scoreOf(c, "a1", "s1").IsEmpty() {
		t.Fatalf("the students are %+v", c.Students)
	}
	chooseForAda(b, c, "Return to the class…")
	b.Check("Excuse 1 assignment that was due while they were away", true)
	b.Sees("With blanks as 0 80.00% B 7.27% F")
	b.Click("Return")
	if len(c.Roster()) != 3 || scoreOf(c, "a2", "s1").Value.Mark != model.Excused {
		t.Fatalf("the students are %+v, with %+v", c.Students, c.Scores)
	}
	b.Click("Undo")
	if len(c.Roster()) != 2 || !scoreOf(c, "a2", "s1").IsEmpty() {
		t.Errorf("one undo left %+v, with %+v", c.Students, c.Scores)
	}
}

func TestJoiningLateAndChangingSectionArePreviewed(t *testing.T) {
	book := pagetest.Biology("a1:s1=10")
	book.Assignments[1].Due = "2020-03-01"
	book.Assignments[2].For = &model.Audience{Sections: []string{"B"}}
	b, c := pagetest.InCourse(t, book)
	roster.OpenAdd(c)
	b.Fill(namesField, "Ida Voss")
	b.Click("Joined late…")
	b.Fill("First day", "2020-04-01")
	b.Sees("1 assignment was due before then")
	b.Click("Add")
	roster.OpenEdit(c, "s1")
	b.Lacks("First day", "With blanks as 0")
	b.Fill("Section", "B")
	b.Sees("With blanks as 0 33.33% F 7.69% F")
	b.Fill("Section", "")
	b.Click("Joined late…")
	b.Fill("First day", "2020-04-01")
	b.Sees("With blanks as 0 33.33% F 100.00% A")
	b.Click("Save")
	if c.Students[0].Joined != "2020-04-01" || c.Students[3].Joined != "2020-04-01" {
		t.Errorf("the students are %+v", c.Students)
	}
}

func TestARetakeIsNotCountedAsDueBeforeJoining(t *testing.T) {
	book := pagetest.Biology()
	book.Periods = []model.Period{{ID: "p1", Name: "Autumn", Starts: "2020-01-01", Ends: "2020-03-15"}}
	book.Assignments[0].Due = "2020-03-01"
	book.Assignments[1].Period = "p1"
	book.Assignments[1].Retake = model.Retake{Of: "a1", Rule: model.KeepHighest}
	b, c := pagetest.InCourse(t, book)
	roster.OpenAdd(c)
	b.Click("Joined late…")
	b.Fill("First day", "2020-04-01")
	b.Sees("1 assignment was due before then")
}

func TestAMoveKeepsSharesAndCommentsAndIsUndoneInBothClasses(t *testing.T) {
	book := pagetest.Biology("a1:s1=8 late", "a2:s1=15", "a3:s1=70")
	commented := book.Score(model.Cell{Assignment: "a1", Student: "s1"})
	commented.Comment = "Neat"
	book.SetScore(commented)
	b, c := pagetest.InCourse(t, book)
	other := b.NewCourse(&model.Book{
		Course: model.Course{Name: "Biologie", Weighting: model.ByPoints, Marks: german},
		Assignments: []model.Assignment{
			{ID: "x", Name: "cells", Points: 50 * model.One},
			{ID: "y", Name: "Osmosis", Points: 10 * model.One, Entry: model.EntryMark},
		},
	})
	chooseForAda(b, c, "Move to another class…")
	b.Sees("Moving 2 of 3 scores.", "Not moved: no work of this name there", "2-")
	b.Click("Move")
	id := other.Students[0].ID
	cells, osmosis := scoreOf(other, "x", id), scoreOf(other, "y", id)
	if cells.Value.String() != "40 late" || cells.Comment != "Neat" || osmosis.Value.String() != "2.25" {
		t.Errorf("they arrived with %+v and %+v", cells, osmosis)
	}
	if len(c.Roster()) != 2 || len(c.Scores) != 3 || other.Students[0].Joined != c.Students[0].Left {
		t.Errorf("here they are %+v, and there %+v", c.Students[0], other.Students[0])
	}
	b.Click("Undo")
	if len(c.Roster()) != 3 || len(other.Students) != 0 {
		t.Errorf("undo left %+v here and %+v there", c.Students[0], other.Students)
	}
	c.RedoAndTell()
	if len(c.Roster()) != 2 || scoreOf(other, "x", id).Value.String() != "40 late" {
		t.Errorf("redo left %+v here and %+v there", c.Students[0], other.Scores)
	}
	other.UndoAndTell() // as Ctrl+Z does, in either class
	b.Sees("Undone: moving Ada Tamberlin to Biologie. Also in Biology.")
	if len(c.Roster()) != 3 || len(other.Students) != 0 {
		t.Errorf("undo from there left %+v here and %+v there", c.Students[0], other.Students)
	}
}

func TestAMoveOverwritesNothingAndTransfersPeriodsThatAreOver(t *testing.T) {
	terms := func(name string, scores ...string) *model.Book {
		book := pagetest.Biology(scores...)
		book.Course.Name, book.Course.WeightPeriods = name, true
		book.Periods = []model.Period{
			{ID: "q1", Name: "Q1", Weight: model.One, Ends: "2020-01-01"},
			{ID: "q2", Name: "Q2", Weight: model.One, Ends: "2020-06-01"},
			{ID: "q3", Name: "Q3", Weight: model.One},
		}
		for i, period := range book.Periods {
			book.Assignments[i].Period = period.ID
		}
		return book
	}
	here, there := terms("Biology", "a1:s1=9", "a2:s1=20", "a3:s1=50"), terms("Botany", "a2:s1=10")
	here.SetPeriodGrade(model.PeriodGrade{Period: "q1", Student: "s1", Comment: "A good start"})
	there.Assignments[0].Name, there.Assignments[2].Name = "Roots", "Leaves"
	b, c := pagetest.InCourse(t, here)
	other := b.NewCourse(there)
	chooseForAda(b, c, "Move to another class…")
	b.Sees("the score that they have there stays", "Q1: 90.00%", "Q3: 50.00%", "So far 80.00% B 70.00% C")
	b.Lacks("Q2:")
	b.Click("Move")
	first, running := other.Book.PeriodGrade("q1", "s1"), other.Book.PeriodGrade("q3", "s1")
	if first.Override.Percent.String() != "90" || first.Comment != "A good start" || !running.IsEmpty() {
		t.Errorf("the period grades are %+v", other.PeriodGrades)
	}
	if len(other.Students) != 3 || scoreOf(other, "a2", "s1").Value.String() != "10" {
		t.Errorf("the class has %+v, with %+v", other.Students, other.Scores)
	}
}

func TestAnOverrideIsTypedAsAMark(t *testing.T) {
	book := pagetest.Biology("a1:s1=5")
	book.Course.Marks = german
	b, c := pagetest.InCourse(t, book)
	roster.OpenOverride(c, "s1")
	b.Fill("Reason", "Oral exam")
	b.Fill("Mark", "7")
	b.Click("Override")
	b.Sees("is not a mark from 1 to 6")
	b.Fill("Mark", "2,3")
	b.Click("Override")
	roster.OpenOverride(c, "s1")
	if percent := c.Students[0].Override.Percent.String(); percent != "74" || b.Value("Mark") != "2.3" {
		t.Errorf("it is stored as %s and shown as %s", percent, b.Value("Mark"))
	}
}
