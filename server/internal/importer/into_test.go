package importer

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/preview"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// stored is a course that imports are applied to by the ledger, as on the server.
type stored struct {
	t     *testing.T
	layer *persist.Layer
}

func newStored(t *testing.T, file string) stored {
	s := stored{t, persist.NewLayer(kinds.Dictionary, nil)}
	plan, err := Into(Course{}, File{Name: "Class.csv", Data: []byte(file)}, preview.Choices{})
	s.must(err)
	s.apply(plan.Ops("c")...)
	return s
}

func (s stored) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

type server struct{}

func (server) AccountName(login string) (string, error)                 { return login, nil }
func (server) LastChange(*persist.Field, string) (string, int64, error) { return "bo", 1, nil }
func (server) MaximumWhenDeleted(model.Cell) (model.NullDecimal, error) {
	return model.NullDecimal{}, nil
}

func (s stored) apply(ops ...persist.Op) {
	s.t.Helper()
	edit, err := ledger.NewEdit(s.layer, "c", ledger.Author{Login: "ada", Authority: server{}})
	s.must(err)
	s.must(edit.Apply(ops...))
	if conflicts, _ := edit.Conflicts(); len(conflicts) > 0 {
		s.t.Fatalf("the ops conflict: %s", conflicts[0].Fields)
	}
}

func (s stored) course() Course {
	s.t.Helper()
	course, err := LoadCourse(s.layer, "c")
	s.must(err)
	return course
}

func (s stored) revise(change func(*model.Book)) {
	before, after := s.course().Book, s.course().Book
	change(after)
	s.apply(ledger.Diff(before, after)...)
}

func (s stored) delete(kind *persist.Kind, id string) {
	s.apply(persist.Op{Action: persist.Delete, Kind: kind.Name, ID: id})
}

func (s stored) preview(file string, choices preview.Choices) *Plan {
	s.t.Helper()
	plan, err := Into(s.course(), File{Name: "Marks.csv", Data: []byte(file)}, choices)
	s.must(err)
	return plan
}

// add imports a file, and checks that the course is then as the plan said.
func (s stored) add(file string, choices preview.Choices) *Plan {
	s.t.Helper()
	plan := s.preview(file, choices)
	s.apply(plan.Ops("c")...)
	if rest := ledger.Diff(s.course().Book, plan.After); len(rest) > 0 {
		s.t.Fatalf("the course differs from the plan by %s", rest[0].Set)
	}
	return plan
}

// has checks every row of the course, written as "Ada: 8 | 9".
func (s stored) has(want ...string) {
	s.t.Helper()
	var rows []string
	book := s.course().Book
	for _, student := range book.Students {
		var cells []string
		for _, a := range book.Assignments {
			cells = append(cells, book.Score(model.Cell{Assignment: a.ID, Student: student.ID}).Value.String())
		}
		rows = append(rows, strings.TrimSpace(student.Name+": "+strings.Join(cells, " | ")))
	}
	if !slices.Equal(rows, want) {
		s.t.Errorf("the course has %q, want %q", rows, want)
	}
}

func asks(t *testing.T, plan *Plan, want ...string) {
	t.Helper()
	var got []string
	for _, q := range plan.Questions {
		got = append(got, q.ID+"="+q.Assumed)
	}
	if !slices.Equal(got, want) {
		t.Errorf("the questions are %q, want %q", got, want)
	}
}

func answering(id, value string) preview.Choices {
	return preview.Choices{Answers: map[string]string{id: value}}
}

