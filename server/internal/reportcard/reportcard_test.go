package reportcard_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"gradebook/server/internal/reportcard"
	"gradebook/shared/model"
)

const today = "2026-11-15"

// parts are the members of a course file, beyond one student who has 80 of 100 in the period "p", if there is one.
type parts struct{ course, periods, student, work, scores, more string }

func (p parts) parse(t *testing.T) reportcard.Course {
	t.Helper()
	period := ""
	if strings.Contains(p.periods, `"id":"p"`) {
		period = "p"
	}
	book, err := model.ParseCourseFile(fmt.Appendf(nil, `{"format":"gradebook-course","version":2,
		"course":{"name":"C","weighting":"points"%s},"periods":[%s],"students":[{"id":"s","name":"Ada"%s}],
		"assignments":[{"id":"a","name":"A","points":100,"period":%q}%s],"scores":[%s]%s}`,
		p.course, p.periods, p.student, period, p.work, cmp.Or(p.scores, score("a", 80)), p.more))
	if err != nil {
		t.Fatal(err)
	}
	return reportcard.Course{Book: book}
}

func score(work string, points int) string {
	return fmt.Sprintf(`{"student":"s","assignment":%q,"points":%d}`, work, points)
}

func TestWhatACourseCountsFor(t *testing.T) {
	const over = `{"id":"p","name":"P","ends":"2026-06-30","closed":true}`
	const dueInJune = `,{"id":"b","name":"B","points":1,"due":"2026-06-15"}`
	for _, c := range []struct {
		want string // the status, the grade, both averages, and why it is left out
		parts
	}{
		{"unfinished 80.00% B 3 3", parts{}},
		{"finished 80.00% B 3 4", parts{course: `,"archived":true,"gpa_bonus":1`}},
		{"unfinished 10.00% F 0 0", parts{course: `,"gpa_bonus":1`, scores: score("a", 10)}},
		{"unfinished 80.00% B no_credits", parts{course: `,"credits":0`}},
		{"unfinished no_grade", parts{scores: " "}},
		{"unfinished a 4 4", parts{student: `,"override":{"letter":"a","reason":"r"}`}},
		{"unfinished 65.00% D 1 1", parts{student: `,"override":{"percent":65,"reason":"r"}`}},
		{"unfinished Inc no_grade_points", parts{student: `,"override":{"letter":"Inc","reason":"r"}`}},
		{"withdrawn 80.00% B withdrawn", parts{student: `,"left":"2026-10-01"`}},
		{"unfinished 80.00% B 3 3", parts{student: `,"left":"2026-12-01"`}},
		{"finished 80.00% B 3 3", parts{student: `,"left":"2026-06-30"`, periods: over}},
		{"finished 80.00% B 3 3", parts{student: `,"left":"2026-06-30"`, course: `,"archived":true`, work: dueInJune}},
		{"withdrawn 80.00% B withdrawn", parts{student: `,"left":"2026-06-30"`, work: dueInJune}},
		{"unfinished 2.0 no_grade_points", parts{course: `,"marks":{"best":1,"worst":6,"step":0.1}`}},
		{"unfinished 80.00% A no_grade_points", parts{
			course: `,"scale":[{"letter":"A","min":50},{"letter":"F","min":0}]`}},
		{"unfinished 80.00% A 4 4", parts{
			course: `,"mastery":{"gives_letter":true,"letters":[{"letter":"A","share":100,"level":3}]}`,
			more: `,"standards":[{"id":"k","name":"K"}],` +
				`"ratings":[{"student":"s","assignment":"a","standard":"k","level":4}]`}},
	} {
		transcript := reportcard.NewTranscript("1", "", c.parse(t).Lines([]string{"s"}, today))
		line := transcript.Courses[0]
		got := fmt.Sprintln(line.Status, line.Text, transcript.GPA, transcript.WeightedGPA, line.LeftOut)
		if strings.Join(strings.Fields(got), " ") != c.want {
			t.Errorf("%+v: got %q, want %q", c.parts, got, c.want)
		}
	}
}

func TestTwoRowsInOneCourseCountOnce(t *testing.T) {
	course := parts{student: `},{"id":"twin","name":"Ada","override":{"letter":"F","reason":"r"}`}.parse(t)
	transcript := reportcard.NewTranscript("1", "", course.Lines([]string{"s", "twin"}, today))
	if transcript.GPA.String() != "3" || transcript.Courses[1].LeftOut != reportcard.Repeated {
		t.Errorf("got %+v", transcript)
	}
}

func termNamed(id string) reportcard.Term {
	term := reportcard.Term{Siblings: []model.Period{
		{ID: "S1", Name: "Semester 1", Starts: "2026-09-01", Ends: "2027-01-31"},
		{ID: "Q1", Name: "Quarter 1", Parent: "S1", Starts: "2026-09-01", Ends: "2026-11-10"},
		{ID: "Q2", Name: "Quarter 2", Parent: "S1", Starts: "2026-11-11", Ends: "2027-01-31"},
	}}
	for _, period := range term.Siblings {
		if period.ID == id {
			term.Period = period
		}
	}
	return term
}

