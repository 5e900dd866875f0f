package access

import (
	"gradebook/internal/kinds"
	"gradebook/internal/protocol"
	"gradebook/shared/persist"
)

// CheckWrite is Check for changing a Part of a course, by the action that its kind calls for.
func (p Person) CheckWrite(object Object) error {
	switch kinds.Of(object.kind).Writers {
	case kinds.Graders:
		return p.Check(Grade, object)
	case kinds.Teachers:
		return p.Check(Teach, object)
	case kinds.Owners:
		return p.Check(Share, object)
	}
	if err := p.Check(Read, object); err != nil {
		return err
	}
	return protocol.Fail(protocol.Forbidden, "Only the server writes {{kind}} objects.", object.kind.Name)
}

// CheckSettle is Check for choosing between a conflict's values, which is for those who may write what it is over.
func (p Person) CheckSettle(course Object, conflict kinds.Conflict) error {
	if over := kinds.Named(conflict.Kind); over != nil && p.CheckWrite(course.Part(over.Kind, conflict.Object)) == nil {
		return nil
	}
	return p.Check(Teach, course) // teachers may dismiss any
}

// CheckOp is Check for one op on a course that exists, and whose objects find returns. The op's kind must be known.
func (p Person) CheckOp(course Object, op persist.Op, find kinds.Finder) error {
	kind := kinds.Dictionary.Kind(op.Kind)
	object := course.Part(kind, op.ID)
	switch {
	case kind == kinds.CourseKind && op.Set["archived"] != nil:
		return p.Check(Archive, object)
	case kind == kinds.MemberKind && op.Action == persist.Delete && op.ID == p.login:
		return p.Check(Read, object) // anyone may leave
	case kind == kinds.ConflictKind && op.Action == persist.Delete:
		return p.checkDismiss(course, op.ID, find)
	case kind == kinds.ConflictKind && op.Action != persist.Save:
		return p.Check(Teach, object)
	case kind == kinds.MeetingKind && p.Limited() && p.CheckWrite(object) == nil:
		return p.checkMeetingOp(op, find)
	}
	return p.CheckWrite(object)
}

func (p Person) checkDismiss(course Object, id string, find kinds.Finder) error {
	refusal := p.Check(Teach, course)
	if refusal == nil || !p.May(Grade, course) {
		return refusal
	}
	stored, err := find(kinds.ConflictKind, id)
	if stored == nil { // someone else has settled it
		return err
	}
	return p.CheckSettle(course, *stored.(*kinds.Conflict))
}
