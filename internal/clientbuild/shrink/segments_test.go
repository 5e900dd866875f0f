package shrink

import (
	"bytes"
	"testing"
)

func TestJoinSegmentsKeepsMemoryAndOtherSections(t *testing.T) {
	start := []byte("\x00asm\x01\x00\x00\x00\x0a\x02hi")
	module := append(bytes.Clone(start), dataSection, 14, 2,
		0, byte(i32Const), 2, byte(end), 1, 'a',
		0, byte(i32Const), 5, byte(end), 2, 'b', 'c')
	want := append(bytes.Clone(start), dataSection, 13, 1,
		0, byte(i32Const), 0, byte(end), 7, 0, 0, 'a', 0, 0, 'b', 'c')
	if got, err := Module(module, ""); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %v, %v\nwant %v", got, err, want)
	}
	for cut := len(start) + 1; cut < len(module); cut++ {
		if _, err := Module(module[:cut], ""); err == nil {
			t.Errorf("a module cut at %d was accepted", cut)
		}
	}
}
