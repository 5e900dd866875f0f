package formats

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
)

// numbers are stored values with their formats, and what is read. They are also the sheet "Numbers" in testdata.
var numbers = []struct {
	value        float64
	format, want string
}{
	{12345, "00-000", "12-345"}, {231, "00-000", "00-231"}, {1234567, "00-000", "1234-567"},
	{231, "00000", "00231"}, {40211, "00000", "40211"}, {40211, `000\-00`, "402-11"}, {0, "000", "000"},
	{231, `"S"00000`, "S00231"}, {40211, `"S"00000`, "S40211"}, {123456789, "###-##-####", "123-45-6789"},
	{12345, `00"/"000`, "12/345"}, {231, "[$-409]00000;@", "00231"}, {8.5, "000", "8.5"},
	{46295, "yyyy-mm-dd", "2026-09-30"}, {46295, "[$-409]d-mmm;@", "2026-09-30"}, {46295, "mmmm", "2026-09-30"},
	{46295, `dd\.mm\.yyyy`, "2026-09-30"}, {46295, `yyyy"年"m"月"d"日"`, "2026-09-30"},
	{46295, "[$-F800]dddd, mmmm dd, yyyy", "2026-09-30"}, {46295.5, "m/d/yy", "2026-09-30"},
	{46295.5875, "m/d/yyyy h:mm AM/PM", "2026-09-30 14:06:00"}, {8, "d-mmm", "8"},
	{0.5875, "h:mm", "14:06:00"}, {1.25, "[h]:mm:ss", "30:00:00"}, {0.0625, "mm:ss.0", "1:30:00"},
	{0.85, "0%", "85%"}, {0.07, "0.00%", "7%"}, {0.8567, "[Red]0%", "85.67%"}, {1.5, "0%", "150%"},
	{85, `0"%"`, "85%"}, {17.5, `0.0"/20"`, "17.5/20"}, {0.85, "??/20", "17/20"},
	{8.5, "# ?/?", "8.5"}, {0.5, "# ?/?", "0.5"}, {8.3, "# ?/10", "8.3"},
	{8.5, `0.0" days"`, "8.5"}, {12000, `0" pts"`, "12000"}, {12345, "[$€-407]#,##0.00", "12345"},
	{12345, "#,##0", "12345"}, {12345, `#\ ##0`, "12345"}, {-2, "0;(0)", "-2"}, {0, "0.00", "0"},
	{20260042, "0.00E+00", "20260042"}, {202600420001, "General", "202600420001"}, {0.00001, "General", "0.00001"},
	{8.300000000000001, "General", "8.3"}, {5.551115123125783e-17, "General", "0"}, {8.456, "0.0", "8.456"},
	{40211, "@", "40211"}, {7, ";;;", "7"},
}

func numbersFile(t testing.TB) *excelize.File {
	t.Helper()
	book := excelize.NewFile()
	must(t, book.SetSheetName("Sheet1", "Numbers"))
	for i, n := range numbers {
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &n.format})
		must(t, err)
		at := address(i+1, 0)
		must(t, book.SetCellValue("Numbers", at, n.value))
		must(t, book.SetCellStyle("Numbers", at, at, style))
	}
	return book
}

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	must(t, err)
	return string(data)
}

func tablesOf(t *testing.T, file string) []Table {
	t.Helper()
	content, err := Read([]byte(file))
	must(t, err)
	return content.Tables
}

func TestANumberIsReadForWhatItsFormatMakesOfIt(t *testing.T) {
	written, err := numbersFile(t).WriteToBuffer()
	must(t, err)
	for name, file := range map[string]string{
		"excelize": written.String(), "xlsx": fixture(t, "numbers.xlsx"), "ods": fixture(t, "numbers.ods"),
	} {
		rows := tablesOf(t, file)[0].Rows
		if len(rows) != len(numbers) {
			t.Fatalf("%s: %d rows of %d", name, len(rows), len(numbers))
		}
		for i, n := range numbers {
			if got := rows[i].Cell(0); got != n.want {
				t.Errorf("%s: %v as %s is %q, want %q", name, n.value, n.format, got, n.want)
			}
		}
	}
}

// describe is all that is known of a file's sheets, a line for each fact.
func describe(tables []Table) (lines []string) {
	for _, table := range tables {
		lines = append(lines, show([]Table{table}))
		for _, area := range table.Merged {
			lines = append(lines, area.String())
		}
		for _, notice := range table.Notices {
			lines = append(lines, notice.String())
		}
	}
	return lines
}

func TestLibreOfficesTwoFormatsReadAlike(t *testing.T) {
	xlsx, ods := describe(tablesOf(t, fixture(t, "class.xlsx"))), describe(tablesOf(t, fixture(t, "class.ods")))
	if diff := cmp.Diff(xlsx, ods); diff != "" {
		t.Errorf("(-xlsx +ods):\n%s", diff)
	}
}

