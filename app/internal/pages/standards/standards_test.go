package standards_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gradebook/app/internal/grid"
	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/assignmentform"
	"gradebook/app/internal/parts/mastery"
	"gradebook/app/internal/parts/roster"
	"gradebook/app/internal/site"
	"gradebook/app/internal/ui"
	"gradebook/shared/model"
)

// science is Biology with LS (Life) over cells and energy, to which all its work is linked.
// Ratings are written "a1:s1:cells=3".
func science(ratings ...string) *model.Book {
	book := pagetest.Biology("a1:s1=10")
	book.Course.Mastery.Levels = mastery.UsualLevels()
	book.Standards = []model.Standard{
		{ID: "life", Code: "LS", Name: "Life"},
		{ID: "cells", Code: "LS.1", Name: "Cell parts", Parent: "life"},
		{ID: "energy", Code: "LS.2", Name: "Energy", Parent: "life"},
	}
	for i := range book.Assignments {
		book.Assignments[i].Standards = []string{"cells", "energy"}
	}
	for _, entry := range ratings {
		id, text, _ := strings.Cut(entry, "=")
		level, err := model.ParseDecimal(text)
		if err != nil {
			panic(err)
		}
		rating := model.Rating{ID: id, Level: model.Some(level)}
		rating.Derive()
		book.SetRating(rating)
	}
	return book
}

type screen struct {
	*pagetest.Browser
	t *testing.T
	c page.Course
}

func open(t *testing.T, book *model.Book, within ...string) screen {
	b := pagetest.Start(t, site.Gradebook())
	c := b.NewCourse(book)
	b.Visit(c.At(within...))
	return screen{b, t, c}
}

// press takes key names such as "Shift+Tab", and types anything that starts with a digit or a small letter.
func (s screen) press(keys string) {
	s.t.Helper()
	for key := range strings.FieldsSeq(keys) {
		if key[0] <= '9' || key[0] >= 'a' {
			s.Fill("cell-input", key)
			continue
		}
		parts := strings.Split(key, "+")
		s.Send("cell-input", ui.Event{
			Type: "keydown", Key: parts[len(parts)-1],
			Shift: slices.Contains(parts, "Shift"), Ctrl: slices.Contains(parts, "Ctrl"),
		})
	}
}

// holds checks the saved ratings on a1: a student's are joined by a comma, and students by slashes.
func (s screen) holds(want string) {
	s.t.Helper()
	var rows []string
	for _, student := range s.c.Students {
		cell := model.Cell{Assignment: "a1", Student: student.ID}
		rows = append(rows, s.c.Rating(cell, "cells").Level.String()+","+s.c.Rating(cell, "energy").Level.String())
	}
	if got := strings.Join(rows, "/"); got != want {
		s.t.Errorf("the ratings are %s, want %s", got, want)
	}
}

// lists checks the tree of standards. Each is written as ">code|name", with a ">" for each that it is inside.
func (s screen) lists(want string) {
	s.t.Helper()
	var lines []string
	for _, node := range mastery.Tree(s.c.Standards) {
		lines = append(lines, strings.Repeat(">", node.Depth)+strings.TrimPrefix(node.Code+"|"+node.Name, "|"))
	}
	if got := strings.Join(lines, "; "); got != want {
		s.t.Errorf("the standards are %q, want %q", got, want)
	}
}

func TestACourseWithStandardsOffShowsNoneOfIt(t *testing.T) {
	s := open(t, pagetest.Biology("a1:s1=8"))
	for _, within := range [][]string{{"assignments", "a1"}, {"students", "s1"}, {"view-as", "s1"}, {"reports"}} {
		s.Visit(s.c.At(within...))
		s.Lacks("Standards", "standard")
	}
	assignmentform.Open(s.c, "a1")
	s.Lacks("Standards")
}

func TestTypedAndPastedStandards(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{
			"Reading\n  RL.1 Cite\n    - RL.1a: Quote\n  RL.2 - Theme\nWriting",
			"Reading; >RL.1|Cite; >>RL.1a|Quote; >RL.2|Theme; Writing",
		},
		{
			"3D shapes\n2-digit sums\nDNA structure\nW: Write\n1. Count",
			"3D shapes; 2-digit sums; DNA structure; W|Write; 1|Count",
		},
		{
			"Reading\tRL.1\tCite\tSay why\r\nReading\tRL.2\tTheme\r\n\tRL.3\tPlot",
			"Reading; >RL.1|Cite; >RL.2|Theme; >RL.3|Plot",
		},
		{
			"Number\n\tFractions\n\t\tCompare\n\n\tDecimals\n\tDecimals",
			"Number; >Fractions; >>Compare; >Decimals",
		},
		{
			"Code\tName\tParent\nR\tReading\t\nW\tWriting\t\nR1\tCite\tr",
			"R|Reading; >R1|Cite; W|Writing",
		},
		{
			"Domain\tCode\tDescription\nReading\tR1\tCite\nReading\tR2\tTheme",
			"Reading; >R1|Cite; >R2|Theme",
		},
	} {
		s := open(t, pagetest.Biology(), "standards")
		s.Click("Add standards")
		s.Fill("Standards, one on each line", c.text)
		s.Click("Add")
		s.lists(c.want)
	}
}

