package shrink

import "slices"

// shareFrameSize writes each offset that is past the function's frame as frameLocal plus the rest,
// and returns the size for that local. Arguments and results are there, so they then look alike in every function.
func (f *function) shareFrameSize() (size int64) {
	if size = f.frameSize(); size == 0 {
		return 0
	}
	frame := instruction{op: localGet, arg: frameLocal}
	var code []instruction
	for i, in := range f.code {
		addressEnd := len(code)
		if in.op.isStore() {
			addressEnd = startOfValue(code)
		}
		switch {
		case in.arg < size || !endsWith(code[:addressEnd], localGet) || code[addressEnd-1].arg != stackLocal:
		case in.op.isLoad() || in.op.isStore():
			code = slices.Insert(code, addressEnd, frame, instruction{op: i32Add})
			in.arg -= size
		case in.op != i32Const || startsCall(f.code[i-1:]):
		case in.arg == size:
			in = frame
		default:
			code = append(code, frame, instruction{op: i32Const, arg: in.arg - size})
			in = instruction{op: i32Add}
		}
		code = append(code, in)
	}
	f.code = code
	return size
}

// frameSize is how far the function first lowers the stack pointer, other than for a call.
func (f *function) frameSize() int64 {
	for i := range f.code {
		if lowersStack(f.code[i:]) && !startsCall(f.code[i:]) {
			return f.code[i+1].arg
		}
	}
	return 0
}

func lowersStack(code []instruction) bool {
	return startsWith(code, localGet, i32Const, i32Subtract, localTee, globalSet)
}

func startsCall(code []instruction) bool {
	const addressSize = 8
	return lowersStack(code) && code[1].arg == addressSize && storesReturnAddress(code[4:])
}
