package clientbuild

import (
	"bytes"
	"encoding/binary"
	"maps"
	"slices"
)

// linesKnownFor is the toolchain whose tables dropLineNumbers has been tested on. Others' clients keep theirs.
const linesKnownFor = "go1.26"

// Where things are in the Go runtime's pcHeader and _func, in bytes.
const (
	headerFunctionCount = 8
	headerTables        = 56
	headerFunctions     = 64

	functionStack      = 16
	functionFile       = 20
	functionLine       = 24
	functionTableCount = 28
	functionStartLine  = 36
	functionMoreTables = 44
)

var headerMagic = []byte{0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8}

// dropLineNumbers blanks, in a program's memory, the tables that give stack traces their
// files and lines. The linker has no flag for that, and they are 6% of the download.
// A trace still names its functions, and "make quick" keeps the lines.
func dropLineNumbers(memory []byte) error {
	if bytes.Count(memory, headerMagic) != 1 {
		return errUnknownLayout
	}
	le := binary.LittleEndian
	header := memory[bytes.Index(memory, headerMagic):]
	tables := header[le.Uint64(header[headerTables:]):le.Uint64(header[headerFunctions:])]
	functions := header[le.Uint64(header[headerFunctions:]):]

	// Functions share equal tables, so first find where each starts, and who needs it.
	needers := map[uint32][][]byte{uint32(len(tables)): nil}
	for i := range le.Uint64(header[headerFunctionCount:]) {
		function := functions[le.Uint32(functions[8*i+4:]):]
		needed := [][]byte{function[functionStack:]}
		for n := range le.Uint32(function[functionTableCount:]) {
			needed = append(needed, function[functionMoreTables+4*n:])
		}
		for _, offset := range needed {
			needers[le.Uint32(offset)] = append(needers[le.Uint32(offset)], offset)
		}
		for _, field := range []int{functionFile, functionLine} {
			if start := le.Uint32(function[field:]); needers[start] == nil {
				needers[start] = nil
			}
			le.PutUint32(function[field:], 0)
		}
		le.PutUint32(function[functionStartLine:], 0)
	}
	delete(needers, 0) // which stands for no table

	kept := make([]byte, 1, len(tables))
	starts := slices.Sorted(maps.Keys(needers))
	for i, start := range starts {
		for _, offset := range needers[start] {
			le.PutUint32(offset, uint32(len(kept)))
		}
		if needers[start] != nil {
			kept = append(kept, tables[start:starts[i+1]]...)
		}
	}
	clear(tables[copy(tables, kept):])
	return nil
}
