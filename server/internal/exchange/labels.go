package exchange

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
)

// identityRole says which detail of a student a column's label names, if any.
func identityRole(label string) preview.Role {
	list, squashed := words(label), squash(label)
	switch {
	case usernameLabels[squashed]:
		return preview.Username
	case sectionLabels[squashed]:
		return preview.Section
	case emailWords.describes(list, emailQualifiers, personWords):
		return preview.Email
	case idWords.describes(list, counterWords, idQualifiers, personWords), counterWords.describes(list, idQualifiers, personWords):
		return preview.Number
	}
	return nameRole(list)
}

var anyNameWord = vocabularyOf("", nameWords, firstNameWords, lastNameWords, personWords)

func nameRole(list []string) preview.Role {
	first, last := firstNameWords.anyOf(list), lastNameWords.anyOf(list)
	switch {
	case !anyNameWord.describes(list, nameQualifiers):
		return ""
	case first == last, wholeNameParts.anyOf(list) && nameWords.anyOf(list):
		return preview.Name
	case first:
		return preview.FirstName
	}
	return preview.LastName
}

func isNameRole(role preview.Role) bool {
	return role == preview.Name || role == preview.FirstName || role == preview.LastName
}

// identifies reports whether a column with the role can tell students apart.
func identifies(role preview.Role) bool {
	return isNameRole(role) || role == preview.Number || role == preview.Email || role == preview.Username || role == preview.SystemKey
}

func withoutNumbers(list []string) []string {
	return slices.DeleteFunc(slices.Clone(list), allDigits)
}

var (
	asides      = regexp.MustCompile(`\s*\([^()]*\)`)
	weightAside = regexp.MustCompile(`\s*[(\[]?\b\d+(?:[.,]\d+)?\s*%[)\]]?$`)
	wholeSpan   = vocabularyOf(`final finale current cumulative far date course semester term quarter trimester year curso trimestre semestre global`) //nolint:misspell // Spanish
	// quarters may also number quizzes or questions: "Q1 grade" is a total and "Q1 score" is not.
	quarters    = vocabularyOf(`q1 q2 q3 q4 s1 s2`)
	courseGrade = vocabularyOf(`grade mark nota calificacion note result resultado resultat`)
)

// isPlainTotal recognises labels that can be nothing but a total: "Total
// points", "Final grade", "%". "Final" and "Final (40%)" are an exam.
func isPlainTotal(label string) bool {
	list := withoutNumbers(words(withoutWeight(label)))
	return totalWords.describes(list, gradeWords, spanWords, percentWords, letterWords) ||
		percentWords.describes(list, gradeWords, spanWords) ||
		letterWords.describes(list, gradeWords, spanWords) ||
		wholeSpan.anyOf(list) && (courseGrade.describes(list, spanWords) || gradeWords.describes(list, spanWords) && len(list) > 1) ||
		quarters.anyOf(list) && courseGrade.describes(list, spanWords) ||
		slices.Contains([]string{"σ", "∑", "cumulative"}, strings.ToLower(strings.TrimSpace(label)))
}

func withoutWeight(label string) string {
	return cmp.Or(weightAside.ReplaceAllString(label, ""), label)
}

// isTotal also recognises the total of a part: "Labs total", "Promedio tareas".
// "Total Recall essay" and "Social media" are work.
func isTotal(label string) bool {
	bare := asides.ReplaceAllString(label, "")
	list := slices.DeleteFunc(withoutNumbers(words(bare)), func(word string) bool { return percentWords[word] || gradeWords[word] })
	return isPlainTotal(label) || isPlainTotal(bare) || totalWords.describes(list, spanWords, workWords) ||
		len(list) > 0 && sumWords[list[len(list)-1]]
}

func isDetail(label string) bool {
	list := words(label)
	return detailLabels[squash(label)] || contactWords.describes(list, contactQualifiers) ||
		len(list) == 2 && detailEndings[list[1]] && detailLabels[list[0]]
}

func isCommentLabel(label string) bool {
	return commentWords.describes(words(label), commentQualifiers)
}

func isMaximumLabel(label string) bool {
	list := words(label)
	return maximumWords.describes(list, maximumQualifiers) ||
		slices.Contains(list, "possible") && maximumWords.describes(list, maximumQualifiers, statisticWords)
}

func isStatisticLabel(label string) bool {
	list := withoutNumbers(words(label))
	return statisticWords.describes(list, statisticQualifiers) && !counterWords.describes(list) || sureStatistics.anyOf(list) && !isAddress(label)
}

const (
	numberPattern = `(\d+(?:[.,]\d+)*)`
	outOfPattern  = `(?:/|out of|sur|sobre|m[aá]x(?:imum|imo)?\.?(?: (?:points|pts|score|punkte))?\s*[:=]?)`
	unitPattern   = `(?:pts?|points?|marks?|puntos?|ptos?|punkte?|pkte?|p|be)\.?(?: (?:possible|max))?`
)

// maximumPatterns find a maximum in a column's name, surest first. A doubtful
// one could be a year, a part number or a day, so the scores must bear it out.
var maximumPatterns = []struct {
	pattern  *regexp.Regexp
	doubtful bool
}{
	{regexp.MustCompile(`(?i)[(\[]\s*(?:` + outOfPattern + `|von|aus|auf|de|of|total\s*:?|0\s*[-–]|(?:points|pts|punkte|puntos)\s*:?)\s*` + numberPattern + `\s*(?:` + unitPattern + `)?\s*(?:[,;][^()]*)?[)\]]`), false},
	{regexp.MustCompile(`(?i)[(\[]\s*` + numberPattern + `\s*(?:` + unitPattern + `|max\.?)\s*(?:[,;][^()]*)?[)\]]`), false},
	{regexp.MustCompile(`(?i)(?:^|\s)` + outOfPattern + `\s*` + numberPattern + `\s*(?:` + unitPattern + `)?$`), false},
	{regexp.MustCompile(`(?i)(?:^|[\s_-])` + numberPattern + `\s*` + unitPattern + `$`), true},
	{regexp.MustCompile(`[(\[]\s*(\d{1,3}(?:[.,]\d+)?|1000)\s*[)\]]$`), true},
}

// gluedMaximum is "Quiz/20" or "DS1/20", but not "Quiz 1/20", which may be a date.
var gluedMaximum = regexp.MustCompile(`^(.*\pL\d*)/\s*` + numberPattern + `$`)

// cutMaximum splits a label such as "Quiz 1 (/20)" into a title and a maximum.
func cutMaximum(label string) (title, maximum string, doubtful bool) {
	for _, p := range maximumPatterns {
		if at := p.pattern.FindStringSubmatchIndex(label); at != nil {
			title = strings.TrimRight(label[:at[0]], " -–:,") + " " + label[at[1]:]
			return oneLine(title), label[at[2]:at[3]], p.doubtful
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
