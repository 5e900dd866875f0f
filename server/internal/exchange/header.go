package exchange

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"gradebook/internal/preview"
	"gradebook/server/internal/exchange/table"
	"gradebook/shared/model"
)

// headerSearch is how many rows may come before the names of the columns.
const headerSearch = 40

var errNoHeader = errors.New(`no row names the columns: add one above the students, such as "Name, Quiz 1, Quiz 2"`)

// newGrid finds the row that names the columns.
func newGrid(t table.Table) (*grid, error) {
	g := &grid{source: &source{style: numberStyle{separator: t.Separator}}}
	rows := t.Rows
	at := labelledHeader(rows)
	if across := headerOfStudents(rows); across >= 0 && (at < 0 || across < at) {
		turned, err := turn(rows[across:])
		if err != nil {
			return nil, err
		}
		rows, at, g.turned = turned, 0, true
	}
	if g.labelled = at >= 0; !g.labelled {
		if at = unlabelledHeader(rows); at < 0 && isBareRoster(rows) {
			rows, at = slices.Insert(slices.Clone(rows), 0, table.Row{Cells: make([]string, len(rows[0].Cells))}), 0
			notice(&g.report, "No row names the columns, so every row is taken for a student.")
		} else if at < 0 {
			return nil, errNoHeader
		}
	}
	g.above, g.header, g.body = rows[:at], rows[at], rows[at+1:]
	if len(g.body) > 20*model.MaxStudents {
		return nil, fmt.Errorf("the file has %d rows; the limit is %d students", len(g.body), model.MaxStudents)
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
func identityLabels(row table.Row) int {
	count, names := 0, 0
	for _, cell := range row.Cells {
		if role := identityRole(cell); identifies(role) && (!strings.HasSuffix(cell, ":") || row.Filled() > 2) {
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

func labelledHeader(rows []table.Row) int {
	best, most := -1, 0
	for i, row := range rows[:min(len(rows), headerSearch)] {
		labels := identityLabels(row)
		switch {
		case labels == 0:
		case best < 0,
			i == best+1 && (labels > most || labels == most && row.Filled() > rows[best].Filled()),
			rows[best].Filled() <= 2 && most == 1 && row.Filled() > 2 && i < best+10 && !slices.ContainsFunc(row.Cells, isNumber):
			best, most = i, labels
		}
	}
	return best
}

// unlabelledHeader finds the row of titles above names and scores when no
// label says which column holds the names.
func unlabelledHeader(rows []table.Row) int {
	for i := 1; i < min(len(rows), headerSearch); i++ {
		if !isScoreRow(rows[i]) {
			continue
		}
		if above := rows[i-1]; !isScoreRow(above) && (above.Filled()+1)*2 > rows[i].Filled() && (above.Filled() > 1 || above.Cell(0) == "") {
			return i - 1
		}
		if rows[i].Filled() > 2 {
			break
		}
	}
	return -1
}

// isBareRoster recognises lines of nothing but a full name, and perhaps an id and an address.
func isBareRoster(rows []table.Row) bool {
	const longestName = 6
	return len(rows) > 1 && !slices.ContainsFunc(rows, func(row table.Row) bool {
		text := strings.Join(slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return isAddress(cell) || isPaddedID(cell) }), " ")
		name := strings.Fields(text)
		return len(name) < 2 || len(name) > longestName || hasDigit(text) || strings.ContainsAny(text, `:;=<>{}[]/\!?`) ||
			len(row.Cells) != len(rows[0].Cells) || unicode.IsLower([]rune(name[len(name)-1])[0])
	})
}

func isScoreRow(row table.Row) bool {
	return row.Filled() > 1 && slices.ContainsFunc(row.Cells, func(cell string) bool {
		r := readCell(cell)
		return r.kind == scoreCell && (r.outOf == "" || r.outOf == "100" || !looksLikeDate(cell) || strings.HasSuffix(cell, "0"))
	})
}

// headerOfStudents finds a row such as "Assignment, Points, Ada, Milo", where
// work runs down the page and students across it.
func headerOfStudents(rows []table.Row) int {
	for i, row := range rows[:min(len(rows)-1, headerSearch)] {
		if !workLabels[squash(row.Cell(0))] || row.Filled() < 3 || identityLabels(row) > 0 {
			continue
		}
		if next := rows[i+1]; isScoreRow(next) && !isMaximumLabel(next.Cell(0)) && identityLabels(next) == 0 {
			return i
		}
	}
	return -1
}

// turn swaps rows and columns, keeping the numbers of both.
func turn(rows []table.Row) ([]table.Row, error) {
	length := rows[len(rows)-1].Number
	if length > model.MaxAssignments+headerSearch {
		return nil, fmt.Errorf("the file has %d rows of assignments; the limit is %d", length, model.MaxAssignments)
	}
	var turned []table.Row
	for at := range rows[0].Cells {
		line := table.Row{Number: at + 1, Cells: make([]string, length)}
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

// checkWidths refuses a row whose cells have slipped to the right, as an
// unquoted "8,5" makes them.
func (g *grid) checkWidths(separator rune) error {
	width := len(g.header.Cells)
	for _, row := range g.body {
		for at := width; at < len(row.Cells); at++ {
			if row.Cells[at] != "" {
				return fmt.Errorf("row %d, column %s: %s lies beyond the last column named in row %d: name its column, or put any text or number that contains %q in quotation marks",
					row.Number, preview.Letters(at+1), quote(row.Cells[at]), g.header.Number, separator)
			}
		}
	}
	return g.checkLongRows(separator)
}

// checkLongRows looks at rows that are too long only by empty cells, which a
// slip leaves when the last column is blank.
func (g *grid) checkLongRows(separator rune) error {
	width := len(g.header.Cells)
	isLong := func(row table.Row) bool { return len(row.Cells) > width }
	at := slices.IndexFunc(g.body, isLong)
	if at < 0 || separator != ',' {
		return nil
	}
	row := g.body[at]
	for i, label := range g.header.Cells {
		next := g.header.Cell(i + 1)
		if role := identityRole(next); identityRole(label) == preview.Name && couldBeName(row.Cell(i+1)) && !hasDigit(row.Cell(i+1)) &&
			(role == "" || role == preview.Number || role == preview.Email) && !isDetail(next) && !isCommentLabel(next) {
			return fmt.Errorf("row %d, column %s: the row has more cells than row %d, and %s looks like part of a name: put names that contain a comma in quotation marks",
				row.Number, preview.Letters(i+2), g.header.Number, quote(row.Cell(i+1)))
		}
	}
	if slices.ContainsFunc(g.body, func(other table.Row) bool { return len(other.Cells) == width }) {
		notice(&g.report, "Row %d has more cells than row %d. Check that a comma in a name or a number has not moved its scores to the right.", row.Number, g.header.Number)
	}
	return nil
}

func (g *grid) makeColumns() error {
	const mostCells = 4_000_000
	width := len(g.header.Cells)
	for _, row := range g.body {
		width = max(width, len(row.Cells))
	}
	// Short rows cost nothing to read, but every one of their cells is looked at.
	if width*len(g.body) > mostCells {
		return fmt.Errorf("the table has %d rows of %d columns; the limit is %d cells", len(g.body), width, mostCells)
	}
	for at := range width {
		c := &column{at: at, header: g.header.Cell(at)}
		c.setLabel(c.header)
		g.columns = append(g.columns, c)
	}
	return nil
}

func (c *column) setLabel(text string) {
	c.label = oneLine(narrow(text))
	c.squashed = squash(c.label)
}

// joinHeaderRows completes the labels of a home-made sheet whose header takes two rows.
func (g *grid) joinHeaderRows() {
	if len(g.body) > 0 && g.isLowerHeader(g.body[0]) {
		g.join(g.header, g.body[0])
		g.body = g.body[1:]
		return
	}
	if len(g.above) == 0 {
		return
	}
	if !slices.ContainsFunc(g.withRole(""), func(c *column) bool { return c.label != "" }) {
		// The titles may stand higher still, over rows of maximums and dates.
		for at, row := range slices.Backward(g.above) {
			if labelKind(row.Cell(0)) == studentRow && !isScoreRow(row) && (row.Filled() > 1 || row.Cell(0) == "") {
				g.join(row, g.header)
				g.above = slices.Delete(slices.Clone(g.above), at, at+1)
				return
			}
		}
	}
	upper := g.above[len(g.above)-1]
	titles := slices.DeleteFunc(slices.Clone(upper.Cells), func(cell string) bool { return cell == "" })
	if upper.Number == g.header.Number-1 && (len(titles) > 1 || upper.Cell(0) == "") && !isScoreRow(upper) && !mostly(titles, looksLikeDate) {
		g.join(upper, g.header)
	}
}

// isLowerHeader recognises a nameless row of titles below the header.
func (g *grid) isLowerHeader(row table.Row) bool {
	var titles []string
	underBlank := false
	for _, c := range g.columns {
		if cell := row.Cell(c.at); cell != "" {
			if identifies(c.role) {
				return false
			}
			titles = append(titles, cell)
			underBlank = underBlank || c.label == ""
		}
	}
	return underBlank && !mostly(titles, looksLikeDate)
}

// join labels each column from the lower row, adding the upper row's title
// where the lower one cannot stand alone.
func (g *grid) join(upper, lower table.Row) {
	uses, spanned := map[string]int{}, false
	for _, c := range g.columns {
		uses[lower.Cell(c.at)]++
		spanned = spanned || c.role == "" && upper.Cell(c.at) == "" && lower.Cell(c.at) != ""
	}
	group := ""
	for _, c := range g.columns {
		if c.role != "" {
			continue
		}
		own, title := upper.Cell(c.at), lower.Cell(c.at)
		group = cmp.Or(own, group)
		switch {
		case title == "":
			c.setLabel(own)
		case own != "" && maximumIn(title) != "" && (!allDigits(title) || !spanned && title != "1"):
			c.setLabel(own + " (/" + maximumIn(title) + ")")
		case uses[title] > 1 || allDigits(title):
			c.setLabel(group + " " + title)
		default:
			c.setLabel(title)
		}
	}
}
