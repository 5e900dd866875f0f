package roster_test

import (
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/shared/model"
)

// masteryClass scores Cells by a rubric and Exam by attendance. The prefix makes its ids its own.
func masteryClass(name, prefix string) *model.Book {
	book := pagetest.Biology()
	levels := []model.Level{{ID: prefix + "high", Points: 4 * model.One}, {ID: prefix + "low", Points: model.One}}
	criteria := []model.Criterion{{ID: prefix + "aim", Name: "Aim", Levels: levels}}
	book.Course.Name, book.Rubrics = name, []model.Rubric{{ID: "r", Name: "Lab", Criteria: criteria}}
	book.Standards = []model.Standard{{ID: prefix + "t", Name: "Argues"}, {ID: "own", Name: name}}
	book.Assignments[0].Rubric, book.Assignments[2].FromAttendance = "r", true
	return book
}

func markedClass() *model.Book {
	book := masteryClass("Biology", "")
	book.Meetings = []model.Meeting{{ID: "m", Date: "2020-01-01"}}
	book.SetAttendanceMark(model.AttendanceMark{Meeting: "m", Student: "s1", Status: model.WasAbsent})
	book.SetPick(model.Pick{Assignment: "a1", Student: "s1", Criterion: "aim", Level: "low", Comment: "Vague"})
	for _, standard := range book.Standards {
		book.SetRating(model.Rating{Assignment: "a2", Student: "s1", Standard: standard.ID, Level: model.Some(0)})
	}
	return book
}

var adasCells = model.Cell{Assignment: "a1", Student: "s1"}

func TestAMoveTakesPicksAndRatingsAndSaysWhatStays(t *testing.T) {
	b, c := pagetest.InCourse(t, markedClass())
	other := b.NewCourse(masteryClass("Botany", "x"))
	chooseForAda(b, c, "Move to another class…")
	b.Sees("Kept here, and not moved: 1 rating · 1 attendance mark.", "their attendance there will give it", "25.00%")
	b.Click("Move")
	pick, rating := other.Pick(adasCells, "xaim"), other.Rating(model.Cell{Assignment: "a2", Student: "s1"}, "xt")
	if pick.Level != "xlow" || pick.Comment != "Vague" || rating.IsEmpty() || len(other.Scores) > 0 {
		t.Errorf("they arrived with %+v, %+v and %+v", pick, rating, other.Scores)
	}
	other.UndoAndTell()
	if !other.Pick(adasCells, "xaim").IsEmpty() || len(c.Roster()) != 3 {
		t.Errorf("undo left %+v there", other.Pick(adasCells, "xaim"))
	}
}

func TestAMoveToAnotherRubricTakesThePoints(t *testing.T) {
	b, c := pagetest.InCourse(t, markedClass())
	there := masteryClass("Botany", "x")
	there.Rubrics[0].Criteria[0].Levels[0].Points = 5 * model.One
	other := b.NewCourse(there)
	chooseForAda(b, c, "Move to another class…")
	b.Sees("Kept here, and not moved: 1 rubric mark")
	b.Click("Move")
	if got := other.Score(adasCells).Value.String(); got != "2.5" || other.Picks.Len() > 0 {
		t.Errorf("they arrived with %s and %d picks", got, other.Picks.Len())
	}
}

func TestAMoveHidesNoRubricsScoreThere(t *testing.T) {
	b, c := pagetest.InCourse(t, markedClass())
	there := masteryClass("Botany", "x")
	there.SetPick(model.Pick{Assignment: "a1", Student: "s1", Criterion: "xaim", Level: "xhigh"})
	other := b.NewCourse(there)
	chooseForAda(b, c, "Move to another class…")
	b.Sees("the score that they have there stays", "1 rubric mark")
	b.Click("Move")
	if got := other.Value(adasCells).String(); got != "10" {
		t.Errorf("their score there is now %s", got)
	}
}