func TestStandardsThatCannotBeAddedSayWhyAndKeepTheirText(t *testing.T) {
	var many, deep strings.Builder
	for i := range 2000 {
		fmt.Fprintln(&many, "Skill", i)
	}
	for i := range 21 {
		fmt.Fprintln(&deep, strings.Repeat(" ", i)+"Level")
	}
	for text, want := range map[string]string{
		many.String():                      "Line 1998: a course holds at most 2000 standards.",
		deep.String():                      "more than 20 levels deep",
		"Code\tName\tParent\nA1\tAdd\tZ":   `Line 2: no standard before it has the code "Z".`,
		"LS: Life\n  LS.1 cell parts\n\n ": "There is nothing new to add.",
	} {
		s := open(t, science(), "standards-list")
		s.Click("Add standards")
		s.Fill("Standards, one on each line", text)
		s.Click("Add")
		s.Sees(want)
		if s.Value("Standards, one on each line") != text || len(s.c.Standards) != 3 {
			t.Errorf("after %q, the text is gone or the course has %d standards", want, len(s.c.Standards))
		}
	}
}

func TestEditMoveAndDelete(t *testing.T) {
	s := open(t, science("a1:s1:cells=3"), "standards-list")
	s.Click("Options for LS.2")
	s.Click("Move up")
	s.lists("LS|Life; >LS.2|Energy; >LS.1|Cell parts")
	s.Click("Options for LS.2")
	s.Click("Edit…")
	s.Fill("Name", "Flow")
	s.Choose("Inside", "LS.1 Cell parts")
	s.Sees("Work is rated on Cell parts. Its ratings are kept")
	s.Click("Save")
	s.lists("LS|Life; >LS.1|Cell parts; >>LS.2|Flow")
	s.Click("Options for LS")
	s.Click("Delete")
	s.Sees("Moved LS and 2 standards inside it to the trash.", "No standards yet")
	s.Click("Undo")
	s.lists("LS|Life; >LS.1|Cell parts; >>LS.2|Flow")
	s.holds("3,/,/,")
}

func TestWorkIsLinkedAmongTwoThousandStandards(t *testing.T) {
	book := science()
	for i := range 1997 {
		book.Standards = append(book.Standards, model.Standard{ID: fmt.Sprint("n", i), Name: fmt.Sprint("Skill ", i)})
	}
	s := open(t, book, "standards-list")
	s.Click("Options for LS.1")
	s.Click("Delete") // the work keeps its link, in case it is restored
	s.Visit(s.c.At("standards", "a1"))
	s.Click("Choose standards")
	s.Sees("Search to find 1986 more.")
	s.Fill("Find a standard", "skill 1996")
	s.Check("Skill 1996", true)
	s.Check("LS.2 Energy", false)
	s.Click("Save")
	work, _ := s.c.Assignment("a1")
	if !slices.Equal(work.Standards, []string{"cells", "n1996"}) || len(s.c.Conflicts) > 0 {
		t.Errorf("the work is linked to %v, with the conflicts %v", work.Standards, s.c.Conflicts)
	}
	s.Sees("Student Score Skill 1996 Ada")
}

func TestRatingKeys(t *testing.T) {
	for keys, want := range map[string]string{
		"1 Enter 2 Tab 3 Enter 4 Enter":            "1,/2,3/4,",
		"2,5 Tab adv Enter":                        "2.5,4/,/,",
		"1 Escape Enter":                           "3,/,/,",
		"1 Ctrl+z Enter":                           "3,/,/,",
		"Delete":                                   ",/,/,",
		"Delete Ctrl+z":                            "3,/,/,",
		"F2 ArrowRight 3.5 Enter":                  "3.5,/,/,",
		"Shift+ArrowDown Ctrl+d":                   "3,/3,/,",
		"Ctrl+a 2 Ctrl+Enter":                      "2,2/2,2/2,2",
		"Ctrl+End 1 Enter Ctrl+a Delete Ctrl+z":    "3,/,/,1",
		"ArrowLeft 1 ArrowRight ArrowDown 4 Enter": "3,/4,/,",
	} {
		t.Run(keys, func(t *testing.T) {
			s := open(t, science("a1:s1:cells=3"), "standards", "a1")
			s.press(keys)
			s.holds(want)
		})
	}
}

