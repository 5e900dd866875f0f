package detect

import (
	"cmp"
	"slices"

	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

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
			if labelKind(row.Cell(0)) == studentRow && !isScoreRow(row) && !isTitleLine(row) {
				g.join(row, g.header)
				g.above = slices.Delete(slices.Clone(g.above), at, at+1)
				return
			}
		}
	}
	upper := g.above[len(g.above)-1]
	titles := slices.DeleteFunc(slices.Clone(upper.Cells), func(cell string) bool { return cell == "" })
	adjoins := upper.Number == g.header.Number-1
	if adjoins && !isTitleLine(upper) && !isScoreRow(upper) && !mostly(titles, looksLikeDate) {
		g.join(upper, g.header)
	}
}

// isLowerHeader recognises a nameless row of titles below the header.
func (g *grid) isLowerHeader(row formats.Row) bool {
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
func (g *grid) join(upper, lower formats.Row) {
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
		case readCell(title).kind == blankCell:
			c.setLabel(own)
		case own != "" && maximumIn(title) != "" && (!words.AllDigits(title) || !spanned && title != "1"):
			c.setLabel(own + " (/" + maximumIn(title) + ")")
		case uses[title] > 1 || words.AllDigits(title):
			c.setLabel(group + " " + title)
		default:
			c.setLabel(title)
		}
	}
}
