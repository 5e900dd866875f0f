package shrink

import "encoding/binary"

type opcode byte

// The instructions that are named in this package, and the ends of the ranges that are treated alike.
const (
	unreachable   opcode = 0x00
	nop           opcode = 0x01
	block         opcode = 0x02
	loop          opcode = 0x03
	ifThen        opcode = 0x04
	orElse        opcode = 0x05
	end           opcode = 0x0b
	br            opcode = 0x0c
	brIf          opcode = 0x0d
	brTable       opcode = 0x0e
	ret           opcode = 0x0f
	call          opcode = 0x10
	callIndirect  opcode = 0x11
	drop          opcode = 0x1a
	choose        opcode = 0x1b
	localGet      opcode = 0x20
	localSet      opcode = 0x21
	localTee      opcode = 0x22
	globalGet     opcode = 0x23
	globalSet     opcode = 0x24
	i32Load       opcode = 0x28
	firstLoad     opcode = 0x28
	lastLoad      opcode = 0x35
	i32Store      opcode = 0x36
	firstStore    opcode = 0x36
	i64Store      opcode = 0x37
	lastStore     opcode = 0x3e
	memorySize    opcode = 0x3f
	memoryGrow    opcode = 0x40
	i32Const      opcode = 0x41
	i64Const      opcode = 0x42
	f32Const      opcode = 0x43
	f64Const      opcode = 0x44
	i32IsZero     opcode = 0x45
	i32Equal      opcode = 0x46
	i32Less       opcode = 0x49
	i64IsZero     opcode = 0x50
	i32Add        opcode = 0x6a
	i32Subtract   opcode = 0x6b
	i32Multiply   opcode = 0x6c
	i32And        opcode = 0x71
	i32ShiftRight opcode = 0x76
	i64Add        opcode = 0x7c
	i64Xor        opcode = 0x85
	narrow        opcode = 0xa7 // i32.wrap_i64
	widen         opcode = 0xad // i64.extend_i32_u
	lastNumeric   opcode = 0xc4
	prefixed      opcode = 0xfc
)

// What follows prefixed, where more bytes follow that.
const (
	lastConversion = 7
	memoryCopy     = 10
	memoryFill     = 11
)

type instruction struct {
	op opcode
	// fixed are bytes after the opcode that no rewrite changes, such as a load's alignment.
	fixed []byte
	// arg is a constant, a local's index, a branch's depth, or a load's or store's offset.
	arg int64
}

func (op opcode) opensBlock() bool { return block <= op && op <= ifThen }
func (op opcode) isLocal() bool    { return localGet <= op && op <= localTee }
func (op opcode) isLoad() bool     { return firstLoad <= op && op <= lastLoad }
func (op opcode) isStore() bool    { return firstStore <= op && op <= lastStore }
func (op opcode) isInteger() bool  { return op == i32Const || op == i64Const }

func (op opcode) hasIndex() bool {
	return op == br || op == brIf || op == call || localGet <= op && op <= globalSet || op.isLoad() || op.isStore()
}

func (r *reader) instruction() instruction {
	in := instruction{op: opcode(r.take(1)[0])}
	before := r.rest
	r.skipFixed(in.op)
	in.fixed = before[:len(before)-len(r.rest)]
	if in.op.isInteger() {
		in.arg = r.signed()
	} else if in.op.hasIndex() {
		in.arg = int64(r.number())
	}
	return in
}

// skipFixed fails on an instruction that it does not know, since it cannot tell where the next one starts.
func (r *reader) skipFixed(op opcode) {
	switch {
	case op.opensBlock(), op.isLoad(), op.isStore(), op == memorySize, op == memoryGrow:
		r.take(1)
	case op == brTable:
		r.branchTable()
	case op == callIndirect:
		r.number()
		r.number()
	case op == f32Const:
		r.take(4)
	case op == f64Const:
		r.take(8)
	case op == prefixed:
		r.skipPrefixed()
	case op.hasIndex(), op.isInteger(), i32IsZero <= op && op <= lastNumeric:
	case op == unreachable, op == nop, op == orElse, op == end, op == ret, op == drop, op == choose:
	default:
		r.failed = true
	}
}

func (r *reader) skipPrefixed() {
	switch code := r.number(); {
	case code == memoryCopy:
		r.take(2)
	case code == memoryFill:
		r.take(1)
	case code > lastConversion:
		r.failed = true
	}
}

// branchTable returns a br_table's depths, the default last.
func (r *reader) branchTable() (depths []int) {
	for count := r.number(); len(depths) <= count && !r.failed; {
		depths = append(depths, r.number())
	}
	return depths
}

func (in instruction) appendTo(code []byte) []byte {
	code = append(append(code, byte(in.op)), in.fixed...)
	switch {
	case in.op.isInteger():
		return appendSigned(code, in.arg)
	case in.op.hasIndex():
		return binary.AppendUvarint(code, uint64(in.arg))
	}
	return code
}

func startsWith(code []instruction, ops ...opcode) bool {
	if len(code) < len(ops) {
		return false
	}
	for i, op := range ops {
		if code[i].op != op {
			return false
		}
	}
	return true
}

func endsWith(code []instruction, ops ...opcode) bool {
	return len(code) >= len(ops) && startsWith(code[len(code)-len(ops):], ops...)
}
