package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/message"
)

// xlsxSheet is the state of reading one sheet of an Excel workbook.
type xlsxSheet struct {
	*xlsx
	*sheet
	x *xmlPart
	// zeros are the formulas whose saved result is 0, and calculated says that some formula has another.
	zeros      []Area
	calculated bool
}

func (b *xlsx) readSheet(x *xmlPart, into *sheet) {
	s := &xlsxSheet{xlsx: b, sheet: into, x: x}
	for e := range x.children() {
		switch e.name {
		case "cols":
			s.readColumns()
		case "sheetData":
			s.readRows()
		case "mergeCells":
			s.readMerged()
		}
	}
	if b.stale && !s.calculated {
		s.doubtZeros()
	}
}

// doubtZeros is for the files of scripts that cannot calculate, and save 0 as every formula's result.
func (s *xlsxSheet) doubtZeros() {
	for _, cell := range s.zeros {
		for _, row := range cell.Rows(s.Rows) {
			row.Cells[cell.Left] = unsaved
		}
	}
}

func (s *xlsxSheet) readColumns() {
	for e := range s.x.each("col") {
		if e.is("hidden") || e.get("width") == "0" {
			s.hiddenColumns = append(s.hiddenColumns, [2]int{e.count("min", 1) - 1, e.count("max", 1) - 1})
			s.x.fail(s.hold())
		}
	}
	slices.SortFunc(s.hiddenColumns, func(a, b [2]int) int { return cmp.Compare(a[0], b[0]) })
}

func (s *xlsxSheet) readMerged() {
	for e := range s.x.each("mergeCell") {
		from, to, _ := strings.Cut(e.get("ref"), ":")
		top, left := parseAddress(from)
		bottom, right := parseAddress(to)
		if top > 0 && left >= 0 && bottom >= top && right >= left {
			s.Merged = append(s.Merged, Area{top, bottom, left, right})
			s.x.fail(s.hold())
		}
	}
}

// parseAddress reads "C4" as row 4 and column 2. What is missing is row 0, or column -1.
func parseAddress(text string) (row, column int) {
	digits := strings.TrimLeft(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	for _, letter := range text[:len(text)-len(digits)] {
		column = min(column*26+int(letter-'A')+1, farthest)
	}
	row, _ = strconv.Atoi(digits)
	return min(row, farthest), column - 1
}

func (s *xlsxSheet) readRows() {
	number := 0
	for e := range s.x.each("row") {
		number = e.count("r", number+1)
		row := s.readRow(number)
		switch {
		case len(row.Cells) == 0: // formatting alone can reach the sheet's last row
		case len(s.Rows) > 0 && number <= s.Rows[len(s.Rows)-1].Number:
			s.x.fail(damagedWorkbook(message.Error("row {{row}} is out of order", strconv.Itoa(number))))
		default:
			s.x.fail(s.addRow(s.sheet, row, e.is("hidden") || e.get("ht") == "0"))
		}
	}
}

func (s *xlsxSheet) readRow(number int) Row {
	row, column := Row{Number: number}, -1
	for e := range s.x.each("c") {
		column++
		if _, named := parseAddress(e.get("r")); named >= 0 {
			column = named
		}
		text, isFormula := s.readCell(e)
		if text == "" {
			continue
		}
		if err := row.put(column, text); err != nil {
			s.x.fail(err)
		} else if isFormula && !s.calculated && s.stale {
			s.zeros = append(s.zeros, Area{number, number, column, column})
			s.x.fail(s.hold())
		}
	}
	return row
}

func (s *xlsxSheet) readCell(cell element) (text string, isFormula bool) {
	kind, stored, saved := cell.get("t"), "", false
	for e := range s.x.children() {
		switch e.name {
		case "f":
			isFormula = true
		case "v":
			stored = s.x.text()
			saved = stored != "" || kind == "str" // only text can be empty
		case "is":
			kind, stored, saved = "inlineStr", richText(s.x), true
		}
	}
	switch {
	case isFormula && !saved:
		return unsaved, true
	case isFormula && stored != "0":
		s.calculated = true
	}
	if stored == "" {
		return "", isFormula
	}
	return s.show(kind, stored, cell.count("s", 0)), isFormula
}

// show turns a stored value into text, by its cell's type and style.
func (s *xlsxSheet) show(kind, stored string, style int) string {
	switch kind {
	case "s":
		at, err := strconv.Atoi(strings.TrimSpace(stored))
		if err != nil || at < 0 || at >= len(s.texts) {
			s.x.fail(damagedWorkbook(message.Error("a cell's text is missing")))
			return ""
		}
		return s.texts[at]
	case "inlineStr":
		return stored
	case "str":
		return unescape(stored)
	case "b":
		return showBoolean(stored)
	case "e":
		return errorText(stored)
	case "d":
		return showISODate(stored)
	}
	var format numberFormat
	if style < len(s.formats) {
		format = *s.formats[style]
	}
	return format.show(stored, s.epoch)
}

func showBoolean(stored string) string {
	if stored == "1" || stored == "true" {
		return "TRUE"
	}
	return "FALSE"
}
