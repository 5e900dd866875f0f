package detect

import (
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
)

var (
	canvasItem  = regexp.MustCompile(`^(.*?)\s*\((\d+)\)$`)
	canvasLong  = regexp.MustCompile(`\(\d{5,}\)$`)
	canvasTotal = regexp.MustCompile(`(?i)(current|final|override) (points|score|grade|status)|\(read only\)`)
)

// isCanvas asks for more than "Student, ID, Section", which a home-made sheet may have too.
func isCanvas(g *grid) bool {
	saysReadOnly := func(cell string) bool { return strings.HasSuffix(strings.ToLower(cell), "(read only)") }
	readOnly := func(row formats.Row) bool { return slices.ContainsFunc(row.Cells, saysReadOnly) }
	return g.has("sisuserid", "sisloginid") && (g.has("id") || g.anyLabel(canvasItem)) || readOnly(g.header) ||
		slices.ContainsFunc(g.firstRows(), readOnly) || g.has("id") && g.anyLabel(canvasLong)
}

func prepareCanvas(g *grid) {
	g.assign("id", preview.SystemKey, external.Canvas)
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
			if posting := words.Squash(row.Cell(c.at)); posting == "manualposting" || posting == "muted" {
				c.work.Hidden = true
			}
		}
	}
}

// isCanvasPoints recognises Canvas's row of maximums in any language, by the brackets of "(read only)".
func (s *rowSorter) isCanvasPoints(row formats.Row) bool {
	return s.keyed != nil && s.keyed.key == external.Canvas && strings.Contains(strings.Join(row.Cells, ""), "(")
}

func classifyCanvas(g *grid, c *column) {
	points := g.points.Cell(c.at)
	parts := canvasItem.FindStringSubmatch(c.label)
	switch {
	case g.into.hasWork(c.label) && !strings.HasPrefix(points, "("):
		c.takeScores(c.label, maximumIn(points))
	case strings.HasPrefix(points, "("), parts == nil && !isNumber(points) && canvasTotal.MatchString(c.label):
		c.ignore(whyTotal)
	case parts != nil:
		c.takeScores(parts[1], maximumIn(points))
		external.Set(&c.work.External, external.Canvas, words.OneLine(c.header))
		g.keepColumnFacts(c, external.Canvas)
		if c.work.Hidden {
			external.Set(&c.work.External, external.Canvas+external.HeldBack, "true")
		}
	case isNumber(points):
		c.takeScores(c.label, points)
	case g.anyLabel(canvasItem):
		c.ignore("not one of Canvas's assignments")
	}
}
