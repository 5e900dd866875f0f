// Package auth makes and checks passwords and tokens.
package auth

import (
	"context"
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"runtime"
	"strings"

	"golang.org/x/crypto/argon2"
)

// NewToken returns a secret of at least 128 random bits, and the hash to store in its place.
func NewToken() (token, hash string) {
	token = rand.Text()
	return token, HashToken(token)
}

// HashToken needs no salt or stretching, since a token cannot be guessed.
func HashToken(token string) string {
	sum := sha256.Sum256([]byte(token))
	return hex.EncodeToString(sum[:])
}

// The argon2id cost. Each hash records its own, so these can be raised.
const (
	memoryKiB = 19 * 1024
	passes    = 2
	costForm  = "m=%d,t=%d,p=1"
)

// Hasher hashes passwords, only a few at a time so that a rush of sign-ins
// cannot use up the server's memory or all of its cores.
type Hasher struct{ slots chan struct{} }

// NewHasher returns a Hasher that uses at most half the cores.
func NewHasher() *Hasher { return &Hasher{make(chan struct{}, max(1, runtime.NumCPU()/2))} }

func (h *Hasher) encode(ctx context.Context, password string, salt []byte, memory, time uint32) (string, error) {
	select {
	case h.slots <- struct{}{}:
		defer func() { <-h.slots }()
	case <-ctx.Done():
		return "", ctx.Err()
	}
	key := argon2.IDKey([]byte(password), salt, time, memory, 1, 32)
	return fmt.Sprintf("$argon2id$v=%d$"+costForm+"$%s$%s", argon2.Version, memory, time,
		base64.RawStdEncoding.EncodeToString(salt), base64.RawStdEncoding.EncodeToString(key)), nil
}

// Hash returns the password's argon2id hash in the PHC string format.
func (h *Hasher) Hash(ctx context.Context, password string) (string, error) {
	return h.encode(ctx, password, []byte(rand.Text()[:16]), memoryKiB, passes)
}

// Verify reports whether the password has that hash. An empty hash matches
// nothing but takes as long, so that timing does not reveal which logins exist.
func (h *Hasher) Verify(ctx context.Context, password, hash string) (bool, error) {
	parts := strings.Split(hash, "$")
	if len(parts) != 6 {
		_, err := h.Hash(ctx, password)
		return false, err
	}
	var memory, time uint32
	if _, err := fmt.Sscanf(parts[3], costForm, &memory, &time); err != nil {
		return false, fmt.Errorf("read a password hash's cost: %w", err)
	}
	salt, err := base64.RawStdEncoding.DecodeString(parts[4])
	if err != nil {
		return false, fmt.Errorf("read a password hash's salt: %w", err)
	}
	again, err := h.encode(ctx, password, salt, memory, time)
	return subtle.ConstantTimeCompare([]byte(again), []byte(hash)) == 1, err
}
