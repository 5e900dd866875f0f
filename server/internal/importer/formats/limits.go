package formats

import (
	"strconv"

	"gradebook/internal/message"
	"gradebook/internal/preview"
)

// Limits on one file. Rows and cells are counted over all its sheets.
const (
	maxUnzipped = 32 << 20
	maxRows     = 500_000
	maxColumns  = 5000
	maxCells    = 2_000_000
	maxParts    = 1000
	maxCellSize = 32 << 10
	// maxText matters in a workbook, where every cell can name the same long text.
	maxText = 32 << 20
)

var (
	errTooMuchText  = message.Error("the file's cells hold more than the limit of {{limit}} MB of text", maxText>>20)
	errTooManyCells = message.Error("the file has more than the limit of {{limit}} cells", maxCells)
)

func tooManyColumns(row int) error {
	return message.Error("row {{row}} has more than the limit of {{limit}} columns", strconv.Itoa(row), maxColumns)
}

// budget counts what a file has used of the limits.
type budget struct{ rows, cells, text int }

// add tidies a row and appends it to the table unless it is empty.
func (b *budget) add(t *Table, row Row) error {
	b.rows++
	b.cells += len(row.Cells)
	switch {
	case len(row.Cells) > maxColumns:
		return tooManyColumns(row.Number)
	case b.rows > maxRows:
		return message.Error("the file has more than the limit of {{limit}} rows", maxRows)
	case b.cells > maxCells:
		return errTooManyCells
	}
	for i, cell := range row.Cells {
		if len(cell) > maxCellSize {
			return message.Error("row {{row}}, column {{column}}: the cell is longer than the limit of {{limit}} KB",
				strconv.Itoa(row.Number), preview.Letters(i+1), maxCellSize>>10)
		}
		row.Cells[i] = tidy(cell)
		if b.text += max(len(cell), len(row.Cells[i])); b.text > maxText {
			return errTooMuchText
		}
	}
	if row.Filled() > 0 {
		t.Rows = append(t.Rows, row)
	}
	return nil
}