func describe(class reportcard.Class, found bool) string {
	if !found {
		return "not on the card"
	}
	var facts []string
	for _, period := range class.Periods {
		facts = append(facts, period.Name, period.Text, map[bool]string{false: "*"}[period.Stored], period.Comment)
	}
	if facts = append(facts, "=", class.Text); class.Attendance != nil {
		facts = append(facts, class.Attendance.String())
	}
	return strings.Join(strings.Fields(strings.Join(facts, " ")), " ")
}

func TestWhatAClassShowsOnACard(t *testing.T) {
	const (
		open    = `{"id":"p","name":"Mine","term":"Q1"}`
		closed  = `{"id":"p","name":"Mine","term":"Q1","closed":true}`
		second  = `,{"id":"q","name":"quarter 2"}`
		hidden  = `,{"id":"h","name":"H","points":100,"period":"p","hidden":true}`
		stored  = `,"period_grades":[{"period":"p","student":"s","stored":75,"comment":"Well done"}]`
		comment = `,"period_grades":[{"period":"p","student":"s","comment":"Draft"}]`
		marked  = `,"meetings":[{"id":"m","date":"2026-10-01"},{"id":"n","date":"2026-11-12"}],"attendance":[` +
			`{"meeting":"m","student":"s","status":"late"},{"meeting":"n","student":"s","status":"absent"}]`
	)
	both := score("a", 80) + "," + score("h", 0)
	for _, c := range []struct {
		term, want string
		parts
	}{
		{"Q1", "Quarter 1 80.00% B * = 80.00% B", parts{periods: open + second}},
		{"Q1", "Quarter 1 75.00% C Well done = 80.00% B", parts{periods: closed + second, more: stored}},
		{"Q2", "Quarter 1 75.00% C Quarter 2 * = 80.00% B", parts{periods: closed + second, more: stored}},
		{"S1", "Quarter 1 75.00% C Well done Quarter 2 * = 80.00% B", parts{periods: closed + second, more: stored}},
		{"Q1", "Quarter 1 80.00% B * = 80.00% B", parts{periods: open, work: hidden, scores: both}},
		{"Q1", "Quarter 1 40.00% F = 40.00% F", parts{periods: closed + second, work: hidden, scores: both}},
		{"Q1", "Quarter 1 * =", parts{course: `,"hide_grades":true`, periods: open, more: comment}},
		{"Q1", "Quarter 1 75.00% C Well done =", parts{
			course: `,"hide_grades":true`, periods: closed + second, more: stored}},
		{"Q1", "Quarter 1 2.0 * = 2.0", parts{course: `,"marks":{"best":1,"worst":6,"step":0.1}`, periods: open}},
		{"Q1", "= 80.00% B Present 0, late 1, absent 0, excused 0", parts{more: marked}},
		{"Q1", "Unit 80.00% B * = 80.00% B", parts{periods: `{"id":"p","name":"Unit"}`}},
		{"", "Mine 80.00% B * = 80.00% B", parts{periods: open}},
		{"Q1", "not on the card", parts{periods: `{"id":"p","name":"Later","term":"Q2"}`}},
		{"Q1", "not on the card", parts{
			periods: `{"id":"p","name":"Quarter 1","starts":"2025-09-01","ends":"2025-11-10"}`}},
		{"Q1", "not on the card", parts{course: `,"archived":true`}},
		{"Q1", "not on the card", parts{periods: open, student: `,"joined":"2026-11-11"`}},
		{"Q2", "not on the card", parts{periods: open, student: `,"left":"2026-11-10"`}},
	} {
		term := termNamed(c.term)
		if c.term == "" {
			term = reportcard.Term{}
		}
		class, found := c.parse(t).Classes([]string{"s"}, term, today)["s"]
		if got := describe(class, found); got != c.want {
			t.Errorf("%s of %+v: got %q, want %q", c.term, c.parts, got, c.want)
		}
	}
}

func TestNothingPrivateIsOnACardOrATranscript(t *testing.T) {
	course := parts{
		periods: `{"id":"p","name":"Mine","term":"Q1"}`,
		student: `,"note":"secret","override":{"letter":"A","reason":"secret"}`,
		work:    `,{"id":"h","name":"secret","points":100,"hidden":true}`,
		more: `,"period_grades":[{"period":"p","student":"s","override":{"letter":"C","reason":"secret"}}],` +
			`"meetings":[{"id":"m","date":"2026-10-01"}],` +
			`"attendance":[{"meeting":"m","student":"s","status":"late","note":"secret"}]`,
	}.parse(t)
	rows := []string{"s"}
	sent, err := json.Marshal([]any{course.Classes(rows, termNamed("Q1"), today), course.Lines(rows, today)})
	if err != nil || strings.Contains(string(sent), "secret") || !strings.Contains(string(sent), `"letter":"C"`) {
		t.Errorf("got %s, %v", sent, err)
	}
}
