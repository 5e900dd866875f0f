package settings_test

import (
	"testing"

	"gradebook/app/internal/page"
	"gradebook/app/internal/pages/settings"
	"gradebook/app/internal/pagetest"
	"gradebook/app/internal/shell"
)

var (
	route     = shell.CoursePage{Section: "settings", Open: settings.Open}
	elsewhere = shell.CoursePage{Open: func(page.Course) page.Page { return func() page.View { return page.View{} } }}
)

const penalty = "Late penalty, % of the maximum"

func TestARuleShowsItsEffectBeforeItIsApplied(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology("a1:s1=9 late", "a1:s2=9"), route)
	b.Fill(penalty, "20")
	b.Sees("1 grade would change", "Ada Tamberlin 90.00% A 70.00% C")
	if c.Course.Late.Percent != 0 {
		t.Fatal("it was saved before it was applied")
	}
	b.Click("Apply changes")
	b.Sees("Applied the changes.")
	if got := c.Standing("s1").Percent.String(); got != "70" {
		t.Errorf("the grade is %s", got)
	}
}

func TestAnUnreadableNumberStopsEveryChange(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology(), route)
	b.Fill("Course name", "Botany")
	b.Fill(penalty, "lots")
	b.Click("Apply changes")
	if c.Course.Name != "Biology" || b.Value(penalty) != "lots" {
		t.Errorf("the course is %q, and the field holds %q", c.Course.Name, b.Value(penalty))
	}
}

func TestChangesOutliveLeavingAndDiscarding(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology(), route, elsewhere)
	b.Fill("Course name", "Botany")
	b.Visit(c.At())
	b.Visit(c.At("settings"))
	b.Click("Discard")
	discarded := b.Value("Course name")
	b.Click("Undo")
	if undone := b.Value("Course name"); discarded != "Biology" || undone != "Botany" {
		t.Errorf("it held %q and then %q", discarded, undone)
	}
}

func TestWeightsAndUncategorisedWorkAreWarnedOf(t *testing.T) {
	b, _ := pagetest.InCourse(t, pagetest.Biology(), route)
	b.Check("Weighted categories", true)
	b.Click("Add category")
	b.Fill("Name of category 1", "Labs")
	b.Fill("Weight of Labs", "60")
	b.Sees("The weights total 60%, not 100%.", "for want of a category: 3 assignments")
}

func TestACustomScaleStartsFromThePreset(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology("a1:s1=5"), route)
	b.Choose("Scale", "Pass or fail")
	b.Choose("Scale", "Custom")
	b.Fill("Cut-off for letter 1", "50")
	b.Click("Apply changes")
	if got := c.Standing("s1").Letter; got != "Pass" {
		t.Errorf("50%% is %q on %v", got, c.Course.Scale)
	}
}

func TestAnArchivedCourseCanBeReopened(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology(), route)
	b.Click("Archive course")
	b.Sees("This course is archived.")
	b.Click("Reopen course")
	if c.Course.Archived {
		t.Error("it is still archived")
	}
}

func TestACustomScaleKeepsThePresetsGradePoints(t *testing.T) {
	b, c := pagetest.InCourse(t, pagetest.Biology(), route)
	b.Fill("Credits", "0,5")
	b.Click("Apply changes")
	want(t, "the credits", c.Course.Credits.String(), "0.5")
	want(t, "the letters stored", len(c.Course.Scale), 0)

	b.Choose("Scale", "Custom")
	b.Fill("Cut-off for letter 1", "93")
	b.Fill("Grade points for A", "4.3")
	b.Fill("Grade points for D", "")
	b.Click("Apply changes")
	var points string
	for _, band := range c.Course.Scale {
		points += band.Letter + band.GradePoints.String() + " "
	}
	want(t, "the grade points", points, "A4.3 B3 C2 D F0 ")
}
