package rubrics_test

import (
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/parts/mastery"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
)

func marked() *model.Book { return essay(nil, "s1:ideas=good", "s1:style=flat", "s2:ideas=great") }

func TestACourseWithoutRubricsShowsNoneOfThem(t *testing.T) {
	b, c := open(t, pagetest.Biology(), "assignments")
	b.Click("Biology")
	b.Lacks("ubric")
	assignmentform.Open(c, "a1")
	b.Lacks("ubric")
}

func TestNewWorkGoesOnToItsNewRubric(t *testing.T) {
	book := pagetest.Biology()
	book.Course.Features.Rubrics = true
	b, c := open(t, book, "assignments")
	b.Click("Add assignment")
	b.Fill("Name", "Poster")
	b.Choose("Rubric", "A new rubric…")
	b.Click("Add")
	b.Click("Save")
	b.Sees("Criterion 1 needs a name.")
	b.Fill("Name of criterion 1", "Layout")
	b.Click("Remove level 4 of criterion 1")
	b.Click("Add criterion")
	b.Fill("Name of criterion 2", "Facts")
	b.Fill("Points for level 1 of criterion 2", "lots")
	b.Click("Save")
	b.Sees("Points for level 1 of criterion 2:")
	b.Fill("Points for level 1 of criterion 2", "6")
	b.Click("Move criterion 2 up")
	b.Click("Save")
	rubric := c.Rubric(c.Assignments[3].Rubric)
	if rubric == nil || rubric.Name != "Poster" || rubric.Most() != 10*model.One ||
		rubric.Criteria[0].Name != "Facts" || len(rubric.Criteria[0].Levels) != 3 {
		t.Errorf("the work has %+v", rubric)
	}
}

func TestNewPointsArePreviewedAndThenRescore(t *testing.T) {
	b, c := open(t, marked(), "rubrics")
	b.Click("Edit Essay")
	b.Fill("Name of level 2 of criterion 1", "Sound")
	b.Lacks("would change")
	b.Fill("Points for level 2 of criterion 1", "3.6")
	b.Sees("1 grade would change", "Ada Tamberlin 50.00% F 60.00% D")
	if c.Value(adasOsmosis).Points != model.Some(10*model.One) {
		t.Error("the preview changed the course")
	}
	b.Click("Save")
	b.Visit(c.At("view-as", "s1"))
	b.Sees("12 / 20", "from the rubric: 3.6 + 0 = 3.6 of 6", "Ideas: Sound · 3.6 / 4")
}

func TestRemovingWhatIsPickedAsksFirst(t *testing.T) {
	b, c := open(t, marked(), "rubrics")
	b.Click("Edit Essay")
	b.Click("Remove level 3 of criterion 1")
	b.Lacks("Remove anyway")
	b.Click("Remove level 2 of criterion 1")
	b.Check("Remove anyway", true)
	b.Click("Remove criterion 2")
	b.Sees("2 marks use what you are removing: Good in Ideas", "Style")
	b.Click("Save")
	if len(c.Rubrics[0].Criteria) != 2 {
		t.Fatal("it was saved, though only the level was agreed to")
	}
	b.Check("Remove anyway", true)
	b.Click("Save")
	b.Sees("1 criterion · out of 4")
	b.Click("Undo")
	if !c.Value(adasOsmosis).Points.Valid {
		t.Error("undoing did not bring the score back")
	}
}

func TestPastingOverARubricKeepsTheMarksOfNamesakes(t *testing.T) {
	b, c := open(t, marked(), "rubrics")
	b.Click("Edit Essay")
	b.Click("Paste from a spreadsheet")
	b.Fill("Cells from a spreadsheet", "just words")
	b.Click("Use this table")
	b.Sees("This is not a table.")
	b.Fill("Cells from a spreadsheet", "\tGreat\tGood\tFlat\nStyle\t5\t\t1\nIdeas\t5\t4")
	b.Click("Save")
	b.Sees("“Use this table”")
	b.Click("Use this table")
	b.Click("Save")
	b.Sees("2 criteria · out of 10")
	if got := c.Marking(adasOsmosis); got.Points != 5*model.One || !got.Scores() {
		t.Errorf("Ada has %+v", got)
	}
}

