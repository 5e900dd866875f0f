package standards

import (
	"cmp"
	"strings"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet/clipboard"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// shown is the level in a cell, whether it was entered or is from the rubric.
func (p *ratingPage) shown(row, column int) string {
	place := p.table.At(row, column)
	return cmp.Or(p.rating(place).Level, p.fromRubric(place)).String()
}

// fill saves a text in each of a block of cells, as one change, and counts them. If one is no level, it saves none.
func (p *ratingPage) fill(label string, rows, columns grid.Span, text func(row, column int) string) (int, error) {
	if err := p.refusal(p.table.At(rows.First, columns.Last)); err != nil {
		return 0, err
	}
	var places []grid.Place
	var ratings []model.Rating
	for row := rows.First; row <= rows.Last; row++ {
		for column := max(columns.First, grid.Fixed); column <= columns.Last; column++ {
			place := p.table.At(row, column)
			rating := p.rating(place)
			var err error
			if rating.Level, err = mastery.ParseLevel(text(row, column), p.c.Course.Mastery); err != nil {
				return 0, message.Error("nothing was changed. {{cell}}: {{problem}}", p.title(place), err)
			}
			places, ratings = append(places, place), append(ratings, rating)
		}
	}
	if err := p.c.SaveRatings(label, ratings...); err != nil {
		return 0, err
	}
	p.setAside()
	held := p.held()
	for _, place := range places {
		if held[place] != "" {
			p.discard(place)
		}
	}
	return len(ratings), nil
}

func (p *ratingPage) tellOfFill(count int, err error) {
	p.c.Did(say.Count(count, "Filled {{count}} cell.", "Filled {{count}} cells."), err)
}

// fillSelection gives the selected cells what is being typed or, if nothing is, what the cursor's cell holds.
func (p *ratingPage) fillSelection() {
	text := p.typing.text
	if !p.typing.active {
		text = p.shown(p.table.Position(p.table.Cursor))
	}
	if rows, columns := p.table.Selection(); strings.TrimSpace(text) != "" {
		p.tellOfFill(p.fill(say.Text("filling the selection"), rows, columns, func(int, int) string { return text }))
	}
}

// fillDown copies the selection's first row into the rest or, with one row selected, the row above into it.
func (p *ratingPage) fillDown() {
	rows, columns := p.table.Selection()
	if rows.Len() > 1 {
		rows.First++
	}
	if p.finish() && rows.First > 0 {
		above := func(_, column int) string { return p.shown(rows.First-1, column) }
		p.tellOfFill(p.fill(say.Text("filling down"), rows, columns, above))
	}
}

// clear blanks the selection. If that is one cell with unsaved text, only the text goes.
func (p *ratingPage) clear() {
	p.setAside()
	rows, columns := p.table.Selection()
	if rows.Len()*columns.Len() == 1 && p.dropHeld() {
		return
	}
	count, err := p.fill(say.Text("clearing ratings"), rows, columns, func(int, int) string { return "" })
	if count > 1 || err != nil {
		p.c.Did(say.Count(count, "Cleared {{count}} cell.", "Cleared {{count}} cells."), err)
	}
}

func (p *ratingPage) copy(e *ui.Event) {
	if p.typing.active {
		return
	}
	rows, columns := p.table.Selection()
	var lines []string
	for row := rows.First; row <= rows.Last; row++ {
		var cells []string
		for column := max(columns.First, grid.Fixed); column <= columns.Last; column++ {
			cells = append(cells, p.shown(row, column))
		}
		lines = append(lines, strings.Join(cells, "\t"))
	}
	e.Prevent, e.Clipboard = true, strings.Join(lines, "\n")
}

// paste enters a block at the selection's corner. One value fills the whole selection.
func (p *ratingPage) paste(e *ui.Event) {
	if p.typing.active && !strings.ContainsAny(strings.TrimSpace(e.Text), "\t\n") {
		return // into the text
	}
	if e.Prevent = true; e.Text == "" || !p.finish() {
		return
	}
	block, width := clipboard.ParseCells(e.Text), 0
	for _, line := range block {
		width = max(width, len(line))
	}
	rows, columns := p.table.Selection()
	text := func(int, int) string { return block[0][0] }
	if len(block)*width > 1 {
		rows.Last, columns.Last = rows.First+len(block)-1, columns.First+width-1
		text = func(row, column int) string {
			if line := block[row-rows.First]; column-columns.First < len(line) {
				return line[column-columns.First]
			}
			return p.rating(p.table.At(row, column)).Level.String()
		}
	}
	count, err := 0, cmp.Or(p.refusal(p.table.At(rows.First, columns.First)), p.table.CheckRoom(rows, columns))
	if err == nil {
		count, err = p.fill(say.Text("pasting"), rows, columns, text)
	}
	p.c.Did(say.Count(count, "Pasted {{count}} cell.", "Pasted {{count}} cells."), err)
}
