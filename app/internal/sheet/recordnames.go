package sheet

import (
	"cmp"
	"strings"
	"time"

	"gradebook/app/internal/say"
	"gradebook/internal/kinds"
	"gradebook/internal/ledger"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// MadeUpName names a pick, a meeting or a seating chart, none of which has a name of its own. It may be in the trash.
// Anything else gets "".
func MadeUpName(tx persist.Tx, kind *persist.Kind, id string) string {
	switch kind {
	case kinds.PickKind:
		return pickName(tx, id)
	case kinds.MeetingKind:
		return meetingName(ledger.Find(tx, kind, id).(*model.Meeting))
	case kinds.SeatingChartKind:
		if section := ledger.Find(tx, kind, id).(*model.SeatingChart).Section; section != "" {
			return say.Text("Seating chart of section {{section}}", section)
		}
		return say.Text("Seating chart")
	}
	return ""
}

// pickName is the name of a pick's criterion or, if a colon and a level's id follow the pick's id, of that level.
func pickName(tx persist.Tx, id string) string {
	parts := strings.Split(id, ":")
	if len(parts) < 3 {
		return ""
	}
	work := ledger.Find(tx, kinds.AssignmentKind, parts[0]).(*model.Assignment)
	criterion := ledger.Find(tx, kinds.RubricKind, work.Rubric).(*model.Rubric).Criterion(parts[2])
	switch {
	case criterion == nil:
	case len(parts) == 3:
		return cmp.Or(criterion.Name, say.Text("A criterion"))
	case criterion.Level(parts[3]) != nil:
		level := criterion.Level(parts[3])
		return strings.TrimSpace(say.Text("{{level}} ({{points}})", level.Name, level.Points))
	}
	return ""
}

func meetingName(meeting *model.Meeting) string {
	// One that the server refused is known only by its id, which starts with its day.
	date := cmp.Or(meeting.Date, meeting.ID[:min(len(meeting.ID), len(time.DateOnly))])
	day, err := time.Parse(time.DateOnly, date)
	switch {
	case err != nil:
		return ""
	case meeting.Section == "":
		return say.Text("Class on {{day}}", say.Date(day))
	}
	return say.Text("Section {{section}} on {{day}}", meeting.Section, say.Date(day))
}
