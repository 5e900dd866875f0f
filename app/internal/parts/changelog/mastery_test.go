package changelog_test

import (
	"testing"

	"gradebook/app/internal/parts/changelog"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

func TestPicksRatingsAttendanceAndSeatsAreToldAndReverted(t *testing.T) {
	for _, c := range [][4]string{
		{"pick", "a1:s1:aim", `"level":"clear"`, "Ada Tamberlin, Cells, Aim: level none → Clear (4)"},
		{"rating", "a1:s1:t", `"level":3`, "Ada Tamberlin, Cells, Argues: rating none → 3"},
		{"attendance_mark", "m:s1", `"status":"late"`, "Ada Tamberlin, Class on 2020-09-03: attendance none → late"},
		{"seat", "c:s1", `"desk":{"row":1,"column":2}`, "Ada Tamberlin, Seating chart: desk none → row 1, column 2"},
	} {
		t.Run(c[0], func(t *testing.T) {
			change := servertest.Save(c[0], c[1], c[2], "")
			b, _ := after(t, changelog.Filter{Student: "s1"}, servertest.Mastery(), change)
			b.Sees(c[3])
			b.Click("Revert")
			b.Sees("Reverted the change to Ada Tamberlin, ", "→ none")
		})
	}
}

func TestRevertingOneCriterionLeavesALaterChangeToAnother(t *testing.T) {
	change := func(from, to string) string { return servertest.Save("rubric", "lab", to, from) }
	first, second, third := servertest.Criteria(4, 4), servertest.Criteria(5, 4), servertest.Criteria(5, 6)
	b, c := after(t, changelog.Filter{}, servertest.Mastery(),
		change(first, second)+","+servertest.SetScore("a2:s1", "", "5"), change(second, third))
	b.Sees("Lab: criteria Aim: Clear (4) → Aim: Clear (5)")
	b.Click("Revert all 2")
	if got := c.Rubric("lab").Most(); got != (4+6)*model.One {
		t.Errorf("after the whole change was reverted, the rubric is out of %s", got)
	}
	b.Sees("Aim: Clear (5) → Aim: Clear (4)")
	b.Click("Revert") // the change to Method, the only one that stands alone
	if got := c.Rubric("lab").Most(); got != (4+4)*model.One {
		t.Errorf("after both were reverted, the rubric is out of %s", got)
	}
}

func TestAttendanceOfAClosedDayOffersNoRevert(t *testing.T) {
	b, _ := after(t, changelog.Filter{Object: "m:s1"}, servertest.Mastery(),
		servertest.Save("attendance_mark", "m:s1", `"status":"late"`, ""),
		servertest.Save("period", "q1", `"starts":"2020-09-01","ends":"2020-09-30","closed":true`, ""))
	b.Sees("attendance none → late")
	b.Lacks("Revert")
}
