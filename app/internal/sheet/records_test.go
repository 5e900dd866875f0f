package sheet_test

import (
	"testing"

	"gradebook/app/internal/parts/naming"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
)

// withRubric gives Cells, which is out of 10, a rubric of one criterion.
func withRubric(t *testing.T) (mine, theirs *sheet.Sheet) {
	mine, theirs = sheettest.Biology(t)
	sheettest.Must(t, mine.Revise("a rubric", func(book *model.Book) {
		levels := []model.Level{{ID: "all", Name: "Clear", Points: 4 * model.One}, {ID: "some", Points: 3 * model.One}}
		criteria := []model.Criterion{{ID: "c", Name: "Aim", Levels: levels}}
		book.Rubrics = []model.Rubric{{ID: "r", Name: "Lab", Criteria: criteria}}
		book.Assignments[0].Rubric = "r"
	}))
	theirs.Refresh()
	return mine, theirs
}

func pickOf(student, level string) model.Pick {
	return model.Pick{Assignment: "a1", Student: student, Criterion: "c", Level: level}
}

func TestAPickRegradesOneStudentAndCanBeUndone(t *testing.T) {
	s, _ := withRubric(t)
	cell, shape, classmate := model.Cell{Assignment: "a1", Student: "s1"}, s.Shape, s.Standing("s2")
	sheettest.Must(t, s.SavePicks("a pick", pickOf("s1", "some")))
	if got := s.Points(cell).String() + " " + s.Standing("s1").Percent.String(); got != "7.5 75" || s.Fillable(cell) {
		t.Errorf("the cell and the grade are %s", got)
	}
	if s.Shape != shape || s.Standing("s2") != classmate {
		t.Error("one pick had the whole course read or graded again")
	}
	namer, pick := naming.Namer(s.ObjectName), s.Pick(cell, "c")
	got := namer.Object(kinds.PickKind, pick.ID, nil) + ": " +
		namer.EncodedIn(kinds.PickKind.Field("level"), pick.ID, []byte(`"all"`))
	if got != "Ada Tamberlin, Cells, Aim: Clear (4)" {
		t.Errorf("it is called %s", got)
	}
	_, err := s.Undo()
	sheettest.Must(t, err)
	if !s.Ungraded(cell) {
		t.Errorf("after an undo the cell has %s", s.Value(cell))
	}
}

func TestAPickThatIsTheTopScoreRegradesEveryone(t *testing.T) {
	s, _ := withRubric(t)
	sheettest.Must(t, s.Revise("a curve", func(book *model.Book) { book.Assignments[0].Curve.Kind = model.ScaleToTop }))
	sheettest.Must(t, s.SavePicks("a pick", pickOf("s1", "some")))
	before := s.Standing("s1").Percent.String()
	sheettest.Must(t, s.SavePicks("a pick", pickOf("s2", "all")))
	if after := s.Standing("s1").Percent.String(); before != "100" || after != "75" {
		t.Errorf("the grade went from %s to %s", before, after)
	}
}

func TestADraftLeavesAloneThePicksMadeMeanwhile(t *testing.T) {
	mine, theirs := withRubric(t)
	sheettest.Must(t, mine.SavePicks("a pick", pickOf("s1", "some")))
	draft := mine.Draft()
	theirs.Refresh()
	sheettest.Must(t, theirs.SavePicks("a pick", pickOf("s1", "all")))
	mine.Refresh()
	if ops := draft.Ops(); len(ops) > 0 {
		t.Errorf("an untouched draft saves %v", ops)
	}
}

func TestSeatingMakesItsChart(t *testing.T) {
	s, _ := sheettest.Biology(t)
	chart, _ := s.Chart("")
	chart.Rows, chart.Columns = 2, 3
	desk := model.Desk{Row: 2, Column: 3}
	sheettest.Must(t, s.SaveSeating("seating", chart, model.Seat{Student: "s2", Desk: desk}))
	chart, exists := s.Chart("")
	if seat := s.Seat(chart.ID, "s2"); !exists || seat.Desk != desk || s.Seats.Len() != 1 {
		t.Errorf("the seat is %v in %v", seat, chart)
	}
}
