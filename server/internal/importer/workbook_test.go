package importer

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// sheetWith makes a workbook from lines of cells between commas. A cell that starts with = is a formula.
func sheetWith(t *testing.T, lines string, merged ...string) string {
	t.Helper()
	must := func(err error) {
		if t.Helper(); err != nil {
			t.Fatal(err)
		}
	}
	book := excelize.NewFile()
	for row, line := range strings.Split(lines, "\n") {
		for column, cell := range strings.Split(line, ",") {
			at, err := excelize.CoordinatesToCellName(column+1, row+1)
			must(err)
			if formula, is := strings.CutPrefix(cell, "="); is {
				must(book.SetCellFormula("Sheet1", at, formula))
			} else {
				must(book.SetCellStr("Sheet1", at, cell))
			}
		}
	}
	for _, area := range merged {
		from, to, _ := strings.Cut(area, ":")
		must(book.MergeCell("Sheet1", from, to))
	}
	file, err := book.WriteToBuffer()
	must(err)
	return file.String()
}

// pointsOf has the assignments, and then each student's name, id and points.
func pointsOf(book *model.Book) string {
	var names []string
	for _, a := range book.Assignments {
		names = append(names, a.Name)
	}
	text := strings.Join(names, ",")
	for _, s := range book.Students {
		text += " | " + strings.TrimSpace(s.Name+" "+s.Number)
		for _, a := range book.Assignments {
			if points := book.Score(model.Cell{Assignment: a.ID, Student: s.ID}).Value.Points; points.Valid {
				text += " " + points.Decimal.String()
			} else {
				text += " -"
			}
		}
	}
	return text
}

func TestMergedCells(t *testing.T) {
	for _, c := range []struct{ name, lines, merged, want string }{
		{"a group's score", "Name,Lab (/20)\nAda Li,18\nBo Yu\nCy Park,9", "B2:B3",
			"Lab | Ada Li 18 | Bo Yu 18 | Cy Park 9"},
		{"a tall title", "Biology 7b\n\nName,Lab (/20)\nAda Li,18", "A1:B2", "Lab | Ada Li 18"},
		{"a wide heading", "Name,Lab (/20),,Quiz (/10)\nAda Li,18,,7", "B1:C1 B2:C2", "Lab,Quiz | Ada Li 18 7"},
		{"a student on two rows", "Name,Lab (/20),Quiz (/10)\nAda Li,18,7\n\nBo Yu,9,6", "A2:A3 B2:B3",
			"Lab,Quiz | Ada Li 18 7 | Bo Yu 9 6"},
		{"a group's heading", "Name,Lab (/20)\nRed Team\nAda Li,18\nBo Yu", "A2:B2", "Lab | Ada Li 18 | Bo Yu -"},
		{"a family name", "Last name,First name,Lab (/20)\nLi,Ada,18\n,Bo,9", "A2:A3", "Lab | Ada Li 18 | Bo Li 9"},
		{"students across", "Assignment,Points,Ada Li,Bo Yu,Cy Park\nLab,20,18,,9", "C2:D2",
			"Lab | Ada Li 18 | Bo Yu 18 | Cy Park 9"},
		{"a list of scores", "Student,Assignment,Score\nAda Li,Lab,18/20\n,Quiz,7/10", "A2:A3",
			"Lab,Quiz | Ada Li 18 7"},
	} {
		plan := mustImport(t, sheetWith(t, c.lines, strings.Fields(c.merged)...), nil, preview.Choices{})
		if got := pointsOf(plan.After); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestAFormulaWithoutAValueErasesNothingAndIsNamed(t *testing.T) {
	const before = "Name,ID,Lab (/20)\nAda Li,A1,18\nBo Yu,B2,9\nCy Park,C3,12"
	file := sheetWith(t, "Name,ID,Lab (/20)\nAda Li,#N/A,=1+1\nBo Yu,#N/A,#DIV/0!\n=D4,C3,#N/A")
	book := mustImport(t, before, nil, preview.Choices{}).After
	plan := mustImport(t, file, book, preview.Choices{Erase: true})
	if got, want := pointsOf(plan.After), "Lab | Ada Li A1 18 | Bo Yu B2 9 | Cy Park C3 12"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	var lost []string
	for _, skip := range plan.Skipped {
		if skip.Lost {
			lost = append(lost, skip.Where+": "+skip.Why)
		}
	}
	if diff := cmp.Diff([]string{
		"row 2, column C (Lab (/20)): its formula has no saved result",
		"row 3, column C (Lab (/20)): its formula gives the error #DIV/0!",
		"row 4, column C (Lab (/20)): its formula gives the error #N/A",
	}, lost); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAWorkbookSavedByLibreOffice(t *testing.T) {
	const want = "Quiz 1,Quiz 2,Project,Essay | Zoë Orr 00-231 8.5 9 18 42.5 | Bo Yu 12-345 7 7 18 - | " +
		"Ada Li 40-211 6 8 18 25 | Cy Park 40-212 - - 15 45 | Di Ross 40-213 - - 15 -"
	for _, name := range []string{"class.ods", "class.xlsx"} {
		plan := mustImport(t, string(contentOf(t, "formats/testdata/"+name)), nil, preview.Choices{})
		if got, due := pointsOf(plan.After), plan.After.Assignments[0].Due; got != want || due != "2026-09-30" {
			t.Errorf("%s: got %q, first due on %q", name, got, due)
		}
		for _, told := range []string{
			"error and is left out: C10", "row 7", "column D", `hidden sheet is not read: "Last year"`, "C11:D11",
			`"7b" was taken because it is the first with students' scores`,
		} {
			if !strings.Contains(strings.Join(plan.Notices, "\n"), told) {
				t.Errorf("%s: %q is not among %q", name, told, plan.Notices)
			}
		}
	}
}
