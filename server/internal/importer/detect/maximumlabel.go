package detect

import (
	"regexp"
	"strings"

	"gradebook/server/internal/importer/internal/words"
)

const (
	numberPattern = `(\d+(?:[.,]\d+)*)`
	outOfPattern  = `(?:/|out of|sur|sobre|m[aá](?:x|ks|ss)(?:imum|imo)?\.?(?: (?:points|pts|score|punkte))?\s*[:=]?)`
	unitPattern   = `(?:pts?|points?|marks?|puntos?|ptos?|punkte?|pkte?|punten|pnt|` +
		`punti|pontos?|pkt|punkt(?:y|ów)|poäng|p|be)\.?(?: (?:possible|max))?`
	// In brackets, more words can lead up to a maximum, and a remark can follow it.
	leadPattern = `(?:` + outOfPattern + `|von|aus|auf|de|of|van|op|su|em|av|na|z|` +
		`total\s*:?|0\s*[-–]|(?:points|pts|punkte|puntos)\s*:?)`
	remarkPattern = `\s*(?:[,;][^()]*)?`
	// amountPattern is "20" or "20 pts".
	amountPattern = numberPattern + `\s*(?:` + unitPattern + `)?`
)

// maximumPatterns find a maximum in a column's name, surest first. A doubtful
// one could be a year, a part number or a day, so the scores must bear it out.
var maximumPatterns = []struct {
	pattern  *regexp.Regexp
	doubtful bool
}{
	// Quiz (out of 20)
	{regexp.MustCompile(`(?i)[(\[]\s*` + leadPattern + `\s*` + amountPattern + remarkPattern + `[)\]]`), false},
	// Quiz (20 pts)
	{regexp.MustCompile(
		`(?i)[(\[]\s*` + numberPattern + `\s*(?:` + unitPattern + `|max\.?)` + remarkPattern + `[)\]]`), false},
	// Quiz /20
	{regexp.MustCompile(`(?i)(?:^|\s)` + outOfPattern + `\s*` + amountPattern + `$`), false},
	// Quiz 20 pts
	{regexp.MustCompile(`(?i)(?:^|[\s_-])` + numberPattern + `\s*` + unitPattern + `$`), true},
	// Quiz (20)
	{regexp.MustCompile(`[(\[]\s*(\d{1,3}(?:[.,]\d+)?|1000)\s*[)\]]$`), true},
}

// gluedMaximum is "Quiz/20" or "DS1/20", but not "Quiz 1/20", which may be a date.
var gluedMaximum = regexp.MustCompile(`^(.*\pL\d*)/\s*` + numberPattern + `$`)

// cutMaximum splits a label such as "Quiz 1 (/20)" into a title and a maximum.
func cutMaximum(label string) (title, maximum string, doubtful bool) {
	for _, p := range maximumPatterns {
		if at := p.pattern.FindStringSubmatchIndex(label); at != nil {
			title = strings.TrimRight(label[:at[0]], " -–:,") + " " + label[at[1]:]
			return words.OneLine(title), label[at[2]:at[3]], p.doubtful
		}
	}
	if found := gluedMaximum.FindStringSubmatch(label); found != nil {
		return found[1], found[2], true
	}
	return label, "", false
}

// maximumIn reads a cell that holds only a maximum: "20", "/20" or "20 pts".
func maximumIn(cell string) string {
	if isNumber(cell) {
		return cell
	}
	if title, maximum, _ := cutMaximum(cell); title == "" {
		return maximum
	}
	return ""
}
