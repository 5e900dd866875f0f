package ledger

import (
	"slices"

	"gradebook/internal/kinds"
	"gradebook/shared/persist"
)

// Two people who make a meeting while apart make the same one. When one of them undoes that, the other's marks stay.

const withUnlessUsed = "unless_used"

// unmaking returns the op that takes back the making of an object.
func unmaking(kind *kinds.Descriptor, id string) persist.Op {
	op := persist.Op{Action: persist.Delete, Kind: kind.Name, ID: id}
	if kind.Creation == kinds.WithAgreedID {
		return with(op, withUnlessUsed, true)
	}
	return op
}

// sparesUsed reports whether a delete is to do nothing, since one of the parts that it would remove is not blank.
func sparesUsed(op persist.Op, removal []persist.Change) bool {
	return string(op.With[withUnlessUsed]) == "true" && slices.ContainsFunc(removal, func(c persist.Change) bool {
		part, canBeBlank := c.Before.(interface{ IsEmpty() bool })
		return canBeBlank && !part.IsEmpty()
	})
}
