package report

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// whatIf is the scores that a student is trying out.
type whatIf struct {
	on    bool
	tried map[string]try // by assignment
}

// try is what is typed for one piece of work. While that is no score, the last one that was stands.
type try struct {
	text    string
	points  model.NullDecimal
	problem error
}

// supposition is a copy of a book with those scores in it.
type supposition struct {
	*model.Book
	grader  *model.Grader
	student model.Student
	tried   map[string]try
}

// result leaves out any override, which no score would move.
func (s supposition) result() model.Result { return s.grader.Grade(s.student, model.Current) }

func (w *whatIf) turn(on bool) { *w = whatIf{on: on, tried: map[string]try{}} }

func fieldLabel(a model.Assignment) string {
	return say.Text("What-if score for {{assignment}}", a.Name)
}

func (w *whatIf) field(course model.Course, a model.Assignment) g.Node {
	typed := w.tried[a.ID]
	numeric := words.InPoints(course, a) || a.Entry == model.EntryPercent
	return h.Input(h.Class("number"), g.If(numeric, h.InputMode("decimal")), h.AutoComplete("off"),
		h.Aria("label", fieldLabel(a)), h.Placeholder(say.Text("Try")), ui.Holds(typed.text),
		g.If(typed.problem != nil, h.Aria("invalid", "true")),
		ui.On("input", func(e *ui.Event) {
			now := w.tried[a.ID]
			points, err := readTry(e.Value, course, a)
			if now.text, now.problem = e.Value, err; err == nil {
				now.points = points
			}
			w.tried[a.ID] = now
		}))
}

// readTry reads a score as the teacher would type it, but takes no mark such as excused.
func readTry(text string, course model.Course, a model.Assignment) (model.NullDecimal, error) {
	value, err := entry.Parse(text, &a, &course)
	switch {
	case err != nil || value.Mark == "":
		return value.Points, err
	case a.Entry == model.EntryMark:
		return model.NullDecimal{}, message.Error("type a mark from {{best}} to {{worst}}",
			message.Number(course.Marks.Best), message.Number(course.Marks.Worst))
	}
	return model.NullDecimal{}, message.Error("type a number, 85%, 17/20 or a letter")
}

func (w *whatIf) suppose(book *model.Book, student model.Student) supposition {
	book = book.Clone()
	grader := model.NewGrader(book) // first, so that a what-if is not taken for the class's best score
	for _, a := range book.Assignments {
		points := w.tried[a.ID].points
		if !points.Valid {
			continue
		}
		score := book.Score(model.Cell{Assignment: a.ID, Student: student.ID})
		if score.Value.Points = points; score.Value.Mark != model.Late {
			score.Value.Mark = ""
		}
		book.SetScore(score)
	}
	student.Override = model.Override{}
	return supposition{book, grader, student, w.tried}
}

func (w *whatIf) outcome(s supposition, current model.Period) g.Node {
	grade := ui.Bold(words.Grade(s.Course, s.result()))
	var period g.Node
	if current.ID != "" && len(s.Periods) > 1 {
		grade := ui.Bold(words.Grade(s.Course, s.grader.GradePeriod(s.student, current, model.Current)))
		period = h.P(ui.Text("{{period}}: {{grade}}", current.Name, grade))
	}
	var problem error
	var fixed bool
	for _, a := range s.Assignments {
		if typed := w.tried[a.ID]; typed.problem != nil && problem == nil {
			problem = message.Error("{{field}}: {{problem}}", fieldLabel(a), typed.problem)
		} else if typed.points.Valid && s.grader.WeightsPeriods() {
			fixed = fixed || len(s.aimsOf(a)) == 0
		}
	}
	return h.Div(h.ID("what-if"), h.Class("formula"), h.Aria("live", "polite"),
		h.P(ui.Text("With these scores: {{grade}}", grade)), period,
		g.If(fixed, h.Small(ui.Text("A score does not move a period whose grade is stored or set by the teacher."))),
		g.If(s.Course.Mastery.DecidesLetter(),
			h.Small(ui.Text("Scores move the percentage. The course’s letter comes from the standards."))),
		h.Small(ui.Text("Only you see this, and it is not saved.")),
		ui.Problem(problem))
}
