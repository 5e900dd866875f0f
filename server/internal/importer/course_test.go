package importer

import (
	"cmp"
	"strings"
	"testing"

	"gradebook/internal/preview"
	"gradebook/internal/sheetcsv"
	"gradebook/shared/model"
)

// These tests are of what a course adds to the reading of a file.

func courseWith(course model.Course, work ...string) *model.Book {
	course.Name, course.Weighting = "Biology", model.ByPoints
	book := &model.Book{Course: course, Students: []model.Student{
		{ID: "s1", Name: "Ada Li", Email: "ada@example.org"}, {ID: "s2", Name: "Bo Yu", Email: "bo@example.org"},
	}}
	for i, name := range work {
		book.Assignments = append(book.Assignments,
			model.Assignment{ID: "a" + string(rune('1'+i)), Name: name, Points: 20 * model.One})
	}
	return book
}

// columnsOf writes a book on one line: "Quiz/20 8 7; Essay/100 letter 95 -".
func columnsOf(book *model.Book) string {
	var columns []string
	for _, a := range book.Assignments {
		column := strings.TrimSpace(a.Name + "/" + a.Points.String() + " " + string(a.Entry))
		for _, s := range book.Students {
			column += " " + cmp.Or(book.Score(model.Cell{Assignment: a.ID, Student: s.ID}).Value.String(), "-")
		}
		columns = append(columns, column)
	}
	return strings.Join(columns, "; ")
}

func TestAColumnNamedAsWorkOfTheCourseIsThatWork(t *testing.T) {
	for _, name := range []string{
		"Final Grade", "Quiz (10)", "Total", "Score", "Group", "Notes", "Essay (%)", "Absences", "Lab /10", "Out of",
	} {
		for _, file := range []string{
			"Name,Cells,%\nAda Li,1,8\nBo Yu,2,7\n",
			"Student,ID,SIS User ID,Cells (7),%\nPoints Possible,,,20,20\nAda Li,41,,1,8\nBo Yu,42,,2,7\n",
		} {
			book := courseWith(model.Course{}, "Cells", name)
			plan := mustImport(t, strings.Replace(file, "%", name, 1), book, preview.Choices{})
			if got, want := columnsOf(plan.After), "Cells/20 1 2; "+name+"/20 8 7"; got != want {
				t.Errorf("from %s: got %s, want %s", plan.Format, got, want)
			}
		}
	}
}

func TestEachFormIsWorkOfItsOwn(t *testing.T) {
	const google = "Timestamp,Email Address,Score\n"
	const microsoft = "ID,Start time,Completion time,Email,Name,Total points\n"
	const times = ",10/6/25 10:01:12,10/6/25 10:04:40,"
	book := courseWith(model.Course{}, "Score")
	for _, file := range [][2]string{
		{"Cells (Responses) - Form Responses 1.csv", google + "10/6/2025 9:02:11,ada@example.org,3 / 5\n"},
		{"Atoms.csv", google + "10/7/2025 9:02:11,ada@example.org,4 / 5\n"},
		{"Waves(1-1).csv", microsoft + "1" + times + "ada@example.org,Ada Li,6\n"},
		{"Waves(1-2).csv", microsoft + "1" + times + "ada@example.org,Ada Li,6\n2" + times +
			"bo@example.org,Bo Yu,7\n"},
		{"Heat(1-2).csv", microsoft + "1" + times + "bo@example.org,Bo Yu,8\n2" + times + "ada@example.org,Ada Li,9\n"},
	} {
		choices := preview.Choices{OtherPoints: model.Some(10 * model.One)}
		plan, err := Import(File{Name: file[0], Data: []byte(file[1])}, book, choices)
		if err != nil {
			t.Fatal(err)
		}
		book = plan.After
	}
	const want = "Score/20 - -; Cells/5 3 -; Atoms/5 4 -; Waves/10 6 7; Heat/10 9 8"
	if got := columnsOf(book); got != want || book.Students[0].Number != "" {
		t.Errorf("got %s, want %s, for %+v", got, want, book.Students)
	}
}

