package mastery

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/message"
	"gradebook/shared/model"
)

// UsualLevels are the names that a course starts with.
func UsualLevels() []model.MasteryLevel {
	return []model.MasteryLevel{
		{Level: 4 * model.One, Name: say.Text("Advanced")},
		{Level: 3 * model.One, Name: say.Text("Proficient")},
		{Level: 2 * model.One, Name: say.Text("Developing")},
		{Level: 1 * model.One, Name: say.Text("Beginning")},
	}
}

// Offered lists the rating that each named level gives. One that starts at 2.5 gives 3, if that is within it.
func Offered(rules model.Mastery) []model.MasteryLevel {
	offered := slices.Clone(rules.Levels)
	for i, named := range rules.Levels {
		if whole := (named.Level + model.One - 1) / model.One * model.One; i == 0 || whole < rules.Levels[i-1].Level {
			offered[i].Level = whole
		}
	}
	return offered
}

// Highest is the most that can be typed, so that 33 for 3 is caught. A top level above 10 may be a percentage's.
func Highest(rules model.Mastery) model.Decimal {
	switch offered := Offered(rules); {
	case len(offered) == 0:
		return model.MaxDecimal
	case offered[0].Level > 10*model.One:
		return max(offered[0].Level, 100*model.One)
	default:
		return offered[0].Level
	}
}

// ParseLevel reads a rating: a number, or the start of a level's name. Blank is none.
func ParseLevel(text string, rules model.Mastery) (model.NullDecimal, error) {
	if text = strings.ToLower(strings.TrimSpace(text)); text == "" {
		return model.NullDecimal{}, nil
	}
	level, err := ui.ParseNumber(text)
	if err == nil && !strings.HasSuffix(text, "%") && level >= 0 && level <= Highest(rules) {
		return model.Some(level), nil
	}
	// A habit from the score grid must not give "Exceeds" to someone who was excused.
	isMark := slices.Contains([]string{"m", "ex", "inc", "abs"}, text)
	var started []model.MasteryLevel
	for _, named := range Offered(rules) {
		if name := strings.ToLower(named.Name); name == text {
			return model.Some(named.Level), nil
		} else if err != nil && strings.HasPrefix(name, text) {
			started = append(started, named)
		}
	}
	switch typed := message.Quoted(text); {
	case isMark:
		err = message.Error("{{text}} is for a score, not a rating; mark the score, and leave this blank", typed)
	case len(started) == 1:
		return model.Some(started[0].Level), nil
	case len(started) > 1:
		err = message.Error("{{text}} could be {{one}} or {{other}}", typed, started[0].Name, started[1].Name)
	case len(rules.Levels) == 0:
		err = message.Error("{{text}} is not a level; type a number such as 3 or 2.5", typed)
	default:
		err = message.Error("{{text}} is not a level; type a number from 0 to {{most}}, or a name such as {{name}}",
			typed, message.Number(Highest(rules)), rules.Levels[0].Name)
	}
	return model.NullDecimal{}, err
}

// NameOf is the course's name for a rating, or "".
func NameOf(rules model.Mastery, level model.Decimal) string {
	for _, named := range rules.Levels {
		if level >= named.Level {
			return named.Name
		}
	}
	return ""
}

// Figure writes a result's number.
func Figure(r *model.StandardResult) string { return cmp.Or(say.Number(r.Level), words.Dash) }

// Result writes a result with its name, such as "2.83 Developing".
func Result(r *model.StandardResult) string { return strings.TrimSpace(Figure(r) + " " + r.Name) }

// Mastered counts the innermost standards whose result is at the course's level of mastery.
func Mastered(rules model.Mastery, all *model.MasteryResult) (count int) {
	at := rules.OrDefault().At.Decimal
	for i := range all.Standards {
		if r := &all.Standards[i]; len(r.Children) == 0 && r.Reaches(at) {
			count++
		}
	}
	return count
}

// change is how far the latest rating is above the one before or, for a standard with others inside, the sum of theirs.
func change(all *model.MasteryResult, standard int) (by model.Decimal, known bool) {
	r := &all.Standards[standard]
	if n := len(r.Evidence); n > 1 {
		return r.Evidence[n-1].Level - r.Evidence[n-2].Level, true
	}
	for _, child := range r.Children {
		if more, has := change(all, child); has {
			by, known = by+more, true
		}
	}
	return by, known
}

// Trend is an arrow with its meaning for screen readers. It is nil until a standard has been rated twice.
func Trend(all *model.MasteryResult, standard int) g.Node {
	arrow, meaning := "→", say.Text("steady")
	switch by, known := change(all, standard); {
	case !known:
		return nil
	case by > 0:
		arrow, meaning = "↑", say.Text("rising")
	case by < 0:
		arrow, meaning = "↓", say.Text("falling")
	}
	return g.Group{h.Span(h.Class("arrow"), h.Aria("hidden", "true"), g.Text(" "+arrow)), ui.ForScreenReaders(meaning)}
}
