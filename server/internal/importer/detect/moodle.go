package detect

import (
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/internal/words"
)

var (
	moodleItem  = regexp.MustCompile(`^(.+?)\s*\(([^()]+)\)$`)
	moodleStamp = regexp.MustCompile(
		`(?i)^last downloaded|ltima descarga|ltimo descargado|^dernier t.l.chargement|^zuletzt aus diesem kurs`)
	moodleReal   = regexp.MustCompile(`(?i)\((real|brut|valeur)\)$`)
	moodlePoints = vocabularyOf(`real brut valeur reel punkte wert`)
	moodleTotals = vocabularyOf(`total gesamt summe`)
)

func isMoodle(g *grid) bool {
	if g.anyLabel(moodleStamp) || g.anyLabel(moodleReal) {
		return true
	}
	return g.has("institution", "institucion") && //nolint:misspell // Spanish
		g.has("department", "departamento", "departement", "abteilung") &&
		g.has("idnumber", "numerodeid", "numerodidentification", "idnummer")
}

// moodleForm splits a label into its item and the way that it is shown, which old exports leave out.
func moodleForm(label string) (item, form string) {
	if parts := moodleItem.FindStringSubmatch(label); parts != nil {
		if form := words.Squash(parts[2]); moodlePoints[form] || companionWords[form] {
			return parts[1], form
		}
	}
	return label, ""
}

// moodleColumn finds the column that shows an item in one of the forms.
func (g *grid) moodleColumn(item string, forms vocabulary) *column {
	for _, c := range g.columns {
		if strings.HasPrefix(c.label, item) {
			if other, form := moodleForm(c.label); other == item && forms[form] {
				return c
			}
		}
	}
	return nil
}

func classifyMoodle(g *grid, c *column) {
	item, form := moodleForm(c.label)
	activity, title := external.CutMoodleActivity(item)
	if title == "" || !workLabels[words.Squash(activity)] {
		title = item
	}
	switch {
	case form == "" && activity == "" && g.into.hasWork(item):
	case moodleStamp.MatchString(c.label):
		c.ignore(whyDetail)
		g.keepMoodleStamp(c)
	case form == "" && (isDetail(item) || g.anyLabel(moodleReal)):
		c.ignore(whyDetail)
	case activity == "" && g.isMoodleTotal(item) && !g.into.hasWork(item):
		c.ignore(whyTotal)
	case commentWords[form]:
		c.role, c.of = preview.Comment, g.moodleColumn(item, moodlePoints)
	case percentWords[form] && g.moodleColumn(item, moodlePoints) == nil:
		c.takeScores(title, "100")
		external.Set(&c.work.External, external.Moodle+external.Unit, external.InPercent)
	case companionWords[form]:
		c.ignore(whyRepeat)
	case c.values.isText() && !g.holdsLetters(c):
		g.ignoreText(c, form != "")
	case form != "" || activity != "":
		c.takeScores(title, c.values.outOf)
		external.Set(&c.work.External, external.Moodle, c.header)
		g.keepColumnFacts(c, external.Moodle)
	}
}

// isMoodleTotal also recognises "Total del curso" and "Kurs gesamt". In English the word comes last.
func (g *grid) isMoodleTotal(item string) bool {
	list := words.Split(item)
	if isTotal(item) || slices.Contains(list, "gesamt") {
		return true
	}
	return len(list) > 0 && moodleTotals[list[0]] && !g.has("coursetotal", "coursetotalreal")
}
