package stats_test

import (
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/sheet/stats"
	"gradebook/shared/model"
)

func TestProgress(t *testing.T) {
	const past, today, future = "2026-03-01", "2026-03-10", "2026-03-12"
	type work = model.Assignment
	extended, forAda := work{Due: past}, work{For: &model.Audience{Students: []string{"s1"}}}
	extended.DueFor.Students = map[string]string{"s2": future}
	for name, test := range map[string]struct {
		work    work
		scores  []string
		stage   stats.Stage
		waiting int
		next    string
	}{
		"overdue":         {work{Due: past}, nil, stats.ToMark, 3, ""},
		"due today":       {work{Due: today}, nil, stats.Upcoming, 0, today},
		"today, begun":    {work{Due: today}, []string{"a1:s1=8"}, stats.ToMark, 2, today},
		"handed in early": {work{Due: future}, []string{"a1:s1=8"}, stats.Upcoming, 0, future},
		"only excused":    {work{}, []string{"a1:s1=ex"}, stats.Upcoming, 0, ""},
		"undated, begun":  {work{}, []string{"a1:s1=8", "a1:s2=inc"}, stats.ToMark, 2, ""},
		"all dealt with":  {work{Due: past}, []string{"a1:s1=8", "a1:s2=m", "a1:s3=ex"}, stats.Done, 0, ""},
		"extension":       {extended, []string{"a1:s1=8", "a1:s3=8"}, stats.Upcoming, 0, future},
		"extra credit":    {work{Due: past, ExtraCredit: true}, []string{"a1:s1=8"}, stats.Done, 2, ""},
		"for one":         {forAda, []string{"a1:s1=8"}, stats.Done, 0, ""},
	} {
		book := pagetest.Biology(test.scores...)
		test.work.ID, test.work.Name, test.work.Points = "a1", "Cells", 10*model.One
		book.Assignments[0] = test.work
		_, c := pagetest.InCourse(t, book)
		got := stats.Class{Sheet: c.Sheet, Students: c.Students}.Progress(&c.Assignments[0], today)
		if got.Stage != test.stage || got.Waiting != test.waiting || got.NextDue != test.next {
			t.Errorf("%s: %+v", name, got)
		}
	}
}
