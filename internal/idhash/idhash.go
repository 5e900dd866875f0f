// Package idhash is SHA-256 for making ids from text. crypto/sha256 would bring all of Go's certified ciphers into
// the client with it. Secrets are hashed on the server, and not with this.
package idhash

import (
	"encoding/binary"
	"encoding/hex"
	"math/bits"
)

const blockSize = 64

// The first 32 bits of the fractions of the first primes' square roots, and of their cube roots (FIPS 180-4).
var (
	initial = [8]uint32{
		0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a, 0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19,
	}
	rounds = [64]uint32{
		0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
		0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
		0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
		0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
		0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
		0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
		0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
		0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2,
	}
)

// Hex returns the first bytes of a text's SHA-256, in hexadecimal.
func Hex(text string, bytes int) string {
	padded := append([]byte(text), 0x80)
	for (len(padded)+8)%blockSize != 0 {
		padded = append(padded, 0)
	}
	padded = binary.BigEndian.AppendUint64(padded, uint64(len(text))*8)
	state := initial
	for ; len(padded) > 0; padded = padded[blockSize:] {
		for i, word := range compress(state, padded) {
			state[i] += word
		}
	}
	var sum []byte
	for _, word := range state {
		sum = binary.BigEndian.AppendUint32(sum, word)
	}
	return hex.EncodeToString(sum[:bytes])
}

func compress(state [8]uint32, block []byte) [8]uint32 {
	right := func(word uint32, by int) uint32 { return bits.RotateLeft32(word, -by) }
	var w [len(rounds)]uint32
	for i, constant := range rounds {
		if i < 16 {
			w[i] = binary.BigEndian.Uint32(block[4*i:])
		} else {
			far, near := w[i-15], w[i-2]
			w[i] = w[i-16] + (right(far, 7) ^ right(far, 18) ^ far>>3) +
				w[i-7] + (right(near, 17) ^ right(near, 19) ^ near>>10)
		}
		a, b, c, d, e, f, g, h := state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]
		first := h + (right(e, 6) ^ right(e, 11) ^ right(e, 25)) + (e&f ^ ^e&g) + constant + w[i]
		second := (right(a, 2) ^ right(a, 13) ^ right(a, 22)) + (a&b ^ a&c ^ b&c)
		state = [8]uint32{first + second, a, b, c, d + first, e, f, g}
	}
	return state
}
