package detect

import (
	"gradebook/internal/message"
	"gradebook/server/internal/importer/formats"
	"gradebook/server/internal/importer/internal/words"
	"gradebook/shared/model"
)

// Score is what an entry says.
type Score struct {
	Value model.Value
	// Blank says that the cell is empty, or holds a dash or the like.
	Blank bool
	// Rounded says that the number had more than four decimal places.
	Rounded bool
	// Unusable, if it is not zero, says why the cell is to be skipped.
	Unusable message.Message
}

// Score reads an entry for work out of the maximum, which may be the course's and not the file's.
// An error is a number that could be misread, for which the whole file is refused.
func (s *Source) Score(e Entry, maximum model.NullDecimal) (Score, error) {
	r := readCell(e.text)
	switch {
	case formats.Unreadable(e.text):
		return Score{Unusable: formats.WhyUnreadable(e.text)}, nil
	case r.kind == blankCell:
		return Score{Blank: true}, nil
	case r.kind != scoreCell && r.mark == "":
		return Score{Unusable: message.New("{{text}} is not a score", words.Quote(e.text))}, nil
	case s.Work[e.Work].percents && r.outOf == "":
		r.outOf = "100"
	}
	return r.score(s.style, maximum)
}

// score turns a scoreCell into points out of the maximum.
func (r reading) score(style numberStyle, maximum model.NullDecimal) (Score, error) {
	value := model.Value{Mark: r.mark, DaysLate: r.daysLate}
	if r.number == "" {
		return Score{Value: value}, nil
	}
	points, rounded, err := style.parse(r.number, maximum)
	if err != nil {
		return Score{}, err
	}
	if r.outOf != "" {
		whole, _, err := style.parse(r.outOf, maximum)
		if err != nil {
			return Score{}, err
		}
		if !maximum.Valid || maximum.Decimal == 0 || whole <= 0 {
			why := message.New("{{points}} out of {{whole}} is a share of a maximum that is not known",
				message.Number(points), message.Number(whole))
			return Score{Unusable: why}, nil
		}
		points = maximum.Decimal.Scale(points, whole)
	}
	value.Points = model.Some(points)
	return Score{Value: value, Rounded: rounded}, nil
}
