package table

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

// readWorkbook returns the visible sheets that have something in them.
func readWorkbook(data []byte, used *budget) (tables []Table, err error) {
	defer func() {
		// excelize indexes by numbers that it finds in the file.
		if cause := recover(); cause != nil {
			tables, err = nil, fmt.Errorf("the workbook is damaged: %v", cause)
		}
	}()
	// Equal limits keep students' grades out of temporary files.
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped})
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer func() { _ = book.Close() }()
	for _, name := range book.GetSheetList() {
		if shown, _ := book.GetSheetVisible(name); !shown {
			continue
		}
		t, err := readSheet(book, name, used)
		if err != nil {
			return nil, fmt.Errorf("sheet %q: %w", name, err)
		}
		if len(t.Rows) > 0 {
			tables = append(tables, t)
		}
	}
	if len(tables) == 0 {
		return nil, errors.New("the file has no worksheet with anything in it")
	}
	return tables, nil
}

// readSheet walks the sheet twice in step, for what each cell stores and what it shows.
func readSheet(book *excelize.File, name string, used *budget) (Table, error) {
	stored, storedErr := book.Rows(name)
	shown, shownErr := book.Rows(name)
	if err := errors.Join(storedErr, shownErr); err != nil {
		return Table{}, err
	}
	defer func() { _, _ = stored.Close(), shown.Close() }()
	t := Table{Name: name}
	for number := 1; stored.Next() && shown.Next(); number++ {
		values, storedErr := stored.Columns(excelize.Options{RawCellValue: true})
		looks, shownErr := shown.Columns()
		if err := errors.Join(storedErr, shownErr); err != nil {
			return Table{}, fmt.Errorf("row %d: %w", number, err)
		}
		if len(values) == 0 && number <= excelize.TotalRows {
			continue // formatting alone can reach the sheet's last row
		}
		for i := range min(len(values), len(looks)) {
			values[i] = meaning(values[i], looks[i])
		}
		if err := used.add(&t, Row{number, values}); err != nil {
			return Table{}, err
		}
	}
	return t, stored.Error()
}

// meaning gives a number unrounded, but as a percentage, a date or an id with
// leading zeros where its format makes it one.
func meaning(stored, shown string) string {
	const earliestDate, latestDate = 10_000, 80_000 // 1927 to 2119, in Excel's days
	if stored == shown {
		return stored
	}
	number, err := strconv.ParseFloat(stored, 64)
	switch {
	case err != nil:
		return stored
	case shown == "TRUE", shown == "FALSE":
		return shown
	case strings.HasSuffix(shown, "%") && !showsSame(strings.TrimSuffix(shown, "%"), number):
		return withoutNoise(number*100) + "%"
	case strings.HasPrefix(shown, "0") && strings.TrimLeft(shown, "0") == stored:
		return shown
	case number > earliestDate && number < latestDate && strings.Trim(shown, "0123456789., ") != "", strings.Count(shown, ".") == 2 && number > earliestDate:
		if date, err := excelize.ExcelDateToTime(number, false); err == nil {
			return date.Format(time.DateOnly)
		}
	}
	return withoutNoise(number)
}

// showsSame recognises a format that adds a percent sign without multiplying.
func showsSame(shown string, number float64) bool {
	n, err := strconv.ParseFloat(strings.TrimSpace(shown), 64)
	return err == nil && number > 1 && n < number*2
}

// withoutNoise keeps the 15 digits that Excel itself does: 8.300000000000001 is 8.3.
func withoutNoise(number float64) string {
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	return strconv.FormatFloat(number, 'f', -1, 64)
}