func TestAScoreAsItCountsIsNotANewScore(t *testing.T) {
	s := newStored(t, "Name,Quiz (/10)\nAda Li,9 late\nBo Yu,6 late\nCy Orr,5 late\n")
	s.revise(func(book *model.Book) { book.Course.Late.Percent = 20 * model.One })
	const adjusted = "Name,Quiz\nAda Li,7\nBo Yu,4\nCy Orr,8\n"
	asks(t, s.add(adjusted, preview.Choices{}), "adjusted=keep")
	s.has("Ada Li: 9 late", "Bo Yu: 6 late", "Cy Orr: 8 late")

	// The other rows are as they were entered, so this one has been regraded.
	asks(t, s.add("Name,Quiz\nAda Li,7\nBo Yu,6\nCy Orr,8\n", preview.Choices{}), "adjusted=replace")
	s.has("Ada Li: 7 late", "Bo Yu: 6 late", "Cy Orr: 8 late")

	s.add("Name,Quiz\nBo Yu,4\n", answering("adjusted", "replace"))
	s.has("Ada Li: 7 late", "Bo Yu: 4 late", "Cy Orr: 8 late")
	asks(t, s.preview("Name,Quiz\nBo Yu,2\n", preview.Choices{}), "adjusted=keep") // an answer for one import only
}

func TestAnAdjustedScoreIsKnownAfterAnotherSystemHasRoundedIt(t *testing.T) {
	s := newStored(t, "Name,Quiz (/10)\nAda Li,5\n")
	s.revise(func(book *model.Book) { book.Assignments[0].Curve.Kind = model.SquareRoot })
	s.add("Name,Quiz\nAda Li,7.07\n", preview.Choices{})
	s.has("Ada Li: 5")
}

const oldExport = "Name,Quiz (/10),Test (/20)\nAda Li,8,15\nBo Yu,6,12\n"

func TestAnOldFileBringsBackNothingThatWasDeleted(t *testing.T) {
	s := newStored(t, oldExport)
	s.delete(kinds.StudentKind, "s2")
	s.delete(kinds.AssignmentKind, "a1")
	plan := s.add(oldExport+"Cy Orr,1,2\n", preview.Choices{})
	asks(t, plan, "deleted-work=skip", "deleted-students=skip")
	s.has("Ada Li: 15", "Cy Orr: 2")
	if len(plan.Skipped) != 2 || !plan.Skipped[0].Lost || !plan.Skipped[1].Lost {
		t.Errorf("it skips %+v", plan.Skipped)
	}
	asks(t, s.preview(oldExport, preview.Choices{
		Students: map[int]string{3: preview.AddNew}, Assignments: map[int]string{2: preview.AddNew},
	}))
	s.add(oldExport, preview.Choices{Answers: map[string]string{"deleted-work": "add", "deleted-students": "add"}})
	s.has("Ada Li: 15 | 8", "Cy Orr: 2 |", "Bo Yu: 12 | 6")
}

func TestWorkThatWasDeletedEmptyComesBackOnlyWithScores(t *testing.T) {
	s := newStored(t, "Name,Quiz (/10),Test (/20)\nAda Li,,15\n")
	s.delete(kinds.AssignmentKind, "a1")
	asks(t, s.preview("Name,Quiz (/10),Test (/20)\nAda Li,,15\n", preview.Choices{}), "deleted-work=skip")
	asks(t, s.add("Name,Quiz (/10),Test (/20)\nAda Li,4,15\n", preview.Choices{}))
	s.has("Ada Li: 15 | 4")
}

func TestAnOldFileBringsBackNobodyWhoWasErased(t *testing.T) {
	s := newStored(t, oldExport)
	own, err := s.course().Book.CourseFile()
	s.must(err)
	s.must(ledger.Erase(s.layer, "s2"))
	erasure := kinds.Erasure{ID: kinds.ErasureID("c", "s2")}
	s.layer.Set(kinds.ErasureKind, erasure.ID, &erasure)
	for _, file := range []string{oldExport, string(own)} {
		asks(t, s.add(file, preview.Choices{}), "erased-students=skip")
		s.has("Ada Li: 8 | 15")
	}
	// Our own id shows that this row is somebody else.
	asks(t, s.preview(strings.ReplaceAll(string(own), `"s2"`, `"s9"`), preview.Choices{}))
	s.add(oldExport, answering("erased-students", "add"))
	s.has("Ada Li: 8 | 15", "Bo Yu: 6 | 12")
}

