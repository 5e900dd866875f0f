package seating_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/seating"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/shell"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
)

func open(t *testing.T, book *model.Book) (*pagetest.Browser, page.Course) {
	return pagetest.InCourse(t, book, shell.CoursePage{Section: "seating", Open: seating.Open})
}

// seated gives the book a chart of 2 rows of 3, with its students at these desks in turn.
func seated(book *model.Book, desks ...model.Desk) *model.Book {
	book.SeatingCharts = []model.SeatingChart{{ID: kinds.ChartID(""), Rows: 2, Columns: 3}}
	for i, desk := range desks {
		book.SetSeat(model.Seat{Chart: kinds.ChartID(""), Student: book.Students[i].ID, Desk: desk})
	}
	return book
}

func at(row, column int) model.Desk { return model.Desk{Row: row, Column: column} }

func desks(c page.Course) (desks []model.Desk) {
	for _, student := range c.Students {
		desks = append(desks, c.Seat(kinds.ChartID(""), student.ID).Desk)
	}
	return desks
}

func expectDesks(t *testing.T, c page.Course, want ...model.Desk) {
	t.Helper()
	if got := desks(c); !slices.Equal(got, want) {
		t.Errorf("the desks are %v, want %v", got, want)
	}
}

func TestSeatingEveryoneKeepsTheAislesAndCanBeUndone(t *testing.T) {
	b, c := open(t, seated(pagetest.Biology(), at(1, 3), at(2, 3)))
	b.Sees("No seat Zoë Castellane")
	b.Click("Seat everyone")
	b.Click("By last name")
	expectDesks(t, c, at(2, 3), at(1, 3), at(1, 1))
	b.Click("Undo")
	expectDesks(t, c, at(1, 3), at(2, 3), model.Desk{})
}

func TestAtRandomGivesEveryoneADeskWhileThereAreAny(t *testing.T) {
	const room = model.MaxChartSide * model.MaxChartSide
	for _, count := range []int{1, 7, 37, room + 2} {
		book := pagetest.Biology()
		book.Students = nil
		for i := range count {
			book.Students = append(book.Students, model.Student{ID: "s" + strconv.Itoa(i), Name: strconv.Itoa(i)})
		}
		b, c := open(t, book)
		b.Click("At random")
		used := map[model.Desk]bool{}
		for _, desk := range desks(c) {
			used[desk] = true
		}
		if delete(used, model.Desk{}); len(used) != min(count, room) {
			t.Errorf("%d students have %d desks", count, len(used))
		}
	}
}

func TestASmallerRoomLosesNobody(t *testing.T) {
	b, c := open(t, seated(pagetest.Biology(), at(1, 1), at(2, 1), at(2, 3)))
	b.Click("Room size…")
	b.Fill("Rows", "31")
	b.Click("Save")
	b.Sees("from 1 to 30 rows")
	b.Fill("Rows", "1")
	b.Fill("Desks in a row", "2")
	b.Click("Save")
	b.Sees("1 student has no seat now.", "No seat Zoë Castellane")
	b.Click("Room size…")
	b.Fill("Rows", "2")
	b.Fill("Desks in a row", "3")
	b.Click("Save")
	b.Lacks("has no seat")
	expectDesks(t, c, at(1, 1), at(1, 2), at(2, 3))
}

func TestTwoAtOneDeskBothShowUntilOneMoves(t *testing.T) {
	b, c := open(t, seated(pagetest.Biology(), at(1, 1), at(1, 1)))
	b.Sees("share a desk", "Ada Tamberlin Milo Reyne No seat")
	b.Click("Milo Reyne")
	b.Click("Free desk: row 2, column 2")
	b.Lacks("share a desk")
	b.Click("Zoë Castellane")
	b.Click("Ada Tamberlin")
	expectDesks(t, c, model.Desk{}, at(2, 2), at(1, 1))
}

func TestEachSectionHasAChart(t *testing.T) {
	book := pagetest.Biology()
	book.Students[0].Section = "Morning"
	b, c := open(t, book)
	b.Choose("Section", "Morning")
	b.Click("By first name")
	b.Lacks("Milo")
	b.Choose("Section", "The whole class")
	b.Sees("No seating chart yet")
	if len(c.SeatingCharts) != 1 || c.SeatingCharts[0].Section != "Morning" || c.Seats.Len() != 1 {
		t.Errorf("the charts are %v", c.SeatingCharts)
	}
}

func TestEveryoneWhoIsHereHasATurnBeforeAnyoneHasTwo(t *testing.T) {
	book := seated(pagetest.Biology(), at(1, 1), at(1, 2))
	book.Students = append(book.Students, model.Student{ID: "gone", Name: "Gone", Left: "2020-01-01"},
		model.Student{ID: "soon", Name: "Soon", Joined: "2999-01-01"})
	book.Course.Features.Attendance = true
	b, c := open(t, book)
	b.Click("Milo Reyne")
	b.Click("Absent")
	var last string
	for range 10 {
		b.Click("Pick a student")
		b.Click("Pick a student")
		round := c.CalledOn()
		if !slices.Equal(slices.Sorted(slices.Values(round)), []string{"s1", "s3"}) || round[0] == last {
			t.Fatalf("after %q came %v", last, round)
		}
		last = round[1]
	}
}

func TestNoSavedScoreIsOnThePage(t *testing.T) {
	b, c := open(t, seated(pagetest.Biology("a3:s2=41.25", "a3:s3=m"), at(1, 1), at(1, 2)))
	b.Click("Enter scores")
	b.Choose("Work", "Exam")
	b.Fill("Ada Tamberlin, Exam", "87.75")
	b.Send("Ada Tamberlin, Exam", ui.Event{Type: "keydown", Key: "Enter"})
	b.Fill("Milo Reyne, Exam", "4")
	b.Send("Milo Reyne, Exam", ui.Event{Type: "input", Input: "deleteContentBackward"})
	b.Send("Milo Reyne, Exam", ui.Event{Type: "focusout"})
	b.Lacks("87.75", "41.25", "issing")
	if count := strings.Count(b.Draw(), `placeholder="entered"`); count != 3 {
		t.Errorf("%d are entered", count)
	}
	for student, want := range map[string]string{"s1": "87.75", "s2": "41.25"} {
		if got := c.Value(model.Cell{Assignment: "a3", Student: student}).String(); got != want {
			t.Errorf("%s has %s, want %s", student, got, want)
		}
	}
}

func TestAnUnusualScoreStaysFlaggedAtItsDesk(t *testing.T) {
	b, _ := open(t, seated(pagetest.Biology(), at(1, 1), at(1, 2)))
	b.Click("Enter scores")
	b.Choose("Work", "Exam")
	for _, entry := range [][2]string{{"Ada Tamberlin, Exam", "880"}, {"Milo Reyne, Exam", "88"}} {
		b.Fill(entry[0], entry[1])
		b.Send(entry[0], ui.Event{Type: "keydown", Key: "Enter"})
	}
	b.Lacks("880")
	if count := strings.Count(b.Draw(), `placeholder="check it"`); count != 1 {
		t.Errorf("%d desks are flagged", count)
	}
}
