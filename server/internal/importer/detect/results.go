package detect

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// Forms and quiz tools write the results of one piece of work: a score for each response, among times, answers
// and the points for each question. They are known by that shape, so neither the tool nor its language matters.

// isForm recognises responses to a form, which begin with when each was sent, perhaps after its number.
func (g *grid) isForm() bool {
	filled := slices.DeleteFunc(slices.Clone(g.columns), func(c *column) bool { return c.label == "" })
	isMoment := func(at int) bool { return at < len(filled) && filled[at].values.mostly(stampValue, dateValue) }
	isFormsScore := func(c *column) bool { return c.values.isFractions() && isBareGrade(c.label) }
	return isMoment(0) && (filled[0].values.mostly(stampValue) || slices.ContainsFunc(filled, isFormsScore)) ||
		g.has("timestamp") ||
		isMoment(1) && isMoment(2) && filled[0].values.differs(0) ||
		g.has("starttime") && g.has("completiontime")
}

// isTimed recognises a table that says when or how fast each student worked.
func (g *grid) isTimed() bool {
	return g.isForm() ||
		slices.ContainsFunc(g.columns, func(c *column) bool { return c.values.mostly(stampValue, durationValue) })
}

// results is a table that is being read as the results of one piece of work.
type results struct {
	*grid
	// numeric are the open columns that could be scores.
	numeric []*column
	// right and wrong count answers, and questions what was asked, if the table does.
	score, right, wrong, questions *column
}

// readAsResults takes one column for the work and leaves out the rest, if the table has that shape.
func (g *grid) readAsResults(open []*column) {
	r := results{grid: g}
	for _, c := range open {
		switch list := words.Split(c.work.Name); {
		case c.role == preview.Maximum || c.label == "" || c.values.isText():
		case countsAnswers(list, wrongWords) && c.values.hasNumbers():
			r.wrong = cmp.Or(r.wrong, c)
		case countsAnswers(list, rightWords) && c.values.hasNumbers():
			r.right = cmp.Or(r.right, c)
		case countsAnswers(list, questionWords) && c.values.isOneNumber():
			r.questions = cmp.Or(r.questions, c)
		default:
			r.numeric = append(r.numeric, c)
		}
	}
	counted := r.right != nil && r.wrong != nil
	r.score = r.findScore()
	fromTool := g.isTimed() || slices.ContainsFunc(g.columns, g.scoresAQuestion) || r.isBlankWorksheet() ||
		g.hasLetteredAnswers() ||
		r.right != nil && r.score != nil && isBareGrade(r.score.work.Name)
	if !counted && r.score == nil && r.right != nil && r.questions != nil { // a scanner of answer sheets
		fromTool, r.score = true, r.right
	}
	if !counted && (!fromTool || r.score == nil) || !r.isOneWork() {
		return
	}
	if counted {
		r.chooseCount()
	}
	if r.score == r.right && r.questions != nil && r.fits(r.right, r.questions.values.distinct[0]) {
		r.score.maximum = cmp.Or(r.score.maximum, r.questions.values.distinct[0])
	}
	r.claim(open)
}

// hasLetteredAnswers recognises columns of A, B and C under the bare numbers of questions.
func (g *grid) hasLetteredAnswers() bool {
	isAnswers := func(label string) bool {
		c := g.find(label, "#"+label, "question"+label)
		return c != nil && c.values.isLetterCodes() && !g.into.hasWork(c.label)
	}
	return isAnswers("1") && isAnswers("2")
}

// isBlankWorksheet recognises a "Grade" with its maximum, among columns that are still empty and name no work.
func (r *results) isBlankWorksheet() bool {
	isOther := func(c *column) bool {
		return c != r.score && (!c.values.isEmpty() || c.stated || namesWork(c.label) || words.HasDigit(c.label))
	}
	return r.score != nil && r.score.stated && isBareGrade(r.score.work.Name) &&
		!slices.ContainsFunc(r.numeric, isOther)
}

