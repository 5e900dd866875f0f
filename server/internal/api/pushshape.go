package api

import (
	"gradebook/internal/protocol"
	"gradebook/server/internal/bounded"
)

// How many lists and objects each part of a push is in.
const (
	inBatches   = 2
	inBatchList = 4 // its ops, needs or assumes
	inOp        = 5
)

// Limits that no batch which could be saved comes near.
const (
	// maxOpParts bounds the fields of an op, and the parts of their values, in all. The largest
	// rubric, as seen and as set, has about 4,700.
	maxOpParts = 5000
	// maxOpBytes has room for a student with the longest note and external ids, as seen and as set.
	maxOpBytes = 4 << 20
	// maxBytesBesideOps bounds the ids, needs and assumes of a whole push.
	maxBytesBesideOps = 8 << 20
)

// checkPushShape applies the limits on a push to its JSON before any of it is decoded, since
// three bytes of `{},` take a hundred once they are. It goes by depth, so no spelling of a name gets round it.
func checkPushShape(data []byte) error {
	var batches, listed, opParts, opStart, opBytes int
	for at, depth := range bounded.Punctuation(data) {
		opens, closes := data[at] == '{' || data[at] == '[', data[at] == '}' || data[at] == ']'
		switch {
		case depth > maxNesting:
			return errTooDeep
		case depth == inBatches && !closes:
			if batches++; opens {
				batches = 1
			}
		case depth == inBatchList && !closes:
			listed++
		case depth == inOp && opens:
			opParts, opStart = 0, at
		case depth == inOp && closes:
			if at-opStart > maxOpBytes {
				return protocol.Fail(protocol.TooLarge,
					"An op is larger than the limit of {{limit}} MB.", maxOpBytes>>20)
			}
			opBytes += at + len("},") - opStart
		case depth >= inOp && !closes:
			opParts++
		}
		switch {
		case batches > protocol.MaxPushBatches:
			return protocol.ErrTooManyBatches
		case listed > protocol.MaxBatchOps:
			return protocol.ErrTooManyOps
		case opParts > maxOpParts:
			return protocol.Fail(protocol.TooLarge,
				"An op has more than the limit of {{limit}} fields and parts.", maxOpParts)
		}
	}
	if len(data)-opBytes > maxBytesBesideOps {
		return protocol.Fail(protocol.TooLarge,
			"Apart from its ops, the request is larger than the limit of {{limit}} MB.", maxBytesBesideOps>>20)
	}
	return nil
}
