package shrink

// simplifyArithmetic removes steps that come of Go counting in 64 bits, where addresses and conditions have 32.
func (f *function) simplifyArithmetic() {
	code := f.code[:0]
	for _, in := range f.code {
		code = append(code, in)
		// Every rule shortens the code, and what it leaves may suit another.
		for length := 0; length != len(code); {
			length = len(code)
			code = simplifyEnd(code)
		}
	}
	f.code = code
}

func simplifyEnd(code []instruction) []instruction {
	back := func(steps int) instruction { return code[len(code)-steps] }
	replace := func(count int, with ...instruction) []instruction { return append(code[:len(code)-count], with...) }
	switch last := back(1); {
	case endsWith(code, widen, narrow):
		return replace(2)
	case endsWith(code, widen, i64IsZero):
		return replace(2, instruction{op: i32IsZero})
	case endsWith(code, i64Const, narrow):
		return replace(2, instruction{op: i32Const, arg: int64(int32(back(2).arg))})
	case endsWith(code, widen, i64Const, i64Add, narrow):
		return replace(4, instruction{op: i32Const, arg: int64(int32(back(3).arg))}, instruction{op: i32Add})
	case (last.op == ifThen || last.op == brIf) && endsWith(code, i32IsZero, i32IsZero, last.op):
		return replace(3, last)
	case endsWith(code, ifThen, br, end) && back(3).fixed[0] == noResult && back(2).arg > 0:
		return replace(3, instruction{op: brIf, arg: back(2).arg - 1})
	case last.op.isLoad():
		return foldStackOffset(code, len(code)-1)
	case last.op.isStore():
		return foldStackOffset(code, startOfValue(code[:len(code)-1]))
	}
	return code
}

// foldStackOffset turns "stack pointer plus n" into an offset of the load or store that code ends with.
// That instruction's address is worked out just before addressEnd.
func foldStackOffset(code []instruction, addressEnd int) []instruction {
	if !endsWith(code[:addressEnd], localGet, i32Const, i32Add) {
		return code
	}
	local, offset := code[addressEnd-3].arg, code[addressEnd-2].arg
	if local != stackLocal || offset < 0 {
		return code
	}
	code[len(code)-1].arg += offset
	return append(code[:addressEnd-2], code[addressEnd:]...)
}

// startOfValue finds where the plain expression that code ends with begins. It returns 0 for any other.
func startOfValue(code []instruction) int {
	wanted := 1
	for i := len(code) - 1; i >= 0; i-- {
		switch op := code[i].op; {
		case op == localGet, op == globalGet, op.isInteger():
			wanted--
		case op == i32Add, i64Add <= op && op <= i64Xor: // two values make one
			wanted++
		case op.isLoad(), op == widen, op == narrow:
		default:
			return 0
		}
		if wanted == 0 {
			return i
		}
	}
	return 0
}
