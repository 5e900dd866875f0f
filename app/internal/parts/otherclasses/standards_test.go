package otherclasses

import (
	"slices"
	"testing"

	"gradebook/app/internal/sheet"
	"gradebook/shared/model"
)

func TestWorkKeepsTheStandardsThatTheOtherClassHas(t *testing.T) {
	with := func(standards ...model.Standard) *sheet.Sheet {
		return &sheet.Sheet{Book: &model.Book{Standards: standards}}
	}
	f := fitting{
		work: model.Assignment{Standards: []string{"a", "b"}},
		from: with(model.Standard{ID: "a", Code: "LS.1", Name: "Cells"}, model.Standard{ID: "b", Name: "Energy"}),
		to:   with(model.Standard{ID: "x", Name: "Cells"}, model.Standard{ID: "y", Code: "ls.1", Name: "Cell parts"}),
	}
	ids := f.standards()
	if !slices.Equal(ids, []string{"y"}) || !slices.Equal(f.unmatched, []string{"It lacks these standards: Energy."}) {
		t.Errorf("got %v, with the notes %q", ids, f.unmatched)
	}
}
