package exporter

import (
	"encoding/csv"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/shared/model"
)

// These are small models of how Canvas and Moodle take an upload, made from what their importers do.

// grades are what a system holds, by "student/assignment".
type grades map[string]string

func (g grades) set(student, assignment, grade string) {
	if g[student+"/"+assignment] = grade; grade == "" {
		delete(g, student+"/"+assignment)
	}
}

func (g grades) expect(t *testing.T, want grades) {
	t.Helper()
	if diff := cmp.Diff(want, g); diff != "" {
		t.Errorf("after the upload (-want +got):\n%s", diff)
	}
}

func rowsOf(t failer, text string) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, byteOrderMark))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func notesOf(file *preview.Download) string { return strings.Join(file.Notes, "\n") }

func give(book *model.Book, assignment, student string, points model.Decimal) {
	score := book.Score(model.Cell{Assignment: assignment, Student: student})
	score.Value = model.Value{Points: model.Some(points * model.One)}
	book.SetScore(score)
}

type canvasUser struct{ id, sisID, name string }

type canvasCourse struct {
	users  []canvasUser
	titles map[string]string // by id
	grades
}

// user tries the id, the SIS id and then the name. Failing those, Canvas asks the teacher.
func (c canvasCourse) user(row []string) string {
	for _, fits := range []func(canvasUser) bool{
		func(u canvasUser) bool { return u.id == row[1] },
		func(u canvasUser) bool { return u.sisID != "" && u.sisID == row[2] },
		func(u canvasUser) bool { return u.name == row[0] },
	} {
		if at := slices.IndexFunc(c.users, fits); at >= 0 {
			return c.users[at].id
		}
	}
	return "asks"
}

func (c canvasCourse) assignment(header string) string {
	if id := regexp.MustCompile(`\s\((\d+)\)$`).FindStringSubmatch(header); id != nil && c.titles[id[1]] != "" {
		return id[1]
	}
	for id, title := range c.titles {
		if title == header {
			return id
		}
	}
	return "new " + strings.Join(strings.Fields(header), " ")
}

func (c canvasCourse) upload(t *testing.T, file *preview.Download) {
	t.Helper()
	rows := rowsOf(t, string(file.Data))
	if got := strings.Join(rows[0][:5], ","); got != "Student,ID,SIS User ID,SIS Login ID,Section" {
		t.Fatalf("Canvas refuses the header %s", got)
	}
	passedOver := regexp.MustCompile(`(Current|Final) (Score|Points|Grade)|Override (Score|Grade)`)
	for _, row := range rows[1:] {
		if strings.Contains(row[0], "Points Possible") || slices.Contains(row, "Manual Posting") {
			continue
		}
		for _, header := range rows[0][5:] {
			if !passedOver.MatchString(header) { // a repeated header reads its first column
				c.set(c.user(row), c.assignment(header), row[slices.Index(rows[0], header)])
			}
		}
	}
}

func TestCanvasNeverGivesAScoreToANamesake(t *testing.T) {
	book := read(t, []byte("Name,ID,Quiz (/10)\nSam Lee,,1\nSam Lee,,2\nAda Li,7,3\nAda Li,8,4\nBo Yu,,5\nCy Orr,,6\n"),
		nil).After
	book.Students = append(book.Students, model.Student{ID: "s7", Name: "Orr, Cy", Left: "2026-09-01"})
	there := canvasCourse{titles: map[string]string{"71": "Quiz"}, grades: grades{}, users: []canvasUser{
		{"1", "", "Sam Lee"}, {"2", "", "Sam Lee"}, {"3", "7", "Ada Li"}, {"4", "other", "Ada Li"},
		{"5", "", "Bo Yu"}, {"7", "", "Cy Orr"}, {"6", "", "Cy Orr"},
	}}
	file := write(t, book, Options{Format: "canvas"})
	there.upload(t, file)
	there.expect(t, grades{"3/71": "3", "asks/71": "4", "5/71": "5"})
	has(t, notesOf(file), "3 students are left out", "Sam Lee; Sam Lee; Cy Orr")
}

const canvasDownload = "Student,ID,SIS User ID,SIS Login ID,Section," +
	"Quiz (71),Talk (72),Override Score lab (73),Exam (74),Draft (75),Later (76)\n" +
	",,,,,,,,Manual Posting,,\n    Points Possible,,,,,10,4,10,50,10,10\n" +
	"Ada Li,1,,ali,7b,8,B+,5,40,6,\nBo Yu,2,,byu,7b,,,,,,\n"

