package report

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/year"
	"gradebook/shared/model"
)

// question is "what do I need on the final?": the work that a student asks about, and for which grade.
type question struct {
	work string
	// period is "" for the course grade. Until they have chosen, it is the current period.
	period string
	chosen bool
}

func (q *question) draw(s supposition, current model.Period, folded bool) g.Node {
	open := s.openWork()
	if len(open) == 0 {
		return nil
	}
	work := q.workAmong(open, current)
	aims, wanted := s.aimsOf(work), q.period
	if !q.chosen && len(s.Periods) > 1 {
		wanted = current.ID
	}
	aim := aims[len(aims)-1]
	var workChoices, aimChoices []ui.Choice
	for _, a := range open {
		workChoices = append(workChoices, ui.Choice{Value: a.ID, Label: a.Name})
	}
	for _, period := range aims {
		aimChoices = append(aimChoices,
			ui.Choice{Value: period.ID, Label: cmp.Or(period.Name, say.Text("The course grade"))})
		if period.ID == wanted {
			aim = period
		}
	}
	chooseWork := func(id string) { q.work = id }
	chooseAim := func(id string) { q.period, q.chosen = id, true }
	head := ui.Head(ui.Column("To get"), ui.NumberColumn("You need"))
	return foldedIf(folded, say.Text("What do I need?"),
		ui.Field(say.Text("On"),
			ui.Chooser(work.ID, workChoices, chooseWork, h.Aria("label", say.Text("Work to aim for")))),
		g.If(aims[0].ID != "", ui.Field(say.Text("Toward"), ui.Chooser(aim.ID, aimChoices, chooseAim))),
		h.Table(h.ID("needed"), head, h.TBody(s.neededRows(work, aim))),
		ui.Hint(say.Text("Other ungraded work is left out, unless you give it a what-if score.")))
}

// openWork is the student's work that has no score yet, or only a what-if, and could still move a grade.
func (s supposition) openWork() (open []model.Assignment) {
	items := s.result().Items
	for i, a := range s.Assignments {
		value := s.Scores[model.Cell{Assignment: a.ID, Student: s.student.ID}].Value
		toRetake := items[i].Status == model.RetakeWork && !value.Points.Valid && value.Mark != model.Excused &&
			items[i].Source == model.FromScore
		waits := items[i].Status == model.Ungraded || toRetake || s.tried[a.ID].points.Valid
		if waits && a.Points > 0 && len(s.aimsOf(a)) > 0 {
			open = append(open, a)
		}
	}
	return open
}

// aimsOf lists the grades that a score on some work would move: its own period's, those of the periods
// around that, and last the course's, as a zero Period. Under weights, a fixed grade shields those above it.
func (s supposition) aimsOf(work model.Assignment) (aims []model.Period) {
	if at := slices.IndexFunc(s.Assignments, func(a model.Assignment) bool { return a.ID == work.Retake.Of }); at >= 0 {
		work = s.Assignments[at]
	}
	period, found := year.Find(s.Periods, work.Period)
	for steps := 0; found && steps < len(s.Periods); steps++ {
		if grade := s.PeriodGrade(period.ID, s.student.ID); !grade.Stored.Valid && !grade.Override.Percent.Valid {
			aims = append(aims, period)
		} else if s.grader.WeightsPeriods() {
			return aims
		}
		period, found = year.Find(s.Periods, period.Parent)
	}
	return append(aims, model.Period{})
}

// workAmong is the work that the student chose or, failing that, the current period's largest and latest.
func (q *question) workAmong(open []model.Assignment, current model.Period) model.Assignment {
	if at := slices.IndexFunc(open, func(a model.Assignment) bool { return a.ID == q.work }); at >= 0 {
		return open[at]
	}
	now := slices.DeleteFunc(slices.Clone(open), func(a model.Assignment) bool { return a.Period != current.ID })
	if current.ID != "" && len(now) > 0 {
		open = now
	}
	size := func(a model.Assignment) model.Decimal {
		return a.Points.Scale(cmp.Or(a.Weight.Decimal, model.One), model.One)
	}
	return slices.MaxFunc(open, func(a, b model.Assignment) int {
		return cmp.Or(cmp.Compare(size(a), size(b)), cmp.Compare(a.Position, b.Position))
	})
}

// goal is a letter or a mark that a student may aim for.
type goal struct {
	name, note string
	reached    func(model.Result) bool
}

// goals goes from the best down: each letter, or the whole marks as far as the pass mark.
// No score earns a letter that comes from mastery, so there the goals are the percentages alone.
func goals(course model.Course, aim model.Period) (all []goal) {
	marks := course.Marks
	if !marks.InUse() {
		for _, band := range course.Scale.OrDefault() {
			name, note := band.Letter, say.Text("from {{percent}}", words.Share(band.Min))
			if course.Mastery.DecidesLetter() && aim.ID == "" {
				name, note = words.Share(band.Min), ""
			}
			all = append(all, goal{name, note,
				func(r model.Result) bool { return r.Calculated.Valid && r.Calculated.Decimal >= band.Min }})
		}
		return all
	}
	add := func(mark model.Decimal, note string) {
		all = append(all, goal{say.Number(mark), note,
			func(r model.Result) bool {
				return r.CalculatedMark.Valid && marks.Reaches(r.CalculatedMark.Decimal, mark)
			}})
	}
	last := marks.Worst
	if marks.Pass.Valid {
		last = marks.Pass.Decimal
	}
	const mostGoals = 15
	stride := (max(marks.Best-marks.Worst, marks.Worst-marks.Best)/(mostGoals*model.One+1) + 1) * model.One
	if marks.Best > marks.Worst {
		stride = -stride
	}
	for mark := marks.Best; !marks.Reaches(last, mark); mark += stride {
		add(mark, "")
	}
	if marks.Pass.Valid {
		add(last, say.Text("the pass mark"))
	}
	return all
}

// neededRows goes down the goals as far as the first that is safe.
func (s supposition) neededRows(work model.Assignment, aim model.Period) (rows g.Group) {
	var worst model.Decimal
	if work.Entry == model.EntryMark {
		worst = s.Course.Marks.Worst
	}
	for _, goal := range goals(s.Course, aim) {
		name := h.Th(h.Scope("row"), g.Text(goal.name+" "), h.Small(g.Text(goal.note)))
		switch points := s.grader.NeededFor(s.student.ID, work, aim, goal.reached); {
		case !points.Valid:
			rows = append(rows, h.Tr(name, ui.Number(say.Text("Out of reach"))))
		case points.Decimal != worst:
			rows = append(rows, h.Tr(name, ui.Number(enough(s.Course, work, points))))
		default:
			return append(rows, h.Tr(name, ui.Number(say.Text("Even with {{worst}}", worst))))
		}
	}
	return rows
}

// enough writes the least score that will do. It gives no letter, which might be worth less than that.
func enough(course model.Course, work model.Assignment, points model.NullDecimal) string {
	switch work.Entry {
	case model.EntryMark:
		return say.Text("{{mark}} or better", words.Points(course, work, points))
	case model.EntryPercent:
		return words.Points(course, work, points)
	case model.EntryCheck:
		return words.Points(course, work, model.Some(work.Points))
	}
	return words.OutOf(work, points)
}