func TestTapsGoDownTheClassAndSpeakUpAtItsEnd(t *testing.T) {
	s := open(t, science(), "standards", "a1")
	for _, level := range []string{"4 Advanced", "2 Developing", "3 Proficient", "1 Beginning"} {
		s.Click(level)
	}
	s.Sees("That was the end of the list, so 1 has replaced 3 for Zoë Castellane, LS.1 Cell parts.")
	s.Click("Undo")
	s.holds("4,/2,/3,")
}

func TestPasteIsWholeOrNothing(t *testing.T) {
	s := open(t, science(), "standards", "a1")
	paste := func(text string) { s.Send("cell-input", ui.Event{Type: "paste", Text: text}) }
	paste("1\t2\n3\tx")
	s.Sees(`Nothing was changed. Milo Reyne, LS.2 Energy: "x" is not a level`)
	paste("1\n2\n3\n4")
	s.Sees("Nothing was pasted: that is 4 by 1 cells")
	s.holds(",/,/,")
	paste("1\t2\r\nProficient\t4\r\n")
	s.holds("1,2/3,4/,")
	s.press("Ctrl+a")
	if got := s.Send("cell-input", ui.Event{Type: "copy"}).Clipboard; got != "1\t2\n3\t4\n\t" {
		t.Errorf("copied %q", got)
	}
}

func TestABadLevelStaysInItsCellUntilItIsDealtWith(t *testing.T) {
	s := open(t, science("a1:s1:cells=3"), "standards", "a1")
	s.press("33 Enter ex Enter ArrowUp ArrowUp")
	s.Sees("33 not saved", `"33" is not a level; type a number from 0 to 4`, "The saved rating is 3.",
		`"ex" is for a score, not a rating`)
	s.holds("3,/,/,")
	s.Visit("/needs-you")
	s.Sees("Ada Tamberlin, LS.1 Cell parts : 33")
	s.Click("Go back to it")
	s.press("Ctrl+Home F2")
	if got := s.Value("cell-input"); got != "33" {
		t.Errorf("F2 gives %q", got)
	}
	s.press("2 Enter Delete")
	s.Lacks("not saved")
	s.Click("Undo")
	s.Sees("ex not saved")
	s.holds("2,/,/,")
}

func TestARubricsRatingIsShownAsSuch(t *testing.T) {
	book := science()
	book.Rubrics = []model.Rubric{{ID: "r", Name: "Lab", Criteria: []model.Criterion{
		{ID: "c", Name: "Parts", Standard: "cells", Levels: []model.Level{{ID: "good", Points: 2 * model.One}}},
	}}}
	book.Assignments[0].Rubric, book.Assignments[0].Standards = "r", nil
	book.SetPick(model.Pick{Assignment: "a1", Student: "s1", Criterion: "c", Level: "good"})
	s := open(t, book, "standards", "a1")
	s.Sees("2 from rubric")
	s.press("4 Enter ArrowUp")
	s.Sees("4 Advanced", "The rubric gives 2.")
	s.Click("Explain")
	s.Sees("from the rubric; the teacher’s own rating comes first 2 Developing")
}

func TestAClosedPeriodsWorkCannotBeRated(t *testing.T) {
	book := science("a1:s1:cells=3")
	book.Periods, book.Assignments[0].Period = []model.Period{{ID: "q1", Name: "Autumn"}}, "q1"
	s := open(t, book, "standards", "a1")
	if err := s.c.Revise("closing", func(book *model.Book) { book.Periods[0].Closed = true }); err != nil {
		t.Fatal(err)
	}
	s.press("Delete 1 Enter")
	s.Sees("Autumn")
	s.Lacks("4 Advanced")
	s.Visit(s.c.At("standards-list"))
	s.Click("Options for LS")
	s.Click("Delete")
	s.Sees("LS.1 has ratings that must stay", "Autumn")
	s.holds("3,/,/,")
}

