// Package explain writes out how a grade is worked out, as teachers and students both see it.
// Every total comes from the grader; none is worked out a second time here.
package explain

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// Grade is the working for a student's course grade.
func Grade(book *model.Book, grader *model.Grader, student model.Student) g.Node {
	return Period(book, grader, student, model.Period{})
}

// Period is the working for their grade in one period, at any level, or in the course if that is zero.
func Period(book *model.Book, grader *model.Grader, student model.Student, period model.Period) g.Node {
	return newWorking(book, grader, student, period).draw()
}

// ForFamily is Grade without the work that was given only to other students.
func ForFamily(book *model.Book, grader *model.Grader, student model.Student) g.Node {
	w := newWorking(book, grader, student, model.Period{})
	w.onlyTheirs = true
	return w.draw()
}

type working struct {
	book    *model.Book
	grader  *model.Grader
	student model.Student
	// of is zero for the course.
	of      model.Period
	current model.Result
	// zeroed is the same grade with blanks as zeros.
	zeroed model.Result
	// fine is the same grade before it is held or rounded, since sums of rounded figures would not come out.
	fine       model.Result
	onlyTheirs bool
}

func newWorking(book *model.Book, grader *model.Grader, student model.Student, period model.Period) working {
	grade := func(grader *model.Grader, basis model.Basis) model.Result {
		if period.ID == "" {
			return grader.Grade(student, basis)
		}
		return grader.GradePeriod(student, period, basis)
	}
	w := working{book: book, grader: grader, student: student, of: period}
	w.current, w.zeroed = grade(grader, model.Current), grade(grader, model.Zeroed)
	w.fine = grade(model.NewGrader(unrounded(book)), model.Current)
	return w
}

// unrounded is the book with no rule that holds a grade, and with the least rounding that it can have.
func unrounded(book *model.Book) *model.Book {
	fine := *book
	fine.Course.RoundWhole, fine.Categories = false, slices.Clone(book.Categories)
	if fine.Course.Marks.InUse() {
		fine.Course.Marks.Step = 1
	}
	for i := range fine.Categories {
		fine.Categories[i].MustReach = model.MustReach{}
	}
	return &fine
}

func (w working) inMarks() bool { return w.book.Course.Marks.InUse() }

// shown writes a total as the course shows it.
func (w working) shown(percent, mark model.NullDecimal) string {
	return words.Total(w.book.Course, percent, mark)
}

// figure writes one of fine's totals, for a sum.
func (w working) figure(percent, mark model.NullDecimal) string {
	if !w.inMarks() || !percent.Valid {
		return words.Percent(model.Course{}, percent)
	}
	if percent.Decimal < 0 || percent.Decimal > whole { // beyond the scale, where the grader's mark stops
		marks := w.book.Course.Marks
		return say.Number(marks.Worst + percent.Decimal.Scale(marks.Best-marks.Worst, whole))
	}
	return say.Number(mark)
}

// outcome is what the topmost sum comes to. It is "" if there is no grade.
func (w working) outcome() string {
	switch {
	case !w.current.Calculated.Valid:
		return ""
	case w.inMarks():
		return w.figure(w.fine.Calculated, w.fine.CalculatedMark)
	case w.current.Unheld.Valid:
		return words.Percent(w.book.Course, w.current.Unheld)
	}
	return words.Percent(w.book.Course, w.current.Calculated)
}

func (w working) draw() g.Node {
	var sum, parts g.Node
	if pool := w.fine.Periods[0]; pool.Period.ID == "" {
		sum, parts = w.poolSum(pool, w.outcome()), w.table(pool)
	} else {
		top := w.topPeriods()
		if len(w.book.Periods) > 1 || w.outcome() == "" { // an only period's own sum is the course's
			sum = w.periodSum(top, w.fine.PeriodWeight, w.outcome())
		}
		parts = g.Group{g.Map(top, w.period), w.outsidePeriods()}
	}
	return h.Div(h.Class("working"),
		h.P(h.Class("grade"), g.Text(words.Grade(w.book.Course, w.current))),
		w.override(), w.letterFromMastery(), sum, g.Map(w.current.Requirements, w.requirement), w.courseHeldDown(),
		w.finalMark(), w.blanks(),
		parts, w.unusedPeriodGrades(), ui.Hint(w.rounding()))
}

func (w working) override() g.Node {
	grade := w.current
	live := w.shown(grade.Calculated, grade.CalculatedMark)
	if w.of.ID != "" && grade.Fixed != model.NotFixed {
		return fixed(grade.Fixed, w.shown(grade.Percent, grade.Mark), ui.When(grade.Calculated.Valid, live))
	}
	if !grade.Overridden {
		return nil
	}
	var reason string
	if w.of.ID == "" && w.student.Override.Reason != "" {
		reason = say.Text("Reason: {{reason}}", say.Sentence(w.student.Override.Reason))
	}
	alone := say.Text("The scores alone give no grade.")
	if grade.Calculated.Valid {
		alone = say.Text("The scores alone give {{percent}}.", live)
	}
	return ui.Warning(ui.Sentences(say.Text("Set by the teacher."), reason, alone))
}

