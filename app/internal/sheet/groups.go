package sheet

import (
	"gradebook/app/internal/say"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

type workGroup struct{ assignment, name string }

// Sharing tells how a score that was typed for one member reached the rest of their group.
type Sharing struct {
	Group string
	// Filled counts the others who took the score, and Kept those who have one of their own.
	Filled, Kept int

	revision int
}

func (s *Sheet) indexGroups() {
	s.groups = map[workGroup][]string{}
	for i := range s.Assignments {
		work := &s.Assignments[i]
		if len(work.Groups) == 0 {
			continue
		}
		for j := range s.Students {
			if id := s.Students[j].ID; work.Groups[id] != "" {
				group := workGroup{work.ID, work.Groups[id]}
				s.groups[group] = append(s.groups[group], id)
			}
		}
	}
}

// Group names the group that a cell's student is in for its work, or is "".
func (s *Sheet) Group(cell model.Cell) string {
	return s.assignments[cell.Assignment].Groups[cell.Student]
}

// partners returns the cells of the group's other members, but for those who are not expected to do the work.
func (s *Sheet) partners(cell model.Cell) (cells []model.Cell) {
	for _, student := range s.groups[workGroup{cell.Assignment, s.Group(cell)}] {
		other := model.Cell{Assignment: cell.Assignment, Student: student}
		if other != cell && s.Duty(other).Applies() && s.stored(other).Value.Mark != model.Excused {
			cells = append(cells, other)
		}
	}
	return cells
}

// isForGroup reports whether a value judges the work. To be excused, absent or incomplete is one student's affair.
func isForGroup(value model.Value) bool {
	return value.Mark == model.Missing || value.Points.Valid && value.Mark != model.Excused
}

func sameScore(a, b model.Value) bool { return isForGroup(a) && isForGroup(b) && a.Points == b.Points }

// give returns the op that gives a partner a value. One who was late stays so.
func (s *Sheet) give(partner model.Cell, value model.Value, maximum model.Decimal) persist.Op {
	seen := s.Score(partner)
	edited := seen
	if edited.Value = value; seen.Value.Mark == model.Late && value.Points.Valid {
		edited.Value.Mark, edited.Value.DaysLate = model.Late, seen.Value.DaysLate
	}
	return ledger.OutOf(kinds.ScoreKind.Diff(&seen, &edited), maximum)
}

// saveTyped saves a typed score. A member's first also goes to the partners who have none, in the same
// change. A later one adjusts that member alone.
func (s *Sheet) saveTyped(seen, edited model.Score, maximum model.Decimal) error {
	cell := seen.Cell()
	if s.Group(cell) == "" || seen.Value.Points.Valid || !isForGroup(edited.Value) || seen == edited {
		return s.AmendScoreOutOf(seen, edited, maximum)
	}
	sharing := Sharing{Group: s.Group(cell)}
	ops := []persist.Op{ledger.OutOf(kinds.ScoreKind.Diff(&seen, &edited), maximum)}
	for _, partner := range s.partners(cell) {
		if s.Fillable(partner) {
			ops = append(ops, s.give(partner, edited.Value, maximum))
		} else if !sameScore(s.stored(partner).Value, edited.Value) {
			sharing.Kept++
		}
	}
	if sharing.Filled = len(ops) - 1; sharing.Filled == 0 {
		return s.AmendScoreOutOf(seen, edited, maximum)
	}
	if err := s.Apply(s.groupLabel(cell), ops...); err != nil {
		return err
	}
	s.accept(cell)
	s.sharing, s.sharing.revision = sharing, s.Revision
	return nil
}

func (s *Sheet) groupLabel(cell model.Cell) string {
	return say.Text("the score for group {{group}} in {{assignment}}",
		s.Group(cell), s.assignments[cell.Assignment].Name)
}

// TakeSharing tells, once, of a score that the latest change gave to a group.
func (s *Sheet) TakeSharing() (sharing Sharing, happened bool) {
	sharing, s.sharing = s.sharing, Sharing{}
	return sharing, sharing.Filled > 0 && sharing.revision == s.Revision
}

// Differing returns the cells of the partners who lack a member's score, if the member has one.
func (s *Sheet) Differing(cell model.Cell) (cells []model.Cell) {
	if len(s.groups) == 0 {
		return nil
	}
	value := s.stored(cell).Value
	if !isForGroup(value) {
		return nil
	}
	for _, partner := range s.partners(cell) {
		if !sameScore(s.stored(partner).Value, value) {
			cells = append(cells, partner)
		}
	}
	return cells
}

// GiveToGroup puts a member's score in place of those that are Differing, as one change.
func (s *Sheet) GiveToGroup(cell model.Cell) error {
	var ops []persist.Op
	for _, partner := range s.Differing(cell) {
		ops = append(ops, s.give(partner, s.stored(cell).Value, s.assignments[cell.Assignment].Points))
	}
	return s.Apply(s.groupLabel(cell), ops...)
}
