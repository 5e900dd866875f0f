package roster

import (
	"slices"

	"gradebook/internal/message"
	"gradebook/internal/protocol"
	"gradebook/internal/year"
	"gradebook/server/internal/reportcard"
)

// GiveTerms has the courses that the plan makes adopt the terms of the first of the years that has not
// ended. For a new year, which may be imported before the old one is over, it passes over one that is half gone.
func (p *Plan) GiveTerms(years []protocol.SchoolYear, newYear bool) {
	at := slices.IndexFunc(years, func(y protocol.SchoolYear) bool {
		first, last := reportcard.Span(y.Terms)
		return last >= p.Day && (!newYear || year.DaysBetween(first, p.Day) < year.DaysBetween(p.Day, last))
	})
	if at < 0 || !slices.ContainsFunc(p.Courses, (*CourseChange).IsNew) {
		return
	}
	for _, course := range p.Courses {
		course.terms = years[at].Terms
	}
	notice := message.New("New classes get the school's terms for {{year}}.", years[at].Name)
	p.Notices = append(p.Notices, notice.String())
}
