// Package external says how a course keeps other systems' ids and headers in model.External,
// where an import leaves them for an export to hand back.
package external

import (
	"maps"

	"gradebook/shared/model"
)

// The keys in model.External. They are stored, so they never change.
const (
	Username   = "username"
	FamilyName = "family_name"
	// Canvas is a student's ID, or an assignment's header.
	Canvas = "canvas"
	// Moodle, Blackboard and Brightspace are an assignment's header.
	Moodle      = "moodle"
	Blackboard  = "blackboard"
	Brightspace = "brightspace"
	// PowerTeacher is a student's name in the template, or the values beside
	// an assignment's PowerTeacherLabels, one to a line.
	PowerTeacher = "powerteacher"
	// OneRoster is the sourcedId of a class, a user or a line item.
	OneRoster = "oneroster"
	// The sourcedIds of what a OneRoster class, enrollment or line item refers to.
	OneRosterSchool     = "oneroster.school"
	OneRosterCourse     = "oneroster.course"
	OneRosterTerm       = "oneroster.term"
	OneRosterCategory   = "oneroster.category"
	OneRosterEnrollment = "oneroster.enrollment"
	// ImportAliases is a digest of each row that a person has said is the student, one to a line.
	ImportAliases = "import.aliases"
	// ImportLayout starts the keys under which a course remembers the choices for a layout of file.
	ImportLayout = "import.layout."
	// The fields of a line item that an assignment has no place for.
	OneRosterAssigned    = "oneroster.assigned"
	OneRosterDescription = "oneroster.description"
)

// Set keeps a value under a key, unless the value is empty.
func Set(kept *model.External, key, value string) {
	if value == "" {
		return
	}
	if *kept == nil {
		*kept = model.External{}
	}
	(*kept)[key] = value
}

// Merged returns a course's keys with a file's on top, sharing neither map.
func Merged(ours, theirs model.External) model.External {
	merged := maps.Clone(ours)
	for system := range theirs { // a column's header comes with these if they still hold
		delete(merged, system+Unit)
		delete(merged, system+HeldBack)
	}
	for key, value := range theirs {
		Set(&merged, key, value)
	}
	return merged
}
