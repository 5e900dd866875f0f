//nolint:misspell // these words are not all English
package detect

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/preview"
	"gradebook/internal/sheetcsv"
	"gradebook/server/internal/importer/internal/words"
)

// What the label of a column or a row says, whatever its cells hold.

// identityRole says which detail of a student a column's label names, if any.
func identityRole(label string) preview.Role {
	list, squashed := words.Split(label), words.Squash(label)
	switch {
	case usernameLabels[squashed]:
		return preview.Username
	case sectionLabels[squashed]:
		return preview.Section
	case emailWords.describes(list, emailQualifiers, personWords):
		return preview.Email
	case idWords.describes(list, counterWords, idQualifiers, personWords),
		counterWords.describes(list, idQualifiers, personWords):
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
	switch role {
	case preview.Number, preview.Email, preview.Username, preview.SystemKey:
		return true
	default:
		return isNameRole(role)
	}
}

func withoutNumbers(list []string) []string {
	return slices.DeleteFunc(slices.Clone(list), words.AllDigits)
}

var (
	asides      = regexp.MustCompile(`\s*\([^()]*\)`)
	weightAside = regexp.MustCompile(`\s*[(\[]?\b\d+(?:[.,]\d+)?\s*%[)\]]?$`)
	wholeSpan   = vocabularyOf(`final finale current cumulative far date course semester term quarter trimester year
		curso trimestre semestre global`)
	// quarters may also number quizzes or questions: "Q1 grade" is a total and "Q1 score" is not.
	quarters    = vocabularyOf(`q1 q2 q3 q4 s1 s2`)
	courseGrade = vocabularyOf(`grade mark nota calificacion note result resultado resultat`)
)

// isPlainTotal recognises labels that can be nothing but a total: "Total
// points", "Final grade", "%". "Final" and "Final (40%)" are an exam.
func isPlainTotal(label string) bool {
	list := withoutNumbers(words.Split(withoutWeight(label)))
	gradeOfSpan := gradeWords.describes(list, spanWords) && len(list) > 1
	return totalWords.describes(list, gradeWords, spanWords, percentWords, letterWords) ||
		percentWords.describes(list, gradeWords, spanWords) ||
		letterWords.describes(list, gradeWords, spanWords) ||
		wholeSpan.anyOf(list) && (courseGrade.describes(list, spanWords) || gradeOfSpan) ||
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
	isUnit := func(word string) bool { return percentWords[word] || gradeWords[word] }
	list := slices.DeleteFunc(withoutNumbers(words.Split(bare)), isUnit)
	return isPlainTotal(label) || isPlainTotal(bare) || totalWords.describes(list, spanWords, workWords) ||
		len(list) > 0 && sumWords[list[len(list)-1]] || isResultLabel(bare) && !isBareGrade(bare) ||
		strings.Contains(label, ": ") && sheetcsv.IsResultLabel(label)
}

func isDetail(label string) bool {
	list := words.Split(label)
	isCount := len(list) > 1 && list[0] == "#" && !words.HasDigit(label) // and Sakai's sign for a column to pass over
	return isCount || detailLabels[words.Squash(label)] || contactWords.describes(list, contactQualifiers) ||
		len(list) == 2 && detailEndings[list[1]] && detailLabels[list[0]]
}

func isCommentLabel(label string) bool {
	return commentWords.describes(words.Split(label), commentQualifiers)
}

// isFeedbackLabel recognises comments that are meant for the student, unlike a teacher's notes.
func isFeedbackLabel(label string) bool {
	return feedbackWords.describes(words.Split(label), commentWords, commentQualifiers, workNouns)
}

// namesWork reports whether a label has a word such as "quiz" or "HW3" in it.
func namesWork(label string) bool {
	return slices.ContainsFunc(words.Split(label), func(word string) bool {
		return workNouns[strings.TrimRight(word, "0123456789")]
	})
}

// isBareGrade recognises "Grade" or "Points earned", which do not say for what.
func isBareGrade(label string) bool {
	return gradeWords.describes(words.Split(withoutWeight(label)), earnedWords)
}

// isResultLabel also recognises "Total points".
func isResultLabel(label string) bool {
	list := words.Split(label)
	return isBareGrade(label) || grandTotals.describes(list, gradeWords, earnedWords, amountWords)
}

// isCeilingLabel recognises "Out of" or "Maximum grade", but not "Points".
func isCeilingLabel(list []string) bool {
	return ceilingWords.describes(list, maximumWords, maximumQualifiers)
}

func isMaximumLabel(label string) bool {
	list := words.Split(label)
	return maximumWords.describes(list, maximumQualifiers) ||
		slices.Contains(list, "possible") && maximumWords.describes(list, maximumQualifiers, statisticWords)
}

func isStatisticLabel(label string) bool {
	list := withoutNumbers(words.Split(label))
	return statisticWords.describes(list, statisticQualifiers) && !counterWords.describes(list) ||
		slices.ContainsFunc(list, isSureStatistic) && !isAddress(label)
}

// isSureStatistic also recognises the compounds of German, Dutch and Swedish: "Gruppendurchschnitt".
func isSureStatistic(word string) bool {
	endsIn := func(ending string) bool { return strings.HasSuffix(word, ending) }
	return sureStatistics[word] || slices.ContainsFunc([]string{"durchschnitt", "gemiddelde", "genomsnitt"}, endsIn)
}
