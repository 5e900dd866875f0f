package explain

import (
	"cmp"

	g "maragu.dev/gomponents"

	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// letterFromMastery shows how the standards give the course's letter. A period's working only mentions it.
func (w working) letterFromMastery() g.Node {
	switch {
	case !w.book.Course.Mastery.DecidesLetter():
		return nil
	case w.of.ID == "":
		return mastery.Of(w.book, w.grader, w.student.ID).Letter()
	}
	return CourseLetter(w.grader.Grade(w.student, model.Current))
}

// CourseLetter tells someone who is looking at one period what letter the standards give, if they give it.
func CourseLetter(course model.Result) g.Node {
	return g.If(course.LetterFromMastery, ui.Hint(say.Text("A period’s grade comes from its scores. "+
		"The course’s letter comes from the standards: {{letter}}.", cmp.Or(course.Letter, words.Dash))))
}
