package roster

import (
	"slices"
	"strings"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/internal/entry"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/year"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// move is what moving a student to another class would do there.
type move struct {
	from, to *sheet.Sheet
	day      string
	// leaver is the student here, and arrival the same student in the draft.
	leaver, arrival model.Student
	draft           *sheet.Draft
	work            []movedWork
	transfers       []transfer
	left            leftBehind
}

// movedWork is one of the student's scores, and what becomes of it.
type movedWork struct {
	from, to model.Assignment
	was, now model.Score
	// whyNot is "" if the score goes with the student.
	whyNot message.Key
	// byRubric says that the picks which go along give the points there, so that none are typed.
	byRubric bool
}

// transfer is a period's grade here, which can stand for work that does not go with the student.
type transfer struct {
	period   model.Period // of the other class
	override model.Override
	// over says that the period has ended, so that fixing its grade hides no later work.
	over bool
}

// planMove takes the student's row in the other class, which may be a new one.
func planMove(from, to *sheet.Sheet, leaver, arrival model.Student, day string) *move {
	m := &move{from: from, to: to, day: day, leaver: leaver, arrival: arrival, draft: to.Draft()}
	students := m.draft.Students
	if at := slices.IndexFunc(students, func(s model.Student) bool { return s.ID == arrival.ID }); at >= 0 {
		students[at] = arrival
	} else {
		m.draft.Students = append(students, arrival)
		m.draft.Number()
	}
	m.planRecords()
	for _, work := range from.Assignments {
		if score, source := from.Effective(model.Cell{Assignment: work.ID, Student: leaver.ID}); !score.IsEmpty() {
			m.work = append(m.work, m.planWork(work, score, source))
		}
	}
	for _, node := range year.Tree(from.Periods) {
		m.planPeriod(node)
	}
	return m
}

func sameName(a, b string) bool {
	return strings.EqualFold(strings.Join(strings.Fields(a), " "), strings.Join(strings.Fields(b), " "))
}

func where[T any](list []T, matches func(T) bool) (found []T) {
	for _, item := range list {
		if matches(item) {
			found = append(found, item)
		}
	}
	return found
}

// match finds the work of the same name. Where either class uses a name twice, the period's name must settle it.
func (m *move) match(work model.Assignment) (_ model.Assignment, whyNot message.Key) {
	named := func(other model.Assignment) bool { return sameName(other.Name, work.Name) }
	here, there := where(m.from.Assignments, named), where(m.to.Assignments, named)
	if len(there) == 0 {
		return model.Assignment{}, "no work of this name there"
	}
	if len(here) > 1 || len(there) > 1 {
		period := m.from.Period(work.Period).Name
		here = where(here, func(a model.Assignment) bool { return sameName(m.from.Period(a.Period).Name, period) })
		there = where(there, func(a model.Assignment) bool { return sameName(m.to.Period(a.Period).Name, period) })
	}
	if len(here) != 1 || len(there) != 1 {
		return model.Assignment{}, "more than one assignment has this name"
	}
	return there[0], ""
}

func (m *move) planWork(work model.Assignment, score model.Score, source model.Source) movedWork {
	w := movedWork{from: work, was: score}
	if w.to, w.whyNot = m.match(work); w.whyNot != "" {
		return w
	}
	cell, points := model.Cell{Assignment: w.to.ID, Student: m.arrival.ID}, score.Value.Points
	there, period := m.to.Score(cell), m.to.Period(w.to.Period)
	counted, _ := m.to.Effective(cell)
	if points.Valid && (work.Points > 0) != (w.to.Points > 0) {
		w.whyNot = "only one of the two has a maximum"
		return w
	}
	w.now = there
	w.now.Value, w.now.Comment, w.now.Waived = score.Value, score.Comment, score.Waived
	if points.Valid {
		w.now.Value.Points = model.Some(m.convert(w))
	}
	picked := m.draft.RubricResult(&w.to, m.arrival.ID)
	w.byRubric = source == model.FromRubric && picked.Scores() && picked == m.from.RubricResult(&work, m.leaver.ID)
	switch {
	case w.now == there || w.byRubric && w.now.Value == counted.Value && w.now.Comment == there.Comment:
		// as for a student who comes back
	case !there.IsEmpty() || !counted.IsEmpty():
		w.whyNot = "the score that they have there stays"
	case period.Closed:
		w.whyNot = "its period is closed there"
	case source == model.FromAttendance && w.to.FromAttendance && (period.Ends == "" || period.Ends >= m.day):
		w.whyNot = "their attendance there will give it" // which typed points would hide
	}
	return w
}

// convert keeps a score's share. Where only the work here has a key, that is the share of the key's mark.
func (m *move) convert(w movedWork) model.Decimal {
	points, from := w.was.Value.Points.Decimal, w.from
	if steps := m.from.Item(w.was.Cell()).Steps; steps != nil && steps.Mark.Valid && len(w.to.Key) == 0 {
		points, from.Entry = steps.Mark.Decimal, model.EntryMark
	}
	return entry.Carry(points, &from, &m.from.Course, &w.to, &m.to.Course)
}

// counterpart finds the other class's period of the same name, as match does work.
func (m *move) counterpart(period model.Period) (_ year.Node, found bool) {
	named := func(other year.Node) bool { return sameName(other.Name, period.Name) }
	here, there := where(year.Tree(m.from.Periods), named), where(year.Tree(m.to.Periods), named)
	if len(here) > 1 || len(there) > 1 {
		parent := m.from.Period(period.Parent).Name
		here = where(here, func(n year.Node) bool { return sameName(m.from.Period(n.Parent).Name, parent) })
		there = where(there, func(n year.Node) bool { return sameName(m.to.Period(n.Parent).Name, parent) })
	}
	if len(here) != 1 || len(there) != 1 {
		return year.Node{}, false
	}
	return there[0], true
}

func (m *move) planPeriod(here year.Node) {
	there, found := m.counterpart(here.Period)
	if !found {
		return
	}
	said, theirs := m.from.Book.PeriodGrade(here.ID, m.leaver.ID), m.draft.PeriodGrade(there.ID, m.arrival.ID)
	if said.Comment != "" && theirs.Comment == "" {
		theirs.Comment = said.Comment
		m.draft.SetPeriodGrade(theirs)
	}
	if theirs.Stored.Valid || theirs.Override != (model.Override{}) || m.hasScoresThere(there.ID) {
		return
	}
	grade := m.from.Grader().GradePeriod(m.leaver, here.Period, model.Current)
	byChildren := !here.Leaf && !there.Leaf // whose own transfer grades add up to it
	needed := !byChildren && (grade.Fixed != model.NotFixed || m.leavesWorkIn(here.ID))
	if said.Override == (model.Override{}) && (!needed || !grade.Percent.Valid) {
		return
	}
	reason := say.Text("Transfer grade from {{course}}", m.from.Course.Name)
	m.transfers = append(m.transfers, transfer{
		period:   there.Period,
		override: model.Override{Percent: grade.Percent, Letter: said.Override.Letter, Reason: reason},
		over:     here.Closed || there.Closed || there.Ends != "" && there.Ends < m.day,
	})
}

func (m *move) leavesWorkIn(period string) bool {
	within := year.Within(m.from.Periods, period)
	return slices.ContainsFunc(m.work, func(w movedWork) bool { return w.whyNot != "" && within[w.from.Period] })
}

func (m *move) hasScoresThere(period string) bool {
	within := year.Within(m.to.Periods, period)
	return slices.ContainsFunc(m.to.Assignments, func(work model.Assignment) bool {
		cell := model.Cell{Assignment: work.ID, Student: m.arrival.ID}
		return within[work.Period] && m.to.Value(cell).Points.Valid
	})
}

// accept puts a transfer grade in the draft.
func (m *move) accept(t transfer) {
	grade := m.draft.PeriodGrade(t.period.ID, m.arrival.ID)
	grade.Override = t.override
	m.draft.SetPeriodGrade(grade)
}

func (m *move) scores() (scores []model.Score) {
	for _, w := range m.work {
		if w.byRubric {
			w.now.Value.Points = m.to.Score(w.now.Cell()).Value.Points
		}
		if w.whyNot == "" && w.now != m.to.Score(w.now.Cell()) {
			scores = append(scores, w.now)
		}
	}
	return scores
}

// after returns the other class as the move would leave it.
func (m *move) after() *model.Book {
	book := m.draft.Over(m.to, m.scores())
	book.Picks, book.Ratings = m.draft.Picks, m.draft.Ratings
	return book
}

func (m *move) ops() []persist.Op { return append(m.draft.Ops(), scoreOps(m.to.Book, m.scores())...) }

// scoreOps saves some scores. One that a colleague has typed meanwhile becomes a conflict.
func scoreOps(book *model.Book, scores []model.Score) []persist.Op {
	seen := model.Book{Course: book.Course, Assignments: book.Assignments}
	wanted := seen
	for _, score := range scores {
		seen.SetScore(book.Score(score.Cell()))
		wanted.SetScore(score)
	}
	return ledger.Diff(&seen, &wanted)
}
