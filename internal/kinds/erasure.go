package kinds

import "gradebook/internal/idhash"

// Erasure is all that is left of an erased student. It tells devices to forget
// them, and stops an edit that was made offline from bringing them back.
type Erasure struct {
	// ID is the ErasureID of the student.
	ID string `json:"id" persist:",key"`
	By string `json:"by"`
	At int64  `json:"at"`
}

// ErasureID is a hash because an imported student's id may be their e-mail address.
func ErasureID(course, student string) string { return idhash.Hex(course+":"+student, 12) }
