package sheet

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"gradebook/app/internal/drafts"
	"gradebook/app/internal/say"
	"gradebook/internal/entry"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/internal/message"
	"gradebook/internal/order"
	"gradebook/shared/model"
)

// Unsaved is text in a cell that is not its score: it is unfinished, or could not be saved.
// The device keeps it in this form until its author saves or drops it.
type Unsaved struct {
	Text string `json:"text"`
	// Reason says why saving it failed; "" if that has not been tried.
	Reason string `json:"reason,omitzero"`
	// Seen and Maximum are the score and the assignment's maximum as they were when typing began.
	Seen    model.Score   `json:"seen"`
	Maximum model.Decimal `json:"maximum"`
	// Entry is how the work was entered then. Shown is Seen in that form, unless the form is points.
	Entry model.Entry `json:"entry,omitzero"`
	Shown string      `json:"shown,omitzero"`
	// Marks is the scale that the work took marks on then, if it did.
	Marks kinds.Scale `json:"marks,omitzero"`
	// Title names the cell, even once its row or column has been deleted.
	Title string `json:"title"`
	// InPlace is true if the text was made by editing the score's own, mark and all.
	InPlace bool `json:"in_place,omitzero"`
	// Clears is true if no text means no score. Typing a key by mistake and rubbing it out does not.
	Clears bool `json:"clears,omitzero"`
}

// reason words an error for Unsaved.Reason.
func reason(err error) string { return say.Message(message.Of(err)) }

// Cell says where the text is.
func (u Unsaved) Cell() model.Cell { return u.Seen.Cell() }

// saysSomething reports whether the text differs from the score that it was typed over.
func (u Unsaved) saysSomething() bool {
	text := strings.TrimSpace(u.Text)
	return text != cmp.Or(u.Shown, u.Seen.Value.String()) && (text != "" || u.Clears)
}

func (u Unsaved) outOfSame(other Unsaved) bool {
	return u.Maximum == other.Maximum && u.Entry == other.Entry && u.Marks == other.Marks
}

// NewUnsaved notes what a cell's text would mean if typing began now. It has no text yet, and is not kept.
func (s *Sheet) NewUnsaved(cell model.Cell) Unsaved {
	work := s.assignments[cell.Assignment]
	u := Unsaved{Seen: s.Score(cell), Maximum: work.Points, Entry: work.Entry, Title: s.Describe(cell)}
	if u.Entry != model.EntryPoints {
		u.Shown, u.Marks = s.savedText(cell), ledger.ScaleOf(&s.Course, &work)
	}
	return u
}

func (s *Sheet) savedText(cell model.Cell) string {
	work := s.assignments[cell.Assignment]
	return entry.Text(s.stored(cell).Value, &work, &s.Course)
}

// TypedFor returns the work as it was when typing began.
func (s *Sheet) TypedFor(u Unsaved) model.Assignment {
	work := s.assignments[u.Cell().Assignment]
	work.Points, work.Entry = u.Maximum, u.Entry
	return work
}

// Parse reads text as it was meant when it was typed, out of its Maximum.
// If the work has since changed to or from marks, or their scale has changed, the value keeps its share.
func (s *Sheet) Parse(u Unsaved) (model.Value, error) {
	then, course := s.TypedFor(u), s.Course
	if u.Marks != (kinds.Scale{}) && u.Marks != ledger.ScaleOf(&course, &then) {
		course.Marks = u.Marks.Marks()
	}
	value, err := entry.Parse(u.Text, &then, &course)
	if then.Entry == model.EntryMark && !s.Course.Marks.InUse() && value.Points.Valid {
		return model.Value{}, message.Error("this was typed as a mark, and the course no longer has marks")
	}
	return s.onPresentScale(u, value), err
}

