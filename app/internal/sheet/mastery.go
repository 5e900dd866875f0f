package sheet

import "gradebook/shared/model"

// Mastery returns a student's results on the standards. As with a Standing, a change makes a new one.
func (s *Sheet) Mastery(student string) *model.MasteryResult {
	standing := s.Standing(student)
	if standing.mastery == nil {
		standing.mastery = new(s.graderFor(student).Mastery(student))
	}
	return standing.mastery
}
