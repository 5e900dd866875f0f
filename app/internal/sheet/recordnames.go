package sheet

import (
	"strings"
	"time"

	"gradebook/app/internal/say"
	"gradebook/internal/kinds"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// pickName is the name of a pick's criterion or, if a colon and a level's id follow the pick's id, of that level.
func (s *Sheet) pickName(id string) string {
	parts := strings.Split(id, ":")
	if len(parts) < 3 {
		return ""
	}
	criterion := s.Rubric(s.assignments[parts[0]].Rubric).Criterion(parts[2])
	switch {
	case criterion == nil:
	case len(parts) == 3:
		return criterion.Name
	case criterion.Level(parts[3]) != nil:
		level := criterion.Level(parts[3])
		return strings.TrimSpace(say.Text("{{level}} ({{points}})", level.Name, level.Points))
	}
	return ""
}

// madeUpName names a meeting or a seating chart, which has no name of its own. Either argument may be nil.
func madeUpName(kind *persist.Kind, object, trash any) string {
	if deleted, isTrash := trash.(*kinds.Trash); isTrash && kinds.Of(kind).Creation == kinds.WithAgreedID {
		object, _ = kind.Decode(deleted.Objects[0]) // one that cannot be read has no name
	}
	switch object := object.(type) {
	case *model.Meeting:
		day, _ := time.Parse(time.DateOnly, object.Date) // it was valid when it was saved
		if object.Section == "" {
			return say.Text("Class on {{day}}", say.Date(day))
		}
		return say.Text("Section {{section}} on {{day}}", object.Section, say.Date(day))
	case *model.SeatingChart:
		if object.Section == "" {
			return say.Text("Seating chart")
		}
		return say.Text("Seating chart of section {{section}}", object.Section)
	}
	return ""
}
