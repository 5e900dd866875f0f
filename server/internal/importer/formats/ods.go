package formats

import (
	"slices"

	"gradebook/internal/message"
)

var (
	errEncrypted = message.Error("this OpenDocument file is protected by a password: " +
		"save it without one and try again")
	errNotSpreadsheet = message.Error("this OpenDocument file is a text, slides or a drawing, not a spreadsheet: " +
		"save the grades as .ods, .xlsx or CSV and try again")
)

const odsManifest, odsContent = "META-INF/manifest.xml", "content.xml"

// ods reads an OpenDocument spreadsheet, whose sheets are all in one part.
type ods struct {
	workbook
	x *xmlPart
	// hiddenStyles names the styles that hide a sheet.
	hiddenStyles map[string]bool
}

func readODS(files parts) ([]Table, error) {
	if isEncrypted(files) {
		return nil, errEncrypted
	}
	book, isSpreadsheet := &ods{hiddenStyles: map[string]bool{}}, false
	err := files.read(odsContent, func(x *xmlPart) {
		book.x = x
		for e := range x.children() {
			switch e.name {
			case "automatic-styles":
				book.readStyles()
			case "body":
				for range x.each("spreadsheet") {
					isSpreadsheet = true
					book.readSheets()
				}
			}
		}
	})
	switch {
	case err != nil:
		return nil, err
	case !isSpreadsheet:
		return nil, errNotSpreadsheet
	}
	return book.finish()
}

func isEncrypted(files parts) (found bool) {
	// Nothing else is needed from the manifest, so a missing or damaged one does no harm.
	_ = files.read(odsManifest, func(x *xmlPart) {
		for range x.children() {
			for range x.each("encryption-data") {
				found = true
			}
		}
	})
	return found
}

func (b *ods) readStyles() {
	for style := range b.x.each("style") {
		for e := range b.x.each("table-properties") {
			if e.get("display") == "false" {
				b.hiddenStyles[style.get("name")] = true
				b.x.fail(b.hold())
			}
		}
	}
}

func (b *ods) readSheets() {
	for e := range b.x.each("table") {
		err := b.addSheet(e.get("name"), b.hiddenStyles[e.get("style-name")], func(s *sheet) error {
			(&odsSheet{ods: b, sheet: s}).readLines()
			return b.x.err
		})
		if err != nil {
			b.x.err = err // the same fault, with its sheet's name
		}
	}
}

// odsSheet is the state of reading one sheet. Rows and columns have no numbers, so those passed are counted.
type odsSheet struct {
	*ods
	*sheet
	rowsPassed, columnsPassed int
}

// readLines reads the columns and rows in a sheet, or in a group of them.
func (s *odsSheet) readLines() {
	for e := range s.x.children() {
		hidden := e.get("visibility") == "collapse" || e.get("visibility") == "filter"
		switch e.name {
		case "table-column":
			first := s.columnsPassed
			s.columnsPassed = min(first+e.count("number-columns-repeated", 1), farthest)
			if hidden && first < maxColumns {
				s.hiddenColumns = append(s.hiddenColumns, [2]int{first, s.columnsPassed - 1})
			}
		case "table-row":
			s.readRows(e.count("number-rows-repeated", 1), hidden)
		case "table-columns", "table-header-columns", "table-column-group",
			"table-rows", "table-header-rows", "table-row-group":
			s.readLines()
		}
	}
}

// readRows reads a row that stands for several alike. Empty ones cost nothing: they often fill the sheet to its end.
func (s *odsSheet) readRows(repeated int, hidden bool) {
	row := s.readRow(s.rowsPassed + 1)
	s.rowsPassed += repeated
	for i := 0; i < repeated && len(row.Cells) > 0 && s.x.err == nil; i++ {
		s.x.fail(s.addRow(s.sheet, Row{row.Number + i, slices.Clone(row.Cells)}, hidden))
	}
}

func (s *odsSheet) readRow(number int) Row {
	row, column := Row{Number: number}, 0
	for e := range s.x.children() {
		if e.name != "table-cell" && e.name != "covered-table-cell" {
			continue
		}
		first := column
		column = min(first+e.count("number-columns-repeated", 1), farthest)
		if e.name == "covered-table-cell" {
			continue
		}
		if down, across := e.count("number-rows-spanned", 1), e.count("number-columns-spanned", 1); down+across > 2 {
			for at := first; at < min(column, maxColumns) && s.x.err == nil; at++ {
				s.Merged = append(s.Merged, Area{number, number + down - 1, at, at + across - 1})
				s.x.fail(s.hold())
			}
		}
		text := readODSCell(s.x, e)
		for at := first; at <= max(first, column-1) && text != "" && s.x.err == nil; at++ {
			s.x.fail(row.put(at, text))
		}
	}
	return row
}
