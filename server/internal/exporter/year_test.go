package exporter

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"gradebook/shared/model"
)

func yearBook(t *testing.T) *model.Book {
	book, err := model.ParseCourseFile([]byte(`{"format":"gradebook-course","version":2,
"course":{"name":"Biology","weighting":"points","marks":{"best":1,"worst":6,"step":0.1,"pass":4},
 "scale":[{"letter":"B+","min":87,"worth":88},{"letter":"F","min":0}]},
"assignments":[{"id":"a1","name":"Essay","points":7,"entry":"mark"},
 {"id":"a2","name":"Lab","points":3,"entry":"percent"},
 {"id":"a3","name":"Talk","points":10,"entry":"letter"},{"id":"a4","name":"Slip","points":5,"entry":"check"},
 {"id":"a5","name":"Quiz","points":10}],
"students":[{"id":"s1","name":"Ada Li","number":"1","joined":"2026-09-14"},{"id":"s2","name":"Bo Yu","number":"2"},
 {"id":"s3","name":"Cy Orr","number":"3","left":"2026-10-01"}],
"scores":[{"student":"s1","assignment":"a1","points":1.75},{"student":"s1","assignment":"a2","points":1.5},
 {"student":"s1","assignment":"a3","points":8.8},{"student":"s1","assignment":"a4","points":5},
 {"student":"s1","assignment":"a5","mark":"inc"},{"student":"s2","assignment":"a1","points":2.3333,"mark":"late"},
 {"student":"s2","assignment":"a2","points":1},{"student":"s2","assignment":"a3","points":9},
 {"student":"s2","assignment":"a4","points":0},{"student":"s2","assignment":"a5","mark":"abs"},
 {"student":"s3","assignment":"a1","points":4}]}`))
	if err != nil {
		t.Fatal(err)
	}
	return book
}

func has(t *testing.T, file string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(file, part) {
			t.Errorf("%q is not in:\n%s", part, file)
		}
	}
}

func TestScoresComeBackAsTheyWereTyped(t *testing.T) {
	book := yearBook(t)
	for _, format := range []string{"csv", "xlsx"} {
		data := write(t, book, Options{Format: format}).Data
		if diff := cmp.Diff(book, read(t, data, nil).After, cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("%s as a new course (-want +got):\n%s", format, diff)
		}
	}
}

func TestNoExportChangesTheCourseThatItCameFrom(t *testing.T) {
	book := yearBook(t)
	book.Periods = []model.Period{{ID: "q1", Name: "Q1"}}
	stored := model.Some(80 * model.One)
	book.SetPeriodGrade(model.PeriodGrade{Period: "q1", Student: "s1", Stored: stored, Comment: "12"})
	has(t, string(write(t, book, Options{Format: "csv"}).Data), "Mark: Q1,Comment: Q1,First day,Last day",
		"Ada Li,1,,,2+,50%,B+,✓,inc,", ",80,2.0,12,2026-09-14,,s1", "2.3333 late,1 out of 3,9 out of 10,✗,abs")
	for _, format := range Formats() {
		options := Options{Format: format}
		if format == "xml" {
			continue
		} else if format == "powerteacher" {
			options.Assignment = "a1"
		}
		plan := read(t, write(t, book, options).Data, book)
		if len(plan.Changes) > 0 || len(plan.Skipped) > 0 || len(plan.After.Assignments) != 5 || plan.Unchanged < 2 {
			t.Errorf("%s changes %+v and skips %+v", format, plan.Changes, plan.Skipped)
		}
	}
}

func TestAnUploadHasPointsAndTodaysStudents(t *testing.T) {
	book := yearBook(t)
	file := write(t, book, Options{Format: "canvas"})
	has(t, string(file.Data), "Ada Li,,1,,,5.95,1.5,8.8,5\r\n")
	has(t, strings.Join(file.Notes, " "), "1 withdrawn student", "marks of 1 assignment", "1 assignment without scores")
	has(t, notesOf(write(t, book, Options{Format: "powerteacher"})), "2 cells that say inc or abs")
	if strings.Contains(string(file.Data), "Cy Orr") || !cmp.Equal(book, yearBook(t)) {
		t.Errorf("the withdrawn student is written, or the course was changed:\n%s", file.Data)
	}
	book.Course.Late.Percent, book.Assignments[0].Weight = 10*model.One, model.Some(2*model.One)
	has(t, string(write(t, book, Options{Format: "canvas", Adjusted: true}).Data), "1,,,5.95,", "2,,,4.4334,")
}

func TestImportedMarksKeepTheirMeaning(t *testing.T) {
	book, essay := yearBook(t), model.Cell{Assignment: "a1", Student: "s1"}
	for file, want := range map[string]string{
		"Name,Essay\nAda Li,3+\nBo Yu,2-\n":    "2.75",
		"Name,Essay\nAda Li,3\nBo Yu,abs\n":    "3",
		"Name,Essay\nAda Li,30\nBo Yu,2\n":     "1.75",
		"Name,Essay (/20)\nAda Li,8\nBo Yu,\n": "4",
	} {
		if got := read(t, []byte(file), book).After.Scores[essay].Value.String(); got != want {
			t.Errorf("%q gives %s, want %s", file, got, want)
		}
	}
	plain := &model.Book{Course: model.Course{Name: "Plain", Weighting: model.ByPoints}}
	for _, format := range []string{"csv", "course"} {
		after := read(t, write(t, book, Options{Format: format}).Data, plain).After
		cell := model.Cell{Assignment: after.Assignments[0].ID, Student: after.Students[0].ID}
		if got := after.Scores[cell].Value.String(); got != "5.95" {
			t.Errorf("from %s, a 2+ is %s of 7 points", format, got)
		}
	}
}

func TestImportedWorkGoesInThePeriodThatHoldsItsDueDate(t *testing.T) {
	book := yearBook(t)
	book.Periods = []model.Period{
		{ID: "s", Name: "Autumn", Starts: "2026-09-01", Ends: "2026-12-20"},
		{ID: "q", Name: "Q1", Parent: "s", Starts: "2026-09-01", Ends: "2026-10-31"},
	}
	file := "Name,One (/5),Two (/5)\nDue date,2026-10-01,2026-12-01\nAda Li,4,5\n"
	if added := read(t, []byte(file), book).After.Assignments[5:]; added[0].Period != "q" || added[1].Period != "" {
		t.Errorf("added %+v", added)
	}
}
