package importer

import (
	"strings"
	"testing"

	"gradebook/internal/preview"
)

const classWithNames = "Name,Quiz (/10)\nMaya Okafor,\n\"Park, Jun\",\nLiam van der Berg,\n"

func TestANameThatAStudentTypedDoesNotEnrolThemTwice(t *testing.T) {
	s := newStored(t, classWithNames)
	const game = "Player,Quiz\nmaya,8\nJunP,7\nLiam v,6\nZed Orr,5\n"
	asks(t, s.add(game, preview.Choices{}), "similar-names=skip")
	s.has("Maya Okafor:", "Park, Jun:", "Liam van der Berg:", "Zed Orr: 5")
	if added := s.preview(game, answering("similar-names", "add")).After.Students; len(added) != 7 {
		t.Errorf("adding them gives %d students", len(added))
	}

	s.add(game, answering("similar-names", "same"))
	s.has("Maya Okafor: 8", "Park, Jun: 7", "Liam van der Berg: 6", "Zed Orr: 5")
	asks(t, s.preview("Player,Quiz\nLiam,9\n", preview.Choices{}), "similar-names=skip")
	asks(t, s.add("Player,Quiz\nJunP,9\n", preview.Choices{}))
	s.has("Maya Okafor: 8", "Park, Jun: 9", "Liam van der Berg: 6", "Zed Orr: 5")
}

func TestWhichRowsResembleAStudent(t *testing.T) {
	const class = "Name,Student ID,Email\nMaya Okafor,4021,\nJun Park,,junpark1@example.org\n" +
		"Sam Lee,,\nSam Roy,,\nPupil 1,,\n"
	s := newStored(t, class)
	for row, want := range map[string]preview.Match{
		"Maya Rose Okafor,,":          preview.ByChoice,
		"Maya Okafro,,":               preview.ByChoice,
		"M. Okafor,,":                 preview.ByChoice,
		",,mokafor27@example.org":     preview.ByChoice,
		",,junpark1@exmaple.org":      preview.ByChoice,
		"Sam,,":                       preview.Undecided,
		"Maya,,\nOkafor,,":            preview.Undecided,
		"Maya,,\nMaya Okafor,,":       preview.Added,
		"Maya,5077,":                  preview.Added,
		"Maya Lind,,":                 preview.Added,
		"Ada Okafor,,":                preview.Added,
		"MO,,":                        preview.Added,
		"Pupil 12,,":                  preview.Added,
		"Jun,,jun.tanaka@example.org": preview.Added,
		",,junpark2@example.org":      preview.Added,
	} {
		plan := s.preview("Name,Student ID,Email\n"+row+"\n", answering("similar-names", "same"))
		if got := plan.Students[0].Match; got != want {
			t.Errorf("%q is matched as %q, want %q", row, got, want)
		}
	}
}

func notices(t *testing.T, plan *Plan, text string, want bool) {
	t.Helper()
	if strings.Contains(strings.Join(plan.Notices, "\n"), text) != want {
		t.Errorf("%q in the notices %q should be %t", text, plan.Notices, want)
	}
}

func TestASecondQuizUnderTheFirstOnesFileNameIsPointedOut(t *testing.T) {
	for _, header := range []string{"Name,Score", "Name,Total points", "Name,Score,Timestamp"} {
		s := newStored(t, classWithNames)
		file := func(maya, jun string) string {
			return header + "\nMaya Okafor," + maya + " / 10\nJun Park," + jun + " / 10\n"
		}
		const warning = `has the name of "Marks", and replaces`
		notices(t, s.add(file("8", "7"), preview.Choices{}), warning, false)
		notices(t, s.preview(file("8", "9"), preview.Choices{}), warning, false)
		notices(t, s.preview(file("3", "4"), preview.Choices{}), warning, true)
	}
}

func TestAMarkBetweenTwoIsPointedOut(t *testing.T) {
	s := newStored(t, classWithNames)
	for cell, want := range map[string]bool{"6/7": true, "9/10": false, "3/5": false} {
		plan := s.preview("Nome;Orale (/10)\nMaya Okafor;8\nJun Park;"+cell+"\n", preview.Choices{})
		notices(t, plan, "is read as a fraction", want)
	}
}

func TestTheWordThatIsNamedIsOneThatTheScaleLacks(t *testing.T) {
	s := newStored(t, classWithNames)
	skipped := s.preview("Name,Essay\nMaya Okafor,A\nJun Park,B+\nZed Orr,C-\n", preview.Choices{}).Skipped
	if len(skipped) != 1 || !strings.Contains(skipped[0].Why, `such as "B+"`) {
		t.Errorf("skipped %+v", skipped)
	}
}

func TestScoresFarOverTheMaximumArePointedOut(t *testing.T) {
	s := newStored(t, classWithNames)
	notices(t, s.preview("Name,Quiz\nMaya Okafor,12\n", preview.Choices{}), "Check the maximum", false)
	plan := s.preview("Name,Quiz\nMaya Okafor,85\nJun Park,70\n", preview.Choices{})
	notices(t, plan, "Maya Okafor would have 85 out of 10", true)
	notices(t, plan, "70 out of 10", false)
}