func TestLettersAndMarksAreReadByTheCoursesScale(t *testing.T) {
	worth := func(letter string, least, percent model.Decimal) model.Band {
		return model.Band{Letter: letter, Min: least * model.One, Worth: model.Some(percent * model.One)}
	}
	letters := model.Course{Scale: model.Scale{worth("A-", 85, 90), worth("Meets", 60, 75), worth("B", 0, 50)}}
	german := model.Course{Marks: model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One / 10}}
	points := preview.Choices{Answers: map[string]string{"marks": "points"}, OtherPoints: model.Some(5 * model.One)}
	for _, c := range []struct {
		course     model.Course
		choices    preview.Choices
		file, want string
	}{
		{course: letters, file: "Name,Cells\nAda Li,A-\nBo Yu,meets\n", want: "Cells/20 18 15"},
		{course: letters, file: "Name,Essay\nAda Li,A-\nBo Yu,EX\n", want: "Cells/20 - -; Essay/100 letter 90 excused"},
		{course: letters, file: "Name,Moor (/10)\nAda Li,B\nBo Yu,Meets\n", want: "Cells/20 - -; Moor/10 letter 5 7.5"},
		// Among numbers, a B may stand for anything.
		{course: letters, file: "Name,Cells\nAda Li,B\nBo Yu,7\n", want: "Cells/20 - 7"},
		{course: german, file: "Name,Diktat\nAda Li,2+\nBo Yu,3\n", want: "Cells/20 - -; Diktat/100 mark 1.75 3"},
		{course: german, file: "Name,Diktat\nAda Li,2\nBo Yu,3\n", want: "Cells/20 - -; Diktat/100 mark 2 3"},
		{german, points, "Name,Diktat\nAda Li,2\nBo Yu,3\n", "Cells/20 - -; Diktat/5 2 3"},
		{course: german, file: "Name,Cells\nAda Li,2\nBo Yu,3\n", want: "Cells/20 2 3"},
	} {
		book := mustImport(t, c.file, courseWith(c.course, "Cells"), c.choices).After
		if got := columnsOf(book); got != c.want {
			t.Errorf("%q: got %s, want %s", c.file, got, c.want)
		}
		if ops := mustImport(t, c.file, book, c.choices).Ops(""); len(ops) > 0 {
			t.Errorf("%q: a second import changes %+v", c.file, ops)
		}
	}
}

func TestWorkFromAnotherCourseBringsThePointsOfItsRubricAndAttendance(t *testing.T) {
	const file = `{"format":"gradebook-course","version":2,"course":{"name":"Art","weighting":"points"},
		"standards":[{"id":"t","name":"Line"}],
		"rubrics":[{"id":"r","name":"Drawings","criteria":[{"id":"c","name":"Care",
			"levels":[{"id":"h","name":"High","points":4},{"id":"l","name":"Low","points":3}]}]}],
		"assignments":[{"id":"e","name":"Sketch","points":20,"rubric":"r","standards":["t"]},
			{"id":"p","name":"Presence","points":10,"from_attendance":true}],
		"students":[{"id":"x","name":"Ada Li"}],"meetings":[{"id":"m","date":"2026-09-01"}],
		"attendance":[{"meeting":"m","student":"x","status":"present"}],
		"picks":[{"assignment":"e","student":"x","criterion":"c","level":"l"}]}`
	plan := mustImport(t, file, courseWith(model.Course{}), preview.Choices{})
	if got := columnsOf(plan.After); got != "Sketch/20 15 -; Presence/10 10 -" || len(plan.Notices) != 1 {
		t.Errorf("got %s, with %q", got, plan.Notices)
	}
	plan = mustImport(t, file, nil, preview.Choices{})
	if whole := plan.After; len(whole.Scores)+len(plan.Notices) > 0 || whole.Assignments[0].Rubric != "r" {
		t.Errorf("a new course has %+v and %+v, with %q", whole.Assignments, whole.Scores, plan.Notices)
	}
	nobody := preview.Choices{Students: map[int]string{1: preview.LeaveOut}}
	if picks := mustImport(t, file, nil, nobody).After.Picks.Of("x"); len(picks) > 0 {
		t.Errorf("a student who was left out has %+v", picks)
	}
}

func TestALetterThatTheScaleLacksIsNamed(t *testing.T) {
	book := courseWith(model.Course{}, "Talk")
	book.Assignments[0].Entry = model.EntryLetter
	skipped := mustImport(t, "Name,Talk\nAda Li,B+\n", book, preview.Choices{}).Skipped
	if len(skipped) != 1 || !strings.Contains(skipped[0].Why, "not a letter of the course's scale") {
		t.Errorf("skipped %+v", skipped)
	}
}

func TestAPeriodsTotalsAreNotWork(t *testing.T) {
	book := courseWith(model.Course{}, "Cells")
	for _, name := range []string{"Fall", "Finals", "Quiz 1 (/10)", "Exams: part 2"} {
		book.Periods = append(book.Periods, model.Period{ID: name[:4], Name: name})
	}
	book.Assignments[0].Period = "Fall"
	book = mustImport(t, "Name,Cells\nAda Li,18\nBo Yu,11\n", book, preview.Choices{}).After
	own := string(sheetcsv.Write(book))
	for _, file := range []string{own, strings.Replace(own, sheetcsv.KeyLabel, "Notes", 1)} {
		for _, into := range []*model.Book{nil, book} {
			if got := columnsOf(mustImport(t, file, into, preview.Choices{}).After); got != "Cells/20 18 11" {
				t.Errorf("got %s from\n%s", got, file)
			}
		}
	}
	plan := mustImport(t, "Name,Cells,Fall\nAda Li,18,90\nBo Yu,11,55\n", book, preview.Choices{})
	if got := columnsOf(plan.After); got != "Cells/20 18 11" || len(plan.Questions) != 1 {
		t.Errorf("a column named as a period gave %s, and the questions %+v", got, plan.Questions)
	}
}
