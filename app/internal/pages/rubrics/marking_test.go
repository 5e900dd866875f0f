package rubrics_test

import (
	"strconv"
	"strings"
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/site"
	"gradebook/app/internal/ui"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

// essay has Osmosis, out of 20, marked on Ideas (4, 3 or 1) and Style (2 or 0). Picks are written "s1:ideas=good".
func essay(scores []string, picks ...string) *model.Book {
	book := pagetest.Biology(scores...)
	book.Rubrics = []model.Rubric{{ID: "essay", Name: "Essay", Criteria: []model.Criterion{
		{ID: "ideas", Name: "Ideas", Levels: []model.Level{
			{ID: "great", Name: "Great", Points: 4 * model.One},
			{ID: "good", Name: "Good", Description: "Mostly clear", Points: 3 * model.One},
			{ID: "weak", Name: "Weak", Points: model.One},
		}},
		{ID: "style", Name: "Style", Levels: []model.Level{
			{ID: "vivid", Name: "Vivid", Points: 2 * model.One}, {ID: "flat", Name: "Flat"},
		}},
	}}}
	book.Assignments[1].Rubric = "essay"
	for _, text := range picks {
		id, level, _ := strings.Cut(text, "=")
		pick := model.Pick{ID: "a2:" + id, Level: level}
		pick.Derive()
		book.SetPick(pick)
	}
	return book
}

func open(t *testing.T, book *model.Book, within ...string) (*pagetest.Browser, page.Course) {
	b := pagetest.Start(t, site.Gradebook())
	c := b.NewCourse(book)
	b.Visit(c.At(within...))
	return b, c
}

func press(b *pagetest.Browser, criterion, key string) {
	b.Send(criterion, ui.Event{Type: "keydown", Key: key})
}

func comment(b *pagetest.Browser, criterion, text string) {
	b.Fill("Comment on "+criterion, text)
	b.Send("Comment on "+criterion, ui.Event{Type: "focusout"})
}

var adasOsmosis = model.Cell{Assignment: "a2", Student: "s1"}

// expectPicks checks every student's, written as "s1:ideas=good“comment”".
func expectPicks(t *testing.T, c page.Course, want string) {
	t.Helper()
	var all []string
	for _, student := range c.Students {
		for _, pick := range c.Picks.Of(student.ID) {
			if said := ui.When(pick.Comment != "", "“"+pick.Comment+"”"); !pick.IsEmpty() {
				all = append(all, student.ID+":"+pick.Criterion+"="+pick.Level+said)
			}
		}
	}
	if got := strings.Join(all, " "); got != want {
		t.Errorf("the picks are %q; want %q", got, want)
	}
}

func TestKeysMarkOneStudentAfterAnother(t *testing.T) {
	b, c := open(t, essay(nil, "s2:ideas=weak", "s2:style=flat"), "marking", "a2")
	b.Sees("1 of 3 marked", "Ada Tamberlin")
	press(b, "Ideas", "3")
	b.Sees("3 / 6 so far")
	press(b, "Style", "7")
	b.Sees("Style has no level with the key 7.")
	press(b, "Next to mark", "4")
	b.Send("Style", ui.Event{Type: "keydown", Key: "0", Repeat: true})
	b.Sees("3 / 6 so far")
	b.Send("Style", ui.Event{Type: "keydown", Key: "é", Code: "Digit2"})
	b.Sees("2 of 3 marked", "Zoë Castellane 0 / 6 so far", "Just marked: Ada Tamberlin, 16.6667 / 20")
	b.Lacks(`aria-pressed="true"`)
	press(b, "Ideas", "ArrowLeft")
	press(b, "Style", "Delete")
	expectPicks(t, c, "s1:ideas=good s1:style=vivid s2:ideas=weak")
	if !strings.HasSuffix(b.Address(), "?student=s2") {
		t.Errorf("a reload would go to %s", b.Address())
	}
}

func TestAFrameIsNoLargerForALargeClass(t *testing.T) {
	book := essay(nil)
	small, _ := open(t, book, "marking", "a2")
	for i := range 300 {
		book.Students = append(book.Students, model.Student{ID: "more" + strconv.Itoa(i), Name: "Another"})
	}
	large, _ := open(t, book, "marking", "a2")
	if more := len(large.Draw()) - len(small.Draw()); more > 20 {
		t.Errorf("it has %d more bytes", more)
	}
}

func TestKeysGoByPlaceWherePointsAreNoDigits(t *testing.T) {
	book := essay(nil)
	book.Rubrics[0].Criteria[1].Levels[0].Points = 10 * model.One
	b, c := open(t, book, "marking", "a2")
	press(b, "Ideas", "1")
	press(b, "Style", "2")
	expectPicks(t, c, "s1:ideas=great s1:style=flat")
}

func TestCommentsStayWithTheirStudentAndCanBeReused(t *testing.T) {
	b, c := open(t, essay(nil), "marking", "a2")
	comment(b, "Ideas", "Say why, Ada.")
	b.Click("Reusable comments for Ideas")
	b.Click("Add this comment to the bank")
	b.Fill("Comment on Style", strings.Repeat("long ", 5000))
	b.Click("Next student")
	b.Sees("Ada Tamberlin", "longer than")
	b.Fill("Comment on Style", "Short.")
	b.Click("Next student")
	b.Lacks("Short.", "Say why")
	b.Click("Reusable comments for Style")
	b.Lacks("Say why")
	c.Dialogs.Close()
	b.Click("Reusable comments for Ideas")
	b.Click("Say why, Milo.")
	expectPicks(t, c, "s1:ideas=“Say why, Ada.” s1:style=“Short.” s2:ideas=“Say why, Milo.”")
}

func TestAnUnsavedCommentIsOfferedBackToItsStudentAlone(t *testing.T) {
	b, c := open(t, essay(nil), "marking", "a2")
	b.Fill("Comment on Ideas", "Half a thought")
	b.Visit(c.At("marking", "a2") + "?student=s2")
	b.Lacks("Half a thought")
	b.Click("Previous student")
	b.Sees("You typed this and did not save it.", "Half a thought")
}

func TestAnAssistantMarksAndDoesNotWriteOverACommentThatCameMeanwhile(t *testing.T) {
	server := servertest.Start(t)
	tess := server.Teacher("tess")
	owner := pagetest.Start(t, site.Gradebook(), pagetest.Online(server.URL, tess.Header))
	id := owner.NewCourse(essay(nil)).ID
	owner.Sees("Biology", "All changes saved")
	b := pagetest.Start(t, site.Gradebook(), pagetest.Online(server.URL, tess.Share(id, "sam", "assistant").Header))
	c := b.Course(id)
	b.Visit(c.At("marking", "a2"))
	b.Lacks("Edit rubric")
	press(b, "Ideas", "4")
	b.Fill("Comment on Ideas", "Mine")
	tess.Commit(id, `{"op":"save","kind":"pick","id":"a2:s1:ideas","set":{"comment":"Theirs"},"was":{"comment":""}}`)
	b.Until("the comment to arrive", func() bool { return c.Pick(adasOsmosis, "ideas").Comment == "Theirs" })
	b.Send("Comment on Ideas", ui.Event{Type: "focusout"})
	b.Sees("Another value is waiting for this criterion")
	expectPicks(t, c, "s1:ideas=great“Theirs”")
	b.Click("Reusable comments for Ideas")
	b.Lacks("Add this comment")
}

func TestATypedScoreComesFirstUntilItIsCleared(t *testing.T) {
	b, c := open(t, essay([]string{"a2:s1=12 l", "a2:s2=ex"}, "s1:ideas=good", "s1:style=flat"), "marking", "a2")
	b.Sees("2 of 3 marked", "Zoë Castellane")
	b.Click("Previous student")
	b.Sees("The score is “excused”, which counts in place of the rubric.")
	b.Click("Previous student")
	b.Click("Clear it and use the rubric")
	b.Sees("3 / 6 gives 10 / 20, late")
	if typed := c.Score(adasOsmosis).Value; typed != (model.Value{Mark: model.Late}) {
		t.Errorf("the cell has %v", typed)
	}
}

func TestAGroupIsMarkedOnceAndAMemberApart(t *testing.T) {
	book := essay(nil)
	book.Assignments[1].Groups = map[string]string{"s1": "Red", "s2": "Red"}
	b, c := open(t, book, "marking", "a2")
	comment(b, "Style", "Lively")
	press(b, "Ideas", "4")
	press(b, "Style", "2")
	b.Sees("Zoë Castellane 0 / 6")
	b.Click("Previous student")
	b.Check("Mark all of group Red", false)
	b.Click("Weak 1")
	b.Click("Previous student")
	b.Check("Mark all of group Red", true)
	b.Click("Good 3 Mostly clear")
	b.Sees("1 member keeps what they had.")
	b.Click("Flat 0")
	expectPicks(t, c, "s1:ideas=good s1:style=flat“Lively” s2:ideas=weak s2:style=flat“Lively”")
}

func TestOnlyThoseWithTheWorkInTheSectionAreListed(t *testing.T) {
	book := essay(nil)
	book.Students[0].Section, book.Students[1].Section, book.Students[2].Section = "A", "B", "B"
	book.Assignments[1].For = &model.Audience{Students: []string{"s1", "s3"}}
	b, c := open(t, book, "marking", "a2")
	b.Sees("0 of 2 marked")
	b.Choose("Section", "B")
	b.Sees("0 of 1 marked", "Zoë Castellane")
	b.Visit(c.At("marking", "a2") + "?student=s2")
	b.Sees("Milo Reyne", "This student need not do this work.")
}

func TestPrivacyMarksOneStudentOnly(t *testing.T) {
	b, c := open(t, essay(nil), "marking", "a2")
	c.SetPrivacy("s2")
	press(b, "Ideas", "4")
	press(b, "Style", "2")
	press(b, "Style", "ArrowRight")
	b.Lacks("Ada", "Zoë", "of 3 marked")
	expectPicks(t, c, "s2:ideas=great s2:style=vivid")
}

func TestKeysForARemovedStudentMarkNobodyElse(t *testing.T) {
	b, c := open(t, essay(nil), "marking", "a2")
	if err := c.Revise("", func(book *model.Book) { book.Students = book.Students[1:] }); err != nil {
		t.Fatal(err)
	}
	b.Sees("This student is not in the course")
	b.Click("Next to mark")
	b.Sees("Milo Reyne")
}

func TestAClosedPeriodTakesNoMarks(t *testing.T) {
	book := essay(nil, "s1:ideas=good")
	book.Periods, book.Assignments[1].Period = []model.Period{{ID: "q1", Name: "Q1"}}, "q1"
	b, c := open(t, book, "marking", "a2")
	if err := c.Revise("", func(book *model.Book) { book.Periods[0].Closed = true }); err != nil {
		t.Fatal(err)
	}
	press(b, "Ideas", "4")
	b.Sees("Q1 is closed")
	b.Lacks("Comment on Ideas")
	expectPicks(t, c, "s1:ideas=good")
}
