// Package shrink rewrites the WebAssembly that Go links into a module that does the same, and is smaller to download.
//
// Go's output spells one idea in thousands of slightly different ways, which a compressor cannot see through.
// Each step here gives one idea a single spelling. None changes what memory holds, so the runtime's tables stay true
// and a panic names its line.
package shrink

import (
	"encoding/binary"
	"errors"
	"strings"
)

// Codes from the WebAssembly binary format.
const (
	headerSize  = 8
	codeSection = 10
	dataSection = 11
)

// testedGo is the toolchain whose way of laying out a function the rewrites of code rely on.
const testedGo = "go1.26"

var errUnknownLayout = errors.New("the compiled client is not laid out as expected")

// Module rewrites a module that the given version of Go linked. Another version's code is left as it is.
func Module(module []byte, goVersion string) ([]byte, error) {
	rewrites := map[byte]func([]byte) ([]byte, error){dataSection: joinSegments}
	if strings.HasPrefix(goVersion, testedGo) {
		rewrites[codeSection] = rewriteFunctions
	}
	r := reader{rest: module}
	shrunk := append([]byte{}, r.take(headerSize)...)
	for len(r.rest) > 0 && !r.failed {
		id := r.take(1)[0]
		content := r.take(r.number())
		if rewrite := rewrites[id]; rewrite != nil && !r.failed {
			var err error
			if content, err = rewrite(content); err != nil {
				return nil, err
			}
		}
		shrunk = appendSized(append(shrunk, id), content)
	}
	if r.failed {
		return nil, errUnknownLayout
	}
	return shrunk, nil
}

func rewriteFunctions(section []byte) ([]byte, error) {
	r := reader{rest: section}
	count := r.number()
	rewritten := binary.AppendUvarint(nil, uint64(count))
	for range count {
		body := r.take(r.number())
		if r.failed {
			return nil, errUnknownLayout
		}
		if f, isOrdinary := readFunction(body); isOrdinary {
			f.jumpDirectly()
			f.simplifyArithmetic()
			f.shareReturnAddresses()
			body = f.encode()
		}
		rewritten = appendSized(rewritten, body)
	}
	return rewritten, nil
}

func appendSized(to, content []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(content))), content...)
}
