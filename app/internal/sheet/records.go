package sheet

import (
	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// loadRecord takes in a change to something that the book holds by student: a pick, a rating, a mark or a seat.
func (s *Sheet) loadRecord(tx persist.Tx, kind *persist.Kind, id string) {
	record, _ := tx.Get(kind, id) // the course is in memory
	student := kinds.StudentOf(kind.Name, id)
	kinds.Of(kind).ByStudent().Put(s.Book, student, id, record)
	delete(s.standings, student)
	if kind != kinds.PickKind && kind != kinds.AttendanceMarkKind {
		return
	}
	for i := 0; s.grader != nil && i < len(s.Assignments); i++ {
		work := &s.Assignments[i]
		givesPoints := kind == kinds.PickKind && work.Rubric != "" || kind != kinds.PickKind && work.FromAttendance
		if givesPoints && work.Curve.Kind == model.ScaleToTop {
			s.forgetTotals()
		}
	}
}

// Effective returns a cell's score as it counts, with any points that a rubric or attendance gives,
// and where they come from. It is for showing: a change starts from Score, which has only what was typed.
func (s *Sheet) Effective(cell model.Cell) (model.Score, model.Source) {
	if i, found := s.columns[cell.Assignment]; found {
		if work := &s.Assignments[i]; work.Rubric != "" || work.FromAttendance {
			return s.graderFor(cell.Student).Score(cell)
		}
	}
	return s.stored(cell), model.FromScore
}

// Value is that of the Effective score.
func (s *Sheet) Value(cell model.Cell) model.Value {
	score, _ := s.Effective(cell)
	return score.Value
}

// SavePicks saves what differs from the sheet's, as one change. Start each from Pick. A blank one clears.
func (s *Sheet) SavePicks(label string, picks ...model.Pick) error {
	var ops []persist.Op
	for _, edited := range picks {
		seen := s.Pick(model.Cell{Assignment: edited.Assignment, Student: edited.Student}, edited.Criterion)
		edited.ID = seen.ID
		ops = withChange(ops, kinds.PickKind, &seen, &edited)
	}
	return s.Apply(label, ops...)
}

// SaveRatings is SavePicks for ratings.
func (s *Sheet) SaveRatings(label string, ratings ...model.Rating) error {
	var ops []persist.Op
	for _, edited := range ratings {
		seen := s.Rating(model.Cell{Assignment: edited.Assignment, Student: edited.Student}, edited.Standard)
		edited.ID = seen.ID
		ops = withChange(ops, kinds.RatingKind, &seen, &edited)
	}
	return s.Apply(label, ops...)
}

// Chart returns a section's seating chart, and whether the course has it. If not, it has no rows or columns yet.
func (s *Sheet) Chart(section string) (model.SeatingChart, bool) {
	for _, chart := range s.SeatingCharts {
		if chart.Section == section {
			return chart, true
		}
	}
	return model.SeatingChart{ID: kinds.ChartID(section), Section: section}, false
}

// SaveSeating makes or resizes a chart from Chart and saves seats in it, as one change. A seat with no desk clears.
func (s *Sheet) SaveSeating(label string, chart model.SeatingChart, seats ...model.Seat) error {
	var ops []persist.Op
	if seen, exists := s.Chart(chart.Section); exists {
		ops = withChange(ops, kinds.SeatingChartKind, &seen, &chart)
	} else {
		ops = append(ops, kinds.SeatingChartKind.Diff(nil, &chart))
	}
	for _, seat := range seats {
		seen := s.Seat(chart.ID, seat.Student)
		edited := seen
		edited.Desk = seat.Desk
		ops = withChange(ops, kinds.SeatKind, &seen, &edited)
	}
	return s.Apply(label, ops...)
}

func withChange(ops []persist.Op, kind *persist.Kind, seen, edited any) []persist.Op {
	if kind.Equal(seen, edited) {
		return ops
	}
	return append(ops, kind.Diff(seen, edited))
}
