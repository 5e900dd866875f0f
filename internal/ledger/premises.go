package ledger

import (
	"hash/fnv"
	"maps"
	"slices"
	"strconv"
	"strings"

	"gradebook/internal/protocol"
	"gradebook/shared/model"
	"gradebook/shared/persist"
)

// A score and its assignment's maximum are different fields, but neither means anything
// without the other: merged blindly, an 8 out of 10 would become an 8 out of 100. So a batch
// that changes one says what it assumes of the other, under these names and an assignment's id.
const (
	assumedMaximum = "maximum:"
	assumedScores  = "scores:"
)

// Premises returns what ops assume of the course that tx holds, before they are applied.
func Premises(tx persist.Tx, ops []persist.Op) (map[string]string, error) {
	premises := map[string]string{}
	for _, op := range ops {
		var name string
		if assignment, _, _ := strings.Cut(op.ID, ":"); op.Kind == ScoreKind.Name && strings.Contains(string(op.Set["value"]), `"points"`) {
			name = assumedMaximum + assignment
		} else if op.Kind == AssignmentKind.Name && op.Set["points"] != nil {
			name = assumedScores + op.ID
		}
		if _, known := premises[name]; known || name == "" {
			continue
		}
		var err error
		if _, premises[name], err = factOf(tx, name); err != nil {
			return nil, err
		}
	}
	maps.DeleteFunc(premises, func(_, fact string) bool { return fact == "" })
	return premises, nil
}

// CheckPremises refuses a batch whose premises do not hold in tx.
func CheckPremises(tx persist.Tx, premises map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(premises)) {
		switch assignment, fact, err := factOf(tx, name); {
		case err != nil:
			return err
		case fact == "" || fact == premises[name]:
		case strings.HasPrefix(name, assumedMaximum):
			return protocol.Errorf(protocol.Outdated, "%s was out of %.20s when you entered this, and is now out of %s. "+
				"Enter it again and discard this, or retry to save it as it is.", assignment, premises[name], fact)
		default:
			return protocol.Errorf(protocol.Outdated, "Someone changed scores for %s before your new maximum arrived. "+
				"Discard this and change the maximum again, or retry to leave their points as they are.", assignment)
		}
	}
	return nil
}

// factOf returns what a premise would be now, with its assignment's name. It is "" if there is no such assignment or premise.
func factOf(tx persist.Tx, premise string) (name, fact string, err error) {
	about, id, _ := strings.Cut(premise, ":")
	if strings.ContainsRune(id, 0) { // which no id has, and PostgreSQL cannot be asked about
		return "", "", nil
	}
	assignment, err := get[model.Assignment](tx, AssignmentKind, id)
	switch {
	case assignment == nil:
	case about+":" == assumedMaximum:
		return assignment.Name, assignment.Points.String(), nil
	case about+":" == assumedScores:
		scores, err := persist.Of[model.Score](tx).Find(persist.Where("assignment", persist.Equal, id))
		return assignment.Name, digest(scores), err
	}
	return "", "", err
}

// digest changes with any score's points, whatever the order of the list.
func digest(scores []model.Score) string {
	var sum uint64
	for _, score := range scores {
		if points := score.Value.Points; points.Valid {
			hash := fnv.New64a()
			hash.Write([]byte(score.ID + "=" + points.String()))
			sum += hash.Sum64()
		}
	}
	return strconv.FormatUint(sum, 36)
}
