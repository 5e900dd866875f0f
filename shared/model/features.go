package model

import "slices"

// Features says which of the optional parts a course has turned on. No grade depends on it.
type Features struct {
	Rubrics    bool `json:"rubrics,omitzero" posted:"always"`
	Standards  bool `json:"standards,omitzero" posted:"always"`
	Attendance bool `json:"attendance,omitzero" posted:"always"`
	Seating    bool `json:"seating,omitzero" posted:"never"`
}

// Features returns those that the course has turned on or holds anything of, so that nothing that counts is unseen.
func (b *Book) Features() Features {
	on := b.Course.Features
	return Features{
		Rubrics:    on.Rubrics || len(b.Rubrics) > 0,
		Standards:  on.Standards || len(b.Standards) > 0 || b.Course.Mastery.DecidesLetter(),
		Attendance: on.Attendance || len(b.Meetings) > 0 || b.gradesAttendance(),
		Seating:    on.Seating || len(b.SeatingCharts) > 0,
	}
}

func (b *Book) gradesAttendance() bool {
	return slices.ContainsFunc(b.Assignments, func(a Assignment) bool { return a.FromAttendance })
}
