// Package plan is the last stage of an import. It matches what a file says with a course's students and
// assignments, and gives both a preview and the course as it would be afterwards. It knows nothing of how
// the file was laid out.
package plan

import (
	"cmp"
	"maps"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/importer/detect"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Plan is what importing a file would do.
type Plan struct {
	preview.Preview
	// After is the course as it would be. Until Unknown is empty, some of its
	// assignments have PointsUnknown and it cannot be stored.
	After *model.Book
	// before is nil for a new course. It has the scores and curves of rescaled work as the ledger will convert them.
	before *model.Book
	// rescaled holds the ids of the assignments whose new maximums leave the scores their shares.
	rescaled []string
	// pointsOnly says that new work has come without its rubric, standards or attendance.
	pointsOnly bool
}

// Ops returns the one batch that carries out the plan, or nothing while a
// maximum is unknown. Each op carries the value that the preview showed, so a
// cell that has changed since becomes a conflict. A new course takes the id.
func (p *Plan) Ops(course string) []persist.Op {
	if len(p.Unknown()) > 0 {
		return nil
	}
	after := *p.After
	after.Course.ID = course
	if p.before != nil || !after.Course.Archived {
		return p.withRescales(ledger.Diff(p.before, &after))
	}
	// An archived course takes no changes, so it is archived last.
	archived := after.Course
	after.Course.Archived = false
	return append(ledger.Diff(nil, &after), kinds.CourseKind.Diff(&after.Course, &archived))
}

// NewCourse plans a course made from the source alone. A course file keeps its
// ids; other files get ids that are the same every time.
func NewCourse(source *detect.Source, choices preview.Choices) (*Plan, error) {
	course := source.Course
	name := cmp.Or(words.OneLine(choices.CourseName), course.Name, "Imported course")
	course.Name = words.Shorten(name, model.MaxNameLength)
	course.Weighting = cmp.Or(course.Weighting, model.ByPoints)
	plan, err := build(Course{Book: &model.Book{Course: course}}, source, choices, countedID)
	if err != nil {
		return nil, err
	}
	plan.before = nil
	if source.Book != nil {
		plan.After = wholeBook(source, plan, choices)
	} else if isWeighted(plan.After) {
		plan.After.Course.Weighting = model.ByCategories
	}
	return plan, plan.After.Validate()
}

// Into plans adding the source to a course, which it leaves untouched.
func Into(course Course, source *detect.Source, choices preview.Choices) (*Plan, error) {
	plan, err := build(course, source, choices, randomID) // a counted id might be that of something in the trash
	if err != nil {
		return nil, err
	}
	if plan.pointsOnly {
		plan.AddNotice(message.New("Rubrics, standards and attendance are not added to this course, " +
			"only the points that they give. To keep them, import the file as a new course."))
	}
	return plan, plan.After.Validate()
}

// wholeBook returns a course file's own book, less what the person left out
// and with the maximums that they gave.
func wholeBook(source *detect.Source, plan *Plan, choices preview.Choices) *model.Book {
	book := source.Book.Clone()
	book.Course.Name, book.Assignments, book.Students = plan.CourseName, nil, nil
	assignments, students := map[string]bool{}, map[string]bool{}
	for _, w := range source.Work {
		points := plan.Columns[w.Column-1].Points
		w.Points, w.PointsUnknown = points.Decimal, !points.Valid
		book.Assignments, assignments[w.ID] = append(book.Assignments, w.Assignment), true
	}
	for _, p := range source.People {
		if choices.Students[p.Row] != preview.LeaveOut {
			book.Students, students[p.ID] = append(book.Students, p.Student), true
		}
	}
	maps.DeleteFunc(book.Scores, func(cell model.Cell, _ model.Score) bool {
		return !assignments[cell.Assignment] || !students[cell.Student]
	})
	book.PeriodGrades = slices.DeleteFunc(book.PeriodGrades, func(grade model.PeriodGrade) bool {
		return !students[grade.Student]
	})
	book.ForgetMissing()
	return book
}

// isWeighted reports whether the file gave a weight to the category of every assignment.
func isWeighted(book *model.Book) bool {
	return slices.ContainsFunc(book.Categories, func(c model.Category) bool { return c.Weight > 0 }) &&
		!slices.ContainsFunc(book.Assignments, func(a model.Assignment) bool { return a.Category == "" })
}
