package changelog_test

import (
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/parts/changelog"
	"gradebook/app/internal/sheet/sheettest"
	"gradebook/internal/kinds"
	"gradebook/server/servertest"
	"gradebook/shared/model"
)

var (
	german = model.Marks{Best: model.One, Worst: 6 * model.One, Step: model.One / 10}
	french = model.Marks{Best: 20 * model.One, Step: model.One / 10}
)

// toMarks has Cells take marks on a scale, and gives Ada's score as that converts it.
func toMarks(t *testing.T, c page.Course, marks model.Marks, converted model.Decimal) {
	t.Helper()
	draft := c.Draft()
	draft.Course.Marks, draft.Assignments[0].Entry = marks, model.EntryMark
	seen := c.Score(model.Cell{Assignment: "a1", Student: "s1"})
	score := seen
	score.Value.Points = model.Some(converted)
	sheettest.Must(t, c.Apply("the switch", append(draft.Ops(), kinds.ScoreKind.Diff(&seen, &score))...))
}

// switched has Ada on 6 and then 8 out of 10, which became a German 2.
func switched(t *testing.T, filter changelog.Filter) (*pagetest.Browser, page.Course) {
	t.Helper()
	b, c := after(t, filter, servertest.SetScore("a1:s1", "", "6"), servertest.SetScore("a1:s1", "6", "8"))
	b.Sees("6 → 8")
	toMarks(t, c, german, 2*model.One)
	b.Sees("8 → 2; converted", "6 → 8; out of 10 at the time")
	return b, c
}

func TestRevertingAcrossASwitchToMarksKeepsTheShare(t *testing.T) {
	b, c := switched(t, adasCells)
	b.Click("Revert") // the newest that would change anything, which the conversion is not
	expectScore(t, c, "s1", "3")
}

func TestRevertingAcrossANewScaleKeepsTheShare(t *testing.T) {
	b, c := switched(t, adasCells)
	sheettest.Enter(t, c.Sheet, "a1", "s1", "2+")
	sheettest.Enter(t, c.Sheet, "a1", "s1", "3-")
	toMarks(t, c, french, 11*model.One)
	b.Sees("2+ → 3-; a mark from 1 to 6 at the time", "3- → 11; converted")
	b.Click("Revert")
	expectScore(t, c, "s1", "17")
}

func TestRevertingAWholeSwitchPutsBackThePoints(t *testing.T) {
	b, c := switched(t, changelog.Filter{})
	b.Click("Revert all 3")
	b.Sees("Reverted 3 changes.")
	expectScore(t, c, "s1", "8")
}

func TestASwitchIsNotRevertedWithoutItsScores(t *testing.T) {
	b, c := switched(t, changelog.Filter{})
	sheettest.Enter(t, c.Sheet, "a1", "s2", "1")
	b.Sees("blank → 1")
	b.Click("Revert all 3")
	b.Sees("Cells would mean something else")
	expectScore(t, c, "s1", "2")
}

func TestASwitchIsNotRevertedAlone(t *testing.T) {
	b, c := after(t, changelog.Filter{Object: "a1"}, servertest.SetScore("a1:s1", "", "8"))
	toMarks(t, c, german, 2*model.One)
	b.Sees("→")
	b.Click("Revert")
	b.Sees("The scores of Cells would mean something else")
	expectScore(t, c, "s1", "2")
}

func TestOfflineHistoryKeepsTheShareToo(t *testing.T) {
	b, c := switched(t, adasCells)
	b.Window.Connect("")
	sheettest.Enter(t, c.Sheet, "a1", "s1", "3-")
	toMarks(t, c, french, 11*model.One)
	b.Sees("You are offline", "2 → 3-; a mark from 1 to 6 at the time")
	b.Click("Revert")
	expectScore(t, c, "s1", "16")
}

// setKey gives Cells one mark from 50% and another below, on a scale that may be new.
func setKey(t *testing.T, c page.Course, marks model.Marks, upper, lower model.Decimal) {
	t.Helper()
	sheettest.Must(t, c.Revise("the key", func(book *model.Book) {
		book.Course.Marks = marks
		book.Assignments[0].Key = model.Key{{Min: 50 * model.One, Mark: upper * model.One}, {Mark: lower * model.One}}
	}))
}

func expectKey(t *testing.T, c page.Course, upper, lower model.Decimal) {
	t.Helper()
	if key := c.Assignments[0].Key; len(key) != 2 || key[0].Mark != upper*model.One || key[1].Mark != lower*model.One {
		t.Errorf("the key is %v, want the marks %d and %d", key, upper, lower)
	}
}

func TestARevertedKeyKeepsItsWorthOnANewScale(t *testing.T) {
	for name, credit := range map[string]string{"online": "→", "offline": "You are offline"} {
		t.Run(name, func(t *testing.T) {
			b, c := after(t, changelog.Filter{Object: "a1"})
			if name == "offline" {
				b.Window.Connect("")
			}
			setKey(t, c, german, 1, 6)
			setKey(t, c, german, 2, 5)
			setKey(t, c, french, 16, 4)
			b.Sees(credit, "; converted", "; marks from 1 to 6 at the time")
			b.Click("Revert") // the newest that would change anything, which the conversion is not
			expectKey(t, c, 20, 0)
		})
	}
}

func TestRevertingANewScalePutsBackItsKeys(t *testing.T) {
	b, c := after(t, changelog.Filter{})
	setKey(t, c, german, 2, 5)
	setKey(t, c, french, 16, 4)
	b.Sees("; converted")
	b.Click("Revert all 2")
	b.Sees("Reverted 2 changes.")
	expectKey(t, c, 2, 5)
}