func TestOnePickRatesAStandard(t *testing.T) {
	book := marked()
	book.Standards = []model.Standard{{ID: "w", Name: "Writing"}, {ID: "w1", Code: "W.1", Name: "Argue", Parent: "w"}}
	b, c := open(t, book, "rubrics")
	b.Click("Edit Essay")
	b.Lacks("Writing")
	b.Choose("Standard for criterion 1", "W.1 · Argue")
	b.Fill("Rating for level 2 of criterion 1", "2.5")
	b.Click("Save")
	if got := c.RatingFromPicks(&c.Assignments[1], "s1", "w1"); got.String() != "2.5" {
		t.Errorf("the rating is %q", got)
	}
	b.Visit(c.At("marking", "a2") + "?student=s1")
	b.Sees("Rates W.1: 2.5")
	entered := c.Rating(adasOsmosis, "w1")
	entered.Level = model.Some(model.One)
	if err := c.SaveRatings("", entered); err != nil {
		t.Fatal(err)
	}
	b.Sees("W.1 was rated 1 directly, which counts instead")
}

func TestARubricCanBeChangedWhileItsStandardIsInTheTrash(t *testing.T) {
	book := marked()
	book.Standards, book.Rubrics[0].Criteria[0].Standard = []model.Standard{{ID: "w1", Name: "Argue"}}, "w1"
	b, c := open(t, book, "rubrics")
	c.MoveToTrash(kinds.StandardKind, "w1", "Argue")
	b.Click("Edit Essay")
	b.Fill("Points for level 1 of criterion 1", "5")
	b.Click("Save")
	b.Sees("Saved Essay.", "out of 7")
}

func TestWorkKeepsItsMarksOnADuplicateOfItsRubric(t *testing.T) {
	b, c := open(t, marked(), "rubrics")
	b.Click("Options for Essay")
	b.Click("Duplicate")
	assignmentform.Open(c, "a2")
	b.Choose("Rubric", "Essay (copy)")
	b.Sees("The rubric is out of 6, and is scaled to the work's 20.", "No one's grade changes.")
	b.Click("Save")
	b.Sees("Essay (copy) 2 criteria · out of 6 · used by Osmosis")
}

func TestARubricIsCopiedFromAnotherCourseInThisOnesTerms(t *testing.T) {
	from, to := marked(), pagetest.Biology()
	from.Standards = []model.Standard{{ID: "x", Code: "W.1", Name: "Argue"}, {ID: "y", Name: "Charm"}}
	from.Rubrics[0].Criteria[0].Standard, from.Rubrics[0].Criteria[1].Standard = "x", "y"
	from.CommentBank = []model.BankComment{{ID: "b1", Text: "Why?", Criterion: "ideas"}, {ID: "b2", Text: "Good."}}
	to.Standards = []model.Standard{{ID: "w1", Code: "W.1", Name: "Make a case"}}
	b, c := open(t, to, "rubrics")
	b.NewCourse(from)
	b.Click("Copy from another course")
	b.Click("Copy Essay from Biology")
	b.Sees("standards that this course lacks were left out")
	if got := c.Rubrics[0].Criteria; got[0].Standard != "w1" || got[1].Standard != "" || len(c.CommentBank) != 1 {
		t.Errorf("the course has %+v and %+v", got, c.CommentBank)
	}
}

func TestDeletingARubricInUseShowsWhatGoesAndTheTrashBringsItBack(t *testing.T) {
	b, c := open(t, marked(), "rubrics")
	b.Click("Options for Essay")
	b.Click("Delete")
	b.Sees("used by Osmosis", "1 grade would change")
	b.Click("Delete")
	b.Sees("No rubrics yet")
	b.Visit(c.At("trash"))
	b.Click("Restore")
	if !c.Value(adasOsmosis).Points.Valid {
		t.Error("the score did not come back")
	}
}

func TestCellsShowTheirRubricAndLeadToIt(t *testing.T) {
	b, c := open(t, marked())
	b.Sees("10 from the rubric", "Marking…")
	b.Visit(c.At("assignments", "a2"))
	b.Sees("10 out of 20 (50%) · from the rubric", "1 of 2 criteria marked")
	b.Click("Options for Osmosis")
	b.Click("Clear every score")
	b.Sees("What its rubric gives stays")
	b.Click("Open rubric")
	b.Sees("Ada Tamberlin 3 / 6 gives 10 / 20")
}

func TestReportsHaveTheFilledRubricOnceItIsPosted(t *testing.T) {
	book := marked()
	book.SetPick(model.Pick{Assignment: "a2", Student: "s1", Criterion: "ideas", Level: "good", Comment: "Say why."})
	b, c := open(t, book, "view-as", "s1")
	b.Sees("Ideas: Good · 3 / 4 Mostly clear Say why.", "Style: Flat · 0 / 2")
	b.Visit(c.At("reports"))
	b.Sees("Ideas: Good · 3 / 4 · “Say why.”", "The rubric is only partly marked.")
	b.Check("Comments", false)
	b.Lacks("Say why.")
	if err := c.Revise("", func(book *model.Book) { book.Assignments[1].Hidden = true }); err != nil {
		t.Fatal(err)
	}
	b.Lacks("Ideas")
	b.Visit(c.At("view-as", "s1"))
	b.Lacks("Ideas")
}

