package access

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

var errOtherMeeting = forbid("This meeting is not for any of your sections.")

// HasSection reports whether a section's meetings are the person's to add, change and delete, if their role
// allows. Someone who is Limited can still mark their own students at a meeting of the whole class.
func (p Person) HasSection(section string) bool {
	return !p.Limited() || slices.Contains(p.sections, section)
}

// checkMeetingOp needs the meeting to be of the person's sections, both before the op and after it.
func (p Person) checkMeetingOp(op persist.Op, find kinds.Finder) error {
	stored, err := findEvenInTrash(find, kinds.MeetingKind, op.ID)
	if err != nil || stored == nil && op.Action != persist.Save {
		return err
	}
	var meeting model.Meeting
	if stored != nil {
		if meeting = *stored.(*model.Meeting); !p.HasSection(meeting.Section) {
			return errOtherMeeting
		}
	}
	// Applying the op reports a bad field.
	if kinds.MeetingKind.Patch(&meeting, op.Set) == nil && !p.HasSection(meeting.Section) {
		return errOtherMeeting
	}
	return nil
}

func findEvenInTrash(find kinds.Finder, kind *persist.Kind, id string) (any, error) {
	if object, err := find(kind, id); object != nil || err != nil {
		return object, err
	}
	trash, err := find(kinds.TrashKind, kinds.TrashID(kind, id))
	if trash == nil {
		return nil, err
	}
	return kind.Decode(trash.(*kinds.Trash).Objects[0])
}
