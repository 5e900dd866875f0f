package shrink

import "encoding/binary"

// reader gives zeros once it has failed, so that callers check only at the end.
type reader struct {
	rest   []byte
	failed bool
}

func (r *reader) take(n int) (taken []byte) {
	if n < 0 || n > len(r.rest) {
		r.failed = true
		return make([]byte, headerSize)
	}
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

// number reads an unsigned LEB128 number.
func (r *reader) number() int {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.failed = true
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

// signed reads a signed LEB128 number.
func (r *reader) signed() (n int64) {
	for shift := 0; ; shift += 7 {
		b := r.take(1)[0]
		n |= int64(b&0x7f) << shift
		if b&0x80 != 0 {
			continue
		}
		if b&0x40 != 0 {
			n |= -1 << (shift + 7)
		}
		return n
	}
}

func appendSigned(to []byte, n int64) []byte {
	for n < -0x40 || n >= 0x40 {
		to = append(to, byte(n&0x7f|0x80))
		n >>= 7
	}
	return append(to, byte(n&0x7f))
}
