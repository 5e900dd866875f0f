package ledger

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/persist"
)

// audienceField is the one Merged field in which null, which is everyone, does not mean an empty value.
var audienceField = kinds.AssignmentKind.Field("for")

// rebased returns the offer as if its author had seen what others have done meanwhile to
// other settings in a Merged field. Where both changed one setting, it is left to conflict.
func (o offer) rebased(stored any) offer {
	if o.unordered { // what it saw may be yet to arrive
		return o
	}
	for _, name := range o.kind.Merged {
		field := o.kind.Field(name)
		if !o.sets(field) || field.Equal(stored, o.seen) {
			continue
		}
		if merged := MergeInto(stored, field, o.seen, o.wanted); merged != nil {
			o.seen, o.wanted = o.kind.Copy(o.seen), o.kind.Copy(o.wanted)
			field.Assign(o.seen, stored)
			field.Assign(o.wanted, merged)
		}
	}
	return o
}

// MergeInto returns a copy of an object with the change that a Merged field has from seen to wanted, and with its
// other settings as they are. It is nil for any other field, and where the object has changed the same setting
// or would not be valid with both changes.
func MergeInto(object any, field *persist.Field, seen, wanted any) any {
	kind := kinds.Of(field.Kind)
	if !slices.Contains(kind.Merged, field.Name) ||
		field == audienceField && slices.ContainsFunc([]any{seen, wanted, object}, field.IsZero) {
		return nil
	}
	value, agree := mergeJSON(field.Encode(seen), field.Encode(wanted), field.Encode(object))
	if value == nil {
		value = json.RawMessage("null")
		if field == audienceField {
			value = json.RawMessage("{}")
		}
	}
	merged := kind.Copy(object)
	if !agree || kind.Patch(merged, persist.Fields{field.Name: value}) != nil || validate(kind, merged) != nil {
		return nil
	}
	return merged
}

// mergeJSON makes both of two changes to a value, if they agree. Nil stands for a value that is absent or empty.
func mergeJSON(seen, ours, theirs json.RawMessage) (merged json.RawMessage, agree bool) {
	switch {
	case bytes.Equal(ours, seen):
		return theirs, true
	case bytes.Equal(theirs, seen), bytes.Equal(theirs, ours):
		return ours, true
	}
	if objects, ok := decodeAll[persist.Fields](seen, ours, theirs); ok {
		return mergeObjects(objects[0], objects[1], objects[2])
	}
	if lists, ok := decodeAll[[]string](seen, ours, theirs); ok {
		return mergeSets(lists[0], lists[1], lists[2])
	}
	if lists, ok := decodeAll[[]json.RawMessage](seen, ours, theirs); ok {
		return mergeLists(lists[0], lists[1], lists[2])
	}
	return nil, false
}

func decodeAll[T any](values ...json.RawMessage) (decoded []T, ok bool) {
	decoded = make([]T, len(values))
	for i, value := range values {
		if value != nil && json.Unmarshal(value, &decoded[i]) != nil {
			return nil, false
		}
	}
	return decoded, true
}

func mergeObjects(seen, ours, theirs persist.Fields) (json.RawMessage, bool) {
	merged := persist.Fields{}
	for _, key := range slices.AppendSeq(slices.Collect(maps.Keys(ours)), maps.Keys(theirs)) {
		value, agree := mergeJSON(seen[key], ours[key], theirs[key])
		if !agree {
			return nil, false
		}
		if value != nil {
			merged[key] = value
		}
	}
	if len(merged) == 0 {
		return nil, true
	}
	encoded, err := json.Marshal(merged)
	return encoded, err == nil
}

// mergeSets does not agree if both took the same member out, since each may have put another in its place.
func mergeSets(seen, ours, theirs []string) (json.RawMessage, bool) {
	wasSeen, inOurs, inTheirs := setOf(seen), setOf(ours), setOf(theirs)
	if slices.ContainsFunc(seen, func(member string) bool { return !inOurs[member] && !inTheirs[member] }) {
		return nil, false
	}
	kept := slices.DeleteFunc(theirs, func(member string) bool { return wasSeen[member] && !inOurs[member] })
	added := slices.DeleteFunc(ours, func(member string) bool { return wasSeen[member] || inTheirs[member] })
	if len(kept)+len(added) == 0 {
		return nil, true
	}
	encoded, err := json.Marshal(append(kept, added...))
	return encoded, err == nil
}

func setOf(members []string) map[string]bool {
	set := make(map[string]bool, len(members))
	for _, member := range members {
		set[member] = true
	}
	return set
}
