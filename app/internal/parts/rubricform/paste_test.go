package rubricform

import (
	"fmt"
	"strings"
	"testing"

	"gradebook/shared/model"
)

func describe(rubric model.Rubric) string {
	text := rubric.Name
	for _, criterion := range rubric.Criteria {
		text += fmt.Sprintf("[%s/%s:", criterion.Name, criterion.Description)
		for _, level := range criterion.Levels {
			text += fmt.Sprintf(" %s=%s/%s", level.Name, level.Points, level.Description)
		}
		text += "]"
	}
	return text
}

func cells(text string) string { return strings.ReplaceAll(text, "|", "\t") }

func TestTheUsualLayoutsAreRead(t *testing.T) {
	const usual = "[Ideas/: Good=4/Clear Weak=1.5/Vague]"
	for _, layout := range []struct{ text, want string }{
		{"|Good (4)|Weak (1.5)\nIdeas|Clear|Vague\n", usual},
		{"Criteria|4 - Good|1,5 - Weak\r\n\r\nIdeas|Clear|Vague|\r\n", usual},
		{"Skill|Good 4|1.5 Weak\nIdeas|Clear|Vague", usual},
		{"|\"Good\n4 points\"|Weak: 1.5 pts\nIdeas|Clear|Vague", usual},
		{"|Good (3–4 pts)|Weak [0-1.5]\nIdeas|Clear|Vague", usual},
		{"Criteria|Good|Weak\n|4|1.5\nIdeas|Clear|Vague", usual},
		{"|4|1.5\nCriteria|Good|Weak\nIdeas|Clear|Vague", usual},
		{"Criteria|Good|Weak\nIdeas|Clear|Vague\nPoints|4|1.5", usual},
		{"|Good|Weak\nIdeas|Clear (4)|1.5: Vague", usual},
		{"|Good|Weak\nIdeas|(4 pts) Clear|Vague 1.5 points", usual},
		{"|Good (2)|Weak (1)\nIdeas|Clear (4)|Vague (1.5)", usual},
		{"|Good (4)|Weak (1.5)|Score\nIdeas|Clear|Vague|__/4\nTotal||", usual},
		{"Essay\n|Good (4)|Weak (1.5)\nIdeas|Clear|Vague", "Essay" + usual},
		{"Ideas|Clear (4)|Vague (1)\nStyle|2|-1", "[Ideas/: =4/Clear =1/Vague][Style/: =2/ =-1/]"},
		{"|Good|Fair|Weak\nIdeas|4||0", "[Ideas/: Good=4/ Weak=0/]"},
		{"|Yes (1)|No (0)\nSigned\nDated", "[Signed/: Yes=1/ No=0/][Dated/: Yes=1/ No=0/]"},
		{"|Level 2|Level 1\nSpelling|1-2 errors|3 or more", "[Spelling/: Level 2=2/1-2 errors Level 1=1/3 or more]"},
		{
			"|Description|4|1\n\"Ideas\nWhat it says\"|And why.|\"Clear\nand new\"|Old",
			"[Ideas/What it says And why.: =4/Clear\nand new =1/Old]",
		},
	} {
		if rubric, err := readTable(cells(layout.text)); err != nil || describe(rubric) != layout.want {
			t.Errorf("%q gives %q, %v; want %q", layout.text, describe(rubric), err, layout.want)
		}
	}
}

func TestWhatIsNoRubricIsRefusedWithItsCause(t *testing.T) {
	for _, refused := range []struct{ text, cause string }{
		{"", "not a table"},
		{"Ideas, Good, Weak\nStyle, Good, Weak", "not a table"},
		{"|Good (4)|Weak (1)", "only headings"},
		{"|Good|Weak\nIdeas|Clear|Vague", "no points for “Ideas · Good”"},
		{"|Good|Weak\nIdeas|Clear (4)|Vague", "no points for “Ideas"},
		{"|Good (4)|Weak (1)|Weight\nIdeas|Clear|Vague|2", "no points for “Ideas · Weight”"},
		{"|Good|Weak\nIdeas|4|1\nStyle", "no points for “Style”"},
		{"|4|1" + strings.Repeat("\nIdeas|Clear|Vague", 31), "at most 30 criteria"},
		{"Ideas" + strings.Repeat("|1", 13), "limit of 12 levels"},
		{strings.Repeat("x", mostPasted+1), "too much"},
	} {
		if _, err := readTable(cells(refused.text)); err == nil || !strings.Contains(err.Error(), refused.cause) {
			t.Errorf("%.60q gives %v; want %q", refused.text, err, refused.cause)
		}
	}
}

func FuzzReadTable(f *testing.F) {
	for _, seed := range []string{"|4\n|3\n|", "a|(\n|)|[", "|-|%\na|- pts|pts", "\"a\n|1\n|2|3|4\nb", "a|é)\nb|:"} {
		f.Add(cells(seed))
	}
	f.Fuzz(func(t *testing.T, text string) {
		rubric, err := readTable(text)
		for i := 0; err == nil && i < len(rubric.Criteria); i++ {
			if count := len(rubric.Criteria[i].Levels); count == 0 || count > model.MaxLevels {
				t.Errorf("a criterion has %d levels", count)
			}
		}
	})
}
