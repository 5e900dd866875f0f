package sheet

import (
	"gradebook/app/internal/say"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
)

// AmendPick saves the difference between a pick as it was seen and as it was edited. For the group, that also goes to
// each partner who has the same or nothing, so one who was marked apart stays so. It counts those who do.
func (s *Sheet) AmendPick(seen, edited model.Pick, forGroup bool) (apart int, err error) {
	cell := model.Cell{Assignment: seen.Assignment, Student: seen.Student}
	ops := withChange(nil, kinds.PickKind, &seen, &edited)
	var partners []model.Cell
	if forGroup {
		partners = s.partners(cell)
	}
	for _, partner := range partners {
		theirs := s.Pick(partner, seen.Criterion)
		given := theirs
		levelFollows := follow(&given.Level, seen.Level, edited.Level)
		if commentFollows := follow(&given.Comment, seen.Comment, edited.Comment); !levelFollows || !commentFollows {
			apart++
		}
		ops = withChange(ops, kinds.PickKind, &theirs, &given)
	}
	return apart, s.Apply(say.Text("the rubric for {{cell}}", s.Describe(cell)), ops...)
}

// follow has a partner's field take a change. It reports false if the field keeps a value of its own instead.
func follow(theirs *string, was, now string) bool {
	if was != now && (*theirs == was || *theirs == "") {
		*theirs = now
	}
	return was == now || *theirs == now
}

// Marking says how far a cell has been marked by its work's rubric. It is zero if the work has none.
func (s *Sheet) Marking(cell model.Cell) model.RubricResult {
	if i, found := s.columns[cell.Assignment]; found && s.Assignments[i].Rubric != "" {
		return s.RubricResult(&s.Assignments[i], cell.Student)
	}
	return model.RubricResult{}
}

// WorkWith lists the assignments that use a rubric.
func (s *Sheet) WorkWith(rubric string) (work []model.Assignment) {
	for i := range s.Assignments {
		if s.Assignments[i].Rubric == rubric {
			work = append(work, s.Assignments[i])
		}
	}
	return work
}

// ComesBeforeRubric reports whether a typed value counts in place of any picks.
func ComesBeforeRubric(typed model.Value) bool {
	return typed.Points.Valid || typed.Mark == model.Excused || typed.Mark == model.Missing
}
