package insight_test

import (
	"testing"

	"gradebook/app/internal/pagetest"
	"gradebook/shared/model"
)

func TestFollowsThePeriodAndLeavesOutTheWithdrawn(t *testing.T) {
	book := pagetest.Semester("a1:s1=m", "a2:s1=16", "a2:s3=0")
	book.Students[2].Left = "2001-12-01"
	b, c := pagetest.InCourse(t, book, route)
	b.Sees("Grades in Quarter 2", "Mean 80%", "Osmosis 20 16.00", "No one is failing")
	b.Lacks("Cells")
	b.Choose("Period", "Quarter 1")
	b.Sees("Ada Tamberlin Failing · 1 missing 0.00% F")
	if c.PeriodFilter() != "q1" {
		t.Errorf("the course remembers the period %q", c.PeriodFilter())
	}
}

func TestKnowsWhichEndOfTheMarksIsGood(t *testing.T) {
	b, _ := pagetest.InCourse(t, pagetest.German("a1:s1=4", "a1:s2=5", "a1:s3=m"), route)
	b.Sees("Mean 5", "Range 6 to 4", "Short of the pass mark 2", "Essay mark 5.00 5.00",
		"Zoë Castellane Failing · 1 missing 6.0 Milo Reyne Failing 5.0", "worse than the pass mark, 4.")
	b.Lacks("Ada", "%")
}

func TestTheSectionGovernsTheWholePageAndIsTheGrids(t *testing.T) {
	book := pagetest.Biology("a1:s1=10", "a1:s2=8", "a1:s3=m")
	book.Students[0].Section, book.Students[1].Section, book.Students[2].Section = "A", "A", "B"
	book.Assignments[1].For = &model.Audience{Sections: []string{"B"}}
	b, c := pagetest.InCourse(t, book, route)
	b.Sees("Mean 60%", "Zoë", "Osmosis")
	b.Choose("Section", "A")
	b.Sees("Course grades · A", "Mean 90%", "Cells 10 9.00", "No one is failing")
	b.Lacks("Zoë", "Osmosis")
	if rows := c.Grid().Rows; len(rows) != 2 {
		t.Errorf("the grid shows %v", rows)
	}
}
