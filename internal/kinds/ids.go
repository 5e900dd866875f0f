package kinds

import (
	"iter"
	"strconv"
	"strings"

	"gradebook/internal/idhash"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// An op, a conflict and a row of the history name an object only by its kind and id.
// So the id of an object that belongs to others starts with theirs, as in "<assignment>:<student>".

// ParentsIn yields the kind and id of each parent that an object's id names.
func (d *Descriptor) ParentsIn(id string) iter.Seq2[*persist.Kind, string] {
	return func(yield func(*persist.Kind, string) bool) {
		for i, field := range d.idParts {
			if field.Parent && !yield(Dictionary.Kind(field.Refers), idPart(id, i)) {
				return
			}
		}
	}
}

// StudentOf returns the id of the student that an object is or belongs to, or "".
func StudentOf(kind, id string) string {
	d := Named(kind)
	if d == nil {
		return ""
	}
	if d.Student == Itself {
		return id
	}
	for i, field := range d.idParts {
		if field.Name == d.Student {
			return idPart(id, i)
		}
	}
	return ""
}

func idPart(id string, index int) string {
	for range index {
		_, id, _ = strings.Cut(id, ":")
	}
	part, _, _ := strings.Cut(id, ":")
	return part
}

// LongestID is how many characters an op's id may have. The object's own Validate is stricter.
func (d *Descriptor) LongestID() int {
	parts := len(d.idParts)
	if d.Creation != Implicit {
		parts++ // its own
	}
	return max(parts, 2)*(model.MaxIDLength+1) - 1
}

// MeetingID is the id that every device gives a section's nth meeting of a day, counted from 1.
func MeetingID(date, section string, nth int) string {
	return date + "-" + sectionKey(section) + "-" + strconv.Itoa(nth)
}

// MeetingNumber is the nth of a meeting that has a MeetingID, and 0 for any other.
func MeetingNumber(meeting model.Meeting) int {
	nth, _ := strconv.Atoi(meeting.ID[strings.LastIndex(meeting.ID, "-")+1:]) // anything else is 0
	if nth < 1 || meeting.ID != MeetingID(meeting.Date, meeting.Section, nth) {
		return 0
	}
	return nth
}

// ChartID is the id that every device gives a section's seating chart.
func ChartID(section string) string { return "chart-" + sectionKey(section) }

// sectionKey stands for a section's name, which may be too long for an id, or hold a colon.
func sectionKey(section string) string { return idhash.Hex(section, 5) }
