package exporter

import (
	"regexp"
	"strings"
	"testing"

	"gradebook/shared/model"
)

func TestFilesForPeopleAreInTheChosenOrder(t *testing.T) {
	book := read(t, []byte("Name,Quiz (/10)\nZoë Abel,1\nÉmile Zorn,2\nAda Öz,3\n"), nil).After
	for order, want := range map[string]string{
		"": "Zoë Émile Ada", "name": "Ada Émile Zoë", "last-name": "Zoë Ada Émile", "name-descending": "Zoë Émile Ada",
	} {
		for _, format := range []string{"csv", "xlsx"} {
			var got []string
			for _, s := range read(t, write(t, book, Options{Format: format, Order: order}).Data, nil).After.Students {
				got = append(got, strings.Fields(s.Name)[0])
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%s by %q has %s", format, order, got)
			}
		}
	}
	if _, err := Write(book, Options{Format: "csv", Order: "height"}); err == nil {
		t.Error("an unknown order is taken")
	}
}

func TestNoLineOfAnyCSVStartsAFormula(t *testing.T) {
	const comment = "Good\n=1+1\r\n\t+2;@a\n'=3"
	book := read(t, []byte("Name,ID,Quiz (/10)\nAda Li,7,8\n"), nil).After
	book.Students[0].Name, book.Assignments[0].Name = "Ada;=Li", "Quiz;-A1"
	book.Periods = []model.Period{{ID: "q1", Name: "Q1"}}
	book.SetPeriodGrade(model.PeriodGrade{Period: "q1", Student: "s1", Comment: comment})
	score := book.Score(model.Cell{Assignment: "a1", Student: "s1"})
	score.Comment = comment
	book.SetScore(score)
	formula := regexp.MustCompile(`[\r\n\t;][ "]*[=+@-]`)
	for _, format := range append([]string{"csv"}, Formats()[4:]...) {
		file := write(t, book, Options{Format: format})
		if text := textOf(t, file); formula.MatchString(text) {
			t.Errorf("%s:\n%s", format, text)
		}
		if plan := read(t, file.Data, book); len(plan.Changes) > 0 || plan.Unchanged != 1 {
			t.Errorf("%s comes back with %+v, and %d unchanged", format, plan.Changes, plan.Unchanged)
		}
	}
}
