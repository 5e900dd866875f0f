package exporter

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"gradebook/internal/preview"
	"gradebook/server/internal/importer"
	"gradebook/shared/model"
)

// TestMain fixes the seed and keeps the run short; the command line overrides both.
func TestMain(m *testing.M) {
	_, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "40")
	os.Exit(m.Run())
}

// Our own formats must carry any text, even what looks like a formula, a total or a header.
var anyText = rapid.OneOf(
	rapid.SampledFrom([]string{
		"=1+1", "+1", "-x", "@a", "'=x", `="x"`, "'", "007", "12", "-", "Total", "Average", "Student", "Email",
		"Points possible", "Gradebook ID", "Total %", "Quiz (20)", "Sam Lee", `a,"b";c`, "Test Student",
	}),
	rapid.StringMatching(`[a-cëЖ李0-9=+@'",;()/%-]{1,4}( [a-c0-9=,]{1,3})?`))

// Other systems' formats have no way to quote a title, so they get ordinary ones.
var plainText = rapid.StringMatching(`[=@]?(Zoë|Lab|O'Dea|Essay, draft) [A-C][x-z]{2}`)

func drawValue(t *rapid.T) model.Value {
	marks := []model.Mark{"", "", "", model.Excused, model.Missing, model.Late}
	value := model.Value{Mark: rapid.SampledFrom(marks).Draw(t, "mark")}
	if rapid.IntRange(0, 3).Draw(t, "graded") > 0 {
		unit := rapid.SampledFrom([]model.Decimal{1, 10, 100, model.One}).Draw(t, "unit")
		value.Points = model.Some(model.Decimal(rapid.IntRange(-50, 200_000).Draw(t, "points")) * unit)
	}
	if value.Mark == model.Late {
		value.DaysLate = rapid.IntRange(0, 3).Draw(t, "days")
	}
	return value
}

func drawBook(t *rapid.T, names, titles *rapid.Generator[[]string]) *model.Book {
	book := &model.Book{
		Course:     model.Course{Name: "Biology", Weighting: model.ByPoints},
		Categories: []model.Category{{ID: "c1", Name: "Homework"}},
		Scores:     map[model.Cell]model.Score{},
	}
	for i, name := range names.Draw(t, "students") {
		student := model.Student{ID: fmt.Sprint("s", i+1), Name: name, Number: fmt.Sprint("00", i+1)}
		book.Students = append(book.Students, student)
	}
	for i, title := range titles.Draw(t, "assignments") {
		maximum := model.Decimal(rapid.IntRange(0, 4000).Draw(t, "maximum")) * model.One / 8
		a := model.Assignment{ID: fmt.Sprint("a", i+1), Name: title, Category: "c1", Points: maximum}
		book.Assignments = append(book.Assignments, a)
		for _, s := range book.Students {
			score := model.Cell{Assignment: a.ID, Student: s.ID}.Blank()
			if score.Value = drawValue(t); !score.IsEmpty() {
				book.SetScore(score)
			}
		}
	}
	book.Number()
	return book
}

func TestOwnFormatsRoundTrip(t *testing.T) {
	for _, format := range []string{"course", "csv", "xlsx"} {
		t.Run(format, rapid.MakeCheck(func(t *rapid.T) {
			book := drawBook(t, rapid.SliceOfN(anyText, 0, 5), rapid.SliceOfN(anyText, 1, 4))
			data := write(t, book, Options{Format: format}).Data
			if plan := read(t, data, book); len(plan.Ops("")) > 0 || len(plan.Skipped) > 0 {
				t.Fatalf("importing into the course changes %s and skips %+v", plan.Ops(""), plan.Skipped)
			}
			if diff := cmp.Diff(book, read(t, data, nil).After, cmpopts.EquateEmpty()); diff != "" {
				t.Fatalf("as a new course (-want +got):\n%s", diff)
			}
		}))
	}
}

