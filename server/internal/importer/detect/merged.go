package detect

import (
	"slices"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/formats"
)

// mendCells makes the body say what the sheet shows. It needs to know which columns identify students.
func (g *grid) mendCells(t formats.Table) error {
	for _, notice := range t.Notices {
		g.Report.AddNotice(notice)
	}
	if len(t.Merged) == 0 && len(t.Notices) == 0 {
		return nil
	}
	g.body = slices.Clone(g.body) // the table may be read again
	who := g.identity()
	for i, row := range g.body {
		g.body[i].Cells = slices.Clone(row.Cells)
		for _, c := range who {
			if formats.Unreadable(row.Cell(c.at)) { // nobody is called #REF!
				g.body[i].Cells[c.at] = ""
			}
		}
	}
	err := g.spreadMerged(t.Merged)
	g.body = slices.DeleteFunc(g.body, func(row formats.Row) bool { return row.Filled() == 0 })
	return err
}

// spreadMerged gives a merged cell's text to every student whom it covers. Those that begin
// in the header or above it stay as they are, so that they make no columns or students.
func (g *grid) spreadMerged(merged []formats.Area) error {
	const mostText = 8 << 20
	owners, copied := g.owners(), 0
	var acrossWork []string
	for _, inFile := range merged {
		area := inFile
		if g.turned {
			area = formats.Area{Top: area.Left + 1, Bottom: area.Right + 1, Left: area.Top - 1, Right: area.Bottom - 1}
		}
		rows := area.Rows(g.body)
		if len(rows) == 0 || rows[0].Number != area.Top || rows[0].Cell(area.Left) == "" {
			continue
		}
		first, text := rows[0], rows[0].Cells[area.Left]
		coversWork := g.coversWork(area)
		switch {
		case coversWork && first.Filled() == 1 && readCell(text).kind == textCell:
			g.skipRow(first, "a note or heading, not a student", false)
			clear(first.Cells)
			continue
		case !owners.fill(first):
			continue
		case coversWork && readCell(text).kind != textCell:
			acrossWork = append(acrossWork, inFile.String())
		}
		for i := 1; i < len(rows); i++ {
			if owners.fill(rows[i]) {
				setCell(&rows[i], area.Left, text)
				copied += len(text)
			}
		}
		if copied > mostText {
			return message.Error("the merged cells stand for more than the limit of {{limit}} MB of text", mostText>>20)
		}
	}
	if len(acrossWork) > 0 {
		g.notice("A cell that is merged across several assignments counts only for the first of them: {{cells}}.",
			listFirst(acrossWork))
	}
	return nil
}

// owners are the columns by which a row stands for something of its own: a student, or a score in a list of scores.
type owners []*column

func (g *grid) owners() owners {
	found := slices.DeleteFunc(owners(g.identity()), func(c *column) bool { return c.role == preview.Section })
	if list, isList := g.asScoreList(); isList {
		found = append(found, list.titles)
	}
	return found
}

func (o owners) fill(row formats.Row) bool {
	return slices.ContainsFunc(o, func(c *column) bool { return row.Cell(c.at) != "" })
}

// coversWork reports whether an area reaches into a further column with a title of its own, not about the student.
func (g *grid) coversWork(area formats.Area) bool {
	const enough = 50
	further := g.columns[area.Left+1 : min(area.Right+1, area.Left+enough, len(g.columns))]
	return slices.ContainsFunc(further, func(c *column) bool {
		return c.label != "" && !identifies(c.role) && c.role != preview.Section
	})
}

func setCell(row *formats.Row, at int, text string) {
	row.Cells = append(row.Cells, make([]string, max(at+1-len(row.Cells), 0))...)
	row.Cells[at] = text
}
