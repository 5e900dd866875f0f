package auth

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"strings"
)

// NewDeviceMark returns proof that its holder once knew the password. It opens
// nothing, needs no storage, and lapses when the password changes.
func NewDeviceMark(passwordHash string) string { return markFor(passwordHash, rand.Text()) }

// IsDeviceMark reports whether NewDeviceMark made the mark for that password.
func IsDeviceMark(mark, passwordHash string) bool {
	nonce, _, _ := strings.Cut(mark, ".")
	return passwordHash != "" && hmac.Equal([]byte(mark), []byte(markFor(passwordHash, nonce)))
}

func markFor(passwordHash, nonce string) string {
	mac := hmac.New(sha256.New, []byte(passwordHash))
	mac.Write([]byte(nonce))
	return nonce + "." + hex.EncodeToString(mac.Sum(nil))
}