// fiveRatings has Ada rated 1, 4, 4, 1, 3 on cells, and 4 on work that is excused and work that is not counted.
func fiveRatings() *model.Book {
	book := science("a1:s1:cells=1", "a2:s1:cells=4", "a3:s1:cells=4", "a4:s1:cells=1", "a5:s1:cells=3",
		"a6:s1:cells=4", "a7:s1:cells=4")
	for i := 4; i <= 7; i++ {
		book.Assignments = append(book.Assignments,
			model.Assignment{ID: fmt.Sprint("a", i), Name: fmt.Sprint("Quiz ", i), Points: model.One, Omit: i == 7})
	}
	excused := model.Cell{Assignment: "a6", Student: "s1"}.Blank()
	excused.Value.Mark = model.Excused
	book.SetScore(excused)
	return book
}

func TestEachMethodIsPreviewedAndExplained(t *testing.T) {
	for method, want := range map[string][]string{
		"The latest rating":           {"No result or letter changes.", "Quiz 4 not the latest 1", "That is 3."},
		"The highest rating":          {"1 up, 0 down", "Quiz 5 not the highest", "That is 4."},
		"The average":                 {"3 Proficient 2.6 Developing", "(1 + 4 + 4 + 1 + 3) ÷ 5 = 2.6"},
		"The middle rating (median)":  {"No result", "Exam not in the middle", "That is 3."},
		"The commonest rating (mode)": {"0 up, 1 down", "That is 1. A tie goes"},
		"The average of the last few": {"2.67", "Osmosis not recent enough", "(4 + 1 + 3) ÷ 3 = 2.6667"},
		"Mostly the latest (weighted)": {
			"1 would cross the line of mastery", "65% × 3 + 35% × (1 + 4 + 4 + 1) ÷ 4 = 2.825",
		},
		"Older ratings fade (decaying)": {
			"2.62", "65% × 4 + 35% × 1 = 2.95", "65% × 4 + 35% × 2.95 = 3.6325",
			"65% × 3 + 35% × 1.9214 = 2.6225",
		},
		"Mastery shown several times": {"3.67", "Cells under mastery", "(4 + 4 + 3) ÷ 3 = 3.6667"},
	} {
		t.Run(method, func(t *testing.T) {
			s := open(t, fiveRatings(), "standards")
			s.Click("Method and levels")
			s.Choose("A student’s result is", method)
			s.Sees(want[0])
			s.Click("Save")
			s.press("ArrowRight Enter")
			s.Sees(want[1:]...)
			s.Sees("Quiz 6 passed over, as the work is excused", "Quiz 7 passed over, as the work is not counted",
				"rising from 1 to 3")
		})
	}
}

func TestBadRulesAreRefused(t *testing.T) {
	for _, c := range []struct{ field, text, want string }{
		{"Newest counts (%)", "120", "it must be from 0 to 100"},
		{"Mastery is at", "high", "Mastery is at:"},
		{"Start of level 2", "4", "must be below"},
		{"Share for letter 1", "101", "share of standards"},
	} {
		s := open(t, science(), "standards")
		s.Click("Method and levels")
		s.Choose("A student’s result is", "Older ratings fade (decaying)")
		s.Check("Take the course’s letter from mastery", true)
		s.Fill(c.field, c.text)
		s.Click("Save")
		s.Sees(c.want)
		if s.c.Course.Mastery.Method != "" {
			t.Errorf("%s was saved as %s", c.field, c.text)
		}
	}
}

func TestMasteryFollowsTheSectionTheNameOrderAndPrivacy(t *testing.T) {
	book := science("a1:s1:cells=4", "a2:s1:cells=3", "a1:s1:energy=2", "a1:s3:cells=1")
	book.Students[1].Section = "B"
	s := open(t, book, "standards")
	s.Sees("Ada Tamberlin 1 of 2 2.5 ↓ falling Developing 3 ↓ falling Proficient mastered 2 Developing Milo",
		"Mastered by 0 of 2 1 of 2 0 of 1")
	s.c.Arrange(func(a *grid.Arrangement) { a.Order = grid.Order{Sorted: true, LastName: true} })
	s.Sees("Energy Zoë Castellane")
	s.Choose("Section", "B")
	s.Lacks("Ada", "Zoë")
	s.c.SetPrivacy("s1")
	s.Click("Method and levels")
	s.Choose("A student’s result is", "The average")
	s.Sees("1 result would change")
	s.Lacks("Milo", "Zoë", "Mastered by")
}

