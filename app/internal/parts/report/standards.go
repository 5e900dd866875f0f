package report

import (
	g "maragu.dev/gomponents"

	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/say"
	"gradebook/shared/model"
)

// Mastery is the student's results on the standards, over the whole course.
func (s Standing) Mastery() mastery.Student { return mastery.Of(s.Book, s.grader, s.Student.ID) }

// withStandards puts the standards after the work or, if they give the letter, before it.
func (s Standing) withStandards(work ...g.Node) g.Node {
	results := s.Mastery()
	if len(results.Standards) == 0 {
		return g.Group(work)
	}
	card := foldedIf(len(results.Standards) > shortClass, say.Text("Standards"), results.List())
	if s.Course.Mastery.DecidesLetter() {
		return g.Group{card, g.Group(work)}
	}
	return g.Group{g.Group(work), card}
}

// LetterSource says where the course's letter is from, unless that is the scale or the teacher.
func (s Standing) LetterSource() string {
	if !s.Course.Mastery.DecidesLetter() || s.Course.HideGrades {
		return ""
	}
	switch grade := s.grader.Grade(s.Student, model.Current); {
	case !grade.LetterFromMastery:
		return ""
	case grade.Letter == "":
		return say.Text("The course’s letter comes from the standards, and there is none yet.")
	default:
		return say.Text("The course’s letter, {{letter}}, comes from the standards.", grade.Letter)
	}
}
