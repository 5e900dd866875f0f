package exchange

import (
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/exchange/table"
)

var (
	canvasItem  = regexp.MustCompile(`^(.*?)\s*\((\d+)\)$`)
	canvasLong  = regexp.MustCompile(`\(\d{5,}\)$`)
	canvasTotal = regexp.MustCompile(`(?i)(current|final|override) (points|score|grade|status)|\(read only\)`)
)

// isCanvas asks for more than "Student, ID, Section", which a home-made sheet may have too.
func isCanvas(g *grid) bool {
	readOnly := func(row table.Row) bool {
		return slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.HasSuffix(strings.ToLower(cell), "(read only)") })
	}
	return g.has("sisuserid", "sisloginid") && (g.has("id") || g.anyLabel(canvasItem)) || readOnly(g.header) ||
		slices.ContainsFunc(g.firstRows(), readOnly) || g.has("id") && g.anyLabel(canvasLong)
}

func prepareCanvas(g *grid) {
	g.assign("id", preview.SystemKey, KeyCanvas)
	g.assign("sisuserid", preview.Number, "")
	g.assign("sisloginid", preview.Username, "")
	for _, label := range []string{"integrationid", "rootaccount"} {
		if c := g.find(label); c != nil {
			c.ignore(whyDetail)
		}
	}
	g.guessIdentity()
	for _, row := range g.firstRows() {
		for _, c := range g.columns {
			if posting := squash(row.Cell(c.at)); posting == "manualposting" || posting == "muted" {
				c.work.Hidden = true
			}
		}
	}
}

func classifyCanvas(g *grid, c *column) {
	points := g.points.Cell(c.at)
	parts := canvasItem.FindStringSubmatch(c.label)
	switch {
	case strings.HasPrefix(points, "("), parts == nil && !isNumber(points) && canvasTotal.MatchString(c.label):
		c.ignore(whyTotal)
	case parts != nil:
		c.takeScores(parts[1], maximumIn(points))
		keep(&c.work.External, KeyCanvas, c.header)
	case isNumber(points):
		c.takeScores(c.label, points)
	case g.anyLabel(canvasItem):
		c.ignore("not one of Canvas's assignments")
	}
}
