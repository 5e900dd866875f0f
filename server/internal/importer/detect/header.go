package detect

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// headerSearch is how many rows may come before the names of the columns.
const headerSearch = 40

var errNoHeader = message.Error(`no row names the columns: add one above the students, such as "Name, Quiz 1, Quiz 2"`)

// newGrid finds the row that names the columns.
func newGrid(t formats.Table, choices *preview.Choices) (*grid, error) {
	g := &grid{Source: &Source{style: numberStyle{separator: t.Separator}}, choices: choices}
	rows := t.Rows
	at := labelledHeader(rows)
	if across := headerOfStudents(rows); across >= 0 && (at < 0 || across < at) {
		turned, err := turn(rows[across:])
		if err != nil {
			return nil, err
		}
		rows, at, g.turned = turned, 0, true
	}
	g.labelled = at >= 0
	if !g.labelled {
		at = unlabelledHeader(rows)
	}
	switch {
	case at >= 0 && !g.labelled && g.isMistypedStudent(rows[at], rows[at+1]):
		g.above, g.header, g.body = rows[:at], lettersOver(rows[at]), rows[at:]
	case at >= 0:
		g.above, g.header, g.body = rows[:at], rows[at], rows[at+1:]
	case isBareRoster(rows):
		g.header, g.body = formats.Row{Cells: make([]string, len(rows[0].Cells))}, rows
		g.notice("No row names the columns, so every row is taken for a student.")
	default:
		return nil, errNoHeader
	}
	if len(g.body) > 20*model.MaxStudents {
		return nil, message.Plural(len(g.body), "the file has {{count}} row; the limit is {{limit}} students",
			"the file has {{count}} rows; the limit is {{limit}} students", model.MaxStudents).Err()
	}
	if t.Separator != 0 && !g.turned {
		if err := g.checkWidths(t.Separator); err != nil {
			return nil, err
		}
	}
	return g, g.makeColumns()
}

// identityLabels counts the cells that name a column about students. A title
// line such as "Name:,Ms Okoro" has none.
func identityLabels(row formats.Row) int {
	count, names := 0, 0
	for _, cell := range row.Cells {
		role := identityRole(cell)
		if identifies(role) && (!strings.HasSuffix(cell, ":") || row.Filled() > 2) {
			count++
			if isNameRole(role) {
				names++
			}
		}
	}
	if names == 0 && count == 1 && slices.ContainsFunc(row.Cells, isNumber) {
		return 0 // a student called Sid
	}
	return count
}

// labelledHeader finds the first row that names a column about students, unless one soon after it does so better.
func labelledHeader(rows []formats.Row) int {
	best, most := -1, 0
	for i, row := range rows[:min(len(rows), headerSearch)] {
		labels := identityLabels(row)
		if labels == 0 {
			continue
		}
		if best < 0 {
			best, most = i, labels
			continue
		}
		saysMore := labels > most || labels == most && row.Filled() > rows[best].Filled()
		afterTitle := rows[best].Filled() <= 2 && most == 1 && i < best+10 // such as "Name,Ms Okoro"
		if i == best+1 && saysMore || afterTitle && row.Filled() > 2 && !slices.ContainsFunc(row.Cells, isNumber) {
			best, most = i, labels
		}
	}
	return best
}

// unlabelledHeader finds the row of titles above names and scores when no
// label says which column holds the names.
func unlabelledHeader(rows []formats.Row) int {
	for i := 1; i < min(len(rows), headerSearch); i++ {
		if !isDataRow(rows[i]) {
			continue
		}
		for i > 1 && looksMistyped(rows[i-1], rows[i]) && rows[i-2].Filled()+1 >= rows[i].Filled() &&
			!isTitleLine(rows[i-2]) {
			i--
		}
		above := rows[i-1]
		wideEnough := (above.Filled()+1)*2 > rows[i].Filled()
		if wideEnough && !isDataRow(above) && !isTitleLine(above) {
			return i - 1
		}
		if rows[i].Filled() > 2 {
			break
		}
	}
	return -1
}

