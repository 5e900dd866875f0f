package detect

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/shared/model"
)

func read(file string, choices preview.Choices) (*Source, error) {
	content, err := formats.Read([]byte(file))
	if err != nil {
		return nil, err
	}
	return Read(content, "Class", nil, choices)
}

func mustRead(t *testing.T, file string, choices preview.Choices) *Source {
	t.Helper()
	source, err := read(file, choices)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

// outline writes a source on one line: "Quiz/20 Test/? | Ada#007 8.5 - | Milo excused 30".
func outline(s *Source) (string, error) {
	var titles []string
	var maximums []model.NullDecimal
	for _, w := range s.Work {
		maximum := model.NullDecimal{Decimal: w.Points, Valid: !w.PointsUnknown}
		titles, maximums = append(titles, w.Name+"/"+cmp.Or(maximum.String(), "?")), append(maximums, maximum)
	}
	lines := []string{strings.Join(titles, " ")}
	for _, p := range s.People {
		cells := slices.Repeat([]string{"-"}, len(s.Work))
		for _, e := range p.Entries {
			score, err := s.Score(e, maximums[e.Work])
			if err != nil {
				return "", fmt.Errorf("%s: %w", s.Place(e), err)
			}
			cells[e.Work] = cmp.Or(score.Value.String(), "-")
		}
		name := strings.TrimSuffix(p.Name+"#"+p.Number, "#")
		lines = append(lines, strings.Join(slices.Insert(cells, 0, name), " "))
	}
	return strings.TrimSpace(strings.Join(lines, " | ")), nil
}

func checkOutline(t *testing.T, source *Source, want string) {
	t.Helper()
	if got, err := outline(source); err != nil || got != want {
		t.Errorf("\n got %s (%v)\nwant %s", got, err, want)
	}
}

type sheetCase struct{ name, file, want string }

func checkSheets(t *testing.T, cases []sheetCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) { checkOutline(t, mustRead(t, c.file, preview.Choices{}), c.want) })
	}
}

// zipOf takes names and contents by turns.
func zipOf(t testing.TB, parts ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(parts); i += 2 {
		file, err := archive.Create(parts[i])
		if err == nil {
			_, err = file.Write([]byte(parts[i+1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestUnreadableSheetsNameTheCause(t *testing.T) {
	for _, c := range []sheetCase{
		{"unquoted decimal comma", "Name,Quiz\nAda,8,5\n", `row 2, column C: "5" lies beyond`},
		{"unquoted name with a comma", "Name,Quiz,Test\nLi, Ada,8,\nYu, Bo,7,\n", "row 2"},
		{"thousand or one", "Name,Quiz\nAda,\"1,234\"\n", `row 2, column B (Quiz): "1,234" could be 1234 or 1.234`},
		{"one id twice", "Name,ID,Quiz\nAda,7,8\nBo,7,6\n", `row 2 and row 3 both have the student id "7"`},
		{"one id twice, with students across", "Assignment,Ada,Bo\nQuiz,8,7\nID,07,07\n", "column B and column C both"},
		{"a maximum that is a thousand or one", "Name,Quiz\nPoints,\"1,234\"\nAda,8\n",
			`the maximum cannot be read: "1,234" could be`},
		{"two scores in a list", "Student,Assignment,Score\nAda,Quiz,8\nAda,Quiz,7\n",
			`rows 2 and 3 both give "Ada" a score`},
		{"a second table", "Name,Quiz\nAda,8\n\nName,Test\nAda,15\n", "row 4, column B (Quiz): a second table"},
		{"no header", "Ada,8,15\nBo,7,12\n", "no row names the columns"},
		{"prose", "Dear colleague\nthe marks will follow\n", "no row names the columns"},
		{"no students", "Name,Quiz\n", "no students below"},
		{"too large a score", "Name,Quiz (/10)\nAda,8\nBo,2000000.5\n", "row 3, column B"},
		{"a negative maximum", "Name,Quiz\nPoints,-10\nAda,8\n", "row 2, column B (Quiz): the maximum -10 is below 0"},
		{"too many students", "Name,Quiz\n" + strings.Repeat("Ada,8\n", model.MaxStudents+1), "the limit is 5000"},
		{"a OneRoster package without scores",
			zipOf(t, "users.csv", "sourcedId,role\nu1,student\n", "results.csv", ""),
			"results.csv has no column sourcedId"},
		{"too many scores",
			"Name" + strings.Repeat(",Quiz 1", 101) + strings.Repeat("\nAda"+strings.Repeat(",1", 101), 5000),
			"505000 scores; the limit is 500000"},
	} {
		source, err := read(c.file, preview.Choices{})
		if err == nil {
			_, err = outline(source)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}

func TestChoiceOfSheet(t *testing.T) {
	file := zipOf(t, "about.csv", "Grades for the autumn\n",
		"7a.csv", "Name,Quiz\nAda,8\n", "7b.csv", "Name,Quiz\nBo,7\n")
	for sheet, want := range map[string]string{"": "Quiz/? | Ada 8", "7B.csv": "Quiz/? | Bo 7"} {
		source := mustRead(t, file, preview.Choices{Sheet: sheet})
		checkOutline(t, source, want)
		if report := source.Report; len(report.Sheets) != 3 || (len(report.Notices) == 2) != (sheet == "") {
			t.Errorf("sheet %q is one of %q, with the notices %q", sheet, report.Sheets, report.Notices)
		}
	}
	_, err := read(file, preview.Choices{Sheet: "8a"})
	if err == nil || !strings.Contains(err.Error(), `"7a.csv", "7b.csv"`) {
		t.Errorf("a wrong name gave %v", err)
	}
	_, err = read(file, preview.Choices{Sheet: "about.csv"})
	if fault, ok := errors.AsType[*SheetError](err); !ok || fault.Sheet != "about.csv" || len(fault.Sheets) != 3 {
		t.Errorf("an unreadable sheet gave %#v", err)
	}
}

func TestOnlyTheFirstOfManySheetsAreNamed(t *testing.T) {
	var parts []string
	for i := range 14 {
		parts = append(parts, fmt.Sprint(i+1, ".csv"), "Name,Quiz\nAda,8\n")
	}
	notices := mustRead(t, zipOf(t, parts...), preview.Choices{}).Report.Notices
	if len(notices) != 2 || !strings.HasSuffix(notices[0], `"11.csv", "12.csv", and 2 more.`) {
		t.Errorf("the notices are %q", notices)
	}
}
