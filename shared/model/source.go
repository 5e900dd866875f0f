package model

import (
	"strings"
	"sync"

	"gradebook/internal/order"
)

// Source says where a cell's points come from.
type Source uint8

// The sources, each of which comes before those below it.
const (
	// FromScore is whatever was typed, or nothing.
	FromScore Source = iota
	FromRubric
	FromAttendance
)

// sources works out the points that are not typed. It makes each index
// when that is first needed, so a course pays only for what it asks.
type sources struct {
	book *Book

	meetingsOnce, masteryOnce sync.Once
	calendar                  calendar
	mastery                   *masteryPlan
}

// calendar orders the meetings by date, and then as the book has them.
type calendar struct {
	inOrder []int          // indexes into the book's meetings
	rank    map[string]int // by id, an index into inOrder
}

func (s *sources) meetings() *calendar {
	s.meetingsOnce.Do(func() {
		meetings := s.book.Meetings
		c := calendar{make([]int, len(meetings)), make(map[string]int, len(meetings))}
		for i := range meetings {
			c.inOrder[i] = i
		}
		order.By(c.inOrder, func(a, b int) int { return strings.Compare(meetings[a].Date, meetings[b].Date) })
		for rank, i := range c.inOrder {
			c.rank[meetings[i].ID] = rank
		}
		s.calendar = c
	})
	return &s.calendar
}

func (s *sources) masteryPlan() *masteryPlan {
	s.masteryOnce.Do(func() { s.mastery = planMastery(s.book) })
	return s.mastery
}

// workSource is where one assignment's untyped points can come from. Its zero value is nowhere.
type workSource struct {
	rubric *Rubric
	// attended is nil unless the work is graded from attendance, over these dates.
	attended *Period
}

func (b *Book) sourceOf(a *Assignment) (source workSource) {
	if a.Rubric != "" {
		source.rubric = b.Rubric(a.Rubric)
	}
	if a.FromAttendance {
		source.attended = &Period{}
		for i := range b.Periods {
			if b.Periods[i].ID == a.Period {
				source.attended = &b.Periods[i]
			}
		}
	}
	return source
}

// derived is a share of the maximum that was not typed. Its zero value is none.
type derived struct {
	from  Source
	share ratio
}

// derive returns what stands in for the value that was typed in a cell.
func (s *sources) derive(source workSource, cell Cell, typed Value) derived {
	if source == (workSource{}) || typed.Points.Valid || typed.Mark == Excused || typed.Mark == Missing {
		return derived{}
	}
	if picks := s.book.addPicks(source.rubric, cell); picks.Scores() {
		return derived{FromRubric, quotient(picks.Points, picks.Most)}
	}
	if period := source.attended; period != nil {
		if mean := s.attendance(cell.Student, period.Starts, period.Ends); mean.Percent.Valid {
			return derived{FromAttendance, mean.share}
		}
	}
	return derived{}
}

// points returns exactly what the share is worth before any curve, and the mark that it is or earns on work in marks.
func (d derived) points(a *Assignment, marks Marks) (points ratio, mark NullDecimal) {
	switch {
	case !a.inMarks(marks):
	case a.Entry == EntryMark:
		mark = Some(whole(marks.Worst).plus(d.share.times(whole(marks.Best - marks.Worst))).rounded())
	default:
		row := 0
		for row < len(a.Key)-1 && d.share.compare(quotient(a.Key[row].Min, hundred)) < 0 {
			row++
		}
		mark = Some(a.Key[row].Mark)
		d.share = marks.share(mark.Decimal)
	}
	return d.share.times(whole(a.Points)), mark
}

// Score returns a cell's score as it counts. Where the points come from a rubric or from attendance, it has them
// as they would be typed, to four places. It is for reading: to change a cell, start from Book.Score.
func (g *Grader) Score(cell Cell) (Score, Source) {
	score := g.book.Score(cell)
	index, found := g.workAt[cell.Assignment]
	if !found {
		return score, FromScore
	}
	d := g.sources.derive(g.work[index].source, cell, score.Value)
	if d.from == FromScore {
		return score, FromScore
	}
	a := &g.book.Assignments[index]
	score.Value.Points = Some(d.share.times(whole(a.Points)).rounded())
	if g.work[index].inMarks && a.Entry == EntryMark {
		_, score.Value.Points = d.points(a, g.book.Course.Marks)
	}
	if score.Value.Mark != Late { // a flag stands only until there is a score
		score.Value.Mark = ""
	}
	return score, d.from
}
