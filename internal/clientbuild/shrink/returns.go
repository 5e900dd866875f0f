package shrink

// A return address is a function's number, shifted past 16 bits that say where in it to resume.
const placeMask = 1<<16 - 1

const unknownPlace = -1

// shareReturnAddresses writes each return address as baseLocal plus a place, and returns the base for that local.
// Every call then looks the same whichever function it is in, and the sum is the address that it was.
//
// Where one call follows another, the place is written as a step from the last one's, which is kept in resumeLocal.
// That is just what resumeLocal holds if the goroutine was suspended in the last call and has been resumed.
func (f *function) shareReturnAddresses() (base int64) {
	if base = f.baseAddress(); base == 0 {
		return 0
	}
	l, counts := f.layout()
	counts = counts && !f.readsResumeLocal(l.body)
	joins := f.joins(l)
	var code []instruction
	// Of the table's blocks, those at levels under ahead are still open.
	depth, ahead, last := 0, l.depth, int64(unknownPlace)
	for i, in := range f.code {
		switch {
		case in.op.opensBlock():
			depth++
		case in.op == end:
			if depth--; depth < ahead {
				ahead = depth
				afterCall := endsWith(f.code[:i], ifThen, i32Const, ret, end)
				if joins[depth] || !afterCall || !l.resumesAt(last, depth) {
					last = unknownPlace
				}
			}
		case i >= 2 && storesReturnAddress(f.code[i-2:]) && in.arg&^placeMask == base:
			place := in.arg & placeMask
			code = append(append(code, instruction{op: localGet, arg: baseLocal}), stepTo(place, last)...)
			if counts && depth == ahead { // and so is not within an "if"
				code, last = append(code, instruction{op: localTee, arg: resumeLocal}), place
			}
			code, in = append(code, instruction{op: widen}), instruction{op: i64Add}
		}
		code = append(code, in)
	}
	f.code = code
	return base
}

// baseAddress is the function's own, or 0 if it makes no call.
func (f *function) baseAddress() int64 {
	for i := range f.code {
		if startsCall(f.code[i:]) {
			return f.code[i+6].arg &^ placeMask
		}
	}
	return 0
}

func stepTo(place, last int64) []instruction {
	if last == unknownPlace {
		return []instruction{{op: i32Const, arg: place}}
	}
	return []instruction{{op: localGet, arg: resumeLocal}, {op: i32Const, arg: place - last}, {op: i32Add}}
}

// storesReturnAddress knows a call by its start: the stack pointer moves, and a constant is stored there.
func storesReturnAddress(code []instruction) bool {
	return startsWith(code, globalSet, localGet, i64Const, i64Store)
}

func (f *function) readsResumeLocal(from int) bool {
	for _, in := range f.code[from:] {
		if in.op == localGet && in.arg == resumeLocal {
			return true
		}
	}
	return false
}

// resumesAt reports whether the table leads from a place to the end of the block at a level.
func (l layout) resumesAt(place int64, level int) bool {
	return place != unknownPlace && l.levelFor(place) == level
}

// joins holds the levels of the table's blocks whose ends are reached by a branch or a jump.
func (f *function) joins(l layout) map[int]bool {
	joins := map[int]bool{}
	depth, ahead := l.depth, l.depth
	for i := l.body; l.levels != nil && i < len(f.code); i++ {
		switch in := f.code[i]; {
		case in.op.opensBlock():
			depth++
		case in.op == end:
			depth--
			ahead = min(ahead, depth)
		case (in.op == br || in.op == brIf) && depth-1-int(in.arg) < ahead:
			joins[depth-1-int(in.arg)] = true
		case startsWith(f.code[i:], i32Const, localSet) && f.code[i+1].arg == resumeLocal:
			joins[l.levelFor(in.arg)] = true
		}
	}
	return joins
}
