package plan

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/formats"
	"gradebook/shared/model"
)

const biology = `Name,ID,Email,Quiz (/10),Test (/20)
Zoë Orr,007,zoe@example.org,8,15 late 2
Sam Lee,008,sam@example.org,EX,12
Sam Lee,009,,6,
Bo Yu,,,,missing
`

func sourceOf(t *testing.T, file string, choices preview.Choices) *detect.Source {
	t.Helper()
	content, err := formats.Read([]byte(file))
	if err != nil {
		t.Fatal(err)
	}
	source, err := detect.Read(content, "Class", nil, choices)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

// mustPlan plans a new course if it is given no book.
func mustPlan(t *testing.T, file string, book *model.Book, choices preview.Choices) (plan *Plan) {
	t.Helper()
	var err error
	if source := sourceOf(t, file, choices); book == nil {
		plan, err = NewCourse(source, choices)
	} else {
		plan, err = Into(Course{Book: book}, source, choices)
	}
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestMatchingStudents(t *testing.T) {
	book := mustPlan(t, biology, nil, preview.Choices{}).After
	for _, c := range []struct{ name, file, want string }{
		{"an id tells namesakes apart", "Name,ID\nSam Lee,009\n", "id s3"},
		{"an id with a further name", "Name,ID\nZoë Ann Orr,007\n", "id s1"},
		{"another's id, but the name and address", "Name,ID,Email\nZoë Orr,009,zoe@example.org\n", "email s1"},
		{"a namesake's id, but the address", "Name,ID,Email\nSam Lee,009,sam@example.org\n", "email s2"},
		{"another's id, and only the name", "Name,ID\nZoë Orr,009\n", "undecided"},
		{"an id with a stranger's name", "Name,ID\nKim Ito,007\n", "undecided"},
		{"a short id with a sibling's name", "Name,ID\nCy Orr,007\n", "undecided"},
		{"an id with a stranger's address", "ID,Email\n007,kim@example.org\n", "undecided"},
		{"an id without its zeros", "ID,Quiz\n7,1\n", "id s1"},
		{"e-mail before name", "Name,Email\nSam Lee,SAM@example.org\n", "email s2"},
		{"a name in another form", "Name,Quiz\n\"ORR, Zoe\",1\n", "name s1"},
		{"with a byte-order mark", "\ufeffName,Quiz\nZoë Orr,1\n", "name s1"},
		{"in Windows-1252", "Name,Quiz\nZo\xeb Orr,1\n", "name s1"},
		{"two students with the name", "Name,Quiz\nSam Lee,1\n", "undecided"},
		{"two rows for one student", "Name,Quiz\nBo Yu,1\nBo Yu,2\n", "undecided, undecided"},
		{"the name with another id", "Name,ID\nZoë Orr,555\n", "undecided"},
		{"a stranger", "Name,Quiz\nCy Orr,1\n", "new"},
	} {
		var got []string
		for _, s := range mustPlan(t, c.file, book, preview.Choices{}).Students {
			got = append(got, strings.TrimSpace(string(s.Match)+" "+s.Student))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestMatchingAssignments(t *testing.T) {
	canvas := func(header string) model.External { return model.External{external.Canvas: header} }
	course := []model.Assignment{
		{ID: "a1", Name: "HW 1"}, {ID: "a2", Name: "Quiz 1.1"}, {ID: "a3", Name: "Lab"}, {ID: "a4", Name: "Lab"},
		{ID: "a5", Name: "Essay: Week 1"}, {ID: "a6", Name: "Cells", External: canvas("Cells (71)")},
	}
	for _, c := range []struct {
		name string
		file []model.Assignment
		want string
	}{
		{"a title in another form", []model.Assignment{{Name: "hw1"}}, "a1"},
		{"another number", []model.Assignment{{Name: "Quiz 11"}}, "new"},
		{"a system's id before a title", []model.Assignment{{Name: "HW 1", External: canvas("HW 1 (71)")}}, "a6"},
		{"one of two namesakes", []model.Assignment{{Name: "Lab"}}, "undecided"},
		{"both namesakes", []model.Assignment{{Name: "Lab"}, {Name: "Lab"}}, "a3 a4"},
		{"without Moodle's activity", []model.Assignment{{Name: "Week 1"}}, "a5"},
		{"with another activity", []model.Assignment{{Name: "Quiz: Week 1"}}, "new"},
	} {
		var work []detect.Work
		for _, a := range c.file {
			work = append(work, detect.Work{Assignment: a})
		}
		pairs, err := matchWork(work, course, nil)
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for i, at := range pairs.Partner {
			switch {
			case at >= 0:
				got = append(got, course[at].ID)
			case pairs.undecided[i]:
				got = append(got, "undecided")
			default:
				got = append(got, "new")
			}
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestChoicesThatCannotBeMetAreRefused(t *testing.T) {
	book := mustPlan(t, biology, nil, preview.Choices{}).After
	source := sourceOf(t, "Name,Quiz\nAda,1\nCy,2\n", preview.Choices{})
	for want, choices := range map[string]preview.Choices{
		`row 3 (Cy): it is matched with "s1", which is already chosen`: {Students: map[int]string{2: "s1", 3: "s1"}},
		`the column "Quiz": it is matched with "a9", which is not in`:  {Assignments: map[int]string{2: "a9"}},
	} {
		if _, err := Into(Course{Book: book}, source, choices); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAStudentGainsDetailsButKeepsTheirName(t *testing.T) {
	book := mustPlan(t, biology, nil, preview.Choices{}).After
	plan := mustPlan(t, "Name,ID,Email,Section\nSam Ito Lee,009,kim@example.org,7b\n", book, preview.Choices{})
	if gains := plan.Students[0].Gains; !slices.Equal(gains, []string{"e-mail address", "section"}) {
		t.Errorf("the gains are %q", gains)
	}
	if s := plan.After.Students[2]; s.Name != "Sam Lee" || s.Email != "kim@example.org" || s.Section != "7b" {
		t.Errorf("the student becomes %+v", s)
	}
	if book.Students[2].Email != "" {
		t.Error("planning changed the course")
	}
}

func TestAMatchThatIsNotPlainIsPointedOut(t *testing.T) {
	book := mustPlan(t, "Name,ID,Email\nRobert Orr,40211,bob@example.org\n", nil, preview.Choices{}).After
	for file, want := range map[string]string{
		"Name,ID\nBob Orr,40211\n":                             "whose name is different",
		"Name,ID,Email\nRobert Orr,40211,robert@example.com\n": "whose address is different",
	} {
		plan := mustPlan(t, file, book, preview.Choices{})
		if plan.Students[0].Student != "s1" || len(plan.Notices) != 1 || !strings.Contains(plan.Notices[0], want) {
			t.Errorf("got %+v with the notices %q, want %q", plan.Students, plan.Notices, want)
		}
	}
}

func TestChangesToACourse(t *testing.T) {
	book := mustPlan(t, biology, nil, preview.Choices{}).After
	for _, c := range []struct {
		name, file string
		choices    preview.Choices
		want       []string
	}{
		{"the same file", biology, preview.Choices{}, nil},
		{"a new score", "Name,quiz\nZoë Orr,9\n", preview.Choices{}, []string{"Zoë Orr, Quiz: 8 > 9"}},
		{"a blank", "Name,Quiz\nZoë Orr,\n", preview.Choices{}, nil},
		{"a blank that erases", "Name,Quiz\nZoë Orr,\n", preview.Choices{Erase: true}, []string{"Zoë Orr, Quiz: 8 > "}},
		{"text does not erase", "Name,Quiz\nZoë Orr,see me\nBo Yu,4\n", preview.Choices{Erase: true},
			[]string{"Bo Yu, Quiz:  > 4"}},
		{"marks that the file cannot carry", "Name,Test\nZoë Orr,16\nBo Yu,0\n", preview.Choices{},
			[]string{"Zoë Orr, Test: 15 late 2 > 16 late 2"}},
		{"a share of the course's maximum", "Name,Test\nBo Yu,75%\n", preview.Choices{},
			[]string{"Bo Yu, Test: missing > 15"}},
		{"an undecided student", "Name,Quiz\nSam Lee,1\n", preview.Choices{}, nil},
		{"a chosen student", "Name,Quiz\nSam Lee,1\n", preview.Choices{Students: map[int]string{2: "s3"}},
			[]string{"Sam Lee, Quiz: 6 > 1"}},
		{"a student left out", "Name,Quiz\nBo Yu,1\n", preview.Choices{Students: map[int]string{2: preview.LeaveOut}},
			nil},
		{"a column left out", "Name,Quiz\nBo Yu,1\n", preview.Choices{Roles: map[int]preview.Role{2: preview.Ignored}},
			nil},
		{"work left out of a list of scores", "Student,Assignment,Score\nBo Yu,Quiz,1\nBo Yu,Test,2\n",
			preview.Choices{Roles: map[int]preview.Role{1: preview.Ignored}}, []string{"Bo Yu, Test: missing > 2"}},
		{"a total chosen as an assignment's scores", "Name,Total\nBo Yu,1\n",
			preview.Choices{Roles: map[int]preview.Role{2: preview.Scores}, Assignments: map[int]string{2: "a1"}},
			[]string{"Bo Yu, Quiz:  > 1"}},
	} {
		plan := mustPlan(t, c.file, book, c.choices)
		var got []string
		for _, change := range plan.Changes {
			cell := change.Student + ", " + change.Assignment
			got = append(got, fmt.Sprintf("%s: %s > %s", cell, change.From, change.To))
		}
		if ops := plan.Ops(""); !slices.Equal(got, c.want) || len(ops) != len(got) {
			t.Errorf("%s: got %q in %d ops, want %q", c.name, got, len(ops), c.want)
		}
	}
}

func TestUnknownMaximumsHoldBackTheImport(t *testing.T) {
	const file = "Name,Quiz,Test,Lab (/5)\nAda,8,15,4\n"
	choices := preview.Choices{Points: map[int]model.Decimal{2: 10 * model.One}}
	if plan := mustPlan(t, file, nil, choices); len(plan.Unknown()) != 1 || plan.Ops("c") != nil {
		t.Errorf("with %+v unknown, the ops are %+v", plan.Unknown(), plan.Ops("c"))
	}
	choices.OtherPoints = model.Some(20 * model.One)
	plan := mustPlan(t, file, nil, choices)
	var got []string
	for _, a := range plan.After.Assignments {
		got = append(got, a.Name+"/"+a.Points.String())
	}
	if !slices.Equal(got, []string{"Quiz/10", "Test/20", "Lab/5"}) || len(plan.Changes) != 3 || plan.Ops("c") == nil {
		t.Errorf("got %q with the changes %+v", got, plan.Changes)
	}
}

func TestClosedPeriodIsLeftAlone(t *testing.T) {
	book := mustPlan(t, biology, nil, preview.Choices{}).After
	book.Periods, book.Assignments[0].Period = []model.Period{{ID: "q1", Name: "Q1", Closed: true}}, "q1"
	plan := mustPlan(t, "Name,Quiz,Test\nBo Yu,1,2\n", book, preview.Choices{})
	onlyTheTest := len(plan.Changes) == 1 && plan.Changes[0].Assignment == "Test"
	if !onlyTheTest || !strings.Contains(plan.Skipped[0].Why, "closed") {
		t.Errorf("got the changes %+v and skipped %+v", plan.Changes, plan.Skipped)
	}
}

func TestNamesakesWithoutIDsAreNotAddedTwice(t *testing.T) {
	const file = "Name,Quiz (/10)\nSam Lee,8\nSam Lee,7\n"
	book := mustPlan(t, file, nil, preview.Choices{}).After
	if ops := mustPlan(t, file, book, preview.Choices{}).Ops(""); len(ops) > 0 {
		t.Errorf("a second import changes %+v", ops)
	}
}
