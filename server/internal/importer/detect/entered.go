package detect

import (
	"slices"

	"gradebook/internal/entry"
	"gradebook/internal/message"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// ScoreFor is Score for an assignment of a course, whose scores may be typed as marks, letters, percentages or ticks.
// A number under a maximum is points, unless our own file says otherwise.
func (s *Source) ScoreFor(e Entry, work *model.Assignment, course *model.Course) (Score, Scale, error) {
	if e.untyped != "" && work.Rubric == "" && !work.FromAttendance { // here nothing else would give the points
		e.text = e.untyped
	}
	maximum := model.NullDecimal{Decimal: work.Points, Valid: !work.PointsUnknown}
	own := s.Work[e.Work]
	inPoints := Scale{model.Assignment{Points: work.Points}, course}
	switch {
	case own.scaled != model.EntryPoints:
		return s.scoreByScale(e, work, course)
	case s.Book != nil && entry.IsMark(&own.Assignment, &s.Course):
		score, err := s.Score(e, maximum)
		return score, Scale{own.Assignment, &s.Course}, err
	case s.Book != nil, work.Entry == model.EntryPoints && own.Entry == model.EntryPoints:
	case own.Entry != model.EntryPoints: // our own spreadsheet says how it was typed
		scale := Scale{own.Assignment, &s.Course}
		score, err := s.typed(e, scale)
		return score, scale, err
	case s.byHand && own.PointsUnknown, readCell(e.text).kind == textCell:
		scale := Scale{*work, course}
		score, err := s.typed(e, scale)
		return score, scale, err
	}
	score, err := s.Score(e, maximum)
	return score, inPoints, err
}

// isUpload recognises our own files for Moodle and Blackboard. They hold points, but no maximums to say so.
func isUpload(g *grid) bool {
	var labels []string
	for _, c := range g.columns[:min(len(g.columns), 4)] {
		labels = append(labels, c.label)
	}
	hasOneKey := slices.Index(labels, "Institution") >= 2 && labels[0] == "First name" && labels[1] == "Last name"
	return hasOneKey || slices.Equal(labels, []string{"First name", "Last name", "ID number", "Email address"}) ||
		slices.Equal(labels, []string{"Last Name", "First Name", "Username", "Student ID"})
}

// Scale says what a score's points are: marks of the course, or points of the work.
type Scale struct {
	Work   model.Assignment
	Course *model.Course
}

// typed reads an entry as the grid would, or failing that in the other ways that files spell scores.
func (s *Source) typed(e Entry, scale Scale) (Score, error) {
	cell := readCell(e.text)
	value, err := entry.Parse(e.text, &scale.Work, scale.Course)
	switch {
	case cell.kind == blankCell:
	case err == nil:
		return Score{Value: value}, nil
	// A mark of our own may lie outside its scale, if that has been changed.
	case cell.number != "" && entry.IsMark(&scale.Work, scale.Course) && (cell.outOf != "" || !s.CarriesMarks):
		return Score{Unusable: message.Of(err)}, nil
	case scale.Work.Entry == model.EntryLetter && letterGrade.MatchString(e.text):
		why := message.New("{{text}} is not a letter of the course's scale: add it in Settings, and import again",
			words.Quote(e.text))
		return Score{Unusable: why}, nil
	}
	return s.Score(e, model.Some(scale.Work.Points))
}
