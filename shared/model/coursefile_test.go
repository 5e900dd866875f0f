package model_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"gradebook/shared/model"
)

const everyField = `{"format":"gradebook-course","version":1,
"course":{"name":"Biology","weighting":"categories","weight_periods":true,
 "scale":[{"letter":"P","min":60,"worth":100},{"letter":"F","min":0}],
 "round_whole":true,"minimum_score":50,"late":{"percent":10,"per_day":true,"cap":30},
 "hide_new":true,"hide_grades":true},
"periods":[{"id":"q1","name":"Q1","weight":50,"closed":true}],
"categories":[{"id":"hw","name":"Homework","weight":30,"drop_lowest":1}],
"assignments":[{"id":"z","name":"Cells","category":"hw","period":"q1","points":10,
  "due":"2026-09-30","curve":{"kind":"add","amount":2}},
 {"id":"a","name":"Unknown","points":null},{"id":"b","name":"Bonus"}],
"students":[{"id":"s1","name":"Ada","number":"007","note":"n",
 "override":{"percent":0,"reason":"r"},"external":{"canvas":"1"}}],
"scores":[{"student":"s1","assignment":"z","points":0,"mark":"late","days_late":2,
 "comment":"c","waived":true}]}`

func TestCourseFileRoundTrips(t *testing.T) {
	book, err := model.ParseCourseFile([]byte(everyField))
	if err != nil {
		t.Fatal(err)
	}
	if !book.Assignments[1].PointsUnknown || book.Assignments[2].PointsUnknown {
		t.Errorf("null points are unknown and absent points are 0, but got %+v", book.Assignments)
	}
	file, err := book.CourseFile()
	if err != nil {
		t.Fatal(err)
	}
	again, err := model.ParseCourseFile(file)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(book, again); diff != "" {
		t.Error(diff)
	}
}

func TestCourseFileErrorsNameTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{`"version":1`, `"version":3`, "update gradebook"},
		{`"gradebook-course"`, `"other"`, "not a course file"},
		{`"category":"hw"`, `"category":"lab"`, `"category" "lab", which is not in "categories"`},
		{`"id":"a"`, `"id":"z"`, "used twice"},
		{`"points":10`, `"points":-1`, "maximum"},
		{`"points":10`, `"points":0.00001`, "4 decimal places"},
		{`"mark":"late"`, `"mark":"absent"`, "mark"},
		{`"2026-09-30"`, `"2026-02-30"`, "due date"},
		{`"periods":[`, `"periods":[,`, "line 6"},
		{`"name":"Ada"`, `"name":7`, `line 11: "students.name" cannot be a JSON number`},
		{`"waived":true`, `"waived":1`, `line 14: "scores.waived" cannot be a JSON number`},
		{`"periods":[`, `"P\u0065riods" : [], "periods":[`, "names one of its parts twice"},
		{`"periods":[`, `"periods":[` + strings.Repeat("{},", 100), `"periods" has 101 entries; the limit is 100`},
		{`"note":"n"`, `"x":[` + strings.Repeat("0,", 2000) + `0]`, `entry 1 of "students" has more than the limit`},
		{`"student":"s1"`, `"student":"s2"`, `there is no student "s2"`},
		{`"scores":[`, `"scores":[{"student":"s1","assignment":"z"},`, "two scores"},
	} {
		_, err := model.ParseCourseFile([]byte(strings.Replace(everyField, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %s: got %v, want an error about %q", c[1], err, c[2])
		}
	}
}
