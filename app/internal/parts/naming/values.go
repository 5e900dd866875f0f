package naming

import (
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"
	"time"

	"gradebook/app/internal/parts/words"
	"gradebook/app/internal/say"
	"gradebook/app/internal/ui"
	"gradebook/internal/kinds"
	"gradebook/internal/message"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// Encoded is Value for a field's JSON. Without any, the field is unset.
func (n Namer) Encoded(field *persist.Field, value json.RawMessage) string {
	return n.EncodedIn(field, "", value)
}

// EncodedBeside is EncodedIn for a value that is shown Beside another.
func (n Namer) EncodedBeside(field *persist.Field, id string, value, other json.RawMessage) string {
	var rubric, otherRubric model.Rubric
	if field != criteriaField || json.Unmarshal(value, &rubric.Criteria) != nil ||
		json.Unmarshal(other, &otherRubric.Criteria) != nil {
		return n.EncodedIn(field, id, value)
	}
	return n.Beside(field, &rubric, &otherRubric)
}

// Beside is Value for one of two states of an object. Of a rubric, it writes only what tells them apart.
func (n Namer) Beside(field *persist.Field, object, other any) string {
	if field == criteriaField && !field.IsZero(object) && !field.Equal(object, other) {
		return n.criteriaBeside(object.(*model.Rubric), other.(*model.Rubric))
	}
	return n.Value(field, object)
}

// EncodedIn is Encoded for the object with that id. A pick's level can be named only so.
func (n Namer) EncodedIn(field *persist.Field, id string, value json.RawMessage) string {
	object, _ := field.Kind.New(id) // any text is an id
	if value != nil && field.Kind.Patch(object, persist.Fields{field.Name: value}) != nil {
		return string(value)
	}
	return n.Value(field, object)
}

// Value writes what an object has in a field.
func (n Namer) Value(field *persist.Field, object any) string {
	value := Content(field, object)
	switch value := value.(type) {
	case bool:
		return yesOrNo(value)
	case int:
		return say.Whole(value)
	case model.Decimal:
		return say.Number(value)
	case model.Value:
		return words.Value(value)
	case model.Scale:
		return Scale(value)
	}
	switch {
	case field.IsZero(object):
		return say.Text("none")
	case field.Refers != "":
		return n.Object(kinds.Dictionary.Kind(field.Refers), field.Target(object), nil)
	case field == kinds.PeriodKind.Field("term"): // whose name only the server has
		return say.Text("one of the school's terms")
	case field == kinds.PickKind.Field("level"):
		return n.level(object.(*model.Pick))
	}
	switch value := value.(type) {
	case string:
		return text(field, value)
	case model.NullDecimal:
		return say.Number(value)
	case model.Weighting:
		return oneOf(weightings, value)
	case kinds.Role:
		return oneOf(roles, value)
	case model.Curve:
		return words.Curve(value)
	case model.LatePolicy:
		return latePolicy(value)
	case model.Override:
		return override(value)
	case model.External:
		return importedIDs(value)
	}
	if said, known := n.yearValue(value); known {
		return said
	}
	if said, known := n.masteryValue(field, value); known {
		return said
	}
	return string(field.Encode(object))
}

// Content returns what an object has in a field, in the field's own type.
func Content(field *persist.Field, object any) any {
	for member, value := range reflect.ValueOf(object).Elem().Fields() {
		if name, _, _ := strings.Cut(member.Tag.Get("json"), ","); name == field.Name {
			return value.Interface()
		}
	}
	return nil
}

// IsDate reports whether a field's text is a day, written 2006-01-02.
func IsDate(field *persist.Field) bool {
	return slices.Contains([]string{"due", "starts", "ends", "joined", "left", "date"}, field.Name)
}

func text(field *persist.Field, value string) string {
	if day, err := time.Parse(time.DateOnly, value); err == nil && IsDate(field) {
		return say.Date(day)
	}
	return quoted(value)
}

func quoted(text string) string { return say.Text("“{{text}}”", text) }

func yesOrNo(yes bool) string {
	if yes {
		return say.Text("yes")
	}
	return say.Text("no")
}

var weightings = map[model.Weighting]message.Key{
	model.ByPoints:     "total points",
	model.ByCategories: "weighted categories",
}

var roles = map[kinds.Role]message.Key{
	kinds.Owner:     "owner",
	kinds.Teacher:   "teacher",
	kinds.Assistant: "assistant",
	kinds.Viewer:    "viewer",
}

// oneOf says a value from a fixed set, to which a later release may have added.
func oneOf[T ~string](known map[T]message.Key, value T) string {
	if key, found := known[value]; found {
		return say.Text(key)
	}
	return quoted(string(value))
}

// Cutoff writes where a letter starts: "B from 80".
func Cutoff(band model.Band) string {
	return say.Text("{{letter}} from {{minimum}}", band.Letter, band.Min)
}

// Scale writes each of a scale's letters, with where it starts and what it is worth.
func Scale(scale model.Scale) string {
	var bands []string
	for _, band := range scale.OrDefault() {
		text := Cutoff(band)
		if band.Worth.Valid {
			text = say.Text("{{letter}} from {{minimum}} (worth {{worth}})", band.Letter, band.Min, band.Worth)
		}
		if band.GradePoints.Valid {
			text = say.Text("{{letter}}, {{points}} for GPA", text, band.GradePoints)
		}
		bands = append(bands, text)
	}
	return ui.Facts(bands...)
}

func latePolicy(late model.LatePolicy) string {
	penalty, most := words.Share(late.Percent), words.Share(late.Cap)
	switch {
	case late.PerDay && late.Cap > 0:
		return say.Text("{{penalty}} each day, at most {{most}}", penalty, most)
	case late.PerDay:
		return say.Text("{{penalty}} each day", penalty)
	case late.Cap > 0:
		return say.Text("{{penalty}}, at most {{most}}", penalty, most)
	}
	return penalty
}

func override(set model.Override) string {
	var grade string
	switch percent := words.Share(set.Percent.Decimal); {
	case set.Percent.Valid && set.Letter != "":
		grade = say.Text("{{percent}} {{letter}}", percent, set.Letter)
	case set.Percent.Valid:
		grade = percent
	case set.Letter != "":
		grade = set.Letter
	default:
		grade = say.Text("none")
	}
	if set.Reason == "" {
		return grade
	}
	return say.Text("{{grade}}, with the reason “{{reason}}”", grade, set.Reason)
}

func importedIDs(ids model.External) string {
	var each []string
	var choices string
	for _, system := range slices.Sorted(maps.Keys(ids)) {
		if strings.HasPrefix(system, "import.") { // digests, which would tell a person nothing
			choices = say.Text("choices for the next import")
		} else {
			each = append(each, Labelled(system, ids[system]))
		}
	}
	return ui.Facts(append(each, choices)...)
}
