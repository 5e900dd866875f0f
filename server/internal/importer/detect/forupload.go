package detect

import (
	"regexp"
	"slices"
	"strings"

	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// keepColumnFacts remembers what an upload must know in order not to harm a system's column.
func (g *grid) keepColumnFacts(c *column, system string) {
	// Brackets are those of a status such as "Needs Grading(9.00)".
	isWord := func(cell string) bool { return readCell(cell).kind == textCell && !strings.Contains(cell, "(") }
	switch {
	case slices.ContainsFunc(cells(g.students, c), isWord):
		external.Set(&c.work.External, system+external.Unit, external.InWords)
	case c.work.percents:
		external.Set(&c.work.External, system+external.Unit, external.InPercent)
	}
	if maximum, _, err := g.style.parse(c.maximum, model.NullDecimal{}); isNumber(c.maximum) && err == nil {
		external.Set(&c.work.External, system+external.Maximum, maximum.String())
	}
}

// wholeStamp is ten digits of seconds, which a spreadsheet may have grouped or given decimals.
var wholeStamp = regexp.MustCompile(`^(\d)\D?(\d{3})\D?(\d{3})\D?(\d{3})(?:[.,]0+)?$`)

// keepMoodleStamp remembers when the file was downloaded, and says so if a spreadsheet has rounded that away.
func (g *grid) keepMoodleStamp(c *column) {
	var stamps []string
	written := cells(g.students, c)
	for _, cell := range written {
		if parts := wholeStamp.FindStringSubmatch(cell); parts != nil {
			stamps = append(stamps, strings.Join(parts[1:], ""))
		}
	}
	switch {
	case len(stamps) > 0:
		external.Set(&g.Course.External, external.MoodleStamp, slices.Min(stamps))
		external.Set(&g.Course.External, external.MoodleStampHeader, c.header)
	case len(written) > 0:
		g.notice("A spreadsheet has changed {{label}} to {{value}}, so it is not kept. The scores are not affected, "+
			"but Moodle needs it to protect newer grades from an upload. "+
			"Before you upload, import a download that has not been saved again.",
			words.Quote(c.label), words.Quote(written[0]))
	}
}
