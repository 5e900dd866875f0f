package formats

import (
	"slices"
	"strconv"

	"gradebook/internal/message"
	"gradebook/internal/preview"
)

const (
	// maxHeld limits what a workbook's reader keeps beside the cells: shared texts, styles and merged areas.
	maxHeld = 400_000
	// farthest is beyond the last row and column of any spreadsheet.
	farthest = 1 << 25
)

// workbook gathers the sheets of an .xlsx or .ods file.
type workbook struct {
	budget
	tables []Table
	hidden []string
	// held counts towards maxHeld, and covered is the number of cells found under merged ones.
	sheets, held, covered int
}

// sheet is a Table while it is being read.
type sheet struct {
	Table
	// hiddenRows has the numbers of those with something in them.
	hiddenRows []int
	// hiddenColumns has the first and last of each run, counted from 0.
	hiddenColumns [][2]int
}

// hold counts one more thing that is kept in memory.
func (w *workbook) hold() error {
	if w.held++; w.held > maxHeld {
		return message.Error("the workbook has more than the limit of {{limit}} texts, styles and other parts: "+
			"copy the grades to a new one, or save them as CSV", maxHeld)
	}
	return nil
}

// addSheet reads a sheet, unless it is hidden, and keeps it if it has something in it.
func (w *workbook) addSheet(name string, hidden bool, read func(*sheet) error) error {
	if w.sheets++; w.sheets > maxParts {
		return message.Error("the workbook has more than the limit of {{limit}} sheets", maxParts)
	}
	if hidden {
		w.hidden = append(w.hidden, name)
		return nil
	}
	s := &sheet{Table: Table{Name: name}}
	err := read(s)
	if err == nil {
		err = w.clearCovered(s)
	}
	if err != nil {
		return message.Error("sheet {{name}}: {{cause}}", message.Quoted(name), err)
	}
	if len(s.Rows) > 0 {
		s.noteUnreadable()
		s.noteHidden()
		w.tables = append(w.tables, s.Table)
	}
	return nil
}

func (w *workbook) addRow(s *sheet, row Row, hidden bool) error {
	before := len(s.Rows)
	err := w.add(&s.Table, row)
	if hidden && len(s.Rows) > before {
		s.hiddenRows = append(s.hiddenRows, row.Number)
	}
	return err
}

// put sets a cell of a row that is being read.
func (r *Row) put(column int, text string) error {
	if column >= maxColumns {
		return tooManyColumns(r.Number)
	}
	if missing := column + 1 - len(r.Cells); missing > 0 {
		r.Cells = append(r.Cells, make([]string, missing)...)
	}
	r.Cells[column] = text
	return nil
}

// clearCovered empties the cells under merged ones, where a file can keep values that nobody sees.
func (w *workbook) clearCovered(s *sheet) error {
	for _, area := range s.Merged {
		for _, row := range area.Rows(s.Rows) {
			covered := row.Cells[min(area.Left, len(row.Cells)):min(area.Right+1, len(row.Cells))]
			if w.covered += 1 + len(covered); w.covered > 2*maxCells {
				return errTooManyCells
			}
			if row.Number == area.Top && len(covered) > 0 {
				covered = covered[1:]
			}
			clear(covered)
		}
	}
	s.Rows = slices.DeleteFunc(s.Rows, func(row Row) bool { return row.Filled() == 0 })
	return nil
}

// finish returns the visible sheets that have something in them.
func (w *workbook) finish() ([]Table, error) {
	var hidden list
	for _, name := range w.hidden {
		hidden.add(message.Quoted(name).Text)
	}
	switch {
	case len(w.tables) == 0 && hidden.count > 0:
		return nil, message.Error("the sheets that show are empty: unhide {{names}} and try again", hidden.said())
	case len(w.tables) == 0:
		return nil, message.Error("the file has no worksheet with anything in it")
	case hidden.count > 0:
		for i := range w.tables {
			w.tables[i].note(message.Plural(hidden.count, "{{count}} hidden sheet is not read: {{names}}.",
				"{{count}} hidden sheets are not read: {{names}}.", hidden.said()))
		}
	}
	return w.tables, nil
}

func (s *sheet) noteHidden() {
	var rows, columns list
	for _, row := range s.Rows {
		if _, hidden := slices.BinarySearch(s.hiddenRows, row.Number); hidden {
			rows.add(strconv.Itoa(row.Number))
		}
	}
	if rows.count > 0 {
		s.note(message.Plural(rows.count,
			"{{count}} row that is hidden or filtered out is read like the others: row {{rows}}.",
			"{{count}} rows that are hidden or filtered out are read like the others: rows {{rows}}.", rows.said()))
	}
	filled, next := s.filledColumns(), 0
	for _, run := range s.hiddenColumns {
		for next = max(next, run[0]); next <= run[1] && next < len(filled); next++ {
			if filled[next] {
				columns.add(preview.Letters(next + 1))
			}
		}
	}
	if columns.count > 0 {
		s.note(message.Plural(columns.count, "{{count}} hidden column is read like the others: column {{columns}}.",
			"{{count}} hidden columns are read like the others: columns {{columns}}.", columns.said()))
	}
}

func (s *sheet) filledColumns() []bool {
	var filled []bool
	for _, row := range s.Rows {
		for at, cell := range row.Cells {
			if at == len(filled) {
				filled = append(filled, false)
			}
			filled[at] = filled[at] || cell != ""
		}
	}
	return filled
}

// list names the first of many things in a notice, and counts the rest.
type list struct {
	first []string
	count int
}

func (l *list) add(name string) {
	const listed = 12
	if l.count++; l.count <= listed {
		l.first = append(l.first, name)
	}
}

func (l *list) said() message.Arg {
	rest := l.count - len(l.first)
	if rest == 0 {
		return message.ArgOf(l.first)
	}
	return message.ArgOf(message.Plural(rest,
		"{{names}}, and {{count}} more", "{{names}}, and {{count}} more", l.first))
}