func TestInsightNamesTheHardestCriterion(t *testing.T) {
	picks := []string{"s1:ideas=good", "s2:ideas=great", "s3:ideas=weak", "s1:style=flat", "s2:style=vivid"}
	b, _ := open(t, essay([]string{"a2:s3=ex"}, picks...), "insight")
	b.Sees("Ideas Great: 1 · Good: 1 · Weak: 0 87.50%", "Style Hardest Vivid: 1 · Flat: 1 50.00%")
}

func TestARubricThatScoredClosedWorkIsChangedOnlyAsACopy(t *testing.T) {
	book := marked()
	book.Periods = []model.Period{{ID: "q1", Name: "Autumn", Closed: true}}
	book.Assignments[1].Period, book.Assignments[2].Rubric = "q1", "essay"
	book.SetPick(model.Pick{Assignment: "a3", Student: "s2", Criterion: "ideas", Level: "good"})
	book.SetPick(model.Pick{Assignment: "a3", Student: "s2", Criterion: "style", Level: "flat"})
	b, c := open(t, book, "rubrics")
	const frozen = "This rubric has scored Osmosis, and Autumn is closed."
	b.Click("Options for Essay")
	b.Click("Delete")
	b.Sees(frozen)
	b.Lacks("Delete Essay?")

	b.Click("Edit Essay")
	b.Fill("Name of level 2 of criterion 1", "Sound")
	b.Click("Move criterion 2 up")
	b.Click("Save")
	b.Sees("Saved Essay.")

	b.Click("Edit Essay")
	b.Fill("Points for level 2 of criterion 2", "3.6")
	b.Sees(frozen)
	b.Lacks("would change")
	b.Click("Save")
	b.Sees("Choose “Make this a copy for later work”")
	b.Click("Make this a copy for later work")
	b.Sees("1 grade would change", "Milo Reyne 50.00% F 60.00% D")
	b.Click("Save")
	b.Sees("Essay 2 criteria · out of 6 · used by Osmosis", "Essay (copy) 2 criteria · out of 6 · used by Exam")
	closed, later := c.Value(adasOsmosis).Points, c.Value(model.Cell{Assignment: "a3", Student: "s2"}).Points
	if closed != model.Some(10*model.One) || later != model.Some(60*model.One) {
		t.Errorf("the closed work has %v, and the later work %v", closed, later)
	}
}

func TestMarkingSaysThatAPickedLevelWasRemoved(t *testing.T) {
	b, c := open(t, marked(), "rubrics")
	b.Click("Edit Essay")
	b.Click("Remove level 2 of criterion 1")
	b.Check("Remove anyway", true)
	b.Click("Save")
	b.Visit(c.At("marking", "a2") + "?student=s1")
	b.Sees("The level that was picked has been removed")
	press(b, "Ideas", "4")
	b.Lacks("has been removed")
}

func TestDeleteOnACellSaysWhyItsPointsStay(t *testing.T) {
	book := marked()
	book.Assignments[0].FromAttendance = true
	book.Meetings = []model.Meeting{{ID: "m1", Date: "2020-09-01"}}
	book.SetAttendanceMark(model.AttendanceMark{Meeting: "m1", Student: "s1", Status: model.WasPresent})
	b, _ := open(t, book)
	press(b, "cell-input", "Delete")
	b.Sees("Points from attendance stay")
	press(b, "cell-input", "ArrowRight")
	press(b, "cell-input", "Backspace")
	b.Sees("Points from a rubric stay")
}

func TestPointsThatWouldRateAboveTheTopLevelAreFlagged(t *testing.T) {
	book := marked()
	book.Standards, book.Course.Mastery.Levels = []model.Standard{{ID: "w1", Name: "Argue"}}, mastery.UsualLevels()
	b, _ := open(t, book, "rubrics")
	b.Click("Edit Essay")
	b.Fill("Points for level 1 of criterion 1", "10")
	b.Lacks("ratings go up to")
	b.Choose("Standard for criterion 1", "Argue")
	b.Sees("The course’s ratings go up to 4.")
	b.Fill("Rating for level 1 of criterion 1", "4")
	b.Lacks("ratings go up to")
}
