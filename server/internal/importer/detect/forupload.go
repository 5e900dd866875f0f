package detect

import (
	"slices"
	"strings"

	"gradebook/server/internal/external"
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

// keepMoodleStamp remembers when the file was downloaded. A workbook may show that in a form that Moodle would refuse.
func (g *grid) keepMoodleStamp(c *column) {
	const secondsDigits = 10
	stamps := cells(g.students, c)
	if len(stamps) == 0 {
		return
	}
	if oldest := slices.Min(stamps); len(oldest) == secondsDigits && strings.Trim(oldest, "0123456789") == "" {
		external.Set(&g.Course.External, external.MoodleStamp, oldest)
		external.Set(&g.Course.External, external.MoodleStampHeader, c.header)
	}
}
