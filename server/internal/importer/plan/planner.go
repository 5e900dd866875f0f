package plan

import (
	"slices"
	"strconv"

	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/preview"
	"gradebook/server/internal/external"
	"gradebook/server/internal/importer/detect"
	"gradebook/shared/model"
)

// planner builds a Plan.
type planner struct {
	*Plan
	course  Course
	source  *detect.Source
	choices preview.Choices
	newID   idMaker
	// targets holds each piece of work's place in After.Assignments, or unpaired.
	targets     []int
	rounded     int
	adjustments adjustments
	// theirMaximums holds, by assignment, what the file's points are out of where that is not the course's maximum.
	theirMaximums map[string]model.Decimal
	// repeats holds the cells whose points the file gives just as the course has them.
	repeats map[model.Cell]bool
	// changed holds the place in Changes of each cell that had points.
	changed map[model.Cell]int
	// farOver holds the assignments whose maximum has been doubted.
	farOver map[string]bool
	grader  *model.Grader // see repeatsUntyped
}

// idMaker gives an id to the nth object of those whose counted ids have a prefix, such as "s".
type idMaker func(prefix string, n int) string

func countedID(prefix string, n int) string { return prefix + strconv.Itoa(n) }
func randomID(string, int) string           { return ledger.NewID() }

// build changes neither the book nor the source.
func build(course Course, source *detect.Source, choices preview.Choices, newID idMaker) (*Plan, error) {
	book := course.Book
	plan := &Plan{Preview: source.Report, After: book.Clone(), before: book}
	p := planner{Plan: plan, course: course, source: source, choices: choices, newID: newID}
	p.repeats, p.changed, p.theirMaximums = map[model.Cell]bool{}, map[model.Cell]int{}, map[string]model.Decimal{}
	p.farOver = map[string]bool{}
	p.CourseName = book.Course.Name
	p.Columns, p.Skipped, p.Questions = slices.Clone(p.Columns), slices.Clone(p.Skipped), slices.Clone(p.Questions)
	p.Notices, p.NoticePhrases = slices.Clone(p.Notices), slices.Clone(p.NoticePhrases)
	if source.Book == nil {
		p.After.Course.External = external.Merged(book.Course.External, source.Course.External)
	}
	if err := p.planWork(); err != nil {
		return nil, err
	}
	if err := p.planStudents(); err != nil {
		return nil, err
	}
	if err := p.settleAdjusted(); err != nil {
		return nil, err
	}
	if err := p.offerRescales(); err != nil {
		return nil, err
	}
	p.noteReusedFileName()
	if p.rounded > 0 {
		p.AddNotice(message.Plural(p.rounded,
			"Scores with more than four decimal places are rounded to four ({{count}} in all).",
			"Scores with more than four decimal places are rounded to four ({{count}} in all)."))
	}
	return plan, nil
}

func (p *planner) notice(key message.Key, args ...any) { p.AddNotice(message.New(key, args...)) }

// ask puts a question in the preview, and returns the answer in force: the first option, until a person chooses.
func (p *planner) ask(id string, text message.Message, options ...preview.Option) string {
	question := p.choices.Ask(id, text, options...)
	p.Questions = append(p.Questions, question)
	return question.Assumed
}

// nextPosition places a new object after the list's last.
func nextPosition[T any](list []T, position func(T) int) int {
	if len(list) == 0 {
		return 1
	}
	return max(position(list[len(list)-1]), len(list)) + 1
}
