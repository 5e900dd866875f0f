package detect

import (
	"slices"
	"strings"

	"gradebook/internal/preview"
)

func isClassroom(g *grid) bool {
	who := g.identity()
	if len(who) != 3 || len(g.withRole(preview.Email)) != 1 {
		return false
	}
	var kinds []rowKind
	for _, row := range g.firstRows() {
		kinds = append(kinds, labelKind(strings.Join(who.filled(row), " ")))
	}
	return slices.Contains(kinds, dueRow) && slices.Contains(kinds, pointsRow)
}

func classifyClassroom(g *grid, c *column) {
	if !isPlainTotal(c.label) || g.into.hasWork(c.label) {
		classifyByPointsRow(g, c)
	}
}
