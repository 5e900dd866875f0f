package grid

import (
	"gradebook/app/internal/sheet"
	"gradebook/app/internal/sheet/stats"
	"gradebook/shared/model"
)

// averages keeps each column's figures, so that a new score costs one row's work and not the class's.
type averages struct {
	layout, revision int
	standings        []*sheet.Standing // by row, as the columns last saw them
	columns          map[Column]*tally
}

type tally struct {
	figures []model.NullDecimal // by row
	sum     model.Decimal
	count   int
}

func (t *tally) set(row int, figure model.NullDecimal) {
	if old := t.figures[row]; old.Valid {
		t.sum, t.count = t.sum-old.Decimal, t.count-1
	}
	if t.figures[row] = figure; figure.Valid {
		t.sum, t.count = t.sum+figure.Decimal, t.count+1
	}
}

// fewRows is how many rows can be graded for the first frame without anyone noticing.
const fewRows = 60

// HasAverages is false in a large class that has just opened, until GradeAhead has been through it.
func (g *Grid) HasAverages() bool { return g.allGraded || len(g.Rows) <= fewRows }

// GradeAhead grades rows that nobody has asked for yet, until it is done or has had enough.
func (g *Grid) GradeAhead(enough func() bool) (done bool) {
	for ; g.gradedAhead < len(g.Rows); g.gradedAhead++ {
		if enough() {
			return false
		}
		g.Standing(g.Rows[g.gradedAhead])
	}
	g.allGraded = true
	return true
}

// Average is the mean of a column over the rows shown, to two places.
func (g *Grid) Average(column Column) model.NullDecimal {
	t := g.tally(column)
	if t.count == 0 {
		return model.NullDecimal{}
	}
	return model.Some(stats.Mean(t.sum, t.count))
}

// AverageShare is a column's mean as a percentage of a maximum, rounded only once.
func (g *Grid) AverageShare(column Column, maximum model.Decimal) model.NullDecimal {
	t := g.tally(column)
	return t.sum.PercentOf(model.Decimal(t.count) * maximum)
}

func (g *Grid) tally(column Column) *tally {
	g.updateAverages()
	t := g.averages.columns[column]
	if t == nil {
		t = &tally{figures: make([]model.NullDecimal, len(g.Rows))}
		for row, student := range g.Rows {
			t.set(row, g.Figure(student, column))
		}
		g.averages.columns[column] = t
	}
	return t
}

func (g *Grid) updateAverages() {
	a := &g.averages
	if a.layout != g.Layout {
		*a = averages{g.Layout, -1, make([]*sheet.Standing, len(g.Rows)), map[Column]*tally{}}
	}
	if a.revision == g.Sheet.Revision {
		return
	}
	a.revision = g.Sheet.Revision
	for row, student := range g.Rows {
		if standing := g.Standing(student); standing != a.standings[row] {
			a.standings[row] = standing
			for column, t := range a.columns {
				t.set(row, g.Figure(student, column))
			}
		}
	}
}
