package shrink

// readSegments returns what a module's data fills memory with.
func readSegments(section []byte) (memory []byte, err error) {
	r := reader{rest: section}
	for range r.number() {
		start := r.take(2) // memory 0, at a constant address
		address := r.number()
		if r.take(1)[0] != byte(end) || start[0] != 0 || start[1] != byte(i32Const) {
			return nil, errUnknownLayout
		}
		data := r.take(r.number())
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	if r.failed || len(r.rest) > 0 {
		return nil, errUnknownLayout
	}
	return memory, nil
}

// oneSegment writes the data whole. The linker cuts it at every run of zeros, into some 80,000 pieces
// whose addresses compress far worse than the zeros.
func oneSegment(memory []byte) []byte {
	return appendSized([]byte{1, 0, byte(i32Const), 0, byte(end)}, memory)
}
