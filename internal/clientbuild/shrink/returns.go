package shrink

import "slices"

// A return address is a function's number, shifted past 16 bits that say where in it to resume.
const placeMask = 1<<16 - 1

// baseLocal is added by shareReturnAddresses. It has one index everywhere, so that its uses all look alike.
const baseLocal = stackLocal + 1

// shareReturnAddresses writes each return address as a local plus a small number.
// Every call then looks the same whichever function it is in, and the sum is the address that it was.
func (f *function) shareReturnAddresses() {
	first := 0
	for first < len(f.code) && !storesReturnAddress(f.code[first:]) {
		first++
	}
	if first == len(f.code) {
		return
	}
	base := f.code[first+2].arg &^ placeMask
	code := make([]instruction, 0, 2*len(f.code))
	code = append(code, instruction{op: i64Const, arg: base}, instruction{op: localSet, arg: baseLocal})
	for i, in := range f.code {
		if in.op.isLocal() && in.arg >= baseLocal {
			in.arg++
		}
		if i >= 2 && storesReturnAddress(f.code[i-2:]) && in.arg&^placeMask == base {
			place := instruction{op: i64Const, arg: in.arg & placeMask}
			code = append(code, instruction{op: localGet, arg: baseLocal}, place)
			in = instruction{op: i64Add}
		}
		code = append(code, in)
	}
	f.code, f.locals = code, slices.Insert(f.locals, 1, locals{1, i64})
}

// storesReturnAddress knows a call by its start: the stack pointer moves, and a constant is stored there.
func storesReturnAddress(code []instruction) bool {
	return startsWith(code, globalSet, localGet, i64Const, i64Store)
}
