package importer

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/shared/model"
)

func contentOf(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func mustImport(t *testing.T, data string, book *model.Book, choices preview.Choices) *Plan {
	t.Helper()
	plan, err := Import(File{Name: "Class.csv", Data: []byte(data)}, book, choices)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestWhatMayBeAScoreIsNeverDroppedSilently(t *testing.T) {
	for _, c := range []struct{ name, file, want string }{
		{"a slip", "Name,Quiz\nAda,8..5\nBo,7\nCy,6\n", "row 2, column B (Quiz)"},
		{"a score that became a date", "Name;Quiz\nAda;08. Mai\nBo;7\nCy;6\n", "row 2, column B (Quiz)"},
		{"a long number", "Name,Quiz\nAda,88888888\nBo,7\nCy,6\n", "row 2, column B (Quiz)"},
		{"no name", "Name,Quiz\nAda,8\n,7\n", "row 3"},
		{"no title", "Name,Quiz,\nAda,8,7\nBo,6,9\n", "column C"},
		{"letters that are not on the scale", "Name,Essay,Quiz\nAda,A-,8\nBo,B+,7\n", "column B (Essay)"},
		{"words with a maximum", "Name,Essay (/20)\nAda,Strong\nBo,Weak\n", "column B"},
		{"a share of nothing", "Name,Quiz\nAda,80%\nBo,7\n", "row 2, column B (Quiz)"},
	} {
		plan, err := Import(File{Data: []byte(c.file)}, nil, preview.Choices{})
		var said []string
		if err != nil {
			said = append(said, err.Error())
		} else {
			for _, s := range plan.Skipped {
				if s.Lost {
					said = append(said, s.Where)
				}
			}
		}
		if !strings.Contains(strings.Join(said, "\n"), c.want) {
			t.Errorf("%s: got %q, want %q", c.name, said, c.want)
		}
	}
}

func TestANewCourseIsNamedByThePersonOrElseTheFile(t *testing.T) {
	for _, c := range []struct{ file, chosen, want string }{
		{`C:\marks\Biology_7b.csv`, "", "Biology 7b"},
		{"marks.csv", " Year  9 ", "Year 9"},
		{"", "", "Imported course"},
	} {
		file := File{Name: c.file, Data: []byte("Name,Quiz\nAda,8\n")}
		plan, err := Import(file, nil, preview.Choices{CourseName: c.chosen})
		if err != nil {
			t.Fatal(err)
		}
		if plan.CourseName != c.want || plan.After.Course.Name != c.want {
			t.Errorf("%q is named %q and %q, want %q", c.file, plan.CourseName, plan.After.Course.Name, c.want)
		}
	}
}

func TestAnEmptyColumnCanBeTakenForScores(t *testing.T) {
	choices := preview.Choices{Roles: map[int]preview.Role{2: preview.Scores}}
	unknown := mustImport(t, "Name,,Quiz (/10)\nAda,,8\n", nil, choices).Unknown()
	if len(unknown) != 1 || unknown[0].Name != "Column B" {
		t.Errorf("the work without a maximum is %+v", unknown)
	}
}

func TestEnrolAddsOnlyThoseWhoAreNew(t *testing.T) {
	book := mustImport(t, "Name,ID\nAda Li,007\n", nil, preview.Choices{}).After
	plan, err := Enrol([]model.Student{{Name: "Li, Ada", Number: "7"}, {Name: "Bo Yu"}}, book)
	if err != nil {
		t.Fatal(err)
	}
	want := []preview.Student{
		{Row: 1, Name: "Li, Ada", Match: preview.ByID, Student: "s1"},
		{Row: 2, Name: "Bo Yu", Match: preview.Added},
	}
	if diff := cmp.Diff(want, plan.Students); diff != "" || len(plan.Ops("")) != 1 {
		t.Errorf("got %d ops (-want +got):\n%s", len(plan.Ops("")), diff)
	}
}

// shouting is a language whose every entry is in capitals, so that what bypasses its catalog shows.
type shouting struct{ message.English }

func (shouting) Entry(key string) (string, bool) {
	return regexp.MustCompile(`(^|}})[^{]+`).ReplaceAllStringFunc(key, strings.ToUpper), true
}

func TestEveryStageSpeaksInMessages(t *testing.T) {
	var said []message.Message
	for _, file := range []string{"%PDF", "NAME,QUIZ\nADA,8,5\n", "NAME,QUIZ\nADA,\"1,234\"\n"} {
		_, err := Import(File{Data: []byte(file)}, nil, preview.Choices{})
		if err == nil {
			t.Fatalf("%q is accepted", file)
		}
		said = append(said, message.Of(err))
	}
	plan := mustImport(t, "NAME,QUIZ,TOTAL\nADA,1.00004,1\nBO,TBD,0\nAVERAGE,1,1\n", nil, preview.Choices{})
	if len(plan.Skipped) != 2 || len(plan.Notices) != 1 {
		t.Fatalf("skipped %+v, with the notices %q", plan.Skipped, plan.Notices)
	}
	said = append(said, plan.SaidFormat(), plan.Columns[2].SaidWhy(), plan.SaidNotices()[0])
	for _, skip := range plan.Skipped {
		said = append(said, skip.SaidWhere(), skip.SaidWhy())
	}
	for _, m := range said {
		if text := m.In(shouting{}); text == "" || text != strings.ToUpper(text) {
			t.Errorf("%q has words that no catalog holds", text)
		}
	}
}

// FuzzImport checks that whatever is accepted is a valid course, and that accepting it again changes no score.
func FuzzImport(f *testing.F) {
	systems, _ := filepath.Glob("detect/testdata/*.csv")
	for _, name := range systems {
		f.Add(contentOf(f, name))
	}
	f.Add([]byte("Title\nName;Quiz (/20);Total\nPoints;20;\nAda;8,5;8,5\nAverage;8,5;\n"))
	f.Add([]byte("Assignment,Points,Ada,Bo\nQuiz,10,8,7\n"))
	f.Add([]byte("Student,Assignment,Score\nAda,Quiz,8/10\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		choices := preview.Choices{OtherPoints: model.Some(model.One)}
		first, err := Import(File{Data: data}, nil, choices)
		if err != nil {
			return
		}
		if err := first.After.Validate(); err != nil {
			t.Fatal(err)
		}
		second, err := Import(File{Data: data}, first.After, choices)
		if err != nil {
			t.Fatal(err)
		}
		if len(second.Changes) > 0 || countsOf(second.After) != countsOf(first.After) {
			t.Fatalf("a second import gives %+v, with the changes %+v", countsOf(second.After), second.Changes)
		}
	})
}