func TestCanvasChangesOnlyWhatIsOursToChange(t *testing.T) {
	book := read(t, []byte(canvasDownload), nil).After
	book.Assignments[4].Hidden = true
	for i, name := range []string{"Final Grade", "Quiz", "Lab", "Lab", "Retake (71)"} {
		id := "new" + strconv.Itoa(i)
		book.Assignments = append(book.Assignments, model.Assignment{ID: id, Name: name, Points: 10 * model.One})
		give(book, id, "s1", 1)
	}
	for _, id := range []string{"a1", "a2", "a3", "a4", "a5"} {
		give(book, id, "s1", 2)
	}
	untouched := grades{"1/72": "B+", "1/75": "6", "1/76": "graded since", "2/71": "graded since"}
	there := canvasCourse{
		users: []canvasUser{{id: "1"}, {id: "2"}}, grades: maps.Clone(untouched),
		titles: map[string]string{
			"71": "Quiz", "72": "Talk", "73": "Lab work", "74": "Exam", "75": "Draft", "76": "Later",
		},
	}
	file := write(t, book, Options{Format: "canvas"})
	there.upload(t, file)
	maps.Copy(untouched, grades{"1/71": "2", "1/73": "2", "1/74": "2", "1/new Final Grade": "1"})
	there.expect(t, untouched)
	has(t, notesOf(file), `letters or words ("Talk")`, `to students ("Draft")`, `in Canvas ("Later")`, "(Bo Yu)",
		"4 assignments are left out, since Canvas would take them for others")
	if plan := read(t, file.Data, book); len(plan.Ops("")) > 0 {
		t.Errorf("importing the upload does %s", plan.Ops(""))
	}
}

func TestAColumnIsWrittenOnceTheSystemGradesItInPoints(t *testing.T) {
	book := read(t, []byte(canvasDownload), nil).After
	book = read(t, []byte(strings.Replace(canvasDownload, "B+", "3", 1)), book).After
	has(t, string(write(t, book, Options{Format: "canvas"}).Data), "Talk (72)")
}

// moodleUpload finds students by one column. A blank there is not an error: the row goes to the last student found.
func moodleUpload(t *testing.T, file *preview.Download, mapped string, changedAt int, held grades) (refused bool) {
	t.Helper()
	rows, student := rowsOf(t, string(file.Data)), ""
	key, stamp := slices.Index(rows[0], mapped), slices.Index(rows[0], "Last downloaded from this course")
	for _, row := range rows[1:] {
		if key >= 0 && row[key] != "" && row[key] != "0" {
			student = row[key]
		}
		if student == "" {
			return true
		}
		if stamp >= 0 {
			if downloaded, _ := strconv.Atoi(row[stamp]); downloaded < changedAt {
				return true
			}
		}
		for at := 4; at < len(row); at++ {
			if _, err := strconv.ParseFloat(row[at], 64); err != nil && row[at] != "" {
				return true
			}
			if at != stamp {
				held.set(student, rows[0][at], row[at])
			}
		}
	}
	return false
}

func TestMoodleHasNoFieldThatMisplacesARow(t *testing.T) {
	book := read(t, []byte("Name,ID,Email,Quiz (/10)\nAda Li,7,a@x.org,1\nBo Yu,,b@x.org,2\nCy Orr,0,c@x.org,3\n"+
		"Di Oz,9,,4\nEd Wu,,d@x.org,EX\n"), nil).After
	file := write(t, book, Options{Format: "moodle"})
	for mapped, want := range map[string]grades{
		"ID number":     {},
		"Email address": {"a@x.org/Quiz": "1", "b@x.org/Quiz": "2", "c@x.org/Quiz": "3"},
	} {
		held := grades{}
		moodleUpload(t, file, mapped, 0, held)
		held.expect(t, want)
	}
	has(t, notesOf(file), "1 student is left out (Di Oz)", "by the column Email address")

	book.Course.Marks = yearBook(t).Course.Marks
	book.Assignments[0].Entry = model.EntryMark
	if plan := read(t, write(t, book, Options{Format: "moodle"}).Data, book); len(plan.Changes) > 0 {
		t.Errorf("its points are taken for marks: %+v", plan.Changes)
	}
}

func TestMoodleGetsOnlyPointsAndCanRefuseAStaleFile(t *testing.T) {
	const downloaded = 1760950800
	const download = "First name,Last name,ID number,Email address,Quiz: Cells (Real),Quiz: Cells (Percentage)," +
		"Quiz: Genes (Percentage),Last downloaded from this course\nAda,Li,7,a@x.org,8.00,80.00 %,85.00 %,"
	book := read(t, []byte(download+"1760000000"), nil).After
	newer := read(t, []byte(download+strconv.Itoa(downloaded)), book)
	if book = newer.After; len(newer.Ops("")) == 0 {
		t.Error("a download that differs only in its time cannot be imported")
	}
	file, held := write(t, book, Options{Format: "moodle"}), grades{}
	if !moodleUpload(t, file, "ID number", downloaded+1, held) || moodleUpload(t, file, "ID number", downloaded, held) {
		t.Error("only the stale file is to be refused")
	}
	held.expect(t, grades{"7/Quiz: Cells (Real)": "8"})
	has(t, notesOf(file), `came as percentages and Moodle takes points ("Quiz: Genes")`)
}