func isDataRow(row formats.Row) bool {
	return isScoreRow(row) || row.Filled() > 1 && slices.ContainsFunc(row.Cells, isAddress)
}

// isTitleLine recognises a row with nothing but its first cell.
func isTitleLine(row formats.Row) bool { return row.Filled() == 1 && row.Cell(0) != "" }

// isBareRoster recognises lines of nothing but a full name, and perhaps an id and an address.
func isBareRoster(rows []formats.Row) bool {
	for _, row := range rows {
		if len(row.Cells) != len(rows[0].Cells) || !isRosterLine(row) {
			return false
		}
	}
	return len(rows) > 1
}

func isRosterLine(row formats.Row) bool {
	const longestName = 6
	isID := func(cell string) bool { return isAddress(cell) || isPaddedID(cell) }
	text := strings.Join(slices.DeleteFunc(slices.Clone(row.Cells), isID), " ")
	name := strings.Fields(text)
	if len(name) < 2 || len(name) > longestName || words.HasDigit(text) {
		return false
	}
	initial, _ := utf8.DecodeRuneInString(name[len(name)-1])
	return !unicode.IsLower(initial) && !strings.ContainsAny(text, `:;=<>{}[]/\!?`)
}

// isScoreRow reports whether a row has a score in it. 9/12 is taken for a date, and 9/20 for a score.
func isScoreRow(row formats.Row) bool {
	return row.Filled() > 1 && slices.ContainsFunc(row.Cells, func(cell string) bool {
		r := readCell(cell)
		if r.kind != scoreCell {
			return false
		}
		return r.outOf == "" || r.outOf == "100" || !looksLikeDate(cell) || strings.HasSuffix(cell, "0")
	})
}

// headerOfStudents finds a row such as "Assignment, Points, Ada, Milo", where
// work runs down the page and students across it.
func headerOfStudents(rows []formats.Row) int {
	for i, row := range rows[:min(len(rows)-1, headerSearch)] {
		if !workLabels[words.Squash(row.Cell(0))] || row.Filled() < 3 || identityLabels(row) > 0 {
			continue
		}
		if next := rows[i+1]; isScoreRow(next) && !isMaximumLabel(next.Cell(0)) && identityLabels(next) == 0 {
			return i
		}
	}
	return -1
}

// turn swaps rows and columns, keeping the numbers of both.
func turn(rows []formats.Row) ([]formats.Row, error) {
	length := rows[len(rows)-1].Number
	if length > model.MaxAssignments+headerSearch {
		return nil, message.Plural(length, "the file has {{count}} row of assignments; the limit is {{limit}}",
			"the file has {{count}} rows of assignments; the limit is {{limit}}", model.MaxAssignments).Err()
	}
	var turned []formats.Row
	for at := range rows[0].Cells {
		line := formats.Row{Number: at + 1, Cells: make([]string, length)}
		for _, row := range rows {
			line.Cells[row.Number-1] = row.Cell(at)
		}
		if line.Filled() > 0 {
			turned = append(turned, line)
		}
	}
	turned[0].Cells[rows[0].Number-1] = "Student"
	return turned, nil
}

func (g *grid) makeColumns() error {
	const mostCells = 4_000_000
	width := len(g.header.Cells)
	for _, row := range g.body {
		width = max(width, len(row.Cells))
	}
	// Short rows cost nothing to read, but every one of their cells is looked at.
	if width*len(g.body) > mostCells {
		return message.Plural(len(g.body),
			"the table has {{count}} row of {{columns}} columns; the limit is {{limit}} cells",
			"the table has {{count}} rows of {{columns}} columns; the limit is {{limit}} cells",
			width, mostCells).Err()
	}
	for at := range width {
		c := &column{at: at, header: g.header.Cell(at)}
		c.setLabel(c.header)
		g.columns = append(g.columns, c)
	}
	return nil
}
