package importer

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"gradebook/internal/preview"
	"gradebook/shared/model"
)

// counts sums up a course as the shared cases do.
type counts struct {
	Students, Assignments, Graded, Excused int
	Sum                                    model.Decimal
	Possible                               model.NullDecimal
}

func countsOf(book *model.Book) counts {
	c := counts{Students: len(book.Students), Assignments: len(book.Assignments), Possible: model.Some(0)}
	for _, a := range book.Assignments {
		c.Possible.Decimal += a.Points
		c.Possible.Valid = c.Possible.Valid && !a.PointsUnknown
	}
	if !c.Possible.Valid {
		c.Possible.Decimal = 0
	}
	for _, score := range book.Scores {
		if score.Value.Points.Valid {
			c.Graded++
			c.Sum += score.Value.Points.Decimal
		}
		if score.Value.Mark == model.Excused {
			c.Excused++
		}
	}
	return c
}

func TestSharedCases(t *testing.T) {
	const suffix = ".expected.json"
	paths, _ := filepath.Glob("../../../../shared/cases/import*/*" + suffix)
	if len(paths) == 0 {
		t.Skip("../shared/cases/import is not there")
	}
	for _, path := range paths {
		t.Run(filepath.Base(strings.TrimSuffix(path, suffix)), func(t *testing.T) {
			var want counts
			if err := json.Unmarshal(contentOf(t, path), &want); err != nil {
				t.Fatal(err)
			}
			data := string(contentOf(t, strings.TrimSuffix(path, suffix)))
			book := mustImport(t, data, nil, preview.Choices{}).After
			if got := countsOf(book); got != want {
				t.Errorf("got %+v, want %+v", got, want)
			}
			book = mustImport(t, data, nil, preview.Choices{OtherPoints: model.Some(100 * model.One)}).After
			if ops := mustImport(t, data, book, preview.Choices{}).Ops(""); len(ops) > 0 {
				t.Errorf("a second import changes %+v", ops)
			}
		})
	}
}
