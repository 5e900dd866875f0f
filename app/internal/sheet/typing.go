package sheet

import (
	"errors"
	"maps"

	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// typing is the one cell being typed in, and the cells whose text could not be saved.
type typing struct {
	active   bool
	text     string
	began    model.Score // as it was when typing began
	seen     model.Score // the same, or as Keep last saved it
	rejected map[model.Cell]Rejection
}

// Rejection is text that stays in its cell, unsaved, with the reason.
type Rejection struct{ Text, Reason string }

// Typing returns the cell being typed in, if any.
func (s *Sheet) Typing() (model.Cell, bool) { return s.seen.Cell(), s.active }

// Rejected returns the cell's unsaved text; its Reason is empty if it has none.
func (s *Sheet) Rejected(cell model.Cell) Rejection { return s.rejected[cell] }

// Rejections counts the cells with unsaved text.
func (s *Sheet) Rejections() int { return len(s.rejected) }

// FirstRejected returns one of those cells, the same each time.
func (s *Sheet) FirstRejected() (first model.Cell) {
	for cell := range s.rejected {
		if first == (model.Cell{}) || cell.ID() < first.ID() {
			first = cell
		}
	}
	return first
}

// Text is what a field for the cell should hold.
func (s *Sheet) Text(cell model.Cell) string {
	if s.active && s.seen.Cell() == cell {
		return s.text
	}
	if rejection, found := s.rejected[cell]; found {
		return rejection.Text
	}
	return s.Scores[cell].Value.String()
}

// Locked says why an assignment's scores cannot be changed, if they cannot.
func (s *Sheet) Locked(assignment string) error {
	switch period := s.Period(s.assignments[assignment].Period); {
	case !s.Role.Grades():
		return errors.New("you can view this course but not change it")
	case s.Course.Archived:
		return errors.New("this course is archived; its owner can reopen it in Settings")
	case period.Closed:
		return errors.New(period.Name + " is closed; reopen it in Settings to change its grades")
	}
	return nil
}

// Type puts text in a cell without saving it. Typing in another cell is finished first.
func (s *Sheet) Type(cell model.Cell, text string) {
	if !s.active || s.seen.Cell() != cell {
		_ = s.Finish() // a failure stays in its cell
		s.active, s.began, s.seen = true, s.Score(cell), s.Score(cell)
	}
	s.text = text
}

// Cancel drops what is being typed, and any unsaved text in the cell.
func (s *Sheet) Cancel(cell model.Cell) {
	if s.active && s.seen != s.began {
		_ = s.AmendScore(s.seen, s.began) // if it cannot be taken back, the cell shows what was kept
	}
	s.active = false
	s.accept(cell)
}

func (s *Sheet) accept(cell model.Cell) {
	if _, found := s.rejected[cell]; found {
		delete(s.rejected, cell)
		s.Shape++
	}
}

// forgetStrayRejections drops the unsaved text of cells that have been deleted.
func (s *Sheet) forgetStrayRejections() {
	maps.DeleteFunc(s.rejected, func(cell model.Cell, _ Rejection) bool {
		_, row := s.rows[cell.Student]
		_, column := s.columns[cell.Assignment]
		return !row || !column
	})
}

func (s *Sheet) reject(cell model.Cell, text string, reason error) {
	s.rejected[cell] = Rejection{text, reason.Error()}
	s.Shape++
}

// Finish saves what is being typed. Text that cannot be saved stays in its cell.
func (s *Sheet) Finish() error {
	err := s.Keep()
	if err != nil {
		s.reject(s.seen.Cell(), s.text, err)
	}
	s.active = false
	return err
}

// Keep saves what is being typed and lets typing go on, for when the page may be about to close.
func (s *Sheet) Keep() (err error) {
	if !s.active {
		return nil
	}
	edited := s.seen
	if edited.Value, err = s.parseOver(s.began, s.text); err == nil {
		err = s.AmendScore(s.seen, edited)
	}
	if err == nil {
		s.seen = edited
	}
	return err
}

// Parse reads text as a score for an assignment.
func (s *Sheet) Parse(assignment, text string) (model.Value, error) {
	return model.ParseValue(text, s.assignments[assignment].Points, s.Course.Scale)
}

// parseOver is Parse for a cell. Work that was marked late before it was graded stays late.
func (s *Sheet) parseOver(score model.Score, text string) (model.Value, error) {
	value, err := s.Parse(score.Assignment, text)
	if old := score.Value; old.Mark == model.Late && !old.Points.Valid && value.Points.Valid && value.Mark == "" {
		value.Mark, value.DaysLate = old.Mark, old.DaysLate
	}
	return value, err
}

// Ungraded reports whether a cell still waits for a score.
func (s *Sheet) Ungraded(cell model.Cell) bool {
	value := s.Scores[cell].Value
	return !value.Points.Valid && (value.Mark == "" || value.Mark == model.Late)
}

// AmendScore saves the difference between a score as it was seen and as it was edited.
func (s *Sheet) AmendScore(seen, edited model.Score) error {
	err := s.Edit("the change to "+s.Describe(seen.Cell()), func(tx persist.Tx) error {
		return persist.Of[model.Score](tx).Amend(seen, edited)
	})
	if err == nil {
		s.accept(seen.Cell())
	}
	return err
}

// Describe names a cell: "Ada Tamberlin, Quiz 1".
func (s *Sheet) Describe(cell model.Cell) string {
	return s.students[cell.Student].Name + ", " + s.assignments[cell.Assignment].Name
}

// Entry is text for one cell.
type Entry struct {
	Cell model.Cell
	Text string
}

// Enter saves many cells as one change. It returns those that it could not save, whose text stays in them.
func (s *Sheet) Enter(label string, entries []Entry) (unsaved []Entry, err error) {
	err = s.Edit(label, func(tx persist.Tx) error {
		for _, entry := range entries {
			seen := s.Score(entry.Cell)
			edited := seen
			var err error
			if edited.Value, err = s.parseOver(seen, entry.Text); err != nil {
				s.reject(entry.Cell, entry.Text, err)
				unsaved = append(unsaved, entry)
				continue
			}
			s.accept(entry.Cell)
			if err := persist.Of[model.Score](tx).Amend(seen, edited); err != nil {
				return err
			}
		}
		return nil
	})
	return unsaved, err
}

// Suspicious reports whether a score is so far from its maximum that it may be a slip.
func Suspicious(value model.Value, assignment model.Assignment) bool {
	return value.Points.Decimal < 0 || assignment.Points > 0 && 2*value.Points.Decimal > 3*assignment.Points
}
