package model_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"gradebook/shared/model"
)

func TestSharedMasteryCases(t *testing.T) {
	data, err := os.ReadFile("../../../shared/cases/mastery.jsonl")
	if os.IsNotExist(err) {
		t.Skip("no shared cases folder beside the project")
	} else if err != nil {
		t.Fatal(err)
	}
	type figures struct {
		Current, Final, Attendance model.NullDecimal
		Standards                  map[string]model.NullDecimal
		Letter                     string `json:"mastery_letter"`
	}
	for line := range bytes.Lines(data) {
		var c struct {
			Name     string
			Course   json.RawMessage
			Expected struct{ Students []figures }
		}
		if err := json.Unmarshal(line, &c); err != nil {
			t.Fatal(err)
		}
		book := parse(t, string(c.Course))
		grader := model.NewGrader(book)
		for i, student := range book.Students {
			mastery := grader.Mastery(student.ID)
			got := figures{
				Current:    grader.Grade(student, model.Current).Percent,
				Final:      grader.Grade(student, model.Final).Percent,
				Attendance: grader.Attendance(student.ID, "", "").Percent, Letter: mastery.Letter,
			}
			for s, standard := range book.Standards {
				if got.Standards == nil {
					got.Standards = map[string]model.NullDecimal{}
				}
				got.Standards[standard.ID] = mastery.Standards[s].Level
			}
			if diff := cmp.Diff(c.Expected.Students[i], got); diff != "" {
				t.Errorf("%s, %s (-want +got):\n%s", c.Name, student.ID, diff)
			}
		}
	}
}

// The essay's rubric is out of 6: 4 for ideas, which stand for the standard t, and 2 for style.
const (
	essay = `"standards":[{"id":"t","name":"T"}],"rubrics":[{"id":"r","name":"Essay","criteria":[
		{"id":"ideas","standard":"t","levels":[
			{"id":"4","points":4},{"id":"3","points":3,"rating":2.5},{"id":"1","points":1}]},
		{"id":"style","levels":[{"id":"1","points":1},{"id":"2","points":2}]}]}]`
	byRubric, byAttendance = `"rubric":"r"`, `"from_attendance":true`
)

// picked has the essay's rubric, and picks such as "a0 ideas 4".
func picked(picks ...string) string {
	for i, pick := range picks {
		parts := strings.Fields(pick)
		picks[i] = fmt.Sprintf(`{"student":"s","assignment":%q,"criterion":%q,"level":%q}`,
			parts[0], parts[1], parts[2])
	}
	return essay + `,"picks":[` + strings.Join(picks, ",") + `]`
}

// attended has a meeting for each mark, such as "09-01 late".
func attended(marks ...string) string {
	meetings := make([]string, len(marks))
	for i, mark := range marks {
		day, status, _ := strings.Cut(mark, " ")
		meetings[i] = fmt.Sprintf(`{"id":"m%d","date":"2026-%s"}`, i, day)
		marks[i] = fmt.Sprintf(`{"student":"s","meeting":"m%d","status":%q}`, i, status)
	}
	return `"meetings":[` + strings.Join(meetings, ",") + `],"attendance":[` + strings.Join(marks, ",") + `]`
}

