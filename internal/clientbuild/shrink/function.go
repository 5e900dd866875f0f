package shrink

import "encoding/binary"

// The first locals of every function that Go compiles.
const (
	// resumeLocal is the one parameter. It says where to start, since a goroutine can be resumed after any call.
	resumeLocal = 0
	// stackLocal is a copy of the stack pointer.
	stackLocal = 1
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
