package sheet

import (
	"maps"
	"slices"

	"gradebook/internal/entry"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Draft is a copy of a course's outline for a form to change at leisure.
// Saving it saves only what the form changed, whatever others did meanwhile.
type Draft struct {
	*model.Book
	seen *model.Book
}

// Draft starts one. It holds no scores.
func (s *Sheet) Draft() *Draft {
	outline := *s.Book
	outline.Scores = nil
	draft := &Draft{outline.Clone(), outline.Clone()} // since the sheet changes its picks and the like in place
	draft.Course.Scale = slices.Clone(draft.Course.Scale)
	return draft
}

// Ops returns what the draft changes.
func (d *Draft) Ops() []persist.Op {
	// Most of a large roster is untouched, and comparing it through the dictionary would be felt.
	seen, wanted := *d.seen, *d.Book
	if slices.EqualFunc(seen.Students, wanted.Students, sameStudent) {
		seen.Students, wanted.Students = nil, nil
	}
	return ledger.Diff(&seen, &wanted)
}

func sameStudent(a, b model.Student) bool {
	return a.ID == b.ID && a.Name == b.Name && a.Number == b.Number && a.Email == b.Email && a.Section == b.Section &&
		a.Note == b.Note && a.Override == b.Override && a.Position == b.Position &&
		a.Joined == b.Joined && a.Left == b.Left && maps.Equal(a.External, b.External)
}

// PutOnScale follows a change of the course's marks that was made after the draft was started.
// Each key keeps its worth, and the conversion is no part of what the draft changes.
func (d *Draft) PutOnScale(marks model.Marks) {
	d.seen.Assignments = slices.Clone(d.seen.Assignments) // they were the sheet's
	for _, book := range []*model.Book{d.seen, d.Book} {
		for i := range book.Assignments {
			work := &book.Assignments[i]
			work.Key = entry.ConvertKey(work.Key, book.Course.Marks, marks)
			if work.Entry == model.EntryMark && !marks.InUse() {
				work.Entry = model.EntryPoints
			}
		}
		book.Course.Marks = marks
	}
}

// Over returns a book to grade: the draft with the sheet's scores, some of them replaced.
func (d *Draft) Over(s *Sheet, replaced []model.Score) *model.Book {
	book := *d.Book
	book.Scores, book.Assignments = s.Scores, slices.Clone(book.Assignments)
	kinds.ShareByStudent(&book, s.Book)
	if len(replaced) > 0 {
		book.Scores = maps.Clone(s.Scores)
	}
	for _, score := range replaced {
		book.SetScore(score)
	}
	for i, a := range book.Assignments {
		// The scores are today's, so a maximum that the draft leaves alone must be too.
		now, present := s.Assignment(a.ID)
		seen := find(d.seen.Assignments, func(b model.Assignment) bool { return b.ID == a.ID })
		if present && seen.Points == a.Points {
			book.Assignments[i].Points, book.Assignments[i].Curve = now.Points, curveOver(a, seen, now)
		}
		if !slices.ContainsFunc(book.Categories, func(c model.Category) bool { return c.ID == a.Category }) {
			book.Assignments[i].Category = ""
		}
	}
	return &book
}

// curveOver returns the curve that saving an edited assignment would leave it with.
func curveOver(edited, seen, now model.Assignment) model.Curve {
	if edited.Curve == seen.Curve {
		return now.Curve
	}
	return ledger.ConvertCurve(edited.Curve, seen.Points, now.Points)
}

// Save makes the draft's changes as one undoable step.
func (s *Sheet) Save(label string, draft *Draft) error { return s.Apply(label, draft.Ops()...) }

// Revise is Draft, change and Save in one.
func (s *Sheet) Revise(label string, change func(*model.Book)) error {
	draft := s.Draft()
	change(draft.Book)
	return s.Save(label, draft)
}

// Move puts a list's item at another index, if there is one.
func Move[T any](list []T, from, to int) {
	if from >= 0 && to >= 0 && to < len(list) {
		item := list[from]
		_ = slices.Insert(slices.Delete(list, from, from+1), to, item) // in place, since the length is the same
	}
}
