package detect

import (
	"regexp"
	"strings"

	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

var (
	brightspaceItem  = regexp.MustCompile(`(?i)^(.+?) Points Grade\s*(?:<(.*)>)?$`)
	brightspaceField = regexp.MustCompile(`(?i)\b(Max ?Points|Category ?Weight|Category|Weight)\s*:`)
)

func isBrightspace(g *grid) bool {
	return g.has("endoflineindicator") || g.has("orgdefinedid", "username") && g.anyLabel(brightspaceItem)
}

func classifyBrightspace(g *grid, c *column) {
	parts := brightspaceItem.FindStringSubmatch(c.label)
	if parts == nil {
		c.ignore("not an item's points")
		return
	}
	fields := map[string]string{}
	values := brightspaceField.Split(parts[2], -1)
	for i, name := range brightspaceField.FindAllString(parts[2], -1) {
		fields[words.Squash(name)] = strings.TrimSpace(values[i+1])
	}
	c.takeScores(parts[1], maximumIn(fields["maxpoints"]))
	external.Set(&c.work.External, external.Brightspace, parts[1]+" Points Grade")
	g.keepColumnFacts(c, external.Brightspace)
	weight := fields["categoryweight"]
	c.work.InCategory.Name = fields["category"]
	if fields["category"] == "" && fields["weight"] != "" {
		// An item outside the categories has a share of the grade to itself.
		c.work.InCategory.Name, weight = parts[1], fields["weight"]
	} else if fields["weight"] != "" {
		g.notice("Within a category, work counts by its points here, " +
			"not by Brightspace's item weights, so totals may differ.")
	}
	if isNumber(weight) {
		c.work.InCategory.Weight, _, _ = g.style.parse(weight, model.Some(100*model.One))
	}
}
