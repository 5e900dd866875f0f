package idhash_test

import (
	"crypto/sha256"
	"encoding/hex"
	"testing"

	"gradebook/internal/idhash"
)

func TestHexIsSHA256AtEveryLengthOfPadding(t *testing.T) {
	var text []byte
	for length := range 300 {
		sum := sha256.Sum256(text)
		if got, want := idhash.Hex(string(text), len(sum)), hex.EncodeToString(sum[:]); got != want {
			t.Fatalf("%d bytes give %s, want %s", length, got, want)
		}
		text = append(text, byte(length*37))
	}
}
