package external

import (
	"strings"

	"gradebook/shared/model"
)

// An assignment also keeps what an upload must know about its column in another system.
// Each fact's key is the system's, followed by one of these.
const (
	// Maximum is what the column is out of there.
	Maximum = ".maximum"
	// Unit is InWords or InPercent, and is not kept for a column of points.
	Unit = ".unit"
	// HeldBack is kept if the system itself keeps the column's grades from students.
	HeldBack = ".held_back"
)

// The values of a Unit.
const (
	InWords   = "words"
	InPercent = "percent"
)

// A course keeps the time of its last download from Moodle, and that column's header, which Moodle translates.
const (
	MoodleStamp       = "moodle.downloaded"
	MoodleStampHeader = "moodle.downloaded_header"
)

// MaximumIn returns what an assignment was out of in a system, when that was last imported.
func MaximumIn(kept model.External, system string) (maximum model.Decimal, known bool) {
	const possibleLine = 4 // among PowerTeacherLabels
	text := kept[system+Maximum]
	if facts := strings.Split(kept[system], "\n"); system == PowerTeacher && len(facts) > possibleLine {
		text = facts[possibleLine]
	}
	maximum, err := model.ParseDecimal(text)
	return maximum, err == nil
}
