package export

import (
	"cmp"
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"gradebook/internal/sheetcsv"
)

const sheetName = "Grades"

// styles are the ids of a workbook's styles.
type styles struct{ heading, detail, text, score, total int }

// workbook writes the CSV export's layout with a frozen heading, and scores as numbers.
func (w *writer) workbook() (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	look, err := addStyles(book)
	if err = cmp.Or(err, book.SetSheetName(book.GetSheetName(0), sheetName)); err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(sheetName)
	if err != nil {
		return err
	}
	sheet := sheetcsv.Layout(w.book)
	if err := cmp.Or(arrange(stream, sheet), fill(stream, sheet, look), stream.Flush()); err != nil {
		return err
	}
	out, err := book.WriteToBuffer()
	if err == nil {
		w.Data = out.Bytes()
	}
	return err
}

func addStyles(book *excelize.File) (look styles, err error) {
	const textFormat, twoPlaces = 49, 2 // Excel's built-in number formats
	shade := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"EEF1F5"}}
	right := &excelize.Alignment{Horizontal: "right"}
	add := func(style excelize.Style) int {
		id, styleErr := book.NewStyle(&style)
		err = cmp.Or(err, styleErr)
		return id
	}
	look = styles{
		heading: add(excelize.Style{Font: &excelize.Font{Bold: true}, Fill: shade, NumFmt: textFormat, Alignment: &excelize.Alignment{WrapText: true, Vertical: "bottom"}}),
		detail:  add(excelize.Style{Font: &excelize.Font{Italic: true}, Fill: shade}),
		text:    add(excelize.Style{NumFmt: textFormat}),
		score:   add(excelize.Style{Alignment: right}),
		total:   add(excelize.Style{Font: &excelize.Font{Bold: true}, NumFmt: twoPlaces, Alignment: right}),
	}
	return look, err
}

// arrange fits each column to its content and keeps names and headings in view.
func arrange(stream *excelize.StreamWriter, sheet sheetcsv.Sheet) error {
	const narrowest, widestHeading, widest = 8, 16, 40
	for at, heading := range sheet.Heading[0] {
		width := max(narrowest, min(utf8.RuneCountInString(heading.Text), widestHeading))
		for _, row := range sheet.Students {
			width = max(width, utf8.RuneCountInString(row[at].Text))
		}
		if err := stream.SetColWidth(at+1, at+1, float64(min(width, widest)+2)); err != nil {
			return err
		}
	}
	return stream.SetPanes(&excelize.Panes{Freeze: true, XSplit: 1, YSplit: len(sheet.Heading),
		TopLeftCell: "B" + strconv.Itoa(len(sheet.Heading)+1), ActivePane: "bottomRight"})
}

func fill(stream *excelize.StreamWriter, sheet sheetcsv.Sheet, look styles) error {
	for i, row := range append(sheet.Heading, sheet.Students...) {
		cells := make([]any, len(row))
		for at, cell := range row {
			style := look.text
			switch {
			case i == 0:
				style = look.heading
			case i < len(sheet.Heading):
				style = look.detail
			case at >= sheet.Total && cell.Numeric:
				style = look.total
			case at >= sheet.FirstScore && at < sheet.Total:
				style = look.score
			}
			cells[at] = excelize.Cell{StyleID: style, Value: stored(cell)}
		}
		if err := stream.SetRow("A"+strconv.Itoa(i+1), cells); err != nil {
			return err
		}
	}
	return nil
}

// stored is what a cell holds. A workbook never runs text, so text is guarded
// only where an import would otherwise take something off it.
func stored(cell sheetcsv.Cell) any {
	switch {
	case cell.Text == "":
		return nil
	case cell.Numeric:
		// Eleven digits at most, which a float gives back exactly.
		number, _ := strconv.ParseFloat(cell.Text, 64)
		return number
	case sheetcsv.Unguard(cell.Text) != cell.Text, strings.HasPrefix(cell.Text, `="`):
		return sheetcsv.Guard(cell.Text)
	}
	return cell.Text
}
