package roster

import (
	"testing"

	"gradebook/internal/protocol"
	"gradebook/shared/model"
)

func TestWhichYearsTermsANewClassAdopts(t *testing.T) {
	years := []protocol.SchoolYear{
		{Terms: []model.Period{{ID: "this", Name: "Year", Starts: "2026-09-01", Ends: "2027-06-30"}}},
		{Terms: []model.Period{{ID: "next", Name: "Year", Starts: "2027-09-01", Ends: "2028-06-30"}}},
	}
	for _, c := range []struct {
		day     string
		newYear bool
		want    string
	}{
		{"2026-08-20", false, `"this"`},
		{"2026-09-05", true, `"this"`},
		{"2027-06-20", false, `"this"`},
		{"2027-06-20", true, `"next"`},
		{"2028-08-20", false, ""},
	} {
		class := &CourseChange{seen: &CourseState{course: model.Course{Name: "Art"}}}
		var plan Plan
		plan.Day, plan.Courses = c.day, []*CourseChange{class}
		plan.GiveTerms(years, c.newYear)
		got := ""
		for _, op := range class.Ops("c", "admin") {
			got += string(op.Set["term"])
		}
		if got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}
