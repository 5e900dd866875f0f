package ledger

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// ErrNoAccess is the same whether or not the course exists, so that it tells a stranger nothing.
var ErrNoAccess = protocol.Errorf(protocol.Forbidden, "You do not have access to this course.")

func checkID(id string) error {
	const longest = 2*model.MaxIDLength + 1 // a score's
	if id == "" || utf8.RuneCountInString(id) > longest || strings.ContainsFunc(id, unicode.IsControl) {
		return protocol.Errorf(protocol.Invalid, "The id %.40q must be 1 to %d characters of plain text.", id, longest)
	}
	return nil
}

// permit checks the author's role against one op.
func (e *Edit) permit(kind *persist.Kind, op persist.Op) error {
	course, err := get[model.Course](e.tx, CourseKind, e.course)
	switch {
	case err != nil:
		return err
	case kind == CourseKind && op.ID != e.course:
		return protocol.Errorf(protocol.Invalid, "A course's id must be the one that its batch names.")
	case course == nil && kind == CourseKind && op.Action == persist.Save && op.Set["name"] != nil:
		return nil // anyone on the staff may start a course
	case course == nil || e.role == "":
		return ErrNoAccess
	case kind == TrashKind, kind == ErasureKind, kind == ConflictKind && op.Action == persist.Save:
		return protocol.Errorf(protocol.Forbidden, "Only the server writes %s objects.", kind.Name)
	case kind == CourseKind && op.Action != persist.Save:
		return protocol.Errorf(protocol.Invalid, "A course cannot be deleted; archive it instead.")
	case kind == MemberKind && op.Action == persist.Delete && op.ID == e.author.Login:
		return nil // anyone may leave
	case kind == MemberKind, kind == CourseKind && op.Set["archived"] != nil:
		return e.require(e.role == Owner, "Only the course's owner can share or archive it.")
	case course.Archived:
		return protocol.Errorf(protocol.Forbidden, "This course is archived. Its owner can reopen it in Settings.")
	case kind == ScoreKind:
		return e.require(e.role.Grades(), "You can view this course but not change it.")
	case kind == ConflictKind && e.role == Assistant && op.Action == persist.Delete:
		conflict, err := get[Conflict](e.tx, ConflictKind, op.ID)
		if err != nil || conflict == nil || conflict.Kind == ScoreKind.Name {
			return err
		}
	}
	return e.require(e.role.Teaches(), "Only the course's teachers can change this.")
}

func (*Edit) require(allowed bool, reason string) error {
	if allowed {
		return nil
	}
	return &protocol.Error{Code: protocol.Forbidden, Message: reason}
}

// checkOpen refuses a change to an object in a closed period.
func (e *Edit) checkOpen(object any) error {
	switch object := object.(type) {
	case *model.Score:
		assignment, err := e.tx.Get(AssignmentKind, object.Assignment)
		if err != nil {
			return err
		}
		return e.checkOpen(assignment)
	case *model.Assignment:
		if object.Period == "" {
			return nil
		}
		period, err := e.tx.Get(PeriodKind, object.Period)
		if err != nil {
			return err
		}
		return e.checkOpen(period)
	case *model.Period:
		if object.Closed && !e.closedHere[object.ID] {
			return protocol.Errorf(protocol.PeriodClosed, "%s is closed. Reopen it in Settings to change its grades.", object.Name)
		}
	}
	return nil
}

// checkOpenFor is checkOpen for a save: some fields alter no grade, and one reopens a period.
func (e *Edit) checkOpenFor(kind *persist.Kind, before, after any) error {
	if period, ok := after.(*model.Period); ok {
		if period.Closed && (before == nil || !before.(*model.Period).Closed) {
			if e.closedHere == nil {
				e.closedHere = map[string]bool{}
			}
			e.closedHere[period.ID] = true
		}
		return nil
	}
	for _, field := range kind.Fields {
		harmless := field.Name == "hidden" || field.Name == "position" || field.Name == "external"
		if before == nil || !harmless && !field.Equal(before, after) {
			if err := e.checkOpen(before); err != nil {
				return err
			}
			return e.checkOpen(after)
		}
	}
	return nil
}

// checkRoom counts one more object of the kind against the course's limit.
func (e *Edit) checkRoom(kind *persist.Kind) error {
	most := model.MaxGroups
	switch kind {
	case CourseKind, ScoreKind, ConflictKind:
		return nil
	case StudentKind:
		most = model.MaxStudents
	case AssignmentKind:
		most = model.MaxAssignments
	}
	if _, counted := e.counts[kind]; !counted {
		objects, err := persist.Collect(e.tx, kind, persist.Query{})
		if err != nil {
			return err
		}
		if e.counts == nil {
			e.counts = map[*persist.Kind]int{}
		}
		e.counts[kind] = len(objects)
	}
	if e.counts[kind]++; e.counts[kind] > most {
		return protocol.Errorf(protocol.TooLarge, "A course's %s list holds at most %d.", kind.Name, most)
	}
	return nil
}

func (e *Edit) checkOwned() error {
	owners, err := persist.Of[Member](e.tx).Find(persist.Where("role", persist.Equal, Owner))
	if err == nil && len(owners) == 0 {
		return protocol.Errorf(protocol.Invalid, "A course needs an owner. Make someone else its owner first.")
	}
	return err
}
