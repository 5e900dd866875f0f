package detect

import (
	"fmt"
	"strings"
	"testing"

	"gradebook/internal/preview"
)

func TestAnswersChangeTheReading(t *testing.T) {
	const retaken = "Timestamp,Email,Score\n10/6/2025 1:05:00 PM,ada@example.org,2 / 3\n" +
		"10/6/2025 9:02:11 AM,ada@example.org,3 / 3\n10/6/2025 12:30:00 PM,ada@example.org,1 / 3\n"
	const game = "Rank,Player,Total Score (points),Correct Answers,Incorrect Answers\n1,Ada,9850,9,1\n2,Bo,7100,7,3\n"
	for _, c := range []struct{ file, question, answer, want string }{
		{retaken, "repeats", "highest", "Class/3 | ada@example.org 3"},
		{retaken, "repeats", "latest", "Class/3 | ada@example.org 2"},
		{retaken, "repeats", "each", "Class/3 | ada@example.org 2 | ada@example.org 3 | ada@example.org 1"},
		{"Name,Email,Quiz,Test\nAda,a@example.org,8,\nAda,a@example.org,7,9\n", "repeats", "latest",
			"Quiz/? Test/? | Ada 7 9"},
		{game, "score", "points", "Class/? | Ada 9850 | Bo 7100"},
		{"ID,Name,Quiz\n1,Ada,8\n2,Bo,7\n3,Cy,9\n", "column:id", "ignore", "Quiz/? | Ada 8 | Bo 7 | Cy 9"},
		{"Name,Steps\nAda,8412\nBo,7130\n", "column:steps", "scores", "Steps/? | Ada 8412 | Bo 7130"},
		{"Name,Final grade\nAda,88\n", "column:finalgrade", "scores", "Final grade/? | Ada 88"},
		{"Name,Grade\nAda,9\nBo,10\n", "column:grade", "scores", "Class/? | Ada 9 | Bo 10"},
		{"Name,Updated,Cells,Total\nAda,2026-10-06 09:00,8,23\n", "results", "one", "Class/? | Ada 23"},
		{"Name,Role\nAda,Student\nBo,Auditor\n", "role:auditor", "yes", "| Ada | Bo"},
		{"Name,Status\nAda,Enrolled\nBo,Dropped\n", "status:dropped", "no", "| Ada"},
		{"Marine Biology,1a,1b\nAda Li,8,7\n", "first-row", "header", "1a/? 1b/? | Ada Li 8 7"},
	} {
		t.Run(c.question+"="+c.answer, func(t *testing.T) {
			source := mustRead(t, c.file, preview.Choices{Answers: map[string]string{c.question: c.answer}})
			checkOutline(t, source, c.want)
			if asked := source.Report.Questions; len(asked) != 1 || !asked[0].Answered || asked[0].Assumed != c.answer {
				t.Errorf("the questions are %+v", asked)
			}
		})
	}
}

func TestAColumnWithAChosenRoleIsNotAskedAbout(t *testing.T) {
	for file, role := range map[string]preview.Role{
		"Name,Steps\nAda,8412\nBo,7130\n": preview.Scores, "Name,Final grade\nAda,88\n": preview.Ignored,
	} {
		report := mustRead(t, file, preview.Choices{Roles: map[int]preview.Role{2: role}}).Report
		if len(report.Questions) > 0 || report.Columns[1].Role != role {
			t.Errorf("%q has the columns %+v and the questions %+v", file, report.Columns, report.Questions)
		}
	}
}

func TestTooManyDoubtsBecomeANotice(t *testing.T) {
	header := "Name"
	for i := range 25 {
		header += fmt.Sprintf(",Time for %c", 'a'+i)
	}
	report := mustRead(t, header+"\nAda"+strings.Repeat(",18", 25)+"\n", preview.Choices{}).Report
	if len(report.Questions) != 20 || len(report.Notices) != 1 {
		t.Errorf("got %d questions and the notices %q", len(report.Questions), report.Notices)
	}
}
