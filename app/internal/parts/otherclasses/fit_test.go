package otherclasses

import (
	"strings"
	"testing"

	"gradebook/app/internal/sheet"
	"gradebook/shared/model"
)

func TestWorkTakesItsRubricsNamesakeInTheOtherClass(t *testing.T) {
	with := func(rubrics ...model.Rubric) *sheet.Sheet { return &sheet.Sheet{Book: &model.Book{Rubrics: rubrics}} }
	from := with(model.Rubric{ID: "a", Name: "Essay"}, model.Rubric{ID: "b", Name: "Poster"})
	to := with(model.Rubric{ID: "b", Name: "Lab"}, model.Rubric{ID: "x", Name: " essay"})
	for _, test := range []struct{ own, want, note string }{
		{own: "a", want: "x"},
		{own: "b", note: "There is no rubric “Poster”; copy it from that class's Rubrics page."},
		{own: ""},
	} {
		twin, notes := fit(model.Assignment{Name: "Work", Points: model.One, Rubric: test.own}, from, to)
		if twin.Rubric != test.want || strings.Join(notes, " ") != test.note {
			t.Errorf("%q became %q, with the notes %q", test.own, twin.Rubric, notes)
		}
	}
}
