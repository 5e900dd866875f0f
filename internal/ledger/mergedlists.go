package ledger

import (
	"bytes"
	"encoding/json"
	"slices"

	"gradebook/shared/persist"
)

// idList is a list of objects that each have an id, such as a rubric's criteria.
type idList struct {
	ids     []string
	entries persist.Fields
}

func readIDList(entries []json.RawMessage) (list idList, ok bool) {
	list.entries = persist.Fields{}
	for _, entry := range entries {
		var head struct{ ID string }
		if json.Unmarshal(entry, &head) != nil || head.ID == "" || list.entries[head.ID] != nil {
			return list, false
		}
		list.ids, list.entries[head.ID] = append(list.ids, head.ID), entry
	}
	return list, true
}

// reorders reports whether the ids that both lists have are in different orders.
func (l idList) reorders(other idList) bool {
	return !slices.Equal(l.among(other), other.among(l))
}

func (l idList) among(other idList) []string {
	return slices.DeleteFunc(slices.Clone(l.ids), func(id string) bool { return other.entries[id] == nil })
}

// mergeLists merges lists whose entries have ids, entry by entry. It does not agree
// if one removed what the other changed or removed, or if each put them in an order of their own.
func mergeLists(seenEntries, ourEntries, theirEntries []json.RawMessage) (json.RawMessage, bool) {
	seen, seenOK := readIDList(seenEntries)
	ours, oursOK := readIDList(ourEntries)
	theirs, theirsOK := readIDList(theirEntries)
	if !seenOK || !oursOK || !theirsOK {
		return nil, false
	}
	bothRemoved := func(id string) bool { return ours.entries[id] == nil && theirs.entries[id] == nil }
	if slices.ContainsFunc(seen.ids, bothRemoved) { // each may have put another in its place
		return nil, false
	}
	ids, agree := mergeOrders(seen, ours, theirs)
	var merged []json.RawMessage
	for _, id := range ids {
		was, our, their := seen.entries[id], ours.entries[id], theirs.entries[id]
		if was != nil && (our == nil || their == nil) {
			agree = agree && (bytes.Equal(our, was) || bytes.Equal(their, was))
			continue
		}
		entry, entryAgrees := mergeJSON(was, our, their)
		merged, agree = append(merged, entry), agree && entryAgrees
	}
	if !agree || len(merged) == 0 {
		return nil, agree
	}
	encoded, err := json.Marshal(merged)
	return encoded, err == nil
}

// mergeOrders lists the ids of both. One that only a single list has follows what it follows there.
func mergeOrders(seen, ours, theirs idList) (ids []string, agree bool) {
	leading, other := theirs, ours
	if ours.reorders(seen) {
		if theirs.reorders(seen) && theirs.reorders(ours) {
			return nil, false
		}
		leading, other = ours, theirs
	}
	ids, next := slices.Clone(leading.ids), 0
	for _, id := range other.ids {
		if leading.entries[id] == nil {
			ids = slices.Insert(ids, next, id)
		}
		next = slices.Index(ids, id) + 1
	}
	return ids, true
}
