package ledger

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// A switch is work going to or from marks, or a new scale for the course's marks. Its author converts the
// scores that they see, and the op's With has a digest of those. If the server finds others, each
// score that the batch did not set keeps its share, and a person is asked about it.
const withNumbersSeen = "numbers_seen"

var (
	entryField = kinds.AssignmentKind.Field("entry")
	marksField = kinds.CourseKind.Field("marks")
)

// workSwitch is one assignment as it was before a switch.
type workSwitch struct {
	before *scoredWork
	scores []model.Score
	// seen says that the scores were as the switch's author saw them.
	seen bool
}

// MaySwitch reports whether the op sets how work is entered, or the course's marks.
func MaySwitch(op persist.Op) bool {
	return op.Kind == kinds.AssignmentKind.Name && op.Set[entryField.Name] != nil || setsMarks(op)
}

// switchedWork returns, as it is now, the work whose scores would mean something else if an object were replaced.
func (e *Edit) switchedWork(replacement any) (affected []*scoredWork, err error) {
	course, err := get[model.Course](e.tx, kinds.CourseKind, e.course)
	if course == nil {
		return nil, err
	}
	switch next := replacement.(type) {
	case *model.Assignment:
		work, err := get[model.Assignment](e.tx, kinds.AssignmentKind, next.ID)
		if work == nil || scoredIn(course, work).marks == scoredIn(course, next).marks {
			return nil, err
		}
		return []*scoredWork{scoredIn(course, work)}, nil
	case *model.Course:
		all, err := persist.Of[model.Assignment](e.tx).All()
		for _, work := range all {
			if before := scoredIn(course, &work); before.marks != scoredIn(next, &work).marks {
				affected = append(affected, before)
			}
		}
		return affected, err
	}
	return nil, nil
}

// switchesBy is switchedWork with each one's scores, and a digest of them all.
func (e *Edit) switchesBy(replacement any) (switches []workSwitch, numbers string, err error) {
	affected, err := e.switchedWork(replacement)
	if err != nil {
		return nil, "", err
	}
	var all []model.Score
	for _, work := range affected {
		scores, err := scoresWithPoints(e.tx, work.ID)
		if err != nil {
			return nil, "", err
		}
		switches, all = append(switches, workSwitch{before: work, scores: scores}), append(all, scores...)
	}
	if work, isWork := replacement.(*model.Assignment); isWork && len(all) > 0 {
		// 15 of 20 needs no converting to be a French mark, but does if the course has another scale by then.
		next, err := scored(e.tx, work)
		if err != nil {
			return nil, "", err
		}
		return switches, digest(all) + ":" + next.marks.Best.String() + ":" + next.marks.Worst.String(), nil
	}
	return switches, digest(all), nil
}

// explainSwitch is explain for a save that may be a switch, or sets a key that may arrive after one.
func (e *Edit) explainSwitch(op persist.Op) (persist.Op, error) {
	if setsKey(op) && op.With[withMarks] == nil {
		course, err := get[model.Course](e.tx, kinds.CourseKind, e.course)
		if course == nil {
			return op, err
		}
		op = with(op, withMarks, kinds.Scale{Best: course.Marks.Best, Worst: course.Marks.Worst})
	}
	if !MaySwitch(op) || op.With[withNumbersSeen] != nil {
		return op, nil
	}
	kind := kinds.Dictionary.Kind(op.Kind)
	stored, err := e.tx.Get(kind, op.ID)
	if stored == nil {
		return op, err
	}
	replacement := kind.Copy(stored)
	_ = kind.Patch(replacement, op.Set) // applying the op reports a bad field
	switches, numbers, err := e.switchesBy(replacement)
	// A new scale is explained even if no work has marks, since some may by the time that it arrives.
	if len(switches) == 0 && kind != kinds.CourseKind {
		return op, err
	}
	return with(op, withNumbersSeen, numbers), err
}

// noteSwitch comes before what an offer has made of an object is stored.
func (e *Edit) noteSwitch(o offer, merged any) error {
	if !o.sets(entryField) && !o.sets(marksField) {
		return nil
	}
	switches, numbers, err := e.switchesBy(merged)
	for _, s := range switches {
		s.seen = o.numbersSeen == "" || o.numbersSeen == numbers
		e.switches = append(e.switches, s)
	}
	return err
}

// noteIntendedSwitch comes before each save, and remembers whose scores the rest of the batch converts.
func (e *Edit) noteIntendedSwitch(o offer) {
	if o.numbersSeen == "" {
		return
	}
	if was, isCourse := o.seen.(*model.Course); isCourse {
		e.convertsMarks = newScale{was.Marks, o.wanted.(*model.Course).Marks}.changesMeaning()
	} else {
		e.convertsWork = append(e.convertsWork, o.id)
	}
}

// convertsInVain reports whether a score was converted for a switch that has not taken effect, because a colleague's
// came first. The number that its author saw is then in terms that are gone, and must not match one by chance.
func (e *Edit) convertsInVain(typed kinds.Typed, work string) bool {
	intended := slices.Contains(e.convertsWork, work) || e.convertsMarks && typed.Marks != kinds.Scale{}
	return intended && typed.Value.Points.Valid && typed.Was.Points.Valid &&
		!slices.ContainsFunc(e.switches, func(s workSwitch) bool { return s.before.ID == work })
}

// finishSwitches comes after the batch, whose own ops convert scores.
func (e *Edit) finishSwitches(ops []persist.Op) error {
	switches := e.switches
	if e.switches = nil; len(switches) == 0 {
		return nil
	}
	saved := map[string]model.Value{}
	for _, op := range ops {
		if op.Kind == kinds.ScoreKind.Name && op.Set[valueField.Name] != nil {
			saved[op.ID] = decodeValue(op.Set[valueField.Name])
		}
	}
	for _, s := range switches {
		after, err := findWork(e.tx, s.before.ID)
		if err != nil {
			return err
		}
		if after.marks != s.before.marks {
			if err := e.convertMissed(s, after, saved); err != nil {
				return err
			}
		}
		if err := e.refitValues(s.before, after); err != nil {
			return err
		}
	}
	return nil
}

func (e *Edit) convertMissed(s workSwitch, after *scoredWork, saved map[string]model.Value) error {
	for _, old := range s.scores {
		if _, set := saved[old.ID]; s.seen && !set { // its author chose to keep the number
			continue
		}
		stored, err := get[model.Score](e.tx, kinds.ScoreKind, old.ID)
		if err != nil {
			return err
		}
		rescaled, _ := Convert(old.Value, s.before.Points, after.Points) // as the same op may have asked
		untouched := stored != nil && slices.Contains([]model.Value{old.Value, rescaled}, stored.Value)
		if !untouched || saved[old.ID] == stored.Value {
			continue
		}
		if err := e.putTyped(*stored, s.before.typedNow(old.Value, old.Value), after); err != nil {
			return err
		}
	}
	return nil
}
