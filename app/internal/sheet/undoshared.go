package sheet

// sharedChange is one change that was made in several courses, such as a student's move. Each has a step for it.
type sharedChange struct {
	sheets []*Sheet
	undone map[*Sheet]bool
}

// UndoTogether says that the latest change of each sheet is part of one change.
func UndoTogether(sheets ...*Sheet) {
	change := &sharedChange{sheets, map[*Sheet]bool{}}
	for _, s := range sheets {
		s.done[len(s.done)-1].shared = change
	}
}

// Reversal is what came of an undo or a redo.
type Reversal struct {
	// Spared counts the things in this course that someone has changed since.
	Spared int
	// Also lists the other courses that followed, and Behind those where all or some of the change could not.
	Also, Behind []*Sheet
}

// UndoEverywhere is Undo, in every course that the latest change was made in.
func (s *Sheet) UndoEverywhere() (Reversal, error) { return s.reverseEverywhere(true) }

// RedoEverywhere takes back the latest UndoEverywhere.
func (s *Sheet) RedoEverywhere() (Reversal, error) { return s.reverseEverywhere(false) }

func (s *Sheet) stacks(undoing bool) (from, to *[]step) {
	if undoing {
		return &s.done, &s.undone
	}
	return &s.undone, &s.done
}

func (s *Sheet) reverseEverywhere(undoing bool) (r Reversal, err error) {
	from, to := s.stacks(undoing)
	change := top(*from).shared
	if r.Spared, err = s.reverse(from, to); err != nil || change == nil {
		return r, err
	}
	change.undone[s] = undoing
	for _, other := range change.sheets {
		if change.undone[other] == undoing {
			continue
		}
		if other.follow(change, undoing) {
			r.Also = append(r.Also, other)
		} else {
			r.Behind = append(r.Behind, other)
		}
	}
	return r, nil
}

// follow reverses the sheet's part of a change, unless a later step may rest on it. It reports whether all of it went.
func (s *Sheet) follow(change *sharedChange, undoing bool) bool {
	from, to := s.stacks(undoing)
	if top(*from).shared != change {
		return false
	}
	spared, err := s.reverse(from, to)
	if err == nil {
		change.undone[s] = undoing
	}
	return err == nil && spared == 0
}
