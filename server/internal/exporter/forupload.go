package exporter

import (
	"maps"
	"slices"
	"strconv"

	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// receiver is a system that takes uploads.
type receiver struct {
	// name is the product's, and the same in every language.
	name string
	// blanksErase says that an empty cell erases a grade there, or that we cannot tell.
	blanksErase bool
	// column describes the system's own column for an assignment.
	column func(model.Assignment) column
	// admit leaves out the students whom the system could not tell apart.
	admit func(*writer)
	write func(*writer) error
}

// upload writes only what the receiver can take without harm, and notes the rest.
func upload(to receiver) func(*writer) error {
	return func(w *writer) error {
		w.to, w.book.Scores = to, maps.Clone(w.book.Scores) // until now they were the caller's
		w.fillInUntypedPoints()
		w.leaveOutWithdrawn()
		w.leaveOutHidden()
		w.leaveOutOtherUnits()
		w.leaveOutClashes()
		to.admit(w)
		if to.blanksErase {
			w.leaveOutEmpty()
		}
		w.turnMarksIntoPoints()
		w.fitToMaximums()
		w.noteFlags()
		return to.write(w)
	}
}

// fillInUntypedPoints writes the points that rubrics and attendance give as if they had been typed.
func (w *writer) fillInUntypedPoints() {
	given := w.book.Clone()
	grader := model.NewGrader(given)
	for _, work := range given.Assignments {
		if work.Rubric == "" && !work.FromAttendance {
			continue
		}
		for _, s := range given.Students {
			score, source := grader.Score(model.Cell{Assignment: work.ID, Student: s.ID})
			if source != model.FromScore {
				w.book.SetScore(score)
			}
		}
	}
}

// leaveOutStudents returns the names of those that it leaves out.
func (w *writer) leaveOutStudents(unfit func(model.Student) bool) (names []string) {
	w.book.Students = slices.DeleteFunc(slices.Clone(w.book.Students), func(s model.Student) bool {
		out := unfit(s)
		if out {
			names = append(names, s.Name)
		}
		return out
	})
	return names
}

// leaveOutWork returns the quoted names of the work that it leaves out.
func (w *writer) leaveOutWork(unfit func(model.Assignment) bool) (names []string) {
	names = w.namesOfWork(unfit)
	w.book.Assignments = slices.DeleteFunc(w.book.Assignments, unfit)
	return names
}

func (w *writer) namesOfWork(wanted func(model.Assignment) bool) (names []string) {
	for _, a := range w.book.Assignments {
		if wanted(a) {
			names = append(names, strconv.Quote(a.Name))
		}
	}
	return names
}

func (w *writer) leaveOutWithdrawn() {
	if names := w.leaveOutStudents(w.isWithdrawn); len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} withdrawn student is left out.", "{{count}} withdrawn students are left out."))
	}
}

// leaveOutHidden keeps from students there what is kept from them here, unless it was asked for by name.
func (w *writer) leaveOutHidden() {
	wouldShow := func(a model.Assignment) bool { return a.Hidden && !w.to.column(a).heldBack }
	if w.course.Course.HideGrades || w.chosen && slices.ContainsFunc(w.book.Assignments, wouldShow) {
		w.AddNote(message.New("These scores are hidden from students here, but {{system}} may show them at once.",
			w.to.name))
	}
	if w.chosen {
		return
	}
	if names := w.leaveOutWork(wouldShow); len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} hidden assignment is left out, since {{system}} may show it to students ({{names}}). "+
				"To send it all the same, export it on its own.",
			"{{count}} hidden assignments are left out, since {{system}} may show them to students ({{names}}). "+
				"To send one all the same, export it on its own.",
			w.to.name, firstFew(names)))
	}
}

// leaveOutEmpty drops the columns and rows that could only erase.
func (w *writer) leaveOutEmpty() {
	noScores := func(a model.Assignment) bool {
		return !slices.ContainsFunc(w.book.Students, func(s model.Student) bool { return !w.isBlank(a, s) })
	}
	if names := w.leaveOutWork(noScores); len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} assignment without scores is left out, so that it erases nothing in {{system}} ({{names}}).",
			"{{count}} assignments without scores are left out, so that they erase nothing in {{system}} ({{names}}).",
			w.to.name, firstFew(names)))
	}
	if len(w.book.Assignments) == 0 {
		w.AddNote(message.New("The file holds no scores, so there is nothing to upload."))
		return
	}
	noWork := func(s model.Student) bool {
		return !slices.ContainsFunc(w.book.Assignments, func(a model.Assignment) bool { return !w.isBlank(a, s) })
	}
	if names := w.leaveOutStudents(noWork); len(names) > 0 {
		w.AddNote(message.Plural(len(names),
			"{{count}} student without scores is left out, so that nothing is erased in {{system}} ({{names}}).",
			"{{count}} students without scores are left out, so that nothing is erased in {{system}} ({{names}}).",
			w.to.name, firstFew(names)))
	}
}

func (w *writer) turnMarksIntoPoints() {
	book, converted := w.book, 0
	for i, marked := range book.Assignments {
		if !entry.IsMark(&marked, &book.Course) {
			continue
		}
		converted++
		book.Assignments[i].Entry = model.EntryPoints
		w.convert(marked, func(mark model.Decimal) model.Decimal {
			return entry.Convert(mark, &marked, &book.Assignments[i], &book.Course)
		})
	}
	if converted > 0 {
		w.AddNote(message.Plural(converted,
			"The marks of {{count}} assignment are written as points: the best is the maximum, and the worst 0.",
			"The marks of {{count}} assignments are written as points: the best is the maximum, and the worst 0."))
	}
}

func (w *writer) convert(a model.Assignment, change func(model.Decimal) model.Decimal) {
	for _, s := range w.book.Students {
		score := w.book.Score(model.Cell{Assignment: a.ID, Student: s.ID})
		if points := &score.Value.Points; points.Valid {
			points.Decimal = change(points.Decimal)
			w.book.SetScore(score)
		}
	}
}

func (w *writer) noteFlags() {
	if flags := w.countMarked(model.Incomplete, model.Absent); flags > 0 {
		w.AddNote(message.Plural(flags,
			"{{count}} cell that says inc or abs is written as ungraded.",
			"{{count}} cells that say inc or abs are written as ungraded."))
	}
}
