package formats

import (
	"encoding/csv"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"gradebook/shared/model"
)

func show(tables []Table) string {
	var lines []string
	for _, t := range tables {
		for _, row := range t.Rows {
			lines = append(lines, fmt.Sprintf("%s%d:%s", t.Name, row.Number, strings.Join(row.Cells, "|")))
		}
	}
	return strings.Join(lines, " ")
}

func check(t *testing.T, name, file, want string) {
	t.Helper()
	if content, err := Read([]byte(file)); err != nil || show(content.Tables) != want {
		t.Errorf("%s: got %q, %v; want %q", name, show(content.Tables), err, want)
	}
}

func TestEveryWayOfSavingGivesTheSameTable(t *testing.T) {
	const sheet = "Title\n\nName| Quiz\u00a0\n\"Orr, Zoë\"|\"8,5\"\n|\n"
	for name, saved := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE":              unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":              unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 without a mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		for _, separator := range []string{",", ";", "\t"} {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				text := strings.NewReplacer("|", separator, "\n", end).Replace(sheet)
				file, err := saved.NewEncoder().String(text)
				if err != nil {
					t.Fatal(err)
				}
				check(t, fmt.Sprintf("%s %q %q", name, separator, end), file, "1:Title 3:Name|Quiz 4:Orr, Zoë|8,5")
			}
		}
	}
}

func TestText(t *testing.T) {
	check(t, "unquoted commas between semicolons", "Name;Quiz\nOrr, Zoë;8,5", "1:Name|Quiz 2:Orr, Zoë|8,5")
	check(t, "Excel's separator line", "sep=;\nName;A,B,C\n", "1:Name|A,B,C")
	check(t, "stray quotes", "Name,Quiz\n\"Bud\" Orr,8\nJo \"J\" Li,7", `1:Name|Quiz 2:"Bud" Orr|8 3:Jo "J" Li|7`)
	check(t, "a line break in a cell", "Name,Note\nAda,\"a\r\nb\"\nBo,c", "1:Name|Note 2:Ada|a\nb 3:Bo|c")
	check(t, "cells forced to be text", `="007",'=1+1,'0012,'tis`, "1:007|=1+1|0012|'tis")
	check(t, "a decomposed accent", "Zoe\u0308,\u200b8", "1:Zoë|8")
}

func zipped(t testing.TB, name string, content []byte) string {
	t.Helper()
	return zipOf(t, name, string(content))
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func excelFile(t testing.TB) string {
	t.Helper()
	book := excelize.NewFile()
	for i, cell := range []struct {
		value  float64
		format string
	}{
		{8.300000000000001, "General"}, {8.456, "0.0"}, {0.85, "0%"},
		{231, "00000"}, {46295, "d-mmm"}, {1234.56, "#,##0"},
	} {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &cell.format})
		must(t, err)
		at := string(rune('A'+i)) + "2"
		must(t, book.SetCellValue("Sheet1", at, cell.value))
		must(t, book.SetCellStyle("Sheet1", at, at, style))
	}
	_, err := book.NewSheet("Hidden")
	must(t, err)
	must(t, book.SetCellValue("Hidden", "A1", "x"))
	must(t, book.SetSheetVisible("Hidden", false))
	out, err := book.WriteToBuffer()
	must(t, err)
	must(t, book.Close())
	return out.String()
}

func TestWorkbookGivesValuesNotTheirRoundedLook(t *testing.T) {
	check(t, "workbook", excelFile(t), "Sheet12:8.3|8.456|85%|00231|2026-09-30|1234.56")
}

func TestACourseFileIsReadHoweverAnEditorSavedIt(t *testing.T) {
	book := model.Book{Course: model.Course{Name: "Français", Weighting: model.ByPoints}}
	file, err := book.CourseFile()
	must(t, err)
	for _, saved := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
	} {
		data, err := saved.NewEncoder().Bytes(file)
		must(t, err)
		content, err := Read(data)
		must(t, err)
		got := content.Course
		if got == nil || got.Book.Course.Name != "Français" || got.Guessed != (saved == charmap.Windows1252) {
			t.Errorf("%v: got %+v", saved, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range [][2]string{
		{" \n,,\n", "the file is empty"},
		{"Name,Quiz\nAda,\"8\nBo,7\n", "row 2, column B: a quotation mark"},
		{"Name\n\xc8\xe2\xe0\xed\n", "line 2 is not in the UTF-8"},
		{`{"format":"gradebook-course",` + "\n!", "line 2"},
		{"{\n" + `"course":{"name":"` + strings.Repeat("x", 2<<20) + `"}}`, "line 2 has a value longer than the limit"},
		{"%PDF-1.7", "this is a PDF"},
		{"\xd0\xcf\x11\xe0", "old-style or password-protected"},
		{"<html>", "a web page"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01\x02", "not text or a workbook"},
		{excelFile(t)[:500], "damaged or incomplete"},
		{zipped(t, "photo.png", nil), "not an .xlsx or .ods workbook, or a zip of CSV files"},
		{zipped(t, "users.csv", make([]byte, maxUnzipped+1)), "unzipped, the file is larger"},
		{strings.Repeat("x", 21<<20), "limit of 20 MB"},
		{strings.Repeat("x,", maxColumns+1), "limit of 5000 columns"},
		{strings.Repeat("\n", maxRows+1), "limit of 500000 rows"},
		{strings.Repeat(strings.Repeat(",", 1000)+"\n", maxCells/1000), "limit of 2000000 cells"},
		{"a," + strings.Repeat("x", maxCellSize+1), "row 1, column B: the cell is longer"},
	} {
		if _, err := Read([]byte(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("got %v, want %q", err, c[1])
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"Name,Quiz\n\"A\"\"b\",8\n", "sep=;\na;b", "\xff\xfeN\x00\t\x00Q\x00", "Zo\xeb;8,5\r",
		excelFile(f), fixture(f, "class.xlsx"), fixture(f, "class.ods"), zipped(f, "a.csv", []byte("a,b")),
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(checkTidy)
}

func checkTidy(t *testing.T, data []byte) {
	content, _ := Read(data)
	for _, table := range content.Tables {
		previous := 0
		for _, row := range table.Rows {
			if row.Number <= previous || row.Filled() == 0 {
				t.Fatalf("%+v follows row %d", row, previous)
			}
			previous = row.Number
			for _, cell := range row.Cells {
				if !utf8.ValidString(cell) || cell != strings.TrimSpace(cell) {
					t.Fatalf("the cell %q is not tidy", cell)
				}
			}
		}
	}
}

func FuzzScannerReadsWhatEncodingCSVWrites(f *testing.F) {
	f.Add("Orr, \"Bud\"", "two\nlines")
	f.Fuzz(func(t *testing.T, a, b string) {
		var out strings.Builder
		if err := csv.NewWriter(&out).WriteAll([][]string{{a, b}}); err != nil {
			t.Fatal(err)
		}
		row, err := (&scanner{text: out.String(), separator: ','}).next()
		if err != nil || len(row.Cells) != 2 || row.Cells[0] != a || row.Cells[1] != b {
			t.Fatalf("%q gave %q, %v", out.String(), row.Cells, err)
		}
	})
}
