package printing

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/report"
	"gradebook/app/internal/say"
)

// withStandards lists the student's results after the lines of work or, if they give the letter, before them.
func withStandards(s report.Standing, work g.Group, lengths []int) (g.Group, []int) {
	student := s.Mastery()
	rated := student.Rated()
	if len(rated) == 0 {
		return work, lengths
	}
	lines := g.Group{report.WorkGroup{Title: say.Text("Standards")}.Heading()}
	lengths = append(lengths, 1, 1, 1, 1) // two headings, each with a line's room above it
	for _, node := range rated {
		result := mastery.Result(&student.Results.Standards[node.Index])
		lines = append(lines, h.Li(mastery.Indented(node.Depth, node.Code, node.Name),
			h.Span(h.Class("number"), g.Text(result), mastery.Trend(student.Results, node.Index))))
		lengths = append(lengths, len(node.Title())+len(result)+scoreWidth)
	}
	if !s.Course.Mastery.DecidesLetter() {
		return append(work, lines), lengths
	}
	if len(s.ByPeriod(s.Work())) == 1 { // which has no heading of its own
		lines = append(lines, report.WorkGroup{Title: say.Text("Work")}.Heading())
	}
	return append(lines, work), lengths
}