func countsAnswers(label []string, verdicts vocabulary) bool {
	return verdicts.describes(label, answerWords, counterWords, grandTotals)
}

// findScore goes by labels, and failing those by the place that such tools give the score: before its parts.
func (r *results) findScore() *column {
	form := r.isForm()
	hasParts := slices.ContainsFunc(r.columns, r.scoresAQuestion)
	for _, isScore := range []func(*column) bool{
		func(c *column) bool { return c.values.isFractions() && isResultLabel(c.work.Name) },
		func(c *column) bool { return form && c.values.isFractions() && !strings.HasSuffix(c.label, "]") },
		func(c *column) bool { return form && c.values.isFractions() },
		func(c *column) bool { return isResultLabel(c.work.Name) && c.values.hasNumbers() },
		func(c *column) bool { return isResultLabel(c.work.Name) && (hasParts || c.stated) },
		func(c *column) bool { return isTotal(c.work.Name) && c.maximum == "100" },
		func(c *column) bool { return !namesWork(c.work.Name) && c.stated && !r.scoresAQuestion(c) },
		func(c *column) bool { return hasParts && c.values.hasNumbers() && !r.isExplained(c) },
	} {
		if at := slices.IndexFunc(r.numeric, isScore); at >= 0 {
			return r.numeric[at]
		}
	}
	return nil
}

// numberedQuestion is Moodle's "Q. 1 /3.33", whatever its letter.
var numberedQuestion = regexp.MustCompile(`^\pL{1,2}\.? \d+ ?/\d+[.,]\d+$`)

// scoresAQuestion recognises "Q. 1 /3.33", and "Capital [Score]" or "Points - Capital" after "Capital".
func (g *grid) scoresAQuestion(c *column) bool {
	if numberedQuestion.MatchString(c.label) {
		return true
	}
	if c.at == 0 || c.role != "" && c.role != preview.Ignored {
		return false
	}
	question := g.columns[c.at-1].label
	endsInIt := strings.HasSuffix(c.label, " - "+question) || strings.HasSuffix(c.label, " – "+question)
	return question != "" && (endsInIt || strings.HasPrefix(c.label, question+" [") && c.values.outOf != "")
}

var questionNumber = regexp.MustCompile(
	`(?i)^(?:#|\pL\.?|question|response|answer|frage|pregunta|vraag|domanda|quest[aã]o) ?\d+\b`)

// isExplained reports whether a column of numbers is plainly not work of its own.
func (r *results) isExplained(c *column) bool {
	const longestTitle = 6
	title, list := c.work.Name, words.Split(c.work.Name)
	isAnswer := c.at+1 < len(r.columns) && r.scoresAQuestion(r.columns[c.at+1])
	return c.role != "" || c.values.isEmpty() && !namesWork(title) || c.values.looksLikeIDs() ||
		c.at == 0 && r.isForm() || isAnswer || r.scoresAQuestion(c) || questionNumber.MatchString(c.label) ||
		strings.ContainsAny(title, "?？") || len(list) > longestTitle || isFeedbackLabel(title) ||
		rightWords.describes(list, percentWords, answerWords) ||
		isTotal(title) || isResultLabel(strings.TrimSuffix(title, "(#)")) ||
		isDetail(title) || !namesWork(title) && detailWords.anyOf(list)
}

