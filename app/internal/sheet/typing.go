package sheet

import (
	"strings"

	"gradebook/app/internal/drafts"
	"gradebook/internal/access"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
)

// typing is the one cell being typed in, and the cells that have been left with unsaved text.
type typing struct {
	active  bool
	entry   Unsaved
	unsaved map[model.Cell]Unsaved
	// drafts has those, and the entry as of its last key.
	drafts *drafts.Store
}

// Typing returns the cell being typed in, if any.
func (s *Sheet) Typing() (model.Cell, bool) { return s.entry.Cell(), s.active }

func (s *Sheet) typingIn(cell model.Cell) bool { return s.active && s.entry.Cell() == cell }

// Entered returns what is being typed, if that is anything that leaving the cell would save.
func (s *Sheet) Entered() (Unsaved, bool) { return s.entry, s.active && s.entry.saysSomething() }

// Text is what a field for the cell should hold.
func (s *Sheet) Text(cell model.Cell) string {
	if s.typingIn(cell) {
		return s.entry.Text
	}
	if unsaved, found := s.unsaved[cell]; found {
		return unsaved.Text
	}
	return s.savedText(cell)
}

// Locked says why an assignment's scores cannot be changed, if they cannot.
func (s *Sheet) Locked(assignment string) error {
	if err := s.Person.Check(access.Grade, access.Course(s.Course)); err != nil {
		return err
	}
	return kinds.CheckOpen(s.Book, kinds.AssignmentKind, new(s.assignments[assignment]))
}

// Type replaces a cell's text without saving it. Typing in another cell is finished first.
func (s *Sheet) Type(cell model.Cell, text string) {
	if !s.typingIn(cell) {
		_ = s.Finish() // a failure stays in its cell
		s.active, s.entry = true, s.NewUnsaved(cell)
		// Unsaved text hides the score, so its author has still seen only what was there before it.
		if earlier, found := s.unsaved[cell]; found && earlier.outOfSame(s.entry) {
			s.entry.Seen.Value, s.entry.Shown = earlier.Seen.Value, earlier.Shown
		}
	}
	s.entry.InPlace = false
	s.setText(text)
}

// Change is Type for text that was made by editing what the cell showed, which may be unsaved text.
func (s *Sheet) Change(cell model.Cell, text string) {
	if !s.typingIn(cell) {
		_ = s.Finish() // a failure stays in its cell
		earlier, found := s.unsaved[cell]
		if s.active, s.entry = true, earlier; !found {
			s.entry = s.NewUnsaved(cell)
			s.entry.InPlace, s.entry.Clears = true, true
		}
	}
	s.entry.InPlace = s.entry.InPlace && text != "" // whatever comes next is typed afresh
	s.setText(text)
}

func (s *Sheet) setText(text string) {
	s.entry.Text, s.entry.Reason = text, ""
	s.keepEntry()
}

// Withdraw ends typing as if it had not begun: the cell has its score back, or its earlier unsaved text.
func (s *Sheet) Withdraw() {
	if s.active {
		s.active = false
		s.keepEntry()
	}
}

// Cancel drops what is being typed, and any unsaved text in the cell.
func (s *Sheet) Cancel(cell model.Cell) {
	s.Withdraw()
	s.accept(cell)
}

// Interrupt lists what is being typed as unsaved, and lets typing go on. It is for a page that goes out of sight.
func (s *Sheet) Interrupt() {
	if entry, entered := s.Entered(); entered {
		s.Hold(entry)
	}
}

// SetAside ends typing, and leaves the text in its cell unsaved: it may be the 8 of 85.
func (s *Sheet) SetAside() {
	s.Interrupt()
	s.Withdraw()
}

// Finish saves what is being typed. Text that cannot be saved stays in its cell.
func (s *Sheet) Finish() error {
	if !s.active {
		return nil
	}
	entry := s.entry
	if !entry.saysSomething() && !s.disagrees(entry) {
		s.Cancel(entry.Cell())
		return nil
	}
	s.active = false
	seen, edited, err := s.change(entry)
	if err == nil {
		err = s.saveTyped(seen, edited, entry.Maximum)
	}
	if err != nil {
		entry.Reason = reason(err)
		s.Hold(entry)
	}
	return err
}

// disagrees reports whether text was typed afresh over a score that a colleague has changed since.
func (s *Sheet) disagrees(entry Unsaved) bool {
	overtaken := s.stored(entry.Cell()).Value != entry.Seen.Value
	return overtaken && !entry.InPlace && strings.TrimSpace(entry.Text) != ""
}

// change returns the score as an entry's author saw it, and as its text would leave it.
func (s *Sheet) change(entry Unsaved) (seen, edited model.Score, err error) {
	seen, edited = entry.Seen, entry.Seen
	seen.Value = s.onPresentScale(entry, seen.Value)
	if edited.Value, err = s.read(entry); edited == seen && s.disagrees(entry) {
		seen.Value = model.Value{} // or it would pass for no change, though it disagrees with a colleague's
	}
	return seen, edited, err
}

// read parses an entry's text. Late work stays late, by as many days, unless the text
// gives another mark or its author had the mark in the field and took it out.
func (s *Sheet) read(entry Unsaved) (model.Value, error) {
	value, err := s.Parse(entry)
	old := entry.Seen.Value
	saysNoMore := value.Mark == "" || value.Mark == model.Late && value.DaysLate == 0
	if old.Mark == model.Late && !entry.InPlace && value.Points.Valid && saysNoMore {
		value.Mark, value.DaysLate = old.Mark, old.DaysLate
	}
	return value, err
}
