package grid

import (
	"fmt"
	"slices"
	"strings"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/clipboard"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// mostNamed is how many unreadable cells a message names.
const mostNamed = 5

// Copy returns the selection as a spreadsheet would paste it.
func (g *Grid) Copy() string {
	rows, columns := g.Selection()
	lines := make([]string, 0, rows.Len())
	for row := rows.First; row <= rows.Last; row++ {
		var cells []string
		for column := columns.First; column <= columns.Last; column++ {
			cells = append(cells, g.text(g.At(row, column)))
		}
		lines = append(lines, strings.Join(cells, "\t"))
	}
	return strings.Join(lines, "\n")
}

func (g *Grid) text(p Place) string {
	if cell, isScore := p.Cell(); isScore {
		return g.Sheet.Text(cell)
	}
	if p.Column.Kind != Name {
		return g.Figure(p.Student, p.Column).String()
	}
	student, _ := g.Sheet.Student(p.Student)
	if strings.IndexAny(student.Name, `=+-@"`) == 0 {
		return "'" + student.Name // or the spreadsheet would take it for a formula
	}
	return student.Name
}

// Paste enters a block of cells at the selection's corner, as one change, and counts them.
// One value fills the whole selection. A block that does not fit is refused whole.
func (g *Grid) Paste(text string) (int, error) {
	block, label := clipboard.ParseCells(text), say.Text("pasting")
	rows, columns := g.Selection()
	if len(block) == 1 && len(block[0]) == 1 {
		return g.repeat(label, rows, columns, func(int, int) (string, bool) { return block[0][0], true })
	}
	width := 0
	for _, line := range block {
		width = max(width, len(line))
	}
	rows.Last, columns.Last = rows.First+len(block)-1, columns.First+width-1
	if _, isScore := g.At(rows.First, columns.First).Cell(); !isScore {
		return 0, errWorkedOut
	}
	if err := g.CheckRoom(rows, columns); err != nil {
		return 0, err
	}
	g.Cursor, g.reach = g.At(rows.First, columns.First), g.At(rows.Last, columns.Last)
	return g.fill(label, rows, columns, func(row, column int) (string, bool) {
		if line := block[row-rows.First]; column-columns.First < len(line) {
			return line[column-columns.First], true
		}
		return "", false
	})
}

// CheckRoom refuses a block to paste that would go past the last row or score.
func (g *Grid) CheckRoom(rows, columns Span) error {
	if rows.Last < len(g.Rows) && columns.Last <= g.lastScore() {
		return nil
	}
	return message.Error("nothing was pasted: that is {{rows}} by {{columns}} cells, "+
		"and from here there is room for {{freeRows}} by {{freeColumns}}",
		rows.Len(), columns.Len(), len(g.Rows)-rows.First, g.lastScore()-columns.First+1)
}

// FillDown copies the selection's first row into the rest or, with one row selected, the row above into it.
func (g *Grid) FillDown() (int, error) {
	rows, columns := g.Selection()
	if rows.Len() > 1 {
		rows.First++
	} else if rows.First == 0 {
		return 0, nil
	}
	above := func(_, column int) (string, bool) { return g.text(g.At(rows.First-1, column)), true }
	return g.repeat(say.Text("filling down"), rows, columns, above)
}

// FillSelection gives the selected cells what is being typed or, if nothing is, what the cursor's cell holds.
func (g *Grid) FillSelection() (int, error) {
	cell, isScore := g.Cursor.Cell()
	if !isScore {
		return 0, errWorkedOut
	}
	typed := g.Sheet.NewUnsaved(cell)
	typed.Text = g.Sheet.Text(cell)
	if value, err := g.Sheet.Parse(typed); err != nil || value == (model.Value{}) {
		if g.Editing() {
			err = g.Sheet.Finish() // a slip stays in the one cell
		}
		return 0, err
	}
	rows, columns := g.Selection()
	return g.repeat(say.Text("filling the selection"), rows, columns,
		func(int, int) (string, bool) { return typed.Text, true })
}

// Clear empties the selection's scores, leaving their comments, and counts the cells.
func (g *Grid) Clear() (int, error) {
	rows, columns := g.Selection()
	return g.fill(say.Text("clearing scores"), rows, columns, func(int, int) (string, bool) { return "", true })
}

// Blanks returns the cells of an assignment, in the rows shown, that wait for a score and can be filled.
func (g *Grid) Blanks(assignment string) (cells []model.Cell) {
	for _, student := range g.Rows {
		cell := model.Cell{Assignment: assignment, Student: student}
		if g.Sheet.Ungraded(cell) && g.Sheet.Fillable(cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// textAt gives the text for a cell, or false to leave it alone.
type textAt func(row, column int) (string, bool)

func (g *Grid) fill(label string, rows, columns Span, text textAt) (int, error) {
	entries, err := g.entries(rows, columns, text)
	if err != nil {
		return 0, err
	}
	return g.enter(label, entries)
}

// repeat is fill for one score given to many. A score would make work count that is not the student's
// to do, so it passes over such cells, unless they are all that was chosen or one is being typed in.
func (g *Grid) repeat(label string, rows, columns Span, text textAt) (int, error) {
	entries, err := g.entries(rows, columns, text)
	if err != nil {
		return 0, err
	}
	applies := func(e sheet.Entry) bool { return g.Sheet.Duty(e.Cell).Applies() }
	if slices.ContainsFunc(entries, applies) {
		typedIn, typing := g.Sheet.Typing()
		entries = slices.DeleteFunc(entries, func(e sheet.Entry) bool {
			return !applies(e) && (!typing || e.Cell != typedIn)
		})
	}
	return g.enter(label, entries)
}

func (g *Grid) entries(rows, columns Span, text textAt) (entries []sheet.Entry, err error) {
	for column := columns.First; column <= columns.Last; column++ {
		if g.Columns[column].Kind != Score {
			continue
		}
		if err := g.Sheet.Locked(g.Columns[column].ID); err != nil {
			return nil, err
		}
		for row := rows.First; row <= rows.Last; row++ {
			if text, given := text(row, column); given {
				cell, _ := g.At(row, column).Cell()
				entries = append(entries, sheet.Entry{Cell: cell, Text: text})
			}
		}
	}
	return entries, nil
}

func (g *Grid) enter(label string, entries []sheet.Entry) (int, error) {
	if len(entries) == 0 {
		return 0, errWorkedOut
	}
	unsaved, err := g.Sheet.Enter(label, entries)
	if err == nil && len(unsaved) > 0 {
		err = g.unreadable(len(entries)-len(unsaved), unsaved)
	}
	return len(entries) - len(unsaved), err
}

// unreadable names the first few of the entries that were not scores.
func (g *Grid) unreadable(saved int, unsaved []sheet.Entry) error {
	var names []string
	for _, entry := range unsaved[:min(len(unsaved), mostNamed)] {
		quoted := fmt.Sprintf("%.20q", entry.Text)
		names = append(names, say.Text("{{text}} for {{cell}}", quoted, g.Sheet.Describe(entry.Cell)))
	}
	if more := len(unsaved) - mostNamed; more > 0 {
		names = append(names,
			say.Count(more, "and {{count}} more, marked in the grid", "and {{count}} more, marked in the grid"))
	}
	list := strings.Join(names, "; ") // each has a comma in it
	return message.Plural(saved+len(unsaved),
		"saved {{saved}} of {{count}} cell. This is not a score: {{list}}",
		"saved {{saved}} of {{count}} cells. These are not scores: {{list}}", saved, list).Err()
}