// isOneWork weighs the columns of numbers that could be other work, and asks if there are any.
func (r *results) isOneWork() bool {
	isSettled := func(c *column) bool { return c == r.score || r.isExplained(c) }
	rivals := slices.DeleteFunc(slices.Clone(r.numeric), isSettled)
	form := r.isForm()
	if len(rivals) == 0 || form && r.score != nil && r.score.values.outOf != "" ||
		slices.ContainsFunc(r.columns, r.scoresAQuestion) {
		return true
	}
	isWork := func(c *column) bool { return namesWork(c.work.Name) }
	if r.score == nil || !form && slices.ContainsFunc(rivals, isWork) {
		return false
	}
	timed := slices.ContainsFunc(r.columns, func(c *column) bool { return c.values.mostly(durationValue) })
	leads := r.score.at < rivals[0].at && (isResultLabel(r.score.work.Name) || !rivals[0].stated)
	text := message.New("Is this file the results of one piece of work, with its score under {{score}}, "+
		"or is {{other}} work too?", words.Quote(r.score.label), words.Quote(rivals[0].label))
	isOne := form || (timed || leads) && !r.outgrowsTotal(rivals)
	options := either(isOne, option("one", "One piece of work"), option("each", "Each column is work"))
	return r.ask("results", nil, text, options...) == "one"
}

// chooseCount asks whether the right answers are the score, as in a game whose points also reward speed.
func (r *results) chooseCount() {
	if r.score == nil {
		r.notice("The right answers under {{right}} are taken for the score, "+
			"and the wrong ones under {{wrong}} are not.",
			words.Quote(r.right.label), words.Quote(r.wrong.label))
	} else {
		const mostForAnAnswer = 50
		points, answers := sum(r.numbers(r.students, r.score)), sum(r.numbers(r.students, r.right))
		isGame := !r.score.stated && r.score.maximum == "" && points > answers*mostForAnAnswer
		text := message.New("The file counts right and wrong answers under {{right}} and {{wrong}}, "+
			"and gives points under {{score}}. Which is the score?",
			words.Quote(r.right.label), words.Quote(r.wrong.label), words.Quote(r.score.label))
		options := either(isGame, option("right", "The right answers"), option("points", "The points"))
		if r.ask("score", nil, text, options...) == "points" {
			return
		}
	}
	r.score = r.right
	var asked []model.Decimal
	for _, row := range r.students {
		right, _ := r.number(row, r.right)
		wrong, _ := r.number(row, r.wrong)
		asked = append(asked, right+wrong)
	}
	if len(slices.Compact(asked)) == 1 && asked[0] > 0 {
		r.score.maximum = cmp.Or(r.score.maximum, asked[0].String())
	}
}

func (r *results) claim(open []*column) {
	r.oneWork, r.score.role, r.score.why = true, preview.Scores, ""
	r.NamedForFile = r.title != ""
	r.score.work.Name = cmp.Or(r.title, r.score.work.Name)
	commented := false
	for _, c := range open {
		switch {
		case c == r.score, c.role == preview.Maximum && c.of == r.score:
		case c.role == preview.Maximum && len(r.withRole(preview.Maximum)) == 1 && r.score.maximum == "" &&
			(c.of == nil || !c.of.values.hasNumbers()):
			c.of = r.score // wherever it stands
		case !commented && isFeedbackLabel(c.label) && !c.values.hasNumbers():
			c.role, c.of, commented = preview.Comment, r.score, true
		case r.score == r.right && (c == r.wrong || isResultLabel(c.work.Name)):
			c.ignore("the right answers are taken for the score instead")
		case c.values.isRecord(), isDetail(c.label):
			c.ignore(whyDetail)
		default:
			c.ignore(whyAnswer)
		}
	}
}

// downloadEnding is what Google and Microsoft add to a form's name: "(Responses) - Form Responses 1" and "(1-24)".
var downloadEnding = regexp.MustCompile(`(?i)\s*(?:\([^()\d]+\) - [^()]+ 1|\(responses\)|\(1-\d+\))(?: ?\(\d+\))?$`)

// workTitle names work for its file, in the same way each time that the file is downloaded.
func workTitle(file, sheet string, sheets int) string {
	title := cmp.Or(downloadEnding.ReplaceAllString(file, ""), file)
	if sheets > 1 {
		return strings.TrimPrefix(title+" - "+sheet, " - ")
	}
	return title
}
