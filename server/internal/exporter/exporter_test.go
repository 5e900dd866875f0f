package exporter

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer"
	"gradebook/shared/model"
)

// failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatal(...any)
}

func read(t failer, data []byte, into *model.Book) *importer.Plan {
	t.Helper()
	choices := preview.Choices{OtherPoints: model.Some(10 * model.One)}
	plan, err := importer.Import(importer.File{Name: "Biology", Data: data}, into, choices)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func write(t failer, book *model.Book, options Options) *preview.Download {
	t.Helper()
	options.Now = time.Date(2026, 10, 20, 0, 0, 0, 0, time.UTC)
	file, err := Write(book, options)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func unzip(t failer, data []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	parts := map[string]string{}
	for _, file := range archive.File {
		reader, err := file.Open()
		if err != nil {
			t.Fatal(err)
		}
		content, err := io.ReadAll(reader)
		if err != nil {
			t.Fatal(err)
		}
		parts[file.Name] = string(content)
	}
	return parts
}

func TestUploadsHandBackTheSystemsOwnKeys(t *testing.T) {
	const template = "Teacher Name:,Ms Okoro,\nClass:,Bio 7,\nAssignment Name:,Cells,\nDue Date:,2026-10-14,\n" +
		"Points Possible:,20.0,\nExtra Points:,0.0,\nScore Type:,POINTS,\nStudent Num,Student Name,Score\n" +
		"007,Ada LI,18\n"
	for _, c := range []struct{ format, download, upload string }{
		{"canvas",
			"Student,ID,SIS User ID,SIS Login ID,Section,Quiz (71),Current Score\n" +
				"    Points Possible,,,,,10.00,(read only)\n\"Li, Ada\",41,007,ali,7b,EX,\n",
			"Student,ID,SIS User ID,SIS Login ID,Section,Quiz (71)\n    Points Possible,,,,,10\n" +
				"\"Li, Ada\",41,007,ali,7b,EX\n"},
		{"moodle",
			"First name,Last name,ID number,Email address,Assignment: Essay (Real),Course total (Real)," +
				"Last downloaded from this course\nAna Sol,Gil Paz,007,a@example.org,8.50,8.50,1760950800\n",
			"First name,Last name,ID number,Email address,Assignment: Essay (Real),Last downloaded from this course\n" +
				"Ana Sol,Gil Paz,007,a@example.org,8.5,1760950800\n"},
		{"blackboard",
			"Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tQuiz [Total Pts: 10 Score] |3\n" +
				"Li\tAda\tali\t007\t\t8.50\n",
			"\ufeff" + `"Last Name","First Name","Username","Student ID","Quiz [Total Pts: 10 Score] |3"` + "\n" +
				`"Li","Ada","ali","007","8.5"` + "\n"},
		{"brightspace",
			"OrgDefinedId,Last Name,First Name,Quiz Points Grade <Numeric MaxPoints:10>,End-of-Line Indicator\n" +
				"#007,Li,Ada,8.5,#\n",
			"OrgDefinedId,Quiz Points Grade,End-of-Line Indicator\n#007,8.5,#\n"},
		{"powerteacher", template, template},
	} {
		book := read(t, []byte(c.download), nil).After
		book.Assignments[0].Name = "Renamed here"
		file := write(t, book, Options{Format: c.format})
		got := strings.ReplaceAll(string(file.Data), "\r\n", "\n")
		if hasSteps := c.format == "moodle"; got != c.upload || (len(file.Notes) > 0) != hasSteps {
			t.Errorf("%s:\n got %q, with the notes %q\nwant %q", c.format, got, file.Notes, c.upload)
		}
	}
}

func TestNotesSayWhatAnUploadLacks(t *testing.T) {
	book := read(t, []byte("Name,Quiz (/10)\nAda Li,8\nBo Yu,EX\n"), nil).After
	book.Assignments[0].Curve = model.Curve{Kind: model.AddPoints, Amount: model.One}
	notes := strings.Join(write(t, book, Options{Format: "blackboard"}).Notes, "\n")
	for _, want := range []string{
		"Username, which is empty for all", "1 excused score is blank", "1 assignment is not from Blackboard",
		"what 1 score counts for",
	} {
		if !strings.Contains(notes, want) {
			t.Errorf("the notes %q lack %q", notes, want)
		}
	}
	got := string(write(t, book, Options{Format: "csv", Adjusted: true}).Data)
	if !strings.Contains(got, "Ada Li,,,,9,90,A") {
		t.Errorf("with the curve, got %q", got)
	}
}

func TestOneAssignmentIsChosenByIDOrName(t *testing.T) {
	book := read(t, []byte("Name,Quiz (/10),Lab (/5),Lab (/5)\nAda Li,8,4,3\n"), nil).After
	for choice, want := range map[string]string{
		"quiz":  "Ada,Li,,,8\r\n",
		"a3":    "Ada,Li,,,3\r\n",
		"Lab":   `the course has 2 assignments called "Lab"; give an id instead, such as a2`,
		"Essay": `the course has no assignment "Essay"`,
	} {
		var got string
		if file, err := Write(book, Options{Format: "moodle", Assignment: choice}); err != nil {
			got = err.Error()
		} else {
			got = string(file.Data)
		}
		if !strings.HasSuffix(got, want) {
			t.Errorf("%s: got %q, want %q", choice, got, want)
		}
	}
}

func TestSpreadsheetsKeepNumbersExactAndTextAsText(t *testing.T) {
	book := read(t, []byte("Name,ID,Quiz (/2000)\nAda,007,1234.56\nBo,008,7\n"), nil).After
	book.Students[0].Name, book.Assignments[0].Name = "=1+1", "@Quiz"
	got := string(write(t, book, Options{Format: "csv"}).Data)
	if !strings.HasPrefix(got, "\ufeffStudent,Student ID,Email,Section,'@Quiz,") ||
		!strings.Contains(got, "\r\n'=1+1,'007,,,1234.56,") {
		t.Errorf("the CSV is %q", got)
	}
	workbook, err := excelize.OpenReader(bytes.NewReader(write(t, book, Options{Format: "xlsx"}).Data))
	if err != nil {
		t.Fatal(err)
	}
	for cell, want := range map[string]string{"A3": "=1+1", "B3": "007", "E3": "1234.56", "E4": "7"} {
		got, _ := workbook.GetCellValue(sheetName, cell)
		kind, _ := workbook.GetCellType(sheetName, cell)
		if got != want || (kind == excelize.CellTypeInlineString) != (cell[0] < 'E') {
			t.Errorf("%s holds %q of type %d, want %q", cell, got, kind, want)
		}
	}
	for _, format := range []string{"csv", "xlsx"} {
		back := read(t, write(t, book, Options{Format: format}).Data, nil).After
		got := back.Students[0].Name + " " + back.Students[0].Number + " " + back.Assignments[0].Name
		for _, s := range back.Students {
			got += " " + back.Score(model.Cell{Assignment: "a1", Student: s.ID}).Value.String()
		}
		if got != "=1+1 007 @Quiz 1234.56 7" {
			t.Errorf("%s came back as %s", format, got)
		}
	}
}