func TestALargeClassDrawsOnlyWhatIsInSightAndRegradesOneStudent(t *testing.T) {
	book := science()
	for i := range 300 {
		book.Students = append(book.Students, model.Student{ID: fmt.Sprint("n", i), Name: fmt.Sprint("Student ", i)})
	}
	for i := range 40 {
		book.Standards = append(book.Standards, model.Standard{ID: fmt.Sprint("k", i), Name: fmt.Sprint("Skill ", i)})
	}
	s := open(t, book, "standards")
	s.Lacks("Student 299", "Skill 39")
	s.press("Ctrl+End")
	s.Sees("Student 299", "Skill 39")
	ada, milo := s.c.Mastery("s1"), s.c.Mastery("s2")
	s.Visit(s.c.At("standards", "a1"))
	s.press("3 Enter")
	if s.c.Mastery("s1") == ada || s.c.Mastery("s2") != milo {
		t.Error("a rating must work out its own student's results again, and nobody else's")
	}
}

func TestALetterFromMasteryIsTheSameEverywhere(t *testing.T) {
	// Ada has 100%, an A on the scale, but half of her standards mastered: a C.
	s := open(t, science("a1:s1:cells=4", "a1:s1:energy=2"), "view-as", "s1")
	before := func(first, second string) {
		t.Helper()
		if start, _, found := strings.Cut(s.Text(), second); !found || !strings.Contains(start, first) {
			t.Errorf("%q is not before %q in %s", first, second, s.Text())
		}
	}
	before("10 / 10", "1 of 2 standards mastered")
	s.Visit(s.c.At("reports"))
	before("10 / 10", "LS.1 Cell parts 4 Advanced")

	s.Visit(s.c.At("standards"))
	s.Click("Method and levels")
	s.Check("Take the course’s letter from mastery", true)
	s.Sees("Ada Tamberlin Letter A C", "1 student’s letter would change.")
	s.Click("Save")
	s.Sees("Ada Tamberlin 1 of 2 C")
	s.Visit(s.c.At())
	s.Sees("100.00% C")
	roster.OpenExplanation(s.c, "s1", "")
	s.Sees("The standards give the letter C", "B 75% at 3 or above 1 of 2 not met", "the grade would be 7.69% C")
	s.Visit(s.c.At("reports"))
	s.Sees("100.00% C", "The course’s letter, C, comes from the standards.")
	before("LS.1 Cell parts 4 Advanced", "10 / 10")
	s.Visit(s.c.At("view-as", "s1"))
	before("1 of 2 standards mastered", "10 / 10")
	s.Check("Try what-if scores", true)
	s.Fill("What-if score for Exam", "1")
	s.Sees("With these scores: 10.00% C", "Scores move the percentage.")
	s.Lacks("from 90%")
}

func TestACourseWithMarksShowsItsLetterFromMastery(t *testing.T) {
	book := science("a1:s1:cells=4")
	book.Course.Marks = model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One}
	book.Course.Mastery.GivesLetter, book.Course.Mastery.Letters = true, []model.MasteryLetter{{Letter: "Pass"}}
	s := open(t, book)
	s.Sees("Ada Tamberlin 1 Pass")
	s.Visit(s.c.At("view-as", "s1"))
	s.Sees("1 Pass")
}

func TestAFamilySeesNoRatingOnHiddenWork(t *testing.T) {
	book := science("a1:s1:cells=2", "a2:s1:cells=4")
	book.Assignments[1].Hidden = true
	s := open(t, book, "view-as", "s1")
	s.Sees("LS.1 Cell parts 2 Developing")
	s.Lacks("Osmosis", "Advanced")
}

func TestTheLetterCanGoBackToTheScaleOnceEveryStandardIsDeleted(t *testing.T) {
	book := pagetest.Biology("a1:s1=10")
	book.Course.Mastery.GivesLetter, book.Course.Mastery.Letters = true, []model.MasteryLetter{{Letter: "Pass"}}
	s := open(t, book, "standards")
	s.Click("Method and levels")
	s.Check("Take the course’s letter from mastery", false)
	s.Click("Save")
	s.Visit(s.c.At())
	s.Sees("100.00% A")
}

func TestAPeriodsGradeNamesTheCoursesLetter(t *testing.T) {
	book := science("a1:s1:cells=4")
	book.Periods = []model.Period{{ID: "q1", Name: "Autumn"}, {ID: "q2", Name: "Spring"}}
	book.Assignments[0].Period = "q1"
	book.Course.Mastery.GivesLetter, book.Course.Mastery.Letters = true, []model.MasteryLetter{{Letter: "Pass"}}
	s := open(t, book)
	s.c.SetPeriod("q1")
	s.press("ArrowLeft")
	s.Sees("100.00% A", "The course’s letter comes from the standards: Pass.")
}

func TestAResultThatOnlyRoundsToALevelSaysSo(t *testing.T) {
	s := open(t, science("a1:s1:cells=2.999"), "standards")
	s.press("ArrowRight Enter")
	s.Sees("3 Developing", "It is shown as 3, but falls just short of that.")
}
