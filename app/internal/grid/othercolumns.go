package grid

import "gradebook/app/internal/sheet"

// Across returns a grid whose Score columns are not the sheet's work, but the ids that a function lists, such as
// standards'. It has the cursor, the window and Move. What its cells hold, and typing in them, are the caller's.
func Across(s *sheet.Sheet, arrangement Arrangement, ids func() []string) *Grid {
	g := &Grid{Sheet: s, Cursor: Place{Column: Column{Kind: Score}}, otherColumns: ids}
	g.Arrange(arrangement)
	return g
}

func (g *Grid) appendOthers(columns []Column) []Column {
	for _, id := range g.otherColumns() {
		columns = append(columns, Column{Score, id})
	}
	return columns
}
