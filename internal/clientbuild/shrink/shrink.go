// Package shrink rewrites the WebAssembly that Go links into a module that does the same, and is smaller to download.
//
// Go's output spells one idea in thousands of slightly different ways, which a compressor cannot see through.
// Each step here gives one idea a single spelling. None changes what the program finds in memory, so the runtime's
// tables stay true and a panic names its line.
package shrink

import (
	"errors"
	"slices"
	"strings"
)

// testedGo is the toolchain whose way of laying out a function the rewrites of code rely on.
const testedGo = "go1.26"

var errUnknownLayout = errors.New("the compiled client is not laid out as expected")

// Knows reports whether a version of Go is the one that the rewrites were tested with.
func Knows(goVersion string) bool { return strings.HasPrefix(goVersion, testedGo) }

// Module rewrites a module that the given version of Go linked. Of another version's, only the data is joined up.
func Module(encoded []byte, goVersion string) ([]byte, error) {
	m, err := readModule(encoded)
	if err != nil {
		return nil, err
	}
	memory, err := readSegments(*m.content(dataSection))
	if err != nil {
		return nil, err
	}
	if Knows(goVersion) {
		if *m.content(codeSection), err = rewriteFunctions(*m.content(codeSection)); err != nil {
			return nil, err
		}
		if restore := storeSteps(memory); restore != nil {
			m = m.withStart(restore)
		}
	}
	*m.content(dataSection) = oneSegment(memory)
	return m.appendTo(slices.Clone(encoded[:headerSize])), nil
}

func rewriteFunctions(section []byte) ([]byte, error) {
	r := reader{rest: section}
	count := r.number()
	rewritten := number(count)
	for range count {
		body := r.take(r.number())
		if r.failed {
			return nil, errUnknownLayout
		}
		if f, isOrdinary := readFunction(body); isOrdinary {
			f.jumpDirectly()
			f.simplifyArithmetic()
			f.shareConstants()
			body = f.encode()
		}
		rewritten = appendSized(rewritten, body)
	}
	return rewritten, nil
}
