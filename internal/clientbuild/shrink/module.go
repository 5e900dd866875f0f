package shrink

import "encoding/binary"

// Codes from the WebAssembly binary format. A module's sections come in this order.
const (
	headerSize      = 8
	typeSection     = 1
	importSection   = 2
	functionSection = 3
	startSection    = 8
	elementSection  = 9
	codeSection     = 10
	dataSection     = 11
)

type section struct {
	id      byte
	content []byte
}

// module is a WebAssembly module's sections.
type module []section

func readModule(encoded []byte) (m module, err error) {
	r := reader{rest: encoded}
	for r.take(headerSize); len(r.rest) > 0 && !r.failed; {
		id := r.take(1)[0]
		m = append(m, section{id, r.take(r.number())})
	}
	if r.failed {
		return nil, errUnknownLayout
	}
	return m, nil
}

func (m module) appendTo(encoded []byte) []byte {
	for _, s := range m {
		encoded = appendSized(append(encoded, s.id), s.content)
	}
	return encoded
}

// content returns that of the first section with the id, to read or replace. It is empty if there is none.
func (m module) content(id byte) *[]byte {
	for i := range m {
		if m[i].id == id {
			return &m[i].content
		}
	}
	return new([]byte)
}

// add puts an entry at the end of a section that is a list, and returns its index there.
func (m module) add(id byte, entry []byte) int {
	r := reader{rest: *m.content(id)}
	count := r.number()
	*m.content(id) = append(append(number(count+1), r.rest...), entry...)
	return count
}

// withStart adds a function that runs once the data is in memory. All that Go imports is functions.
func (m module) withStart(f *function) (started module) {
	takesAndGivesNothing := m.add(typeSection, []byte{0x60, 0, 0})
	imported := (&reader{rest: *m.content(importSection)}).number()
	index := imported + m.add(functionSection, number(takesAndGivesNothing))
	m.add(codeSection, appendSized(nil, f.encode()))
	for _, s := range m {
		if s.id == elementSection {
			started = append(started, section{startSection, number(index)})
		}
		started = append(started, s)
	}
	return started
}

func number(n int) []byte { return binary.AppendUvarint(nil, uint64(n)) }

func appendSized(to, content []byte) []byte {
	return append(append(to, number(len(content))...), content...)
}
