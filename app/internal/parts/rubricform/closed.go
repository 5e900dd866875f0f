package rubricform

import (
	"slices"

	"gradebook/app/internal/say"
	"gradebook/app/internal/sheet"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
)

// whyFrozen foresees the ledger's refusal to delete a rubric or to change what it gives. It is "" if there is none.
func whyFrozen(s *sheet.Sheet, rubric string) string {
	hasLevel := func(pick model.Pick) bool { return pick.Level != "" }
	for _, work := range s.WorkWith(rubric) {
		period := s.Period(work.Period)
		for i := 0; period.Closed && i < len(s.Students); i++ {
			if slices.ContainsFunc(s.Picks.Under(s.Students[i].ID, work.ID), hasLevel) {
				return say.Text("This rubric has scored {{assignment}}, and {{period}} is closed. "+
					"It can only be reworded, unless you reopen the period in Settings.", work.Name, period.Name)
			}
		}
	}
	return ""
}

// frozen says why the form's changes cannot be saved to the rubric itself, or is "".
func (f *form) frozen() string {
	if f.was.ID == "" || f.isCopy() || ledger.ScoresAlike(&f.was, &f.edited) {
		return ""
	}
	return whyFrozen(f.c.Sheet, f.was.ID)
}

func (f *form) isCopy() bool { return f.edited.ID != f.was.ID }

// becomeCopy keeps what has been typed, for a new rubric that takes the old one's place outside closed periods.
func (f *form) becomeCopy() {
	if f.edited.Name == f.was.Name {
		f.edited.Name = say.Text("{{name}} (copy)", f.was.Name)
	}
	f.draft, f.dialog.Err = f.c.Draft(), nil
	f.stored = add(f.draft.Book, clone(f.edited))
	f.edited.ID, f.edited.Position = f.stored.ID, f.stored.Position
	for _, work := range f.work() {
		f.draft.Assignment(work.ID).Rubric = f.edited.ID
	}
}

// work lists the assignments that saving would rescore.
func (f *form) work() (open []model.Assignment) {
	for _, work := range f.c.WorkWith(f.was.ID) {
		if f.was.ID != "" && !f.c.Period(work.Period).Closed {
			open = append(open, work)
		}
	}
	return open
}