// requirement says how a part that must be passed stands, and what that does to the grade.
func (w working) requirement(r model.Requirement) g.Node {
	course, must := w.book.Course, r.Category.MustReach
	most := words.Level(course, must.ElseAtMost)
	rule := say.Text("{{category}} must reach {{level}}, or the grade can be no better than {{most}}.",
		r.Category.Name, words.Level(course, must.Percent), most)
	if r.Possible == 0 {
		return h.P(g.Text(ui.Sentences(rule, say.Text("Nothing in it is graded yet."))))
	}
	percent := r.Percent().Decimal
	if r.Unmet && percent >= must.Percent { // short by less than two places show
		percent = r.Score.Scale(whole, r.Possible)
	}
	stands := words.Level(course, percent)
	if !r.Unmet {
		return h.P(g.Text(ui.Sentences(rule,
			say.Text("Over all its work it is at {{level}}, which is enough.", stands))))
	}
	held := w.current.Unheld.Valid && w.current.Calculated.Decimal+model.One > must.ElseAtMost
	return ui.Warning(ui.Sentences(rule, say.Text("Over all its work it is at {{level}}, which is not enough.", stands),
		ui.When(held, say.Text("So the grade is held at {{most}} in place of {{unheld}}.", most, w.outcome()))))
}

// courseHeldDown is for a period's working, which a part that must be passed does not come into.
func (w working) courseHeldDown() g.Node {
	if w.of.ID == "" {
		return nil
	}
	held := words.HeldDown(w.book.Course, w.grader.Grade(w.student, model.Current))
	return g.If(held != "", ui.Warning(held))
}

// finalMark leads from the sum to the mark, and says whether that passes.
func (w working) finalMark() g.Node {
	marks, grade := w.book.Course.Marks, w.current
	if !w.inMarks() {
		return nil
	}
	var rounded, passes string
	if mark := w.shown(grade.Calculated, grade.CalculatedMark); grade.Calculated.Valid && !grade.Unheld.Valid {
		if percent := w.fine.Calculated.Decimal; percent < 0 || percent > whole {
			rounded = say.Text("{{sum}} is beyond the scale, which ends at {{mark}}.", w.outcome(), mark)
		} else if w.fine.CalculatedMark != grade.CalculatedMark {
			rounded = say.Text("{{sum}} to the nearest {{step}} is {{mark}}.", w.outcome(), marks.Step, mark)
		}
	}
	if mark := w.shown(grade.Percent, grade.Mark); entry.Fails(grade.Mark, marks) {
		passes = say.Text("{{mark}} does not reach the pass mark, {{pass}}.", mark, marks.Pass.Decimal)
	} else if grade.Mark.Valid && marks.Pass.Valid {
		passes = say.Text("{{mark}} reaches the pass mark, {{pass}}.", mark, marks.Pass.Decimal)
	}
	return g.If(rounded != "" || passes != "", h.P(g.Text(ui.Sentences(rounded, passes))))
}

func (w working) rounding() string {
	switch course := w.book.Course; {
	case w.inMarks():
		return say.Text("Marks go from {{best}}, the best, to {{worst}}. The mark is rounded once, at the end, "+
			"to the nearest {{step}}; an exact half goes to the better mark.",
			course.Marks.Best, course.Marks.Worst, course.Marks.Step)
	case w.current.LetterFromMastery:
		return say.Text("The percentage is rounded once, at the end. It has no part in the letter.")
	case course.RoundWhole:
		return say.Text("The grade is rounded once, at the end, to a whole number, " +
			"and the letter follows from what is shown.")
	}
	return say.Text("The grade is rounded once, at the end, to two places, and the letter follows from what is shown.")
}

func (w working) blanks() g.Node {
	count, course := w.current.Blanks(), w.book.Course
	if count == 0 || w.current.Fixed != model.NotFixed {
		return nil
	}
	zeroed := model.Result{Percent: w.zeroed.Calculated, Mark: w.zeroed.CalculatedMark}
	if zeroed.Letter = course.Scale.Letter(zeroed.Percent); w.zeroed.LetterFromMastery {
		zeroed.Letter = w.zeroed.Letter
	}
	grade := ui.Bold(words.Dash)
	if zeroed.Percent.Valid {
		grade = ui.Bold(words.Grade(course, zeroed))
	}
	if w.inMarks() {
		return h.P(ui.Plural(count,
			"{{count}} blank left out. If it counted as missing, which is the mark {{mark}}, "+
				"the grade would be {{grade}}.",
			"{{count}} blanks left out. If they counted as missing, which is the mark {{mark}}, "+
				"the grade would be {{grade}}.",
			words.Level(course, course.MinimumScore), grade))
	}
	if course.MinimumScore > 0 {
		return h.P(ui.Plural(count,
			"{{count}} blank left out. If it became a zero (which the minimum score lifts to {{minimum}}), "+
				"the grade would be {{grade}}.",
			"{{count}} blanks left out. If they became zeros (which the minimum score lifts to {{minimum}}), "+
				"the grade would be {{grade}}.",
			words.Share(course.MinimumScore), grade))
	}
	return h.P(ui.Plural(count,
		"{{count}} blank left out. If it became a zero, the grade would be {{grade}}.",
		"{{count}} blanks left out. If they became zeros, the grade would be {{grade}}.", grade))
}

// hides reports whether a piece of work is left unmentioned. A retake can make even another's work count.
func (w working) hides(index int) bool {
	return w.onlyTheirs && !scored(w.current.Items[index]) &&
		year.Standing(w.book, &w.book.Assignments[index], w.student) == model.NotAssigned
}

func scored(item model.Item) bool { return item.Status == model.Counted || item.Dropped() }