func zipOf(t testing.TB, namesAndContents ...string) string {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for i := 0; i < len(namesAndContents); i += 2 {
		file, err := archive.Create(namesAndContents[i])
		must(t, err)
		_, err = file.Write([]byte(namesAndContents[i+1]))
		must(t, err)
	}
	must(t, archive.Close())
	return out.String()
}

// xlsxOf has one sheet, S. The settings go before its list of sheets; style 1 is a date.
func xlsxOf(t testing.TB, settings, rows, after string) string {
	t.Helper()
	return zipOf(t, "[Content_Types].xml", "<Types/>",
		"xl/workbook.xml", `<workbook>`+settings+`<sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="a" Target="/xl/Sheet.xml"/>
			<Relationship Id="b" Type="x/styles" Target="styles.xml"/></Relationships>`,
		"xl/styles.xml", `<styleSheet><cellXfs><xf/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		"xl/sheet.xml", "<worksheet><sheetData>"+rows+"</sheetData>"+after+"</worksheet>")
}

func odsOf(t testing.TB, rows string) string {
	t.Helper()
	return zipOf(t, "content.xml",
		`<document><body><spreadsheet><table name="S">`+rows+`</table></spreadsheet></body></document>`)
}

func merged(areas ...string) string {
	return `<mergeCells><mergeCell ref="` + strings.Join(areas, `"/><mergeCell ref="`) + `"/></mergeCells>`
}

func TestWorkbooks(t *testing.T) {
	const (
		day, one = `<row><c s="1"><v>44833</v></c></row>`, `<table-cell value-type="float" value="1"/>`
		zero     = `<c><f>A1</f><v>0</v></c>`
		stale    = `<calcPr fullCalcOnLoad="1"/>`
	)
	for _, c := range []struct{ name, file, want string }{
		{"days from 1900", xlsxOf(t, "", day, ""), "S1:2022-09-29"},
		{"days from 1904", xlsxOf(t, `<workbookPr date1904="1"/>`, day, ""), "S1:2026-09-30"},
		{"a date as text", xlsxOf(t, "", `<row><c t="d"><v>2026-09-30T00:00:00Z</v></c></row>`, ""), "S1:2026-09-30"},
		{"a long id", xlsxOf(t, "", `<row><c><v>12345678901234567</v></c></row>`, ""), "S1:12345678901234567"},
		{"runs, escapes and a reading", xlsxOf(t, "", `<row r="3"><c r="B3" t="inlineStr"><is><r><t>a_x000D_`+"\n"+
			`</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is></c><c t="b"><v>1</v></c></row>`, ""), "S3:|a\nb|TRUE"},
		{"formulas", xlsxOf(t, "", `<row><c><f>1</f></c><c><f>1</f><v/></c><c t="str"><f>""</f><v/></c>`+zero+`</row>`,
			""), "S1:#UNSAVED!|#UNSAVED!||0 / 2 formulas have no saved result and are left out: A1, B1. " +
			"Open the file in a spreadsheet, recalculate, save it and import it again."},
		{"a script's zeros", xlsxOf(t, stale, `<row><c><v>0</v></c>`+zero+`</row>`, ""),
			"S1:0|#UNSAVED! / 1 formula has no saved result and is left out: B1. " +
				"Open the file in a spreadsheet, recalculate, save it and import it again."},
		{"a true zero", xlsxOf(t, stale, `<row>`+zero+`<c><f>1</f><v>1</v></c></row>`, ""), "S1:0|1"},
		{"errors", xlsxOf(t, "", `<row><c t="e"><v>#DIV/0!</v></c><c t="e"><v>#NEW!</v></c></row>`, ""),
			"S1:#DIV/0!|#ERROR! / 2 cells show a formula's error and are left out: A1, B1."},
		{"values under a merged cell", xlsxOf(t, "", strings.Repeat(`<row><c><v>1</v></c><c><v>2</v></c></row>`, 2),
			merged("A1:B2")), "S1:1| / A1:B2"},
		{"repeats", odsOf(t, `<table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="16384"/>
			</table-row><table-row-group><table-row number-rows-repeated="2"><table-cell number-columns-repeated="2"/>
			<table-cell number-columns-repeated="2" value-type="float" value="7"/>
			<table-cell number-columns-repeated="99999999999999999999"/></table-row></table-row-group>`),
			"S1000001:||7|7 S1000002:||7|7"},
		{"a covered cell", odsOf(t, `<table-row><table-cell number-columns-spanned="2"><p>a</p></table-cell>
			<covered-table-cell><p>b</p></covered-table-cell>`+one+`</table-row>`), "S1:a||1 / A1:B1"},
		{"text and a note", odsOf(t, `<table-row><table-cell><annotation><p>note</p></annotation>
			<p>a<s c="2"/><span>b<a>c</a></span></p><p>d<line-break/>e</p></table-cell></table-row>`),
			"S1:a  bc\nd\ne"},
		{"formulas in .ods", odsOf(t, `<table-row><table-cell formula="of:=1"/><table-cell formula="of:=x"><p/>
			</table-cell>`+one+`</table-row>`),
			"S1:#UNSAVED!||1 / 1 formula has no saved result and is left out: A1. " +
				"Open the file in a spreadsheet, recalculate, save it and import it again."},
		{"filtered and hidden", odsOf(t, `<table-column/><table-column visibility="collapse"
			number-columns-repeated="9"/><table-row visibility="filter">`+one+one+`</table-row>
			<table-row visibility="collapse"/>`),
			"S1:1|1 / 1 row that is hidden or filtered out is read like the others: row 1. / " +
				"1 hidden column is read like the others: column B."},
	} {
		content, err := Read([]byte(c.file))
		if got := strings.Join(describe(content.Tables), " / "); err != nil || got != c.want {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.want)
		}
	}
}

