// Package firstrelease keeps the first release's browser client from showing a total that it cannot calculate.
//
// Later clients notice what they do not know. That one passes over it, so the server never sends it any.
package firstrelease

import (
	"encoding/json"
	"slices"
	"strings"

	"gradebook/shared/persist"
)

// safeFields lists, for each kind, what that client knows or can pass over without harm: a field, a
// "field.member", or a "field=value". Add a later one only if no total and no edit depends on it.
var safeFields = map[string][]string{
	"course": {
		"name", "weighting=points", "weighting=categories", "weight_periods", "round_whole", "minimum_score",
		"scale.letter", "scale.min", "scale.worth", "late.percent", "late.per_day", "late.cap",
		"hide_new", "hide_grades", "archived", "external",
		"credits", "gpa_bonus", // later; scale.grade_points is not here, since that client saves a scale whole
	},
	"member":   {"id", "name", "role=owner", "role=teacher", "role=assistant", "role=viewer"},
	"period":   {"id", "name", "weight", "closed", "position", "term"}, // the term is later
	"category": {"id", "name", "weight", "drop_lowest", "drop_highest", "position"},
	"assignment": {
		"id", "name", "category", "period", "points", "never_drop", "omit", "hidden", "extra_credit", "due",
		"curve.kind=add", "curve.kind=top", "curve.kind=sqrt", "curve.amount", "external", "position",
		"rescaled_from", // later
	},
	"student": {
		"id", "name", "number", "email", "section", "note", "external", "position",
		"override.percent", "override.letter", "override.reason",
		"twin", // the field of a conflict about two students who may be one
	},
	"score": {
		"id", "assignment", "student", "comment", "waived", "value.points", "value.days_late",
		"value.mark=excused", "value.mark=missing", "value.mark=late",
		"out_of", // later, and only in the trash
	},
	"conflict": {
		"id", "kind", "object", "field", "offered", "was", "by", "at", "stored", "stored_by", "stored_at",
		"trash", "early",
		"typed", "rescales", // later
	},
	"trash":   {"id", "name", "by", "at", "objects", "detached"},
	"erasure": {"id", "by", "at"},
}

// Understands reports whether the objects can be sent to that client. Any removal can.
func Understands(objects ...persist.Object) bool {
	for _, object := range objects {
		if !object.Deleted && (!isSafe(object.Kind, "", object.Fields) || !contentsAreSafe(object)) {
			return false
		}
	}
	return true
}

// contentsAreSafe looks at what restoring a trash, or settling a conflict, would bring into the course.
func contentsAreSafe(object persist.Object) bool {
	switch object.Kind {
	case "trash":
		var trash struct{ Objects []persist.Object }
		return json.Unmarshal(object.Fields, &trash) == nil && Understands(trash.Objects...)
	case "conflict":
		var conflict struct {
			Kind, Field     string
			Offered, Stored json.RawMessage
		}
		return json.Unmarshal(object.Fields, &conflict) == nil &&
			isSafe(conflict.Kind, conflict.Field, conflict.Offered) &&
			isSafe(conflict.Kind, conflict.Field, conflict.Stored)
	}
	return true
}

// isSafe checks the JSON of one field of a kind, or with "" that of a whole object.
func isSafe(kind, field string, encoded json.RawMessage) bool {
	safe, known := safeFields[kind]
	var value any
	return known && json.Unmarshal(encoded, &value) == nil && covers(safe, field, value)
}

func covers(safe []string, path string, value any) bool {
	if slices.Contains(safe, path) {
		return true
	}
	switch value := value.(type) {
	case nil:
		return true
	case string:
		return value == "" || slices.Contains(safe, path+"="+value)
	case []any:
		return !slices.ContainsFunc(value, func(item any) bool { return !covers(safe, path, item) })
	case map[string]any:
		for name, member := range value {
			if !covers(safe, strings.TrimPrefix(path+"."+name, "."), member) {
				return false
			}
		}
		return true
	}
	return false
}
