package exchange

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

const biology = `Name,ID,Email,Quiz (/10),Test (/20)
Zoë Orr,007,zoe@example.org,8,15 late 2
Sam Lee,008,sam@example.org,EX,12
Sam Lee,009,,6,
Bo Yu,,,,missing
`

func TestMatchingStudents(t *testing.T) {
	book := mustImport(t, biology, nil, preview.Choices{}).After
	for _, c := range []struct{ name, file, want string }{
		{"id before e-mail and name", "Name,ID,Email\nZoë Orr,009,zoe@example.org\n", "id s3"},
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
		for _, s := range mustImport(t, c.file, book, preview.Choices{}).Students {
			got = append(got, strings.TrimSpace(string(s.Match)+" "+s.Student))
		}
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestANewMaximumWarnsOfScoresThatTheFileLeavesAlone(t *testing.T) {
	book := mustImport(t, biology, nil, preview.Choices{}).After
	notices := mustImport(t, "Name,Quiz (/20)\nZoë Orr,16\n", book, preview.Choices{}).Notices
	if len(notices) != 1 || !strings.Contains(notices[0], "(1, such as Sam Lee's) get a new percentage") {
		t.Errorf("the notices are %q", notices)
	}
}

func TestChangesToACourse(t *testing.T) {
	book := mustImport(t, biology, nil, preview.Choices{}).After
	for _, c := range []struct {
		name, file string
		choices    preview.Choices
		want       []string
	}{
		{"the same file", biology, preview.Choices{}, nil},
		{"a new score", "Name,quiz\nZoë Orr,9\n", preview.Choices{}, []string{"Zoë Orr, Quiz: 8 > 9"}},
		{"a blank", "Name,Quiz\nZoë Orr,\n", preview.Choices{}, nil},
		{"a blank that erases", "Name,Quiz\nZoë Orr,\n", preview.Choices{Erase: true}, []string{"Zoë Orr, Quiz: 8 > "}},
		{"text does not erase", "Name,Quiz\nZoë Orr,see me\nBo Yu,4\n", preview.Choices{Erase: true}, []string{"Bo Yu, Quiz:  > 4"}},
		{"marks that the file cannot carry", "Name,Test\nZoë Orr,16\nBo Yu,0\n", preview.Choices{}, []string{"Zoë Orr, Test: 15 late 2 > 16 late 2"}},
		{"a share of the course's maximum", "Name,Test\nBo Yu,75%\n", preview.Choices{}, []string{"Bo Yu, Test: missing > 15"}},
		{"an undecided student", "Name,Quiz\nSam Lee,1\n", preview.Choices{}, nil},
		{"a chosen student", "Name,Quiz\nSam Lee,1\n", preview.Choices{Students: map[int]string{2: "s3"}}, []string{"Sam Lee, Quiz: 6 > 1"}},
		{"a student left out", "Name,Quiz\nBo Yu,1\n", preview.Choices{Students: map[int]string{2: preview.LeaveOut}}, nil},
		{"a column left out", "Name,Quiz\nBo Yu,1\n", preview.Choices{Roles: map[int]preview.Role{2: preview.Ignored}}, nil},
		{"work left out of a list of scores", "Student,Assignment,Score\nBo Yu,Quiz,1\nBo Yu,Test,2\n",
			preview.Choices{Roles: map[int]preview.Role{1: preview.Ignored}}, []string{"Bo Yu, Test: missing > 2"}},
		{"a total chosen as an assignment's scores", "Name,Total\nBo Yu,1\n",
			preview.Choices{Roles: map[int]preview.Role{2: preview.Scores}, Assignments: map[int]string{2: "a1"}}, []string{"Bo Yu, Quiz:  > 1"}},
	} {
		plan := mustImport(t, c.file, book, c.choices)
		var got []string
		for _, change := range plan.Changes {
			got = append(got, fmt.Sprintf("%s, %s: %s > %s", change.Student, change.Assignment, change.From, change.To))
		}
		if ops := plan.Ops(""); !slices.Equal(got, c.want) || len(ops) != len(got) {
			t.Errorf("%s: got %q in %d ops, want %q", c.name, got, len(ops), c.want)
		}
	}
}

func TestUnknownMaximumsHoldBackTheImport(t *testing.T) {
	const file = "Name,Quiz,Test,Lab (/5)\nAda,8,15,4\n"
	choices := preview.Choices{Points: map[int]model.Decimal{2: 10 * model.One}}
	if plan := mustImport(t, file, nil, choices); len(plan.Unknown()) != 1 || plan.Ops("c") != nil {
		t.Errorf("with %+v unknown, the ops are %+v", plan.Unknown(), plan.Ops("c"))
	}
	choices.OtherPoints = model.Some(20 * model.One)
	if plan := mustImport(t, file, nil, choices); outline(plan.After) != "Quiz/10 Test/20 Lab/5 | Ada 8 15 4" || plan.Ops("c") == nil {
		t.Errorf("got %s", outline(plan.After))
	}
}

func TestClosedPeriodIsLeftAlone(t *testing.T) {
	book := mustImport(t, biology, nil, preview.Choices{}).After
	book.Periods, book.Assignments[0].Period = []model.Period{{ID: "q1", Name: "Q1", Closed: true}}, "q1"
	plan := mustImport(t, "Name,Quiz,Test\nBo Yu,1,2\n", book, preview.Choices{})
	if len(plan.Changes) != 1 || plan.Changes[0].Assignment != "Test" || !strings.Contains(plan.Skipped[0].Why, "closed") {
		t.Errorf("got the changes %+v and skipped %+v", plan.Changes, plan.Skipped)
	}
}

func TestNamesakesWithoutIDsAreNotAddedTwice(t *testing.T) {
	const file = "Name,Quiz (/10)\nSam Lee,8\nSam Lee,7\n"
	book := mustImport(t, file, nil, preview.Choices{}).After
	if ops := mustImport(t, file, book, preview.Choices{}).Ops(""); len(ops) > 0 {
		t.Errorf("a second import changes %+v", ops)
	}
}
