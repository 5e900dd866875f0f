package roster

import (
	"slices"

	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// leftBehind counts what a student has besides scores that does not go with them.
type leftBehind struct{ picks, ratings, attendance int }

// warning is "" if there is nothing.
func (l leftBehind) warning() string {
	things := ui.Facts(
		ui.When(l.picks > 0, say.Count(l.picks, "{{count}} rubric mark", "{{count}} rubric marks")),
		ui.When(l.ratings > 0, say.Count(l.ratings, "{{count}} rating", "{{count}} ratings")),
		ui.When(l.attendance > 0, say.Count(l.attendance, "{{count}} attendance mark", "{{count}} attendance marks")))
	return ui.When(things != "", say.Text("Kept here, and not moved: {{things}}.", things))
}

// planRecords puts in the draft the picks and ratings that have a place in the other class, and counts the rest.
// Attendance is of this class's meetings, so it always stays.
func (m *move) planRecords() {
	for _, pick := range m.from.Picks.Of(m.leaver.ID) {
		if !pick.IsEmpty() && !m.carryPick(pick) {
			m.left.picks++
		}
	}
	for _, rating := range m.from.Ratings.Of(m.leaver.ID) {
		if !rating.IsEmpty() && !m.carryRating(rating) {
			m.left.ratings++
		}
	}
	for _, mark := range m.from.Attendance.Of(m.leaver.ID) {
		if !mark.IsEmpty() {
			m.left.attendance++
		}
	}
}

// openCell finds the student's cell there for work here, unless it has none or its period is closed.
func (m *move) openCell(assignment string) (here, there model.Assignment, cell model.Cell, found bool) {
	here, _ = m.from.Assignment(assignment)
	there, whyNot := m.match(here)
	cell = model.Cell{Assignment: there.ID, Student: m.arrival.ID}
	return here, there, cell, whyNot == "" && !m.to.Period(there.Period).Closed
}

func (m *move) carryPick(pick model.Pick) (carried bool) {
	here, there, cell, found := m.openCell(pick.Assignment)
	from, to := m.from.Rubric(here.Rubric), m.to.Rubric(there.Rubric)
	if !found || from.Criterion(pick.Criterion) == nil || !sameRubric(from, to) {
		return false
	}
	row := slices.IndexFunc(from.Criteria, func(c model.Criterion) bool { return c.ID == pick.Criterion })
	theirs := m.to.Pick(cell, to.Criteria[row].ID)
	moved := theirs
	moved.Comment = pick.Comment
	for column, level := range from.Criteria[row].Levels {
		if level.ID == pick.Level {
			moved.Level = to.Criteria[row].Levels[column].ID
		}
	}
	if moved != theirs && m.hasMarkingThere(cell) {
		return false
	}
	m.draft.SetPick(moved)
	return true
}

// hasMarkingThere reports whether the other class has marked the cell, so that picks from here would mix with that.
func (m *move) hasMarkingThere(cell model.Cell) bool {
	picks := m.to.Picks.Under(cell.Student, cell.Assignment)
	return m.to.Scores[cell].Value.Points.Valid ||
		slices.ContainsFunc(picks, func(p model.Pick) bool { return !p.IsEmpty() })
}

// sameRubric reports whether two have the same criteria by name, with the same points in the same places.
func sameRubric(a, b *model.Rubric) bool {
	if b == nil || len(a.Criteria) != len(b.Criteria) {
		return false
	}
	for row, here := range a.Criteria {
		there := b.Criteria[row]
		if !sameName(here.Name, there.Name) || len(here.Levels) != len(there.Levels) {
			return false
		}
		for column, level := range here.Levels {
			if level.Points != there.Levels[column].Points {
				return false
			}
		}
	}
	return true
}

func (m *move) carryRating(rating model.Rating) (carried bool) {
	_, _, cell, found := m.openCell(rating.Assignment)
	standard := m.standardThere(rating.Standard)
	theirs := m.to.Rating(cell, standard)
	// A 3 means something else where the levels do.
	sameLevels := slices.Equal(m.from.Course.Mastery.Levels, m.to.Course.Mastery.Levels)
	if !found || standard == "" || !sameLevels || !theirs.IsEmpty() && theirs.Level != rating.Level {
		return false
	}
	theirs.Level = rating.Level
	m.draft.SetRating(theirs)
	return true
}

// standardThere returns the id of the other class's one standard of the same code and name, or "".
func (m *move) standardThere(id string) string {
	here := where(m.from.Standards, func(s model.Standard) bool { return s.ID == id })
	named := func(s model.Standard) bool { return sameName(s.Code, here[0].Code) && sameName(s.Name, here[0].Name) }
	if len(here) == 0 || len(where(m.from.Standards, named)) > 1 {
		return ""
	}
	there := where(m.to.Standards, named)
	if len(there) != 1 {
		return ""
	}
	if slices.ContainsFunc(m.to.Standards, func(s model.Standard) bool { return s.Parent == there[0].ID }) {
		return "" // its own ratings would be passed over
	}
	return there[0].ID
}