func TestWorkbookRefusals(t *testing.T) {
	repeat := func(rows, columns int, text string) string {
		return odsOf(t, fmt.Sprintf(`<table-row number-rows-repeated="%d">
			<table-cell number-columns-repeated="%d"><p>%s</p></table-cell></table-row>`, rows, columns, text))
	}
	const cell = `<c><v>1</v></c>`
	for _, c := range [][2]string{
		{repeat(1<<40, 1, "x"), `sheet "S": the file has more than the limit of 500000 rows`},
		{repeat(1, 1<<40, "x"), "limit of 5000 columns"},
		{repeat(1000, 5000, "x"), "limit of 2000000 cells"},
		{repeat(1000, 100, strings.Repeat("x", 1000)), "32 MB of text"},
		{repeat(1, 1, strings.Repeat("<span>", 200)), "100 deep"},
		{repeat(1, 1, strings.Repeat(`<s c="999999999"/>`, 20_000)), "a cell or a tag longer"},
		{repeat(1, 1, strings.Repeat("x", 2<<20)), "a cell or a tag longer"},
		{repeat(1, 1, "<span>"), "the workbook is damaged"},
		{repeat(1, 1, ""), "no worksheet with anything in it"},
		{zipOf(t, "content.xml", "<document><body><spreadsheet>"), "the workbook is damaged"},
		{zipOf(t, "content.xml", strings.Repeat(" ", maxUnzipped+1)), "unzipped, the file is larger"},
		{zipOf(t, "content.xml", "<document><body><text/></body></document>"), "not a spreadsheet"},
		{fixture(t, "password.ods"), "protected by a password"},
		{zipOf(t, "content.xml", `<d><automatic-styles><style name="h"><table-properties display="false"/></style>
			</automatic-styles><body><spreadsheet><table name="7b" style-name="h"/></spreadsheet></body></d>`),
			`unhide "7b"`},
		{zipOf(t, "[Content_Types].xml", "<Types/>", "word/document.xml", "<document/>"), "not an .xlsx workbook"},
		{xlsxOf(t, "", `<row><c r="XFD1"><v>1</v></c></row>`, ""), "limit of 5000 columns"},
		{xlsxOf(t, "", `<row><c t="s"><v>9</v></c></row>`, ""), "a cell's text is missing"},
		{xlsxOf(t, "", `<row r="2">`+cell+`</row><row r="1">`+cell+`</row>`, ""), "row 1 is out of order"},
		{xlsxOf(t, `<sheets><sheet name="Again" id="a"/></sheets>`, "", ""), "is missing"},
		{xlsxOf(t, "", strings.Repeat("<row>"+cell+"</row>", 2000),
			merged(strings.Fields(strings.Repeat("A1:A2000 ", 2000))...)), "limit of 2000000 cells"},
	} {
		if _, err := Read([]byte(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("got %v, want %q", err, c[1])
		}
	}
}

// FuzzSheetXML reaches what FuzzRead seldom does: most changes to a zip file only damage it.
func FuzzSheetXML(f *testing.F) {
	f.Add(`<row r="2"><c r="B2" s="1"><f>1</f><v>0</v></c><c t="inlineStr"><is><t>a</t></is></c></row>`, "A1:B2")
	f.Add(`<table-row number-rows-repeated="2"><table-cell value-type="float" value="12" number-rows-spanned="2"
		number-columns-repeated="3"><p>0-12<s/></p></table-cell><covered-table-cell/></table-row>`, "")
	f.Fuzz(func(t *testing.T, rows, area string) {
		checkTidy(t, []byte(xlsxOf(t, `<calcPr fullCalcOnLoad="1"/>`, rows, merged(area))))
		checkTidy(t, []byte(odsOf(t, rows)))
	})
}

func FuzzAFormatNeverLosesANumber(f *testing.F) {
	for _, n := range numbers {
		f.Add(n.format, uint32(n.value))
	}
	f.Fuzz(func(t *testing.T, code string, number uint32) {
		shown := parseFormat(code).show(fmt.Sprint(number), epoch1900)
		if number > 0 && !strings.ContainsAny(shown, "123456789") {
			t.Fatalf("%d as %q is %q", number, code, shown)
		}
	})
}
