package detect

import (
	"regexp"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/internal/words"
)

var (
	// The words in the brackets are translated; the punctuation is not.
	blackboardItem = regexp.MustCompile(
		`^(.*?)\s*\[[^\[\]:]*:\s*([^\d\]]*)` + numberPattern + `\s*([^\]]*)\]\s*(?:\|\s*\w+)?$`)
	blackboardKey = regexp.MustCompile(`^(.+?)\s*\|\s*\d+$`)
)

func isBlackboard(g *grid) bool {
	hasUsernames, hasItems := len(g.withRole(preview.Username)) > 0, g.anyLabel(blackboardItem)
	return hasUsernames && (hasItems || g.has("lastaccess")) || hasItems && g.anyLabel(blackboardKey)
}

func classifyBlackboard(g *grid, c *column) {
	parts := blackboardItem.FindStringSubmatch(c.label)
	if parts == nil {
		if parts = blackboardKey.FindStringSubmatch(c.label); parts == nil {
			return
		}
		parts = append(parts, "", "", "")
	}
	title, upTo, maximum, display := parts[1], parts[2], parts[3], words.Squash(parts[4])
	c.takeScores(title, maximum)
	if blackboardKey.MatchString(c.label) {
		external.Set(&c.work.External, external.Blackboard, c.header)
	}
	switch {
	case upTo != "", isPlainTotal(title) && !g.into.hasWork(title):
		c.ignore(whyTotal)
	case strings.HasPrefix(display, "text"):
		c.ignore(whyText)
	case c.values.isText() && !c.values.hasNumbers() && !g.holdsLetters(c):
		g.ignoreText(c, true)
	case percentWords[display] && c.values.outOf == "" && !g.fits(c, maximum):
		c.work.percents = true
		g.notice("The scores for {{assignment}} are read as percentages of its maximum.", words.Quote(title))
	}
	g.keepColumnFacts(c, external.Blackboard)
}
