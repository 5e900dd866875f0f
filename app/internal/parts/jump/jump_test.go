package jump_test

import (
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/jump"
	"gradebook/app/internal/shell"
	"gradebook/app/internal/ui"
)

const button, field = "Jump to… (Ctrl+K)", "jump-text"

// start is in Biology. Chemistry has the same students and work.
func start(t *testing.T) (b *pagetest.Browser, biology, chemistry page.Course) {
	blank := func(page.Course) page.Page { return func() page.View { return page.View{} } }
	b = pagetest.Start(t, shell.Site{Jump: jump.Open, Course: []shell.CoursePage{{Open: blank}}})
	other := pagetest.Biology()
	other.Course.Name = "Chemistry"
	biology, chemistry = b.NewCourse(pagetest.Biology()), b.NewCourse(other)
	b.Visit(biology.At())
	return b, biology, chemistry
}

func TestKeysChooseAmongWhatIsFound(t *testing.T) {
	b, biology, chemistry := start(t)
	for _, test := range []struct {
		text, key, want string
	}{
		{"ZOE", "", biology.At("students", "s3")},
		{"zoe", "ArrowDown", chemistry.At("students", "s3")},
		{"osmo", "ArrowUp", chemistry.At("assignments", "a2")},
		{"chem milo", "", chemistry.At("students", "s2")},
		{"chem", "", chemistry.At()},
		{"e", "", biology.At("assignments", "a3")}, // Exam starts with it
		{"nobody", "ArrowDown", biology.At()},
	} {
		b.Visit(biology.At())
		b.Click(button)
		b.Fill(field, test.text)
		b.Send(field, ui.Event{Type: "keydown", Key: test.key})
		b.Send(field, ui.Event{Type: "keydown", Key: "Enter"})
		if b.Address() != test.want {
			t.Errorf("%q and %q led to %s", test.text, test.key, b.Address())
		}
	}
	b.Sees("Nothing has that name.")
}

func TestPrivacyLeavesStudentsOut(t *testing.T) {
	b, biology, chemistry := start(t)
	biology.SetPrivacy("s2")
	b.Click(button)
	b.Fill(field, "l")
	b.Sees("Milo Reyne Biology", "Privacy is on, so students are left out.")
	b.Lacks("Ada", "Zoë", "Milo Reyne Chemistry")
	b.Visit(chemistry.At())
	b.Click(button)
	b.Fill(field, "milo")
	b.Sees("Milo Reyne Chemistry")
	b.Lacks("Milo Reyne Biology")
}
