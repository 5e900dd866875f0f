package standards

import (
	"html"
	"regexp"
	"strings"

	"gradebook/server/internal/importer/internal/words"
)

// Only the tags of Canvas's editor are taken for markup, since "a<b and c>d" is a standard's own text.
var (
	breakingTag = regexp.MustCompile(`(?i)</?(p|div|br|ul|ol|li|h[1-6]|table|tbody|tr|td)` + attributes)
	inlineTag   = regexp.MustCompile(`(?i)</?(a|b|i|u|em|strong|span|sub|sup|img)` + attributes)
)

const attributes = `(\s+[\w-]+=("[^"]*"|'[^']*'))*\s*/?>`

// withoutMarkup makes plain text of a description, which Canvas keeps as HTML.
func withoutMarkup(text string) string {
	text = inlineTag.ReplaceAllString(breakingTag.ReplaceAllString(text, "\n"), "")
	var lines []string
	for line := range strings.Lines(html.UnescapeString(text)) {
		if line = words.OneLine(line); line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}
