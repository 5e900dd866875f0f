package shrink

import (
	"encoding/binary"
	"slices"
)

// The first locals of every function that Go compiles.
const (
	// resumeLocal is the one parameter. It says where to start, since a goroutine can be resumed after any call.
	resumeLocal = 0
	// stackLocal is a copy of the stack pointer.
	stackLocal = 1
)

// These follow them after shareConstants. Each has one index everywhere, so that its uses all look alike.
const (
	baseLocal   = 2
	frameLocal  = 3
	addedLocals = 2
)

// Types of locals.
const (
	i32 = 0x7f
	i64 = 0x7e
)

// locals declares some locals of one type.
type locals struct {
	count     int
	valueType byte
}

type function struct {
	locals []locals
	code   []instruction
}

// readFunction says no to the few functions of the runtime that are written by hand to other conventions.
func readFunction(body []byte) (f function, isOrdinary bool) {
	r := reader{rest: body}
	for count := r.number(); len(f.locals) < count && !r.failed; {
		f.locals = append(f.locals, locals{count: r.number(), valueType: r.take(1)[0]})
	}
	for len(r.rest) > 0 && !r.failed {
		f.code = append(f.code, r.instruction())
	}
	if r.failed || len(f.locals) == 0 || f.locals[0] != (locals{1, i32}) {
		return f, false
	}
	return f, startsWith(f.code, globalGet, localSet) && f.code[1].arg == stackLocal
}

// shareConstants puts in locals the two numbers that differ most from one function to the next.
func (f *function) shareConstants() {
	for i, in := range f.code {
		if in.op.isLocal() && in.arg >= baseLocal {
			f.code[i].arg += addedLocals
		}
	}
	f.locals = slices.Insert(f.locals, 1, locals{1, i64}, locals{1, i32})
	var start []instruction
	if size := f.shareFrameSize(); size != 0 {
		start = append(start, instruction{op: i32Const, arg: size}, instruction{op: localSet, arg: frameLocal})
	}
	if base := f.shareReturnAddresses(); base != 0 {
		start = append(start, instruction{op: i64Const, arg: base}, instruction{op: localSet, arg: baseLocal})
	}
	f.code = append(start, f.code...)
}

func (f *function) encode() []byte {
	body := binary.AppendUvarint(nil, uint64(len(f.locals)))
	for _, group := range f.locals {
		body = append(binary.AppendUvarint(body, uint64(group.count)), group.valueType)
	}
	for _, in := range f.code {
		body = in.appendTo(body)
	}
	return body
}