// onPresentScale returns a value from when typing began with the same share now. Points stay out of u's Maximum.
func (s *Sheet) onPresentScale(u Unsaved, value model.Value) model.Value {
	work := s.assignments[u.Cell().Assignment]
	work.Points = u.Maximum
	value, _ = ledger.SameShare(kinds.Typed{Value: value, OutOf: u.Maximum, Marks: u.Marks}, &s.Course, &work)
	return value
}

// Unsaved returns the text that a cell has been left with, if any.
func (s *Sheet) Unsaved(cell model.Cell) (Unsaved, bool) {
	unsaved, found := s.unsaved[cell]
	return unsaved, found
}

// UnsavedCount counts the cells that have been left with unsaved text.
func (s *Sheet) UnsavedCount() int { return len(s.unsaved) }

// AllUnsaved lists those, by their titles.
func (s *Sheet) AllUnsaved() []Unsaved {
	all := slices.Collect(maps.Values(s.unsaved))
	order.By(all, func(a, b Unsaved) int {
		return cmp.Or(cmp.Compare(a.Title, b.Title), cmp.Compare(a.Seen.ID, b.Seen.ID))
	})
	return all
}

// HasCell reports whether a cell's student and assignment are both in the course.
func (s *Sheet) HasCell(cell model.Cell) bool {
	_, row := s.rows[cell.Student]
	_, column := s.columns[cell.Assignment]
	return row && column
}

// Hold leaves unsaved text in its cell.
func (s *Sheet) Hold(unsaved Unsaved) {
	s.unsaved[unsaved.Cell()] = unsaved
	s.drafts.Put(s.draftName(unsaved.Cell()), unsaved)
	s.Shape++
}

// SaveUnsaved saves a cell's unsaved text as it stands.
func (s *Sheet) SaveUnsaved(cell model.Cell) error {
	s.Change(cell, s.Text(cell))
	return s.Finish()
}

// accept drops a cell's unsaved text.
func (s *Sheet) accept(cell model.Cell) {
	s.drafts.Delete(s.draftName(cell))
	if _, found := s.unsaved[cell]; found {
		delete(s.unsaved, cell)
		s.Shape++
	}
}

func (s *Sheet) draftName(cell model.Cell) string { return drafts.CellsOf(s.ID) + cell.ID() }

// draftOfEntry is what the device should have for the entry's cell.
func (s *Sheet) draftOfEntry() (Unsaved, bool) {
	if typed, entered := s.Entered(); entered {
		return typed, true
	}
	return s.Unsaved(s.entry.Cell())
}

func (s *Sheet) keepEntry() {
	if draft, found := s.draftOfEntry(); found {
		s.drafts.Put(s.draftName(draft.Cell()), draft)
	} else {
		s.drafts.Delete(s.draftName(s.entry.Cell()))
	}
}

// KeepDraftsIn has the sheet show a store's drafts, and keep its own there.
// Call it again whenever another tab has changed the store.
func (s *Sheet) KeepDraftsIn(store *drafts.Store) {
	stored := map[model.Cell]Unsaved{}
	for _, draft := range drafts.Read[Unsaved](store, drafts.CellsOf(s.ID)) {
		stored[draft.Cell()] = draft
	}
	if cell := s.entry.Cell(); s.active {
		ours, _ := s.draftOfEntry()
		earlier, listed := s.unsaved[cell]
		switch {
		case stored[cell] != ours: // another tab has saved, dropped or retyped it
			s.active = false
		case listed:
			stored[cell] = earlier
		default:
			delete(stored, cell)
		}
	}
	if !maps.Equal(stored, s.unsaved) {
		s.Shape++
	}
	s.drafts, s.unsaved = store, stored
	if len(stored) > 0 {
		s.Read(s.forgetErasedDrafts)
	}
}

// DropDrafts drops all unsaved text, for a course that the account no longer has.
func (s *Sheet) DropDrafts() {
	s.Withdraw()
	for cell := range s.unsaved {
		s.accept(cell)
	}
}