func TestAnOldFileKnowsAStudentWhoHasBeenRenamed(t *testing.T) {
	s := newStored(t, "Name,Quiz (/10)\nAda Li,8\n")
	s.add("Name,Quiz\nBo Yu,6\n", preview.Choices{})
	own, err := s.course().Book.CourseFile()
	s.must(err)
	s.revise(func(book *model.Book) { book.Students[1].Name = "Kim Ito" })
	s.add(string(own), preview.Choices{})
	s.has("Ada Li: 8", "Kim Ito: 6")
}

func TestResponseNumbersKeptAsIDsSwapNoScores(t *testing.T) {
	s := newStored(t, "Student ID,Name,Email,Quiz 1 (/10)\n1,Ada Li,ada@example.org,8\n2,Bo Li,bo@example.org,6\n")
	s.add("Student ID,Name,Email,Quiz 2 (/10)\n1,Bo Li,bo@example.org,3\n2,Ada Li,ada@example.org,9\n",
		preview.Choices{})
	s.has("Ada Li: 8 | 9", "Bo Li: 6 | 3")
	plan := s.add("Student ID,Name,Quiz 2 (/10)\n1,Bo Li,1\n2,Ada Li,2\n", preview.Choices{})
	s.has("Ada Li: 8 | 9", "Bo Li: 6 | 3")
	if len(plan.Skipped) != 2 || !strings.Contains(fmt.Sprint(plan.Notices), "which in the course is Ada Li's") {
		t.Errorf("it skips %+v, with the notices %q", plan.Skipped, plan.Notices)
	}
}

func TestAChangedMaximumOffersToRescale(t *testing.T) {
	const class = "Name,Quiz (/10)\nAda Li,8\nBo Yu,6 late\nCy Orr,5\n"
	rescale := preview.Choices{Rescale: true}
	for _, c := range []struct {
		name, rows string
		choices    preview.Choices
		asked      string
		want       []string
	}{
		{"kept unless asked", "Ada Li,17\n", preview.Choices{}, "keep", []string{"17", "6 late", "5"}},
		{"by an answer", "Ada Li,17\nBo Yu,\n", answering("maximum-B", "rescale"), "rescale",
			[]string{"17", "12 late", "10"}},
		{"an answer before the flag", "Ada Li,17\n",
			preview.Choices{Rescale: true, Answers: map[string]string{"maximum-B": "keep"}}, "keep",
			[]string{"17", "6 late", "5"}},
		{"only the maximum is new", "Ada Li,8\nBo Yu,6\nCy Orr,5\n", rescale, "rescale",
			[]string{"16", "12 late", "10"}},
		{"the same points by chance", "Ada Li,17\nBo Yu,6\n", rescale, "rescale", []string{"17", "6 late", "10"}},
		{"a blank that erases", "Ada Li,17\nBo Yu,\n", preview.Choices{Rescale: true, Erase: true}, "rescale",
			[]string{"17", "", "10"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newStored(t, class)
			s.revise(func(book *model.Book) {
				book.Assignments[0].Curve = model.Curve{Kind: model.AddPoints, Amount: model.One / 2}
			})
			asks(t, s.add("Name,Quiz (/20)\n"+c.rows, c.choices), "maximum-B="+c.asked)
			s.has("Ada Li: "+c.want[0], strings.TrimSpace("Bo Yu: "+c.want[1]), "Cy Orr: "+c.want[2])
			a := s.course().Book.Assignments[0]
			if rescaled := a.Curve.Amount == model.One && len(a.RescaledFrom) == 1; rescaled != (c.asked == "rescale") {
				t.Errorf("the assignment becomes %+v", a)
			}
		})
	}
}

func TestAScoreTypedAfterThePreviewIsRescaledToo(t *testing.T) {
	s := newStored(t, "Name,Quiz (/10)\nAda Li,8\nBo Yu,6\nCy Orr,\n")
	plan := s.preview("Name,Quiz (/20)\nAda Li,17\n", preview.Choices{Rescale: true})
	s.add("Name,Quiz\nCy Orr,3\n", preview.Choices{})
	s.apply(plan.Ops("c")...)
	s.has("Ada Li: 17", "Bo Yu: 12", "Cy Orr: 6")
}