func TestMoodlesTimeSurvivesASpreadsheetOrIsMissed(t *testing.T) {
	const download = "First name,Last name,Email address,Quiz: Cells (Real),Last downloaded from this course\n" +
		"Ada,Li,a@x.org,8.00,"
	for _, whole := range []string{`"1,760,950,800"`, "1 760 950 800", "1760950800.00"} {
		file := write(t, read(t, []byte(download+whole), nil).After, Options{Format: "moodle"})
		has(t, string(file.Data), ",8,1760950800")
	}
	for _, rounded := range []string{"1.76E+09", "########"} {
		plan := read(t, []byte(download+rounded), nil)
		has(t, strings.Join(plan.Notices, "\n"), `has changed "Last downloaded from this course" to "`+rounded)
		has(t, notesOf(write(t, plan.After, Options{Format: "moodle"})), "lacks the time of your last download")
	}
}

func TestWorkThatCanvasWouldFindByItsTitleIsPointedOut(t *testing.T) {
	book := read(t, []byte("Name,ID,Quiz (/10)\nAda Li,7,8\n"), nil).After
	has(t, notesOf(write(t, book, Options{Format: "canvas"})), "1 assignment is not from Canvas")
}

// textOf is a file's text, or that of all the files in a zip.
func textOf(t *testing.T, file *preview.Download) string {
	if !strings.HasSuffix(file.Name, ".zip") {
		return string(file.Data)
	}
	return strings.Join(slices.Collect(maps.Values(unzip(t, file.Data))), "")
}

func TestHiddenWorkIsUploadedOnlyWhenChosen(t *testing.T) {
	book := read(t, []byte("Name,ID,Quiz (/10),Secret (/10)\nAda Li,7,8,6.25\n"), nil).After
	book.Assignments[1].Hidden = true
	for _, format := range Formats()[4:] {
		all := write(t, book, Options{Format: format})
		if text := textOf(t, all); strings.Contains(text, "Secret") || strings.Contains(text, "6.25") {
			t.Errorf("%s holds the hidden work:\n%s", format, text)
		}
		has(t, notesOf(all), "1 hidden assignment is left out")
		chosen := write(t, book, Options{Format: format, Assignment: "Secret"})
		has(t, textOf(t, chosen)+notesOf(chosen), "6.25", "hidden from students here")
	}
}

func TestRowsWithoutAKeyOfTheirOwnAreLeftOut(t *testing.T) {
	book := read(t, []byte("Name,Quiz (/10)\nAda Li,1.25\nBo Yu,2.25\nSam Lee,3.25\nSam Lee,4.25\n"), nil).After
	for i, key := range []string{"7", "", "x8", "X8"} {
		book.Students[i].Number = key
		external.Set(&book.Students[i].External, external.Username, key)
	}
	for _, format := range []string{"moodle", "blackboard", "brightspace", "powerteacher"} {
		file := write(t, book, Options{Format: format})
		if text := string(file.Data); strings.Count(text, ".25") != 1 || !strings.Contains(text, "1.25") {
			t.Errorf("%s:\n%s", format, text)
		}
		has(t, notesOf(file), "3 students are left out (Bo Yu; Sam Lee; Sam Lee)")
	}
}

func TestScoresAreInTheReceiversUnits(t *testing.T) {
	const blackboard = "Last Name\tFirst Name\tUsername\tQuiz [Total Pts: 10 Score] |3\t" +
		"Talk [Total Pts: 10 Letter] |4\tLab [Total Pts: 10 Percentage] |5\n" +
		"Li\tAda\tali\t8\tB+\t85\nYu\tBo\tbyu\t\t7\t90\n"
	const template = "Assignment Name:,Quiz,\nPoints Possible:,10.0,\nScore Type:,POINTS,\n" +
		"Student Num,Student Name,Score\n7,Ada Li,8\n"
	for _, c := range []struct{ format, download, ending, note string }{
		{"blackboard", blackboard, `"ali","","7.5"`, "converted to be out of 10"},
		{"powerteacher", template, "7,Ada Li,7.5", "converted to be out of 10"},
		{"brightspace", "OrgDefinedId,Quiz Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator\n#7,8,#\n",
			"#7,7.5,#", "converted to be out of 10"},
		{"canvas", "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (71)\nPoints Possible,,,,,10\nAda Li,1,,,,8\n",
			",20\r\nAda Li,1,,,,15", "in Canvas from 10 to 20"},
	} {
		book := read(t, []byte(c.download), nil).After
		book.Assignments[0].Points = 20 * model.One
		give(book, "a1", "s1", 15)
		file := write(t, book, Options{Format: c.format})
		if !strings.HasSuffix(string(file.Data), c.ending+"\r\n") {
			t.Errorf("%s does not end with %s:\n%s", c.format, c.ending, file.Data)
		}
		has(t, notesOf(file), c.note)
	}
	graded := read(t, []byte(strings.Replace(template, "POINTS", "GRADESCALE", 1)), nil).After
	if _, err := Write(graded, Options{Format: "powerteacher"}); err == nil {
		t.Error("points are written in a template for letters")
	}
}
