package standards_test

import (
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gradebook/internal/kinds"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer"
	"gradebook/shared/model"
)

const heading = "vendor_guid,object_type,title,parent_guids\n"

func fixture(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func into(t *testing.T, course importer.Course, text string, answers map[string]string) *importer.Plan {
	t.Helper()
	plan, err := importer.Into(course, importer.File{Data: []byte(text)}, preview.Choices{Answers: answers})
	if err != nil {
		t.Fatal(err)
	}
	plan.After.Course.ID = "course"
	return plan
}

func emptyCourse() importer.Course {
	course := model.Course{ID: "course", Name: "English", Weighting: model.ByPoints}
	return importer.Course{Book: &model.Book{Course: course}}
}

// outline writes each standard as "parent's name > code name (description)".
func outline(book *model.Book) (lines []string) {
	names := map[string]string{}
	for _, s := range book.Standards {
		names[s.ID] = s.Name
	}
	for _, s := range book.Standards {
		lines = append(lines, fmt.Sprintf("%s > %s|%s|%s", names[s.Parent], s.Code, s.Name, s.Description))
	}
	return lines
}

func TestFixturesAreReadAndChangeNothingTheSecondTime(t *testing.T) {
	for name, want := range map[string][]string{
		"outcomes.csv": {
			" > |Reading|",
			"Reading > RD.1|Cite evidence|Cite evidence, and say why it fits.",
			"Reading > RD.2|Find a théme & trace it|",
			" > W-1|Writing|",
			"Writing > |State a claim|Open with something arguable.",
		},
		"case.json": {
			" > |Fractions|",
			"Fractions > N.1|Name a fraction|Name a fraction from a café’s pizza, a strip or a number line",
			"Fractions > N.2|Compare fractions, as in a<b and c>d|",
			" > M.1|Measure an angle|",
		},
	} {
		first := into(t, emptyCourse(), fixture(t, name), nil)
		got := outline(first.After)
		if !slices.Equal(got, want) || first.CountStandards(preview.NewStandard) != len(want) {
			t.Errorf("%s gives %q, previewed as %v", name, got, first.Standards)
		}
		again := into(t, importer.Course{Book: first.After}, fixture(t, name), nil)
		if ops := again.Ops("course"); len(ops) > 0 || again.CountStandards(preview.SameStandard) != len(want) {
			t.Errorf("%s again gives %v, previewed as %v", name, ops, again.Standards)
		}
	}
}

func TestCanvasRulesGoOnlyToACourseThatHasNone(t *testing.T) {
	text := fixture(t, "outcomes.csv")
	want := model.Mastery{
		Method: model.Decaying, Weight: model.Some(70 * model.One), At: model.Some(3 * model.One),
		Levels: []model.MasteryLevel{
			{Level: 4 * model.One, Name: "Exceeds"}, {Level: 3 * model.One, Name: "Meets"},
			{Level: 5 * model.One / 2, Name: "Nearly"}, {Name: "Not yet"},
		},
	}
	if got := into(t, importer.Course{}, text, nil).After.Course.Mastery; !reflect.DeepEqual(got, want) {
		t.Errorf("a new course gets %+v", got)
	}
	course := emptyCourse()
	course.Book.Standards = []model.Standard{{ID: "own", Name: "Listen"}}
	if got := into(t, course, text, nil).After.Course.Mastery; !got.IsZero() {
		t.Errorf("a course with standards gets %+v", got)
	}
	mixed := into(t, emptyCourse(), strings.Replace(text, ",70,", ",60,", 1), nil)
	if notices := strings.Join(mixed.Notices, " "); !mixed.After.Course.Mastery.IsZero() ||
		!strings.Contains(notices, "row 4: they differ") {
		t.Errorf("rules that differ give %+v, with %q", mixed.After.Course.Mastery, notices)
	}
}

func TestALaterFileRewordsAndATypedStandardIsRecognised(t *testing.T) {
	course := emptyCourse()
	course.Book.Standards = []model.Standard{{ID: "own", Code: "rd.1", Name: "My words"}}
	first := into(t, course, fixture(t, "outcomes.csv"), nil)
	later := strings.Replace(fixture(t, "outcomes.csv"), "State a claim", "Make a claim", 1)
	second := into(t, importer.Course{Book: first.After}, later, nil)
	got := outline(second.After)
	if len(got) != 5 || got[0] != "Reading > rd.1|My words|" || len(second.Ops("course")) != 1 {
		t.Errorf("got %q by %v", got, second.Ops("course"))
	}
}

func TestADeletedStandardComesBackOnlyIfAsked(t *testing.T) {
	text := heading + "a,outcome,Add,\nb,outcome,Bisect,\n"
	book := into(t, emptyCourse(), text, nil).After
	trash := []kinds.Trash{{ID: kinds.TrashID(kinds.StandardKind, book.Standards[1].ID)}}
	book.Standards = book.Standards[:1]
	course := importer.Course{Book: book, Trash: trash}
	if plan := into(t, course, text, nil); len(plan.Ops("course")) > 0 || len(plan.Questions) != 1 {
		t.Errorf("unasked, it gives %v and asks %v", plan.Ops("course"), plan.Questions)
	}
	course.Book = into(t, course, text, map[string]string{"deleted-standards": "add"}).After
	plan := into(t, course, text, nil)
	if len(course.Book.Standards) != 2 || len(plan.Ops("course"))+len(plan.Questions) > 0 {
		t.Errorf("once added, there are %v, and then %v and %v",
			course.Book.Standards, plan.Ops("course"), plan.Questions)
	}
}

func rows(count int, row func(i int) string) string {
	var text strings.Builder
	for i := range count {
		text.WriteString(row(i) + "\n")
	}
	return text.String()
}

func TestOnePartOfALargeFileCanBeChosen(t *testing.T) {
	text := heading + "g0,group,Year 7,\ng1,group,Year 8,\n" +
		rows(2400, func(i int) string { return fmt.Sprintf("o%d,outcome,Skill %d,g%d", i, i, i%2) })
	plan := into(t, emptyCourse(), text, map[string]string{"part": "2"})
	if got := plan.After.Standards; len(got) != 1201 || got[0].Name != "Year 8" || len(plan.Questions[0].Options) != 2 {
		t.Errorf("got %d standards from %q on, having asked %v", len(got), got[0].Name, plan.Questions)
	}
}

func TestRowsThatAreNoStandardArePassedOverAndNamed(t *testing.T) {
	plan := into(t, emptyCourse(), "Our outcomes\n"+heading+"a,outcome,Add,\n"+heading+"Exported on Monday\n", nil)
	if len(plan.Standards) != 1 || !slices.Equal(plan.Notices, []string{
		"Row 5 has no object_type or title, and is passed over.",
	}) {
		t.Errorf("got %v, with %q", plan.Standards, plan.Notices)
	}
}

func TestLongTextIsKeptAsTheDescription(t *testing.T) {
	long := strings.Repeat("word ", 60) + "end"
	got := into(t, emptyCourse(), heading+"a,outcome,"+long+",\n", nil).After.Standards[0]
	if got.Description != long || !strings.HasSuffix(got.Name, "…") {
		t.Errorf("got %+v", got)
	}
}

func casePackage(items string, links ...string) string {
	for i, link := range links {
		child, parent, _ := strings.Cut(link, ">")
		links[i] = fmt.Sprintf(`{"associationType":"isChildOf","originNodeURI":{"identifier":%q},`+
			`"destinationNodeURI":{"identifier":%q}}`, child, parent)
	}
	return `{"CFDocument":{"identifier":"doc"},"CFItems":[` + items + `],"CFAssociations":[` +
		strings.Join(links, ",") + `]}`
}

func TestFaultsNameTheirRowOrItem(t *testing.T) {
	const a, b = `{"identifier":"a","fullStatement":"Add"}`, `{"identifier":"b","fullStatement":"Bisect"}`
	flat := func(i int) string { return fmt.Sprintf("o%d,outcome,Skill %d,", i, i) }
	nested := func(i int) string { return fmt.Sprintf("g%d,group,Level,g%d", i+1, i) }
	for _, c := range []struct{ text, want string }{
		{heading + "a,group,A,b\nb,group,B,a\n", `row 2: "A" is inside itself`},
		{heading + "c,outcome,C,a\na,group,A,a\n", `row 3: "A" is inside itself`},
		{heading + "a,outcome,A,\nb,outcome,B,a x\n", `row 3: it is inside "x", which is not in the file`},
		{heading + "a,outcome,A,\na,outcome,B,\n", `row 3: the vendor_guid "a" is also that of row 2`},
		{heading + "a,skill,A,\n", `row 2: the object_type is "skill"`},
		{heading + ",outcome,A,\n", "row 2: the vendor_guid is empty"},
		{heading + "a,outcome,,\n", "row 2: the title is empty"},
		{heading, "the file has no standards"},
		{"vendor_guid,title\na,A\n", "needs a column headed object_type"},
		{heading + "g0,group,Top,\n" + rows(20, nested), "row 22: it is more than the limit of 20 levels deep"},
		{heading + rows(2001, flat), "the course would have 2001 standards; the limit is 2000"},
		{heading + rows(20_001, flat), "the file has 20001 standards; the limit is 20000"},
		{casePackage(a+","+b, "a>b", "b>a"), `item 1 (Add): "Add" is inside itself`},
		{casePackage(a, "a>x"), `item 1 (Add): it is inside "x", which is not in the file`},
		{casePackage(a, "x>a"), `association 1: its child "x" is not in the file`},
		{strings.Replace(casePackage(a, "a>doc"), "isChildOf", "childOf", 1), `"childOf" is not an associationType`},
		{casePackage(a, "a>"), "association 1: each of its ends"},
		{casePackage(a + "," + b + "," + a), "item 3 (Add): its identifier is also that of item 1 (Add)"},
		{casePackage(`{"identifier":"a"}`), "item 1: it has no fullStatement"},
		{casePackage(`{"fullStatement":"Add"}`), "item 1 (Add): it has no identifier"},
		{casePackage(a + ",7"), "item 2: it must be an object"},
		{casePackage(strings.Repeat("{},", 20_000) + "{}"), "the file has 20001 standards"},
		{casePackage(""), "the file has no standards"},
		{`{"CFDocument":{}}`, "no list of CFItems"},
		{"{\"CFDocument\":{},\n\"CFItems\":[", "line 2: this CASE package is cut short"},
	} {
		_, err := importer.Into(emptyCourse(), importer.File{Data: []byte(c.text)}, preview.Choices{})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.90q gives %v, want %q", c.text, err, c.want)
		}
	}
}

func FuzzWhatIsReadChangesNothingTheSecondTime(f *testing.F) {
	f.Add(fixture(f, "outcomes.csv"))
	f.Add(fixture(f, "case.json"))
	f.Fuzz(func(t *testing.T, text string) {
		first, err := importer.Into(emptyCourse(), importer.File{Data: []byte(text)}, preview.Choices{})
		if err != nil || len(first.Standards) == 0 {
			return
		}
		if ops := into(t, importer.Course{Book: first.After}, text, nil).Ops("course"); len(ops) > 0 {
			t.Errorf("the second time gives %v", ops)
		}
	})
}