func TestUploadsImportWithoutChange(t *testing.T) {
	for _, format := range Formats()[4:] {
		t.Run(format, rapid.MakeCheck(func(t *rapid.T) {
			bare := func(title string) string { return strings.TrimLeft(title, "=@") }
			book := drawBook(t, rapid.SliceOfN(plainText, 1, 5), rapid.SliceOfNDistinct(plainText, 1, 4, bare))
			options := Options{Format: format}
			if format == "powerteacher" {
				options.Assignment = "a1"
			}
			plan := read(t, write(t, book, options).Data, book)
			diff := cmp.Diff(book, plan.After, cmpopts.EquateEmpty(), cmpopts.IgnoreTypes(model.External{}))
			if diff != "" || len(plan.Skipped) > 0 {
				t.Fatalf("skipped %+v (-want +got):\n%s", plan.Skipped, diff)
			}
			numbers := 0
			for _, score := range book.Scores {
				written := options.Assignment == "" || score.Assignment == options.Assignment
				if written && score.Value.Points.Valid && score.Value.Mark == "" {
					numbers++
				}
			}
			if plan.Unchanged < numbers {
				t.Fatalf("only %d of %d scores are in the file", plan.Unchanged, numbers)
			}
		}))
	}
}

var courses = flag.Uint64("courses", 60, "how many random courses each format is to carry")

func TestExportingAndImportingChangesNothing(t *testing.T) {
	for _, format := range Formats() {
		if format == "xml" { // which is only written
			continue
		}
		t.Run(format, func(t *testing.T) {
			var recognised uint64
			for seed := range *courses {
				for _, adjusted := range []bool{false, true} {
					plan, err := roundTrip(anyCourse(seed), Options{Format: format, Adjusted: adjusted})
					if err != nil {
						t.Errorf("seed %d, adjusted %t: %v", seed, adjusted, err)
						break
					}
					recognised += uint64(plan.Unchanged)
				}
			}
			if recognised < *courses { // for an import that reads nothing also changes nothing
				t.Errorf("only %d scores were recognised", recognised)
			}
		})
	}
}

// roundTrip imports a course's export into it, and fails if that would change it or lose a score.
func roundTrip(book *model.Book, options Options) (*importer.Plan, error) {
	if err := book.Validate(); err != nil {
		return nil, err
	}
	options.Now = time.Date(2026, 10, 20, 0, 0, 0, 0, time.UTC)
	if options.Format == "powerteacher" {
		options.Assignment = "a0"
	}
	file, err := Write(book, options)
	if err != nil {
		return nil, err
	}
	course := importer.Course{Book: book}
	plan, err := importer.Into(course, importer.File{Name: file.Name, Data: file.Data}, preview.Choices{})
	if err != nil && isAboutNobody(file, options.Format, err) {
		return &importer.Plan{}, nil
	} else if err != nil {
		return nil, err
	}
	if ops := plan.Ops("c"); len(ops) > 0 {
		return nil, fmt.Errorf("it changes the %s %s from %s to %s", ops[0].Kind, ops[0].ID, ops[0].Was, ops[0].Set)
	}
	if unknown := plan.Unknown(); len(unknown) > 0 {
		return nil, fmt.Errorf("it takes %q for new work", unknown[0].Header)
	}
	for _, skip := range plan.Skipped {
		isNamesake := strings.Contains(skip.Why, "not certain which") || strings.Contains(skip.Why, "more than one")
		if skip.Lost && !isNamesake && !strings.Contains(skip.Why, "period is closed") {
			return nil, fmt.Errorf("it skips %s: %s", skip.Where, skip.Why)
		}
	}
	return plan, nil
}

// isAboutNobody recognises an upload that is rightly refused: it has left every student out,
// or is Brightspace's, which has no names, for a class without ids.
func isAboutNobody(file *preview.Download, format string, refusal error) bool {
	notes := fmt.Sprint(file.Notes)
	return format == "brightspace" && strings.Contains(notes, "empty for all") ||
		strings.Contains(refusal.Error(), "there are no students") && strings.Contains(notes, "nothing to upload")
}
