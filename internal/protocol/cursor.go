package protocol

import (
	"strconv"
	"strings"
)

// Cursor is a place in a course's history. Scripts must treat its text as opaque.
type Cursor struct {
	// Epoch changes when the database is restored; places in different epochs cannot be compared.
	Epoch    string
	Sequence int64
}

// ParseCursor reads a cursor's text. Anything unreadable is the zero Cursor, which asks for everything.
func ParseCursor(text string) Cursor {
	epoch, number, _ := strings.Cut(text, ".")
	sequence, err := strconv.ParseInt(number, 10, 64)
	if err != nil || sequence < 0 {
		return Cursor{}
	}
	return Cursor{epoch, sequence}
}

// Includes reports whether the state at c has everything that the state at other has.
func (c Cursor) Includes(other Cursor) bool {
	return c.Epoch == other.Epoch && c.Sequence >= other.Sequence
}

func (c Cursor) String() string {
	if c == (Cursor{}) {
		return ""
	}
	return c.Epoch + "." + strconv.FormatInt(c.Sequence, 10)
}

// MarshalText implements encoding.TextMarshaler.
func (c Cursor) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (c *Cursor) UnmarshalText(text []byte) error {
	*c = ParseCursor(string(text))
	return nil
}