// Each want is the current grade and the final grade, worked by hand.
func TestPointsFromRubricsAndAttendance(t *testing.T) {
	twoThirds := picked("a0 ideas 3", "a0 style 1")
	for name, c := range map[string]struct {
		sketch
		want string
	}{
		"the share is exact":      {sketch{work: work("|0.001|" + byRubric), rest: twoThirds}, "66.67 66.67"},
		"half a rubric is blank":  {sketch{work: work("|10|"+byRubric, "8|10"), rest: picked("a0 ideas 4")}, "80 40"},
		"typed points come first": {sketch{work: work("9|10|" + byRubric), rest: twoThirds}, "90 90"},
		"so does missing":         {sketch{work: work("m|10|" + byRubric), rest: twoThirds}, "0 0"},
		"and excused":             {sketch{work: work("ex|10|"+byRubric, "1|2"), rest: twoThirds}, "50 50"},
		"but not a flag":          {sketch{work: work("inc|9|" + byRubric), rest: twoThirds}, "66.67 66.67"},
		"late work is penalised": {
			sketch{course: `"late":{"percent":10}`, work: work("late|10|" + byRubric), rest: twoThirds}, "56.67 56.67"},
		"picks make work apply": {sketch{work: work(`|9|"for":{},` + byRubric), rest: twoThirds}, "66.67 66.67"},
		"they are the top score": {
			sketch{work: work(`|9|"curve":{"kind":"top"},` + byRubric), rest: twoThirds}, "100 100"},
		"a retake by rubric": { // the mean of 1/3 and 2/3
			sketch{work: work(`|9|"retake":{"of":"a1","rule":"average"},`+byRubric, "2|6"), rest: twoThirds}, "50 50"},
		"it replaces the lowest": { // (6 + 2) / 12
			sketch{work: work(`|9|"replaces_lowest":"c",`+byRubric, "0|3"), rest: twoThirds}, "66.67 66.67"},
		"a share is not a mark": {
			sketch{course: german, work: work(`|10|"entry":"mark",` + byRubric), rest: twoThirds}, "66.67 66.67"},
		"a key takes the exact share": { // which is under 66.6667, so the mark is 4
			sketch{course: german, rest: twoThirds,
				work: work(`|100|"key":[{"min":66.6667,"mark":2},{"min":0,"mark":4}],` + byRubric)}, "40 40"},
		"late is worth all by default": {
			sketch{work: work("|10|" + byAttendance), rest: attended("09-01 late", "09-02 absent")}, "50 50"},
		"no mean is blank": {sketch{work: work("|10|"+byAttendance, "8|10"), rest: attended("09-01 excused")}, "80 40"},
		"the free absence is the course's first": { // in August, so Q1 has (0 + 50 + 100) / 3
			sketch{course: `"attendance":{"late":50,"free_absences":1}`, work: work("|10|" + byAttendance + "," + inQ1),
				rest: semester + "," + attended("09-01 absent", "08-31 absent", "10-01 late", "10-31 present",
					"11-01 absent")}, "50 50"},
	} {
		book := parse(t, c.file())
		for whose, book := range map[string]*model.Book{"teacher": book, "family": book.Posted("s")} {
			grader, ada := model.NewGrader(book), book.Students[0]
			got := fmt.Sprint(grader.Grade(ada, model.Current).Percent, grader.Grade(ada, model.Final).Percent)
			if got != c.want {
				t.Errorf("%s: the %s has %s, want %s", name, whose, got, c.want)
			}
		}
	}
}

func rated(ratings ...string) string {
	for i, rating := range ratings {
		parts := strings.Fields(rating)
		ratings[i] = fmt.Sprintf(`{"student":"s","assignment":%q,"standard":%q,"level":%s}`,
			parts[0], parts[1], parts[2])
	}
	return `"ratings":[` + strings.Join(ratings, ",") + `]`
}

func TestMethodsOfMastery(t *testing.T) {
	// In order, and without the omitted and the excused, the ratings are 2, 4, 2, 4, 1 and 3.
	course := sketch{
		work: work("|1", `|1|"due":"2026-10-02"`, `|1|"due":"2026-10-01","for":{}`, `|1|"due":"2026-10-02"`,
			`|1|"omit":true`, "ex|1", "|1", "m|1"),
		rest: `"standards":[{"id":"t","name":"T"}],` +
			rated("a0 t 4", "a1 t 4", "a2 t 2", "a3 t 2", "a4 t 0", "a5 t 0", "a6 t 1", "a7 t 3"),
	}
	for rules, want := range map[string]string{
		``: "3", `"method":"highest"`: "4", `"method":"average"`: "2.67", `"method":"median"`: "2.5",
		`"method":"mode"`: "4", `"method":"recent","count":2`: "2", `"method":"recent","count":9`: "2.67",
		`"method":"weighted","weight":50`: "2.8", `"method":"weighted","weight":0`: "2.6",
		`"method":"decaying","weight":50`:       "2.56", // 2, 3, 2.5, 3.25, 2.125, 2.5625
		`"method":"n_mastery","at":3,"count":3`: "3.67", `"method":"n_mastery","at":4,"count":3`: "",
	} {
		course.course = `"mastery":{` + rules + `}`
		if got := model.NewGrader(parse(t, course.file())).Mastery("s").Standards[0].Level.String(); got != want {
			t.Errorf("by {%s}: got %q, want %q", rules, got, want)
		}
	}
}

