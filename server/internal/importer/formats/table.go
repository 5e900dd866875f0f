package formats

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"gradebook/internal/message"
	"gradebook/internal/sheetcsv"
)

// Table is one sheet or one text file.
type Table struct {
	// Name is the sheet's name, or the file's within a zip.
	Name string
	// Rows leaves out those with nothing in them.
	Rows []Row
	// Separator is 0 for a workbook's sheet.
	Separator rune
	// Guessed says that the text was not Unicode and was taken for Windows-1252.
	Guessed bool
	// Merged lists a sheet's merged cells. Each has its text in its first cell alone.
	Merged []Area
	// Notices tell of what is hidden, and of cells that are Unreadable.
	Notices []message.Message
}

func (t *Table) note(notice message.Message) { t.Notices = append(t.Notices, notice) }

// Area is a block of cells. Top and Bottom are rows' numbers; Left and Right are columns counted from 0.
type Area struct{ Top, Bottom, Left, Right int }

// Rows returns those of the rows, which are in order, that pass through the area.
func (a Area) Rows(rows []Row) []Row {
	byNumber := func(row Row, number int) int { return cmp.Compare(row.Number, number) }
	from, _ := slices.BinarySearchFunc(rows, a.Top, byNumber)
	to, _ := slices.BinarySearchFunc(rows, a.Bottom+1, byNumber)
	return rows[from:to]
}

// String is the area's name in a spreadsheet, such as C4:C6.
func (a Area) String() string { return address(a.Top, a.Left) + ":" + address(a.Bottom, a.Right) }

// Row is a row that has something in it.
type Row struct {
	// Number is the one that a spreadsheet shows beside the row.
	Number int
	Cells  []string
}

// Cell returns the text in a column counted from 0; outside the row it is empty.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// Filled counts the cells that are not empty.
func (r Row) Filled() int {
	filled := 0
	for _, cell := range r.Cells {
		if cell != "" {
			filled++
		}
	}
	return filled
}

// tidy removes what a person cannot see, and the two ways of forcing a cell to be text.
func tidy(cell string) string {
	text := plain(cell)
	inner, isFormula := strings.CutPrefix(text, `="`)
	if isFormula && len(inner) > 1 && strings.Index(inner, `"`) == len(inner)-1 {
		return strings.TrimSpace(inner[:len(inner)-1])
	}
	if !strings.Contains(text, "'") {
		return text
	}
	// A guard may follow a kind of line break that plain makes a space of.
	return plain(sheetcsv.Unguard(strings.TrimLeftFunc(cell, func(r rune) bool { return visible(r) <= ' ' })))
}

func plain(cell string) string { return strings.TrimSpace(norm.NFC.String(strings.Map(visible, cell))) }

func visible(r rune) rune {
	switch {
	case r == '\n':
		return r
	case unicode.IsSpace(r):
		return ' '
	case unicode.IsControl(r), r == '\ufeff', r == '\u200b', r == '\u200e', r == '\u200f':
		return -1
	}
	return r
}
