package auth

import (
	"crypto/rand"
	"strings"
	"unicode"
)

const (
	// codeAlphabet is Crockford's base 32, which has no I, L, O or U to misread.
	codeAlphabet = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
	codeLength   = 12 // 60 bits
	codeGroup    = 4
)

// NewCode returns an access code such as 7K2M-X9QD-4TBW, and the hash to store in its place.
func NewCode() (code, hash string) {
	random := make([]byte, codeLength)
	rand.Read(random)
	var text strings.Builder
	for i, b := range random {
		if i > 0 && i%codeGroup == 0 {
			text.WriteByte('-')
		}
		text.WriteByte(codeAlphabet[int(b)%len(codeAlphabet)])
	}
	return text.String(), HashCode(text.String())
}

// HashCode hashes a code as typed, forgiving case, spaces, dashes and letters that look like digits.
func HashCode(typed string) string {
	return HashToken(strings.Map(func(r rune) rune {
		switch r = unicode.ToUpper(r); {
		case r == 'O':
			return '0'
		case r == 'I' || r == 'L':
			return '1'
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			return r
		}
		return -1
	}, typed))
}