func TestALetterFromMasteryComparesExactValues(t *testing.T) {
	book := parse(t, sketch{
		course: `"mastery":{"gives_letter":true,"levels":[{"level":3,"name":"Secure"},{"level":2,"name":"Near"}],
			"letters":[{"letter":"A","share":100,"level":3},{"letter":"B","share":50,"level":3,"floor":2}]}`,
		work: work("10|10"),
		rest: `"standards":[{"id":"p","name":"P"},{"id":"t","name":"T","parent":"p"},
			{"id":"u","name":"U","parent":"p"},{"id":"v","name":"V","parent":"p"}],` + rated("a0 t 2.999", "a0 u 4"),
	}.file())
	grader := model.NewGrader(book)
	mastery := grader.Mastery("s")
	parent, near := mastery.Standards[0], mastery.Standards[1]
	got := fmt.Sprintln(parent.Level, parent.Children, near.Level, near.Fine(), near.Name, mastery.Rated,
		mastery.Tries[0].Reaching, grader.Grade(book.Students[0], model.Current).Letter)
	if want := "3.5 [1 2 3] 3 2.999 Near 2 1 B\n"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAPickGivesARatingUnlessOneIsEntered(t *testing.T) {
	book := parse(t, sketch{work: work("|1|"+byRubric, "|1|"+byRubric, "|1|"+byRubric),
		rest: picked("a0 ideas 4", "a1 ideas 3", "a2 ideas 4") + "," + rated("a2 t 1")}.file())
	want := []model.Evidence{
		{Work: 0, Level: 4 * model.One, FromPicks: true}, {Work: 1, Level: 5 * model.One / 2, FromPicks: true},
		{Work: 2, Level: model.One, Used: true},
	}
	if diff := cmp.Diff(want, model.NewGrader(book).Mastery("s").Standards[0].Evidence); diff != "" {
		t.Error(diff)
	}
}

func TestAPickOfARemovedLevelIsPassedOver(t *testing.T) {
	book := parse(t, sketch{work: work("|6|" + byRubric), rest: picked("a0 ideas 4", "a0 style 2")}.file())
	cell := model.Cell{Assignment: "a0", Student: "s"}
	book.SetPick(model.Pick{Assignment: "a0", Student: "s", Criterion: "style", Level: "gone", Comment: "Brisk"})
	book.SetPick(model.Pick{Assignment: "a0", Student: "s", Criterion: "gone", Level: "2"})
	if score, source := model.NewGrader(book).Score(cell); score.Value.Points.Valid || source != model.FromScore {
		t.Errorf("the cell has %v", score.Value)
	}
	file, err := book.CourseFile()
	if err != nil {
		t.Fatal(err)
	}
	read := parse(t, string(file))
	if style := read.Pick(cell, "style"); read.Picks.Len() != 2 || style.Comment != "Brisk" || book.Picks.Len() != 3 {
		t.Errorf("the file has %v, and the book %v", read.Picks.Of("s"), book.Picks.Of("s"))
	}
}

func TestABadFileOfMasterySaysWhatIsWrong(t *testing.T) {
	const tree = `"standards":[{"id":"p","name":"P"},{"id":"t","name":"T","parent":"p"}],`
	one, scored := work("|1"), work("|1|"+byRubric)
	for want, c := range map[string]sketch{
		`method of mastery is "power"`:  {course: `"mastery":{"method":"power"}`},
		"newest rating is 101":          {course: `"mastery":{"weight":101}`},
		"late is worth 120":             {course: `"attendance":{"late":120}`},
		`which is not in "rubrics"`:     {work: scored},
		"which has no rubric":           {work: one, rest: picked("a0 ideas 4")},
		`the criterion "voice"`:         {work: scored, rest: picked("a0 voice 4")},
		`the level "2"`:                 {work: scored, rest: picked("a0 ideas 2")},
		`used twice in "picks"`:         {work: scored, rest: picked("a0 ideas 4", "a0 ideas 3")},
		"two criteria have the id":      {rest: `"rubrics":[{"id":"r","name":"R","criteria":[{"id":"c"},{"id":"c"}]}]`},
		"no such standard":              {work: work(`|1|"standards":["t"]`)},
		"which has standards inside it": {work: one, rest: tree + rated("a0 p 3")},
		`which is not in "standards"`:   {work: one, rest: tree + rated("a0 u 3")},
		"a rating needs a level":        {work: one, rest: tree + rated("a0 t null")},
		"is inside itself": {
			rest: `"standards":[{"id":"p","name":"P","parent":"t"},{"id":"t","name":"T","parent":"p"}]`},
		`"2026-02-30" is not a date`:    {rest: attended("02-30 late")},
		`the status is "tardy"`:         {rest: attended("09-01 tardy")},
		`entry 1 of "attendance"`:       {rest: `"attendance":[{}]`},
		`"attendance" cannot be a JSON`: {rest: `"attendance":{"late":80}`},
		"from 1 to 30 rows":             {rest: `"seating_charts":[{"id":"c","rows":31,"columns":1}]`},
	} {
		if _, err := model.ParseCourseFile([]byte(c.file())); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestEachOfTheFourNeedsVersion2(t *testing.T) {
	for _, c := range []sketch{
		{rest: `"rubrics":[{"id":"r","name":"R"}]`}, {rest: `"standards":[{"id":"t","name":"T"}]`},
		{rest: attended("09-01 late")}, {work: work("|1|" + byAttendance)}, {course: `"mastery":{"at":0}`},
		{course: `"attendance":{"late":0}`}, {rest: `"seating_charts":[{"id":"c","rows":1,"columns":1}]`},
	} {
		book := parse(t, c.file())
		file, err := book.CourseFile()
		same := cmp.Equal(book, parse(t, string(file)), cmpopts.EquateEmpty())
		if err != nil || !bytes.Contains(file, []byte(`"version": 2`)) || !same {
			t.Errorf("%v: %s", err, file)
		}
	}
}
